/* Measures by name, and by what they show. */
#ifndef SRC_EXPERIMENT_PLANNING_MEASURE_NAMES_H
#define SRC_EXPERIMENT_PLANNING_MEASURE_NAMES_H

#include "lang/model/measures.h"

/* `LINE.mean_wait`, perhaps with `@3` or `[URGENT]`, whatever the case and blanks. NO_INDEX if
 * there is none; the problem then suggests the nearest.
 */
int32_t measure_find(const MeasureLayout *layout, const char *name, char **problem);

/* A mean that levels off if the model has a steady state: not a count, an extreme, a time of day,
   or the figure of one period or class.
 */
bool measure_is_level(const Model *model, const MeasureLayout *layout, int32_t slot);

#endif
