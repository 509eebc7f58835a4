#include "ui/cli/modes/dot.h"

#include "src/files/output_file.h"
#include "src/files/paths.h"

#include <errno.h>
#include <string.h>

static bool write_network(const Options *options, const Model *model, char **problem)
{
    const char *path = options->output_path ? options->output_path : "-";
    if (strcmp(path, "-") != 0 && !path_may_overwrite(path, options->model_path, NULL, 0, problem))
        return false;
    OutputFile *output = output_open(path, problem);
    if (!output)
        return false;
    if (report_write_dot(output_stream(output), model))
        return output_commit(output, problem);
    *problem = memory_format("the network cannot be written: %s", strerror(errno));
    output_abandon(output);
    return false;
}

ExitStatus dot_main(const Options *options, const Model *model)
{
    char *problem = NULL;
    return write_network(options, model, &problem) ? STATUS_DONE : status_usage_failure(problem);
}
