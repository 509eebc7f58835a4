/* What a report for people says. */
#ifndef SRC_REPORT_CONTENT_CONTENT_H
#define SRC_REPORT_CONTENT_CONTENT_H

#include "src/experiment/results.h"
#include "src/report/page/page.h"

void content_compose(Page *page, const Results *results);

/* The tables of a scenario's nodes, resources and variables. */
void content_measures(Page *page, const Results *results, const Scenario *scenario);
/* The main measures, with a row for each scenario. */
void content_comparison(Page *page, const Results *results);

/* The constants in which the per-run data differ, if there are any. */
void content_data_sets(Page *page, const Results *results);

/* The scenarios in order of one measure, and which of their differences are real. */
void content_ranking(Page *page, const Results *results, const Comparison *comparison);

/* A point for each scenario, which still lacks its measure. */
SweepFigure content_arrange_sweep(Arena *arena, const Results *results);

/* The project's title, or else the model's file. */
const char *report_title(const Model *model);

#endif
