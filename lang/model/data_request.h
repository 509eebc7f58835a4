/* What is asked of a data file: which rows, which columns, and what their cells may mean. */
#ifndef LANG_MODEL_DATA_REQUEST_H
#define LANG_MODEL_DATA_REQUEST_H

#include <stdbool.h>
#include <stddef.h>

/* By its heading, or else by its number from 1. A zeroed one names no column. */
typedef struct {
    const char *heading;
    size_t number;
} ColumnName;

typedef enum {
    COLUMN_OF_VALUES,
    COLUMN_OF_MOMENTS, /* the same, but `8:15` is a time of day */
    COLUMN_OF_TEXT,    /* any cells, numbered from 0 as they first appear */
} ColumnUse;

typedef struct {
    ColumnName name;
    ColumnName less; /* the second of a difference */
    ColumnName plus; /* the time of day that goes with a date */
    ColumnUse use;
} DataColumn;

/* Keeps the rows that have one of the texts in the column. */
typedef struct {
    ColumnName column;
    const char *const *texts;
    size_t text_count;
} RowFilter;

typedef enum { DATES_UNSTATED, DATES_DMY, DATES_MDY } DateOrder;

/* The named fields of $FILES. */
typedef struct {
    const RowFilter *filters; /* a row must pass them all */
    size_t filter_count;
    bool skips_missing;
    DateOrder dates;
} DataOptions;

/* A zeroed one is no clock, under which times cannot be read. */
typedef struct {
    double unit;   /* in seconds */
    double start;  /* time 0, in seconds since 1970-01-01 00:00, which was a Thursday */
    bool has_date; /* without one, dates can only be subtracted */
} DataClock;

/* A class's name. */
typedef struct {
    const char *name;
    double value;
} DataWord;

/* What the cells of any file mean to one model. */
typedef struct {
    DataClock clock;
    const DataWord *words;
    size_t word_count;
} DataMeanings;

typedef struct {
    const DataColumn *columns;
    size_t column_count;
    /* What else is read from the same file, so that all agree on its header. The first few are in
       step with these: a cell that is missing there leaves the row out here. */
    const DataColumn *companions;
    size_t companion_count, in_step_count;
    DataOptions options;
    DataMeanings meanings;
    bool defers_faults;   /* a row that cannot be read gives NaN, since it may never be reached */
    bool sorts_rows;      /* by the first column, and then as in the file */
    bool starts_at_zero;  /* sorted rows whose first column is negative are left out */
    bool is_from_command; /* remedies name options, and not fields of $FILES */
} DataRequest;

/* What the cells of a column are. */
typedef enum {
    DATA_NOTHING, /* all missing */
    DATA_NUMBERS, /* shares and money too */
    DATA_LENGTHS, /* of time; a difference of moments too */
    DATA_MOMENTS,
    DATA_TIMES_OF_DAY,
    DATA_TIMES_OF_WEEK,
    DATA_TRUTHS,
    DATA_TEXT, /* classes' names too */
} DataKind;

typedef struct {
    const char *title; /* `Talk time`, `End-Start` or, with no header, the number */
    DataKind kind;
    double *values;            /* one for each row kept, finite unless faults are deferred */
    const char *const *labels; /* of COLUMN_OF_TEXT: the text that each value stands for */
    size_t label_count;
} DataSeries;

static inline bool column_is_named(ColumnName name)
{
    return name.heading || name.number;
}

#endif
