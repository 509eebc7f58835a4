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
        block = memory_zeroed(1, sizeof *block + room);
        block->older = arena->newest;
        block->size = room;
        arena->newest = block;
    }
    block->used += bytes;
    return block->bytes + block->used - bytes;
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

void arena_free(Arena *arena)
{
    while (arena->newest) {
        ArenaBlock *older = arena->newest->older;
        free(arena->newest);
        arena->newest = older;
    }
}
