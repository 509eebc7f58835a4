/* `--uncertainty`: a batch run whose intervals take in the error of its data. */
#ifndef UI_CLI_MODES_UNCERTAINTY_H
#define UI_CLI_MODES_UNCERTAINTY_H

#include "ui/cli/mode.h"

extern const Mode UNCERTAINTY_MODE;

#endif
