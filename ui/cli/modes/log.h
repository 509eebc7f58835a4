/* --log: a batch run that writes each stay of each transaction too. */
#ifndef UI_CLI_MODES_LOG_H
#define UI_CLI_MODES_LOG_H

#include "ui/cli/mode.h"

extern const Mode LOG_MODE;

#endif
