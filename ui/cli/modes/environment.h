/* simnet alone: the environment. */
#ifndef UI_CLI_MODES_ENVIRONMENT_H
#define UI_CLI_MODES_ENVIRONMENT_H

#include "ui/cli/mode.h"

extern const Mode ENVIRONMENT_MODE;

#endif
