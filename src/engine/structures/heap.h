/* Pairing heaps whose items lie inside what they order. The least key is on top. */
#ifndef SRC_ENGINE_STRUCTURES_HEAP_H
#define SRC_ENGINE_STRUCTURES_HEAP_H

#include <stdint.h>

typedef struct HeapItem {
    uint64_t key;
    struct HeapItem *child, *next;
    struct HeapItem *previous; /* the parent, for a first child */
} HeapItem;

/* A zeroed heap is empty. */
typedef struct {
    HeapItem *top;
} Heap;

void heap_insert(Heap *heap, HeapItem *item);
void heap_remove(Heap *heap, HeapItem *item);

#endif
