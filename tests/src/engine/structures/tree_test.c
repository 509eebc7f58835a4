#include "src/engine/structures/tree.h"
#include "src/random/stream.h"
#include "tests/support/suite.h"

enum { MOST = 3000, ROUNDS = 4 };

typedef struct {
    TreeNode node;
    double value;
} Item;

static void out_of_memory(Region *region)
{
    (void)region;
    ck_abort();
}

static void assert_alike(const BTree *tree, Item *const *plain, int32_t count, Stream *chance)
{
    ck_assert_int_eq(tree_size(tree), count);
    int32_t position = (int32_t)(stream_uniform(chance) * count), last = count - 1;
    ck_assert(!count || tree_at(tree, position + 1) == &plain[position]->node);
    double bound = 990 + (int)(12 * stream_uniform(chance));
    while (last >= 0 && plain[last]->value < bound)
        last--;
    ck_assert(tree_last_reaching(tree, bound) == (last < 0 ? NULL : &plain[last]->node));
}

TEST(it_agrees_with_an_array_as_it_grows_and_shrinks)
{
    static Item *plain[MOST];
    Region region = {.exhausted = out_of_memory};
    BTree tree = {0};
    Stream chance = stream_seeded(1, 1, 1);
    int32_t count = 0;
    for (int round = 0; round < ROUNDS; round++) {
        bool grows = round % 2 == 0;
        while (count != (grows ? MOST : 0)) {
            bool inserts = count < MOST && (!count || (stream_uniform(&chance) < .8) == grows);
            int32_t at = (int32_t)(stream_uniform(&chance) * (count + inserts));
            if (inserts) {
                memmove(plain + at + 1, plain + at, (size_t)(count++ - at) * sizeof(Item *));
                plain[at] = REGION_NEW(&region, Item, 1);
                plain[at]->value = (int)(1000 * stream_uniform(&chance));
                tree_insert_after(&tree, &region, at ? &plain[at - 1]->node : NULL,
                                  &plain[at]->node, plain[at]->value);
            } else {
                tree_remove(&tree, &region, &plain[at]->node);
                memmove(plain + at, plain + at + 1, (size_t)(--count - at) * sizeof(Item *));
            }
            assert_alike(&tree, plain, count, &chance);
        }
    }
    ck_assert_ptr_null(tree.root);
    region_free(&region);
}
