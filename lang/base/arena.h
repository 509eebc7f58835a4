/* Memory for many small objects that all end together. A zeroed arena is empty. */
#ifndef LANG_BASE_ARENA_H
#define LANG_BASE_ARENA_H

#include "lang/base/memory.h"

typedef struct ArenaBlock ArenaBlock;
typedef struct {
    ArenaBlock *newest;
} Arena;

/* Zeroed, and never NULL. */
void *arena_allocate(Arena *arena, size_t count, size_t size) __attribute__((returns_nonnull));
void *arena_copy(Arena *arena, const void *items, size_t count, size_t size);
char *arena_format(Arena *arena, const char *format, ...) PRINTF_LIKE(2, 3);
void arena_free(Arena *arena);

#define ARENA_NEW(arena, Type, count) ((Type *)arena_allocate(arena, count, sizeof(Type)))

#endif
