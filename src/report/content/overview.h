/* What is said of several scenarios together. */
#ifndef SRC_REPORT_CONTENT_OVERVIEW_H
#define SRC_REPORT_CONTENT_OVERVIEW_H

#include "src/report/content/columns.h"
#include "src/report/document.h"

/* So many stand side by side, and are charted. */
enum { MOST_MAIN_MEASURES = 12 };

typedef struct {
    int32_t number; /* among the results' measures */
    MeasureKind kind;
    const char *subject, *name; /* `LINE`, `LINE.mean_wait` */
    MeasureUnit unit;
    unsigned style;
    bool is_leading; /* the opening speaks of it */
} MainMeasure;

/* The values of a scalar or a cell that is swept, ascending. */
typedef struct {
    const char *name;
    const double *values;
    size_t count;
} SweptValues;

typedef struct {
    Page *page;
    const Results *results;
    size_t most_rows; /* of a table of scenarios; a longer one gives only its two ends */
    VECTOR(MainMeasure) measures; /* those of --compare first, then the model's variables */
    /* The scenarios in which the first of them is defined, the lowest mean first. */
    VECTOR(size_t) order;
    const SweptValues *swept;
    const char *const *data_names; /* one for each data set */
    Arena arena;
} Overview;

Overview overview_of_report(Page *page, const Report *report);
void overview_free(Overview *overview);

/* Its data set's name, or NULL if there is only one. */
const char *overview_data_name(const Overview *overview, const Scenario *scenario);
/* `2: TELLERS=3`. Only what tells it from the others. */
const char *overview_label(Overview *overview, size_t index);
const Summary *overview_summary(const Overview *overview, size_t scenario,
                                const MainMeasure *measure);

/* How many rows stand at each end of a table that is cut down. */
size_t overview_rows_at_each_end(const Overview *overview);

/* The range of each leading measure, in words. */
void overview_headlines(Overview *overview);
/* The main measures, with a row for each scenario. False if some rows were left out. */
bool overview_table(Overview *overview);
/* The constants in which the per-run data differ, if there are any. */
void overview_data_sets(const Overview *overview);
/* The first `count` main measures against the swept values. False, with nothing drawn, if that
   would take too many lines, or nothing is swept. */
bool overview_sweeps(Overview *overview, size_t count);
/* The same against the scenarios' numbers. */
void overview_scatter(Overview *overview, size_t count);
/* The first `count` over two swept scalars. False, with nothing drawn, if there are not two. */
bool overview_heat_maps(Overview *overview, size_t count);
/* The leading measures by period, with a line for each scenario, if those are few. */
void overview_periods(Overview *overview, const Report *report);
/* The scenarios in the order of one --compare, and which of their differences are real. */
void overview_ranking(Overview *overview, size_t index);

/* Those with the most values first, and then two with none. */
const SweptValues *overview_find_swept(Arena *arena, const Results *results);

/* `STAFF=3, WAGE=20`, where so few constants differ; else `runs 1-20`. */
const char *const *overview_name_data_sets(Arena *arena, const Results *results);

#endif
