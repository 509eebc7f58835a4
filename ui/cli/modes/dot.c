#include "ui/cli/modes/dot.h"

#include "src/files/output_file.h"
#include "src/files/paths.h"
#include "ui/cli/loading.h"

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

static ExitStatus draw(const Options *options)
{
    if (options->format_given) {
        status_complain("--dot and --format cannot be used together");
        return STATUS_USAGE;
    }
    LoadedModel loaded;
    char *problem = NULL;
    ExitStatus status = loading_compile(&loaded, options);
    if (status == STATUS_DONE && !write_network(options, loaded.model, &problem))
        status = status_usage_failure(problem);
    loading_free(&loaded);
    return status;
}

static const Option DOT = {
    .name = "dot", .help = "write the network for Graphviz, and do not run", .chooses_mode = true};

const Mode DOT_MODE = {.options = &DOT,
                       .option_count = 1,
                       .takes = TAKES_EXPERIMENT | TAKES_BATCH | TAKES_CHECK,
                       .writes_no_report = true,
                       .run = draw};
