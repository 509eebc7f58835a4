/* Growable arrays. A zeroed vector is empty. */
#ifndef LANG_BASE_VECTOR_H
#define LANG_BASE_VECTOR_H

#include "lang/base/memory.h"

#include <stdlib.h>

#define VECTOR(Type)            \
    struct {                    \
        Type *items;            \
        size_t count, capacity; \
    }

/* The item is evaluated after the vector has grown, and must not itself change the vector. */
#define VECTOR_PUSH(vector, ...)                                                                 \
    ((vector)->items = vector_reserve((vector)->items, &(vector)->capacity, (vector)->count + 1, \
                                      sizeof *(vector)->items),                                  \
     (vector)->items[(vector)->count] = (__VA_ARGS__), (void)(vector)->count++)

#define VECTOR_FREE(vector)                         \
    (free((vector)->items), (vector)->items = NULL, \
     (void)((vector)->count = (vector)->capacity = 0))

static inline void *vector_reserve(void *items, size_t *capacity, size_t wanted, size_t size)
{
    if (items && wanted <= *capacity)
        return items;
    *capacity = wanted > 2 * *capacity ? wanted + 7 : 2 * *capacity;
    return memory_resize(items, *capacity, size);
}

#endif
