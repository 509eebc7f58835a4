/* The lesser and the greater of whole numbers. */
#ifndef LANG_BASE_BOUNDS_H
#define LANG_BASE_BOUNDS_H

#include <stddef.h>

static inline int least(int a, int b)
{
    return a < b ? a : b;
}

static inline int greatest(int a, int b)
{
    return a > b ? a : b;
}

/* `low` wins where the bounds cross, as they may on a tiny screen. */
static inline int clamp(int value, int low, int high)
{
    return greatest(least(value, high), low);
}

static inline size_t least_size(size_t a, size_t b)
{
    return a < b ? a : b;
}

static inline size_t greatest_size(size_t a, size_t b)
{
    return a > b ? a : b;
}

#endif
