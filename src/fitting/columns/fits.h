/* What is asked of a data file's columns, and what is found. */
#ifndef SRC_FITTING_COLUMNS_FITS_H
#define SRC_FITTING_COLUMNS_FITS_H

#include "lang/model/clock.h"
#include "src/files/data_survey.h"
#include "src/fitting/analysis.h"
#include "src/fitting/arrivals.h"

enum { COLUMNS_MAX_GROUPS = 10000 };

/* Columns are as they are typed: a heading, a number or `End-Start`. Zeros ask for nothing. */
typedef struct {
    const char *path;           /* as a model would name the file */
    const char *const *columns; /* with none, all those of numbers or of lengths of time */
    size_t column_count;
    const char *by;
    const char *censored;    /* a column of 1 and 0, or `COLUMN=TEXT` */
    const char *const *only; /* each `COLUMN=TEXT`; those of one column are alternatives */
    size_t only_count;
    DateOrder dates;
    ClockUnit unit;
    size_t units_taken; /* a file that SAMPLE needs in $FILES has a higher number */
    size_t threads;     /* that groups are fitted on; by default one for each core */
    bool of_arrivals;
    double every, cycle; /* by default an hour and a day */
    const char *counts;
} ColumnsRequest;

typedef struct {
    const char *column, *group; /* the group may be NULL */
    bool are_lengths;
    Analysis analysis;
    const char *sample; /* `SAMPLE("log.csv","talk")`; NULL if values are censored */
    const char *files;  /* the `$FILES` statement that it needs, or NULL */
} ColumnSample;

typedef struct {
    const char *column;
    bool has_clock; /* the periods are times of the day or week */
    Arrivals rates;
    const char *cycle_name, *name;
    const char *schedule; /* an entry of `$SCHEDULES` */
} ColumnArrivals;

/* One that is not fitted when none is named. */
typedef struct {
    const char *column;
    const char *holds; /* `text`, `moments`, `row numbers` */
} PassedColumn;

/* It has samples or arrivals. */
typedef struct {
    const char *path;
    ClockUnit unit;
    VECTOR(ColumnSample) samples;
    VECTOR(PassedColumn) passed_over;
    ColumnArrivals *arrivals;
    VECTOR(const char *) warnings;
    Arena arena;
} ColumnFits;

#endif
