/* The elements of an array or a family of switches. */
#ifndef LANG_MODEL_ARRAYS_H
#define LANG_MODEL_ARRAYS_H

#include "lang/base/memory.h"
#include "lang/model/model.h"

static inline int32_t array_size(const Array *array)
{
    return array->rows * (array->columns ? array->columns : 1);
}

/* Allocated: `T(2,3)`. The offset counts from 0, row by row. */
static inline char *array_element_name(const Array *array, int32_t offset)
{
    if (!array->columns)
        return memory_format("%s(%d)", array->name, array->low + offset);
    return memory_format("%s(%d,%d)", array->name, array->low + offset / array->columns,
                         1 + offset % array->columns);
}

#endif
