/* simnet -b: an experiment and its report. */
#ifndef UI_CLI_MODES_BATCH_H
#define UI_CLI_MODES_BATCH_H

#include "ui/cli/mode.h"

extern const Mode BATCH_MODE;

#endif
