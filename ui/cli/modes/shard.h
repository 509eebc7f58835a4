/* simnet --shard: a part of an experiment, to be merged later. */
#ifndef UI_CLI_MODES_SHARD_H
#define UI_CLI_MODES_SHARD_H

#include "ui/cli/mode.h"

extern const Mode SHARD_MODE;

#endif
