/* One search for the best design of a build, on a thread of its own. */
#ifndef UI_ISES_WORKSPACE_OPTIMISATION_H
#define UI_ISES_WORKSPACE_OPTIMISATION_H

#include "src/optimising/optimum.h"
#include "src/report/report.h"
#include "ui/ises/workspace/document/build.h"
#include "ui/ises/workspace/settings.h"

typedef struct Optimisation Optimisation;

/* It takes over the goal and the design, whatever it gives, and holds the build. NULL if they do
   not suit each other; the caller frees the problem. It writes none of the model's files. */
Optimisation *optimisation_start(Build *build, Goal goal, Design design,
                                 const ExperimentSettings *settings, char **problem);
/* Accepts NULL. */
void optimisation_free(Optimisation *optimisation);

bool optimisation_is_done(const Optimisation *optimisation);
/* Stops it if need be, and waits for what it found. */
const Optimum *optimisation_finish(Optimisation *optimisation);

/* How far it has got. */
typedef struct {
    int64_t spent, budget;
    Numbers times, objectives; /* of each best design, and then the present; NaN if infeasible */
    Milestone latest;
    StringBuilder best; /* its values; empty if there is none yet */
} OptimisationNews;

OptimisationNews optimisation_news(Optimisation *optimisation);
void optimisation_news_free(OptimisationNews *news);

const Build *optimisation_build(const Optimisation *optimisation);
/* The command line that does the same search. The caller frees it. */
char *optimisation_command(const Optimisation *optimisation, size_t width);

/* These need a finished optimisation with a winner. */
Design optimisation_winning_design(const Optimisation *optimisation);
bool optimisation_put_report(const Optimisation *optimisation, FILE *out, ReportFormat format);

#endif
