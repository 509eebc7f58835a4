/* A run's memory: quick to take and give back, and all cleared at once for the next run. */
#ifndef LANG_BASE_REGION_H
#define LANG_BASE_REGION_H

#include "lang/base/vector.h"

#include <stdbool.h>

enum { REGION_GRAIN = 16, REGION_SMALL_BYTES = 512, REGION_CLASSES = 96, CACHE_LINE = 64 };

typedef struct SpareBlock {
    struct SpareBlock *next;
} SpareBlock;

typedef struct {
    unsigned char *bytes;
    size_t size, used;
} RegionChunk;

/* A zeroed region with `exhausted` set is empty. */
typedef struct Region Region;
struct Region {
    SpareBlock *spare[REGION_CLASSES];
    size_t current;
    VECTOR(RegionChunk) chunks;
    void (*exhausted)(Region *region); /* must not return */
};

/* Zeroed, and kept until the region is cleared. Whole cache lines are aligned as such. */
void *region_allocate(Region *region, size_t count, size_t size) __attribute__((returns_nonnull));
#define REGION_NEW(region, Type, count) \
    ((Type *)region_allocate(region, (size_t)(count), sizeof(Type)))

/* Small blocks are classed by grain, and large ones by power of two. */
static inline size_t region_class(size_t bytes)
{
    if (bytes <= REGION_SMALL_BYTES)
        return (bytes + REGION_GRAIN - 1) / REGION_GRAIN;
    return REGION_SMALL_BYTES / REGION_GRAIN + (size_t)(64 - __builtin_clzll(bytes - 1));
}

void *region_take_fresh(Region *region, size_t bytes) __attribute__((returns_nonnull));

/* Whether taking so many bytes needs no fresh memory. */
static inline bool region_has_spare(const Region *region, size_t bytes)
{
    return region->spare[region_class(bytes)] != NULL;
}

/* Not zeroed. It may be given back, with the same size, for use again. */
static inline void *region_take(Region *region, size_t bytes)
{
    SpareBlock **spare = &region->spare[region_class(bytes)], *block = *spare;
    if (!block)
        return region_take_fresh(region, bytes);
    *spare = block->next;
    return block;
}

static inline void region_give(Region *region, void *block, size_t bytes)
{
    SpareBlock **spare = &region->spare[region_class(bytes)];
    ((SpareBlock *)block)->next = *spare;
    *spare = block;
}

/* Moves a taken block, or NULL, to a larger one whose new part is zeroed. */
void *region_grow(Region *region, void *block, size_t bytes, size_t new_bytes);

/* For an array that grows only so, from NULL: gives it with room for one more than `count`. */
void *region_with_room(Region *region, void *items, size_t count, size_t size);

/* An image puts everything back where it was, so it fits only the region that it was taken of. */
size_t region_image_size(const Region *region);
void region_save(const Region *region, unsigned char *image);
void region_restore(Region *region, const unsigned char *image);

/* Empties it, but keeps its memory for what comes next. */
void region_clear(Region *region);
void region_free(Region *region);

#endif
