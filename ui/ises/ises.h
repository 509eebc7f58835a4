/* ISES, the interactive environment. */
#ifndef UI_ISES_ISES_H
#define UI_ISES_ISES_H

#include "ui/ises/workspace/settings.h"

/* Opens the model, a new one if the file is not there, or the start screen if `path` is NULL.
   `program` is argv[0]. Handles signals and lack of memory itself. Returns the exit status. */
int ises_run(const char *program, const char *path, const ExperimentSettings *settings);

#endif
