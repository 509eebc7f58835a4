#include "src/engine/structures/tree.h"

#include "lang/base/hints.h"

#include <math.h>
#include <string.h>

enum { WIDTH = 24 };

/* Boughs are never merged, only dropped when empty, so the height is the logarithm of the
   insertions at worst. */
struct Bough {
    TreeNode node; /* a bough is its parent's child, as an item is */
    int32_t count;
    bool holds_items;
    int32_t sizes[WIDTH];
    double bests[WIDTH]; /* the greatest value in each child */
    TreeNode *children[WIDTH];
};

typedef struct {
    TreeNode *node;
    int32_t size;
    double best;
} Child;

static Bough *bough_at(const Bough *bough, int32_t slot)
{
    return (Bough *)bough->children[slot];
}

static int32_t slot_of(const TreeNode *node)
{
    int32_t slot = 0;
    while (node->parent->children[slot] != node)
        slot++;
    return slot;
}

static double best_in(const Bough *bough)
{
    double best = -INFINITY;
    for (int32_t i = 0; i < bough->count; i++)
        best = best > bough->bests[i] ? best : bough->bests[i];
    return best;
}

static Child as_child(Bough *bough)
{
    Child child = {&bough->node, 0, best_in(bough)};
    for (int32_t i = 0; i < bough->count; i++)
        child.size += bough->sizes[i];
    return child;
}

static void set_child(Bough *bough, int32_t slot, Child child)
{
    bough->children[slot] = child.node;
    bough->sizes[slot] = child.size;
    bough->bests[slot] = child.best;
    child.node->parent = bough;
}

/* The children from `from` on move so as to start at `to`. */
static void shift(Bough *bough, int32_t from, int32_t to)
{
    size_t count = (size_t)(bough->count - from);
    memmove(bough->children + to, bough->children + from, count * sizeof(TreeNode *));
    memmove(bough->sizes + to, bough->sizes + from, count * sizeof(int32_t));
    memmove(bough->bests + to, bough->bests + from, count * sizeof(double));
    bough->count += to - from;
}

static Bough *new_bough(Region *region, bool holds_items)
{
    Bough *bough = region_take(region, sizeof *bough);
    bough->node.parent = NULL;
    bough->count = 0;
    bough->holds_items = holds_items;
    return bough;
}

/* Moves the later half of a full bough to a new one beside it. */
static void split(BTree *tree, Region *region, Bough *bough)
{
    if (!bough->node.parent) {
        tree->root = new_bough(region, false);
        set_child(tree->root, tree->root->count++, as_child(bough));
    } else if (bough->node.parent->count == WIDTH) {
        split(tree, region, bough->node.parent);
    }
    Bough *parent = bough->node.parent, *later = new_bough(region, bough->holds_items);
    bough->count = WIDTH / 2;
    for (int32_t i = WIDTH / 2; i < WIDTH; i++)
        set_child(later, later->count++,
                  (Child){bough->children[i], bough->sizes[i], bough->bests[i]});
    int32_t slot = slot_of(&bough->node);
    shift(parent, slot + 1, slot + 2);
    set_child(parent, slot, as_child(bough));
    set_child(parent, slot + 1, as_child(later));
}

static Bough *bough_after(const BTree *tree, const TreeNode *before)
{
    if (before)
        return before->parent;
    Bough *bough = tree->root;
    while (!bough->holds_items)
        bough = bough_at(bough, 0);
    return bough;
}

void tree_insert_after(BTree *tree, Region *region, TreeNode *before, TreeNode *node, double value)
{
    if (!tree->root)
        tree->root = new_bough(region, true);
    Bough *bough = bough_after(tree, before);
    if (bough->count == WIDTH) {
        split(tree, region, bough);
        bough = bough_after(tree, before);
    }
    int32_t slot = before ? slot_of(before) + 1 : 0;
    shift(bough, slot, slot + 1);
    set_child(bough, slot, (Child){node, 1, value});
    for (Bough *parent; (parent = bough->node.parent); bough = parent) {
        slot = slot_of(&bough->node);
        parent->sizes[slot]++;
        parent->bests[slot] = parent->bests[slot] > value ? parent->bests[slot] : value;
    }
}

void tree_remove(BTree *tree, Region *region, TreeNode *node)
{
    Bough *bough = node->parent;
    while (bough && bough->count == 1) {
        node = &bough->node;
        Bough *parent = node->parent;
        region_give(region, bough, sizeof *bough);
        bough = parent;
    }
    if (!bough) {
        tree->root = NULL;
        return;
    }
    int32_t slot = 0;
    while (bough->children[slot] != node)
        slot++;
    double value = bough->bests[slot];
    shift(bough, slot + 1, slot);
    for (Bough *parent; (parent = bough->node.parent); bough = parent) {
        slot = slot_of(&bough->node);
        parent->sizes[slot]--;
        if (parent->bests[slot] <= value)
            parent->bests[slot] = best_in(bough);
    }
    while (!tree->root->holds_items && tree->root->count == 1) {
        Bough *only = bough_at(tree->root, 0);
        region_give(region, tree->root, sizeof *only);
        only->node.parent = NULL;
        tree->root = only;
    }
}

static void give_back(Region *region, Bough *bough)
{
    for (int32_t i = 0; !bough->holds_items && i < bough->count; i++)
        give_back(region, bough_at(bough, i));
    region_give(region, bough, sizeof *bough);
}

void tree_clear(BTree *tree, Region *region)
{
    if (tree->root)
        give_back(region, tree->root);
    tree->root = NULL;
}

int32_t tree_size(const BTree *tree)
{
    return tree->root ? as_child(tree->root).size : 0;
}

/* All its cache lines at once, instead of one after another as the search comes to them. */
ALWAYS_INLINE const Bough *fetched(const Bough *bough)
{
    for (size_t offset = 0; offset < sizeof *bough; offset += CACHE_LINE)
        PREFETCH((const char *)bough + offset);
    return bough;
}

/* Whoever seeks an item mostly means to link another between it and the next. */
ALWAYS_INLINE TreeNode *found(const Bough *bough, int32_t slot)
{
    for (int32_t i = slot; i <= slot + 1 && i < bough->count; i++) {
        PREFETCH(bough->children[i]);
        PREFETCH((const char *)bough->children[i] + CACHE_LINE / 2);
    }
    return bough->children[slot];
}

TreeNode *tree_at(const BTree *tree, int32_t position)
{
    const Bough *bough = tree->root;
    while (!bough->holds_items) {
        int32_t slot = 0;
        for (; position > bough->sizes[slot]; slot++)
            position -= bough->sizes[slot];
        bough = fetched(bough_at(bough, slot));
    }
    return found(bough, position - 1);
}

TreeNode *tree_last_reaching(const BTree *tree, double bound)
{
    for (const Bough *bough = tree->root; bough;) {
        int32_t slot = bough->count - 1;
        while (slot >= 0 && bough->bests[slot] < bound)
            slot--;
        if (slot < 0 || bough->holds_items)
            return slot < 0 ? NULL : found(bough, slot);
        bough = fetched(bough_at(bough, slot));
    }
    return NULL;
}

TreeNode *tree_first_greatest(const BTree *tree)
{
    for (const Bough *bough = tree->root; bough;) {
        int32_t best = 0;
        for (int32_t slot = 1; slot < bough->count; slot++)
            best = bough->bests[slot] > bough->bests[best] ? slot : best;
        if (bough->holds_items)
            return bough->children[best];
        bough = fetched(bough_at(bough, best));
    }
    return NULL;
}
