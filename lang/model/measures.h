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

typedef enum {
    MEASURE_ENTERED,
    MEASURE_LEFT,
    MEASURE_LOST,
    MEASURE_MEAN_LENGTH,
    MEASURE_MAX_LENGTH,
    MEASURE_MEAN_BUSY,
    MEASURE_MEAN_BLOCKED,
    MEASURE_MEAN_STARVED,
    MEASURE_FINAL_LENGTH,
    MEASURE_UTILIZATION,
    MEASURE_RENEGED,
    MEASURE_MEAN_WAIT,
    MEASURE_MAX_WAIT,
    MEASURE_MEAN_POSITIVE_WAIT,
    MEASURE_ZERO_WAIT_FRACTION,
    MEASURE_MEAN_LEVEL,
    MEASURE_MEAN_IN_USE,
    MEASURE_PREEMPTIONS,
    MEASURE_COUNT,
    MEASURE_MEAN,
    MEASURE_SD,
    MEASURE_MIN,
    MEASURE_MAX,
    MEASURE_P50,
    MEASURE_P90,
    MEASURE_P95,
    MEASURE_P99,
    MEASURE_FINAL,
    MEASURE_VALUE,
    MEASURE_KINDS,
} MeasureKind;

typedef struct {
    const char *name;    /* `mean_wait` */
    const char *meaning; /* for help */
    unsigned subjects;   /* a bit for each SubjectKind that has it */
} MeasureInfo;

extern const MeasureInfo MEASURES[MEASURE_KINDS];

/* A node, resource or variable. Its measures stand together, in the order of MeasureKind. */
typedef struct {
    const char *name;
    SubjectKind kind;
    int32_t index;      /* among the model's nodes, resources or variables */
    int32_t first_slot; /* in an observation's values */
    int32_t first_cell; /* in its histogram counts, or NO_INDEX */
} Subject;

typedef struct {
    int32_t subject;
    MeasureKind kind;
} Slot;

typedef struct {
    Subject *subjects; /* nodes, then resources, then variables, each in model order */
    int32_t subject_count;
    Slot *slots;
    int32_t slot_count;
    int32_t cell_count;
} MeasureLayout;

MeasureLayout *measure_layout_new(const Model *model);
void measure_layout_free(MeasureLayout *layout);
/* NO_INDEX if that kind of subject has no such measure. */
int32_t measure_slot(const Subject *subject, MeasureKind kind);

typedef struct {
    int32_t interval; /* from 1 */
    double start, end;
    const double *values; /* one for each slot; NaN where undefined */
    const double *cells;  /* histogram counts, or times for TIME.BASED */
} Observation;

#endif
