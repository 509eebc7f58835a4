/* The parts of what is said of one scenario. Each says nothing where it has nothing to say. */
#ifndef SRC_REPORT_CONTENT_PARTS_H
#define SRC_REPORT_CONTENT_PARTS_H

#include "src/report/content/view.h"

enum { MOST_VARIABLES_CHARTED = 6 };

/* `20 replications, observed from time 0 to 600.` */
const char *content_runs_in_words(ScenarioView *view);
/* The answer, in words. */
void content_headlines(ScenarioView *view);
/* How to read the figures, and what came of --transient auto and --precision. */
void content_method(ScenarioView *view);

/* The network with its figures, and charts of what the tables say: for a graphical page. */
void content_pictures(ScenarioView *view);
void content_classes(ScenarioView *view);
void content_periods(ScenarioView *view);
/* The tables of its nodes, resources and variables. */
void content_measures(ScenarioView *view);
/* Histograms, and the plots of $PLOT. */
void content_series(ScenarioView *view);

#endif
