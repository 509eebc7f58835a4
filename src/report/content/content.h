/* What a report for people says. */
#ifndef SRC_REPORT_CONTENT_CONTENT_H
#define SRC_REPORT_CONTENT_CONTENT_H

#include "src/report/report.h"

void content_compose(Page *page, const Report *report);

/* The tables of a scenario's nodes, resources and variables. */
void content_measures(Page *page, const Results *results, const Scenario *scenario);
/* The main measures, with a row for each scenario. */
void content_comparison(Page *page, const Results *results);

/* The constants in which the per-run data differ, if there are any. */
void content_data_sets(Page *page, const Results *results);

/* The scenarios in order of one measure, and which of their differences are real. */
void content_ranking(Page *page, const Results *results, const Comparison *comparison);

typedef struct {
    size_t scenario, series;
    const char *label;
    double x;
} SweepPoint;

/* Where each scenario stands in a chart of one measure. */
typedef struct {
    const char *x_title;
    SweepPoint *points; /* by series, then by x */
    size_t point_count, series_count;
    const char *series_names[CHART_MOST_SERIES]; /* if there are several */
    bool is_continuous;                          /* x is a parameter, not the scenario's number */
} SweepFigure;

SweepFigure content_arrange_sweep(Arena *arena, const Results *results);

/* The project's title, or else the model's file. */
const char *content_title(const Report *report);

#endif
