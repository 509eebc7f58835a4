/* Other data that might have been collected: the rows behind each SAMPLE and FIT, drawn again. */
#ifndef SRC_EXPERIMENT_UNCERTAINTY_RESAMPLES_H
#define SRC_EXPERIMENT_UNCERTAINTY_RESAMPLES_H

#include "src/experiment/running/execution.h"

/* What sums up a column in a resample: the mean and sd of its values, and then of a fit to them. */
enum { RESAMPLE_FEATURES = 4 };
/* In place of a resample's number, which counts from 0. */
enum { RESAMPLE_ORIGINAL = -1 };

typedef struct {
    const DataInput *input;
    size_t column;     /* its place among the resamples' */
    uint64_t rows_key; /* the same for inputs whose rows go together */
    size_t *order;     /* of its rows, by their values */
    DataLaw *refits;   /* for each resample; NULL for a SAMPLE */
    bool *is_refitted; /* where it is not, the values themselves are drawn */
} ResampledInput;

/* Every scenario has the same resamples. */
typedef struct {
    VECTOR(ResampledInput) inputs; /* of all the plan's variants */
    /* The first input on each. Inputs with the same values move together, so they count as one. */
    VECTOR(const DataInput *) columns;
    uint64_t seed;
    int32_t count;
    double *features; /* for each resample, those of each column */
} Resamples;

/* Lists the inputs. The plan is borrowed. */
Resamples resamples_of(const Plan *plan);
/* Draws and refits. False if it was stopped. */
bool resamples_draw(Resamples *resamples, int32_t count, const Execution *execution);
void resamples_free(Resamples *resamples);

/* For a run's setup. Values are in rising order, so that the same random number draws much the same
   value from every resample. */
const DataLaw *resamples_laws(const Resamples *resamples, const Model *model, int32_t resample,
                              Arena *arena);

#endif
