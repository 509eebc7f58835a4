/* The command line's experiments, asked for from the Run menu. */
#ifndef UI_ISES_VIEWS_RUN_EXPERIMENTS_H
#define UI_ISES_VIEWS_RUN_EXPERIMENTS_H

#include "src/experiment/planning/design.h"
#include "ui/ises/frame/app.h"

typedef struct ExperimentAnswers ExperimentAnswers;

/* Accepts NULL. */
void experiment_answers_free(ExperimentAnswers *answers);

/* Each asks its own question, and then shows the whole experiment to be changed or run. */
void ask_replications(App *app);
void ask_sweep(App *app);
void ask_comparison(App *app);
void ask_precision(App *app);
void ask_warm_up(App *app);

/* The next experiment offers what a truncation chose. */
void experiments_use_transient(App *app, double transient, const char *length);

#define FIELD_BIT(field) (1U << (field))

/* A copy that leaves out the fields whose bits are given. */
Design design_without(const Design *design, unsigned fields);
/* As design_add, for what was typed beside `label`: blank is nothing, and `;` parts entries. */
bool design_add_typed(Design *design, DesignField field, const char *label, const char *typed,
                      char **problem);

#endif
