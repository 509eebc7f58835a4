/* simnet --merge: one report from the shards of an experiment. */
#ifndef UI_CLI_MODES_MERGE_H
#define UI_CLI_MODES_MERGE_H

#include "ui/cli/options.h"
#include "ui/status.h"

ExitStatus merge_main(const Options *options);

#endif
