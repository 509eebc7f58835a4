/* `--fit`: distributions, or rates of arrival, from a data file. */
#ifndef UI_CLI_MODES_FIT_H
#define UI_CLI_MODES_FIT_H

#include "ui/cli/mode.h"

extern const Mode FIT_MODE;

#endif
