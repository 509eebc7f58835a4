/*
 * A sequence as a B-tree. It finds an item by position, or the last whose value reaches a bound,
 * in logarithmic time and few cache misses; the values need not be in order.
 */
#ifndef SRC_ENGINE_STRUCTURES_TREE_H
#define SRC_ENGINE_STRUCTURES_TREE_H

#include "lang/base/region.h"

#include <stdint.h>

typedef struct Bough Bough;

/* It lies inside its item. */
typedef struct {
    Bough *parent;
} TreeNode;

/* A zeroed tree is empty. */
typedef struct {
    Bough *root;
} BTree;

/* At the front if `before` is NULL. */
void tree_insert_after(BTree *tree, Region *region, TreeNode *before, TreeNode *node, double value);
void tree_remove(BTree *tree, Region *region, TreeNode *node);
void tree_clear(BTree *tree, Region *region);

int32_t tree_size(const BTree *tree);
/* From 1; the position must exist. */
TreeNode *tree_at(const BTree *tree, int32_t position);
/* NULL if there is none. */
TreeNode *tree_last_reaching(const BTree *tree, double bound);

/* The first of those with the greatest value; NULL if the tree is empty. */
TreeNode *tree_first_greatest(const BTree *tree);

#endif
