/* simnet --dot: the model's network for Graphviz. */
#ifndef UI_CLI_MODES_DOT_H
#define UI_CLI_MODES_DOT_H

#include "ui/cli/mode.h"

extern const Mode DOT_MODE;

#endif
