/* The form in which a goal is filled in. */
#ifndef UI_ISES_VIEWS_OPTIMISER_GOAL_FORM_H
#define UI_ISES_VIEWS_OPTIMISER_GOAL_FORM_H

#include "ui/ises/frame/dialog.h"
#include "ui/ises/workspace/optimisation.h"

/* It keeps its answers from one time to the next. A zeroed one has never been shown. */
typedef struct {
    FormField *fields;
} GoalForm;

void goal_form_free(GoalForm *form);

/* Asks until the answers suit the build, and starts the search. NULL if the user cancels. */
Optimisation *goal_form_ask(App *app, GoalForm *form, Build *build);

#endif
