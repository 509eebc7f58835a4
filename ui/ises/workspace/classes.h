/* Which of the classes that split the report a transaction belongs to. */
#ifndef UI_ISES_WORKSPACE_CLASSES_H
#define UI_ISES_WORKSPACE_CLASSES_H

#include "lang/model/model.h"

#include <math.h>

/* From 1; 0 if it is of none, or the model has none. `attributes` may be NULL. */
static inline int32_t class_of(const Model *model, const double *attributes)
{
    if (!model->classes_count || !attributes)
        return 0;
    double value = attributes[model->classes->attribute - 1];
    return value >= 1 && value <= model->classes->count && value == floor(value) ? (int32_t)value
                                                                                 : 0;
}

#endif
