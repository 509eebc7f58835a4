/* The page with what the optimiser found. */
#ifndef UI_ISES_VIEWS_OPTIMISER_OUTCOME_H
#define UI_ISES_VIEWS_OPTIMISER_OUTCOME_H

#include "ui/ises/frame/app.h"
#include "ui/ises/workspace/optimisation.h"

typedef enum { OUTCOME_CLOSE, OUTCOME_WATCH, OUTCOME_CHANGE_GOAL } OutcomeChoice;

/* Of a finished search with a winner. Gives what the user wants next. */
OutcomeChoice outcome_show(App *app, const Optimisation *search);

#endif
