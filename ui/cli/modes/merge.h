/* simnet --merge: one report from the shards of an experiment. */
#ifndef UI_CLI_MODES_MERGE_H
#define UI_CLI_MODES_MERGE_H

#include "ui/cli/mode.h"

extern const Mode MERGE_MODE;

#endif
