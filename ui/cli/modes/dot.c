#include "ui/cli/modes/dot.h"

#include "src/files/paths.h"
#include "ui/cli/delivery.h"
#include "ui/cli/loading.h"

#include <errno.h>
#include <string.h>

static ExitStatus write_network(const Options *options, const Model *model)
{
    const char *path = options->output_path;
    char *problem = NULL;
    if (path && strcmp(path, "-") != 0 &&
        !path_may_overwrite(path, options->model_path, NULL, 0, &problem))
        return status_usage_failure(problem);
    Delivery delivery;
    ExitStatus status = delivery_open_alone(&delivery, options);
    if (status == STATUS_DONE) {
        FILE *out = output_stream(delivery.output);
        status = report_write_dot(out, model)
                     ? delivery_commit(&delivery)
                     : status_output_failure(
                           out == stdout,
                           memory_format("the network cannot be written: %s", strerror(errno)));
    }
    delivery_close(&delivery);
    return status;
}

static ExitStatus draw(const Options *options)
{
    if (options->format_given) {
        status_complain("--dot and --format cannot be used together");
        return STATUS_USAGE;
    }
    LoadedModel loaded;
    /* A named scenario may change the network, and only a plan applies it. */
    ExitStatus status =
        (options->design.scenarios.count ? loading_plan : loading_compile)(&loaded, options);
    if (status == STATUS_DONE)
        status = write_network(options, loaded.plan ? loaded.plan->model : loaded.model);
    loading_free(&loaded);
    return status;
}

static const Option DOT = {
    .name = "dot", .help = "write the network for Graphviz, and do not run", .chooses_mode = true};

const Mode DOT_MODE = {.options = &DOT,
                       .option_count = 1,
                       .takes = TAKES_MODEL | TAKES_BATCH | TAKES_CHECK,
                       .writes_no_report = true,
                       .run = draw};
