/* --minimize and --maximize: the search for a model's best design. */
#ifndef UI_CLI_MODES_OPTIMISE_H
#define UI_CLI_MODES_OPTIMISE_H

#include "ui/cli/mode.h"

extern const Mode OPTIMISE_MODE;

#endif
