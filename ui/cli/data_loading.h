/* The data of the model that the command line names, with a progress bar and Ctrl-C. */
#ifndef UI_CLI_DATA_LOADING_H
#define UI_CLI_DATA_LOADING_H

#include "ui/cli/options.h"
#include "ui/status.h"

/* Does the work with the design's data set. */
ExitStatus data_loading_around(Options *options, ExitStatus (*work)(const Options *options));

#endif
