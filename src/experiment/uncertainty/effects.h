/*
 * How far a measure moves when the data is resampled, with the luck of the runs taken out. It is
 * regressed on the resamples' features, which leaves nearly all the luck in the residuals. Those
 * count only as far as they exceed the luck, which shows between the two halves of a resample's
 * runs.
 */
#ifndef SRC_EXPERIMENT_UNCERTAINTY_EFFECTS_H
#define SRC_EXPERIMENT_UNCERTAINTY_EFFECTS_H

#include <stddef.h>

/* What a resample changed a measure by, in each half of its runs. NaN where that is not known. */
typedef struct {
    float halves[2];
} Movement;

typedef struct EffectModel EffectModel;

/* `features` has a row for each resample, with `width` for each input. `rows` gives how many values
   each input has. There must be more resamples than features in a row. Nothing is borrowed. */
EffectModel *effect_model_new(const double *features, size_t resamples, const size_t *rows,
                              size_t inputs, size_t width);
void effect_model_free(EffectModel *model);

/* All are NaN if too few movements are known. */
typedef struct {
    double below, above; /* how far the interval for the data's error alone reaches */
    double variance;
} Effect;

/* It takes a movement for each resample, and gives each input's share of the variance. */
Effect effect_of(const EffectModel *model, const Movement *movements, double confidence,
                 double *shares);

#endif
