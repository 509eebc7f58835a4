/* A progress bar on standard error. */
#ifndef UI_CLI_PROGRESS_H
#define UI_CLI_PROGRESS_H

#include "src/experiment/running/execution.h"

typedef struct {
    Monitor monitor;
    int width; /* of what now stands on the line */
} ProgressBar;

/* NULL if standard error is not a terminal. */
Monitor *progress_bar_start(ProgressBar *bar);
/* For work that is not runs. It draws nothing unless standard error is a terminal. These two accept
   a zeroed bar. */
void progress_bar_show(ProgressBar *bar, double fraction, const char *what);
void progress_bar_clear(ProgressBar *bar);

#endif
