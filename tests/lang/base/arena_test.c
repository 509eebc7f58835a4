#include "lang/base/arena.h"
#include "lang/base/vector.h"
#include "tests/support/suite.h"

TEST(vectors_keep_their_items_as_they_grow_in_turn)
{
    Arena arena = {0};
    VECTOR(int) evens = {0}, odds = {0};
    for (int i = 0; i < 100000; i += 2) {
        ARENA_PUSH(&arena, &evens, i);
        ARENA_PUSH(&arena, &odds, i + 1);
    }
    ck_assert_uint_eq(odds.count, 50000);
    for (int i = 0; i < 50000; i += 499)
        ck_assert(evens.items[i] == 2 * i && odds.items[i] == 2 * i + 1);
    arena_free(&arena);
}

TEST(a_cleared_arena_gives_the_same_memory_zeroed)
{
    Arena arena = {0};
    char *first = arena_format(&arena, "used");
    arena_clear(&arena);
    char *second = ARENA_NEW(&arena, char, 4);
    ck_assert_ptr_eq(first, second);
    ck_assert_mem_eq(second, "\0\0\0", 4);
    arena_free(&arena);
}
