/* The command line's experiments, asked for from the Run menu. */
#ifndef UI_ISES_VIEWS_RUN_EXPERIMENTS_H
#define UI_ISES_VIEWS_RUN_EXPERIMENTS_H

#include "src/experiment/planning/design.h"
#include "ui/ises/frame/app.h"
#include "ui/ises/frame/dialog.h"

/* As last given in the Run menu. */
typedef struct {
    FormField *fields; /* NULL until they are first asked for */
} ExperimentAnswers;

void experiments_forget(App *app);

/* Each asks its own question, and then shows the whole experiment to be changed or run. */
void experiments_replicate(App *app);
void experiments_sweep(App *app);
void experiments_compare(App *app);
void experiments_reach_precision(App *app);
void experiments_find_warm_up(App *app);

/* The next experiment offers what a truncation chose. */
void experiments_use_transient(App *app, double transient, const char *length);

#endif
