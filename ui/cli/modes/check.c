#include "ui/cli/modes/check.h"

#include "ui/cli/loading.h"

static ExitStatus check(const Options *options)
{
    LoadedModel loaded;
    ExitStatus status = loading_plan(&loaded, options);
    loading_free(&loaded);
    return status;
}

static const Option CHECK = {.name = "check",
                             .letter = 'c',
                             .help = "only check the model",
                             .chooses_mode = true,
                             .group = TAKES_CHECK};

const Mode CHECK_MODE = {.synopsis = "-c MODEL",
                         .options = &CHECK,
                         .option_count = 1,
                         .takes = TAKES_EXPERIMENT | TAKES_SHARD,
                         .run = check};
