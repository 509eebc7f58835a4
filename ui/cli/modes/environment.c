#include "ui/cli/modes/environment.h"

#include "ui/ises/ises.h"

static ExitStatus open_environment(const Options *options)
{
    ExperimentSettings settings = {&options->design, options->bindings.items,
                                   options->bindings.count, options->threads};
    return (ExitStatus)ises_run(options->program, options->model_path, &settings);
}

const Mode ENVIRONMENT_MODE = {.synopsis = "[MODEL]",
                               .takes = TAKES_MODEL,
                               .operands = OPERAND_MODEL_IF_ANY,
                               .run = open_environment};
