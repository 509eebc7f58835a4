/*
 * A sequence as a treap, with its nodes inside its items. It finds an item by position, or the last
 * whose value reaches a bound, in logarithmic time; the values need not be in order.
 */
#ifndef SRC_ENGINE_STRUCTURES_TREE_H
#define SRC_ENGINE_STRUCTURES_TREE_H

#include <stdint.h>

typedef struct TreeNode {
    struct TreeNode *left, *right, *parent;
    double value;
    double
        right_best; /* the greatest value to the right, so that a search reads one node a level */
    double best;    /* the greatest value here or below */
    int32_t size;
    uint32_t priority;
} TreeNode;

/* A zeroed tree is empty. */
typedef struct {
    TreeNode *root;
    uint32_t shuffle;
} Tree;

/* At the front if `before` is NULL. */
void tree_insert_after(Tree *tree, TreeNode *before, TreeNode *node, double value);
void tree_remove(Tree *tree, TreeNode *node);
/* From 1; the position must exist. */
TreeNode *tree_at(const Tree *tree, int32_t position);
TreeNode *tree_last_reaching(const Tree *tree, double bound);

#endif
