/* Checking and running a model without the screen. */
#ifndef UI_CLI_MODES_BATCH_H
#define UI_CLI_MODES_BATCH_H

#include "ui/cli/options.h"
#include "ui/status.h"

ExitStatus batch_main(const Options *options);

#endif
