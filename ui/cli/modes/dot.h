/* simnet --dot: the model's network for Graphviz. */
#ifndef UI_CLI_MODES_DOT_H
#define UI_CLI_MODES_DOT_H

#include "ui/cli/options.h"
#include "ui/status.h"

ExitStatus dot_main(const Options *options, const Model *model);

#endif
