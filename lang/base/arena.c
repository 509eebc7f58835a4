#include "lang/base/arena.h"

#include <stdalign.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

enum {
    FIRST_BLOCK_BYTES = 1 << 15,
    LARGEST_USUAL_BLOCK = 1 << 24,
    ALIGNMENT = alignof(max_align_t)
};

struct ArenaBlock {
    ArenaBlock *older;
    size_t used, size;
    alignas(ALIGNMENT) unsigned char bytes[];
};

/* A vector's items follow a pointer back to this, so that they can move as they grow. */
struct ArenaVector {
    ArenaVector *older;
    struct VectorBlock *block;
};

typedef struct VectorBlock {
    ArenaVector *owner;
    alignas(ALIGNMENT) unsigned char items[];
} VectorBlock;

void *arena_allocate(Arena *arena, size_t count, size_t size)
{
    size_t bytes;
    if (__builtin_mul_overflow(count, size, &bytes) || bytes > SIZE_MAX / 2)
        memory_exhausted();
    bytes = (bytes + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
    ArenaBlock *block = arena->newest;
    if (!block || block->size - block->used < bytes) {
        size_t usual = block ? 2 * block->size : FIRST_BLOCK_BYTES;
        usual = usual < LARGEST_USUAL_BLOCK ? usual : LARGEST_USUAL_BLOCK;
        size_t room = bytes > usual ? bytes : usual;
        block = memory_resize(NULL, 1, sizeof *block + room);
        *block = (ArenaBlock){.older = arena->newest, .size = room};
        arena->newest = block;
    }
    block->used += bytes;
    /* Zeroing the whole block would bring in pages that a small model never uses. */
    return memset(block->bytes + block->used - bytes, 0, bytes);
}

void *arena_copy(Arena *arena, const void *items, size_t count, size_t size)
{
    void *copy = arena_allocate(arena, count, size);
    return count ? memcpy(copy, items, count * size) : copy;
}

char *arena_format(Arena *arena, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *text = memory_vformat(format, arguments);
    va_end(arguments);
    char *kept = arena_copy(arena, text, strlen(text) + 1, 1);
    free(text);
    return kept;
}

void *arena_reserve(Arena *arena, void *items, size_t *capacity, size_t wanted, size_t size)
{
    if (items && wanted <= *capacity)
        return items;
    ArenaVector *vector =
        items ? ((VectorBlock *)items - 1)->owner : ARENA_NEW(arena, ArenaVector, 1);
    if (!items) {
        vector->older = arena->vectors;
        arena->vectors = vector;
    }
    size_t bytes;
    *capacity = wanted > 2 * *capacity ? wanted + 7 : 2 * *capacity;
    if (__builtin_mul_overflow(*capacity, size, &bytes) || bytes > SIZE_MAX / 2)
        memory_exhausted();
    vector->block = memory_resize(vector->block, 1, sizeof(VectorBlock) + bytes);
    vector->block->owner = vector;
    return vector->block->items;
}

/* Frees its vectors, and its blocks from `*first` back. */
static void free_blocks(Arena *arena, ArenaBlock **first)
{
    for (; arena->vectors; arena->vectors = arena->vectors->older)
        free(arena->vectors->block);
    while (*first) {
        ArenaBlock *older = (*first)->older;
        free(*first);
        *first = older;
    }
}

void arena_clear(Arena *arena)
{
    ArenaBlock *block = arena->newest;
    if (!block)
        return;
    free_blocks(arena, &block->older);
    block->used = 0;
}

void arena_free(Arena *arena)
{
    free_blocks(arena, &arena->newest);
}
