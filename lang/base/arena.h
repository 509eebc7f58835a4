/* Memory for many small objects that all end together. A zeroed arena is empty. */
#ifndef LANG_BASE_ARENA_H
#define LANG_BASE_ARENA_H

#include "lang/base/memory.h"

typedef struct ArenaBlock ArenaBlock;
typedef struct ArenaVector ArenaVector;
typedef struct {
    ArenaBlock *newest;
    ArenaVector *vectors;
} Arena;

/* Zeroed, and never NULL. */
void *arena_allocate(Arena *arena, size_t count, size_t size) __attribute__((returns_nonnull));
void *arena_copy(Arena *arena, const void *items, size_t count, size_t size);
char *arena_format(Arena *arena, const char *format, ...) PRINTF_LIKE(2, 3);
/* As vector_reserve, for a vector whose items the arena frees. */
void *arena_reserve(Arena *arena, void *items, size_t *capacity, size_t wanted, size_t size);
/* Empties it, but keeps some of its memory for what comes next. */
void arena_clear(Arena *arena);
void arena_free(Arena *arena);

#define ARENA_NEW(arena, Type, count) ((Type *)arena_allocate(arena, count, sizeof(Type)))

/* As VECTOR_PUSH. The vector must only ever grow this way, and is not freed by itself. */
#define ARENA_PUSH(arena, vector, ...)                                              \
    ((vector)->items = arena_reserve(arena, (vector)->items, &(vector)->capacity,   \
                                     (vector)->count + 1, sizeof *(vector)->items), \
     (vector)->items[(vector)->count] = (__VA_ARGS__), (void)(vector)->count++)

/* Such a vector's items, which are not NULL even if there are none. */
#define ARENA_ITEMS(arena, vector) \
    ((vector)->items ? (void *)(vector)->items : arena_allocate(arena, 0, 1))
/* A copy of any vector's items. */
#define ARENA_KEEP(arena, vector) \
    arena_copy(arena, (vector)->items, (vector)->count, sizeof *(vector)->items)

#endif
