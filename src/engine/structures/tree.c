#include "src/engine/structures/tree.h"

#include <math.h>
#include <stdbool.h>
#include <stddef.h>

static int32_t size_of(const TreeNode *node)
{
    return node ? node->size : 0;
}

static double best_of(const TreeNode *node)
{
    return node ? node->best : -INFINITY;
}

static double greater(double one, double other)
{
    return one > other ? one : other;
}

static void recount(TreeNode *node)
{
    node->size = 1 + size_of(node->left) + size_of(node->right);
    node->right_best = best_of(node->right);
    node->best = greater(node->value, greater(best_of(node->left), node->right_best));
}

static void replace_child(Tree *tree, const TreeNode *old, TreeNode *replacement)
{
    TreeNode *parent = old->parent;
    if (!parent)
        tree->root = replacement;
    else if (parent->left == old)
        parent->left = replacement;
    else
        parent->right = replacement;
    if (replacement)
        replacement->parent = parent;
}

static void rotate_up(Tree *tree, TreeNode *node)
{
    TreeNode *parent = node->parent, *handed_over;
    replace_child(tree, parent, node);
    if (parent->left == node) {
        handed_over = parent->left = node->right;
        node->right = parent;
    } else {
        handed_over = parent->right = node->left;
        node->left = parent;
    }
    if (handed_over)
        handed_over->parent = parent;
    parent->parent = node;
    recount(parent);
    recount(node);
}

/* A counter through MurmurHash3's finaliser. It shapes the tree and never a result. */
static uint32_t next_priority(Tree *tree)
{
    uint32_t bits = ++tree->shuffle;
    bits = (bits ^ bits >> 16) * 0x85ebca6bU;
    bits = (bits ^ bits >> 13) * 0xc2b2ae35U;
    return bits ^ bits >> 16;
}

void tree_insert_after(Tree *tree, TreeNode *before, TreeNode *node, double value)
{
    TreeNode *parent = before, **place = before ? &before->right : &tree->root;
    while (*place) {
        parent = *place;
        place = &parent->left;
    }
    *node = (TreeNode){NULL, NULL, parent, value, -INFINITY, value, 1, next_priority(tree)};
    *place = node;
    for (TreeNode *below = node, *above = parent; above; below = above, above = above->parent) {
        above->size++;
        above->best = greater(above->best, value);
        above->right_best = above->right == below ? below->best : above->right_best;
    }
    while (node->parent && node->priority > node->parent->priority)
        rotate_up(tree, node);
}

void tree_remove(Tree *tree, TreeNode *node)
{
    while (node->left && node->right)
        rotate_up(tree, node->left->priority > node->right->priority ? node->left : node->right);
    replace_child(tree, node, node->left ? node->left : node->right);
    bool best_may_fall = true;
    for (TreeNode *above = node->parent; above; above = above->parent) {
        if (best_may_fall) {
            double best = above->best;
            recount(above);
            best_may_fall = above->best < best;
        } else {
            above->size--;
        }
    }
}

TreeNode *tree_at(const Tree *tree, int32_t position)
{
    TreeNode *node = tree->root;
    for (;;) {
        int32_t here = size_of(node->left) + 1;
        if (position == here)
            return node;
        node = position < here ? node->left : node->right;
        position -= position < here ? 0 : here;
    }
}

TreeNode *tree_last_reaching(const Tree *tree, double bound)
{
    TreeNode *node = tree->root;
    while (node) {
        if (node->right && node->right_best >= bound)
            node = node->right;
        else if (node->value >= bound)
            return node;
        else
            node = node->left;
    }
    return NULL;
}
