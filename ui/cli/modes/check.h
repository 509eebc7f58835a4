/* simnet -c: the model and the names in the options, checked but not run. */
#ifndef UI_CLI_MODES_CHECK_H
#define UI_CLI_MODES_CHECK_H

#include "ui/cli/mode.h"

extern const Mode CHECK_MODE;

#endif
