/* What a run measures, and where each figure stands in an observation. */
#ifndef LANG_MODEL_MEASURES_H
#define LANG_MODEL_MEASURES_H

#include "lang/model/model.h"

typedef enum {
    SUBJECT_SOURCE,
    SUBJECT_QUEUE,
    SUBJECT_FACILITY,
    SUBJECT_AUXILIARY,
    SUBJECT_RESOURCE,
    SUBJECT_OBSERVED,
    SUBJECT_TIME_BASED,
    SUBJECT_RUN_END,
} SubjectKind;

/* Sets of them, for the rows below. */
enum {
    OF_QUEUES = 1U << SUBJECT_QUEUE,
    OF_FACILITIES = 1U << SUBJECT_FACILITY,
    OF_AUXILIARIES = 1U << SUBJECT_AUXILIARY,
    OF_DESTINATIONS = OF_QUEUES | OF_FACILITIES | OF_AUXILIARIES,
    OF_NODES = 1U << SUBJECT_SOURCE | OF_DESTINATIONS,
    OF_RESOURCES = 1U << SUBJECT_RESOURCE,
    OF_OBSERVED = 1U << SUBJECT_OBSERVED,
    OF_TIME_BASED = 1U << SUBJECT_TIME_BASED,
    OF_SERIES = OF_OBSERVED | OF_TIME_BASED,
    OF_RUN_END = 1U << SUBJECT_RUN_END,
};

/* X(NAME, name, subjects, those that keep it by class, whether it is kept by period, meaning).
   The engine's measure_`name` works it out. Shards of format 1 rely on the order of their rows. */
#define MEASURE_ROWS(X)                                                                            \
    X(ENTERED, entered, OF_NODES, OF_QUEUES, true, "transactions that came in or were created")    \
    X(LEFT, left, OF_NODES, 0, true, "transactions that left in any way")                          \
    X(LOST, lost, OF_NODES, 0, false, "transactions that had nowhere to go")                       \
    X(MEAN_LENGTH, mean_length, OF_DESTINATIONS, OF_QUEUES, true, "mean number held")              \
    X(MAX_LENGTH, max_length, OF_QUEUES, 0, false, "greatest number held")                         \
    X(MEAN_BUSY, mean_busy, OF_FACILITIES, 0, true, "mean number in service")                      \
    X(MEAN_BLOCKED, mean_blocked, OF_FACILITIES, 0, false, "mean number done but unable to leave") \
    X(MEAN_STARVED, mean_starved, OF_FACILITIES, 0, false, "mean number waiting for resources")    \
    X(MEAN_PAUSED, mean_paused, OF_FACILITIES, 0, false, "mean number whose service stands still") \
    X(MEAN_DOWN, mean_down, OF_FACILITIES, 0, false, "mean number of servers that are down")       \
    X(FAILURES, failures, OF_FACILITIES, 0, false, "failures of servers")                          \
    X(FINAL_LENGTH, final_length, OF_DESTINATIONS, 0, false, "number held at the end")             \
    X(UTILIZATION, utilization, OF_FACILITIES | OF_RESOURCES, 0, true,                             \
      "share of the servers' or units' time spent busy")                                           \
    X(RENEGED, reneged, OF_QUEUES, OF_QUEUES, true, "transactions whose patience ran out")         \
    X(MEAN_WAIT, mean_wait, OF_QUEUES | OF_RESOURCES, OF_QUEUES, true,                             \
      "mean wait of all that left, or were granted units")                                         \
    X(MAX_WAIT, max_wait, OF_QUEUES, 0, false, "longest wait of all that left")                    \
    X(MEAN_POSITIVE_WAIT, mean_positive_wait, OF_QUEUES, 0, false,                                 \
      "mean wait of those that waited")                                                            \
    X(ZERO_WAIT_FRACTION, zero_wait_fraction, OF_QUEUES, 0, false, "share that did not wait")      \
    X(ENDED, ended, OF_NODES, 0, false, "transactions that it ended by a branch")                  \
    X(MEAN_AGE, mean_age, OF_NODES, OF_NODES, false,                                               \
      "mean time in the system of those that it ended")                                            \
    X(MEAN_LEVEL, mean_level, OF_RESOURCES, 0, false, "mean number of free units")                 \
    X(MEAN_IN_USE, mean_in_use, OF_RESOURCES, 0, true, "mean number acquired and not yet back")    \
    X(PREEMPTIONS, preemptions, OF_RESOURCES, 0, false, "services interrupted")                    \
    X(COUNT, count, OF_OBSERVED, OF_OBSERVED, true, "values collected")                            \
    X(MEAN, mean, OF_SERIES, OF_OBSERVED, true, "mean")                                            \
    X(SD, sd, OF_SERIES, OF_OBSERVED, false, "standard deviation")                                 \
    X(MIN, min, OF_SERIES, OF_OBSERVED, false, "least value")                                      \
    X(MAX, max, OF_SERIES, OF_OBSERVED, false, "greatest value")                                   \
    X(P50, p50, OF_OBSERVED, OF_OBSERVED, false, "median")                                         \
    X(P90, p90, OF_OBSERVED, OF_OBSERVED, false, "90th percentile")                                \
    X(P95, p95, OF_OBSERVED, OF_OBSERVED, false, "95th percentile")                                \
    X(P99, p99, OF_OBSERVED, OF_OBSERVED, false, "99th percentile")                                \
    X(FINAL, final, OF_TIME_BASED, 0, false, "value at the end")                                   \
    X(VALUE, value, OF_RUN_END, 0, false, "value at the end")

typedef enum {
#define X(NAME, ...) MEASURE_##NAME,
    MEASURE_ROWS(X)
#undef X
        MEASURE_KINDS,
} MeasureKind;

typedef struct {
    const char *name;    /* `mean_wait` */
    const char *meaning; /* for help */
    unsigned subjects;   /* a bit for each SubjectKind that has it */
    unsigned by_class;   /* and for each that keeps it by class */
    bool by_period;
} MeasureInfo;

extern const MeasureInfo MEASURES[MEASURE_KINDS];

/* Whether that node, resource or variable has it: `ended` and `mean_age` need a branch to TERM too.
 */
bool measure_applies(const Model *model, SubjectKind subject, int32_t index, MeasureKind kind);

/* A node, resource or variable. Its slots stand together: its measures in all, in the order of
   MeasureKind; then each of those kept by period, through the periods; then likewise by class. */
typedef struct {
    const char *name;
    SubjectKind kind;
    int32_t index;      /* among the model's nodes, resources or variables */
    int32_t first_slot; /* in an observation's values */
    int32_t first_cell; /* in its histogram counts, or NO_INDEX */
    uint64_t measures;  /* a bit for each MeasureKind that it has */
} Subject;

/* A period and a class count from 1, and 0 stands for all. They do not combine. */
typedef struct {
    int32_t subject;
    MeasureKind kind;
    int32_t period, class_number;
} Slot;

typedef struct {
    Subject *subjects; /* nodes, then resources, then variables, each in model order */
    int32_t subject_count;
    Slot *slots;
    int32_t slot_count;
    int32_t cell_count;
    int32_t period_count, class_count; /* 0 where the report is not split so */
    const char *const *class_names;    /* the model's */
} MeasureLayout;

enum { MAX_SPLIT_SLOTS = 20000000 };

/* For runs of that length, which decides the number of periods where $PERIODS leaves it open. NULL
   if the figures by period and class would be more than MAX_SPLIT_SLOTS. */
MeasureLayout *measure_layout_for_length(const Model *model, double length);
/* The same, for the model's own length. */
MeasureLayout *measure_layout_new(const Model *model);
void measure_layout_free(MeasureLayout *layout);

/* These three give NO_INDEX where there is no such slot. */
int32_t measure_slot(const Subject *subject, MeasureKind kind);
int32_t measure_period_slot(const MeasureLayout *layout, const Subject *subject, MeasureKind kind,
                            int32_t period);
int32_t measure_class_slot(const MeasureLayout *layout, const Subject *subject, MeasureKind kind,
                           int32_t class_number);

/* A shard of format 1 has the values of just these slots, in their order. */
bool measure_is_in_format_1(const MeasureLayout *layout, int32_t slot);

/* `LINE.mean_wait`, `LINE.mean_wait@3` or `LINE.mean_wait[URGENT]`. The caller frees it. */
char *measure_name(const MeasureLayout *layout, int32_t slot);

typedef struct {
    int32_t interval; /* from 1 */
    double start, end;
    const double *values;  /* one for each slot; NaN where undefined */
    const double *cells;   /* histogram counts, or times for TIME.BASED */
    const double *answers; /* one for each of the model's questions; NaN where there is none */
} Observation;

#endif
