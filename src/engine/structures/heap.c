#include "src/engine/structures/heap.h"

#include <stddef.h>

static HeapItem *meld(HeapItem *one, HeapItem *other)
{
    HeapItem *parent = other->key < one->key ? other : one;
    HeapItem *child = parent == one ? other : one;
    child->previous = parent;
    child->next = parent->child;
    if (child->next)
        child->next->previous = child;
    parent->child = child;
    return parent;
}

/* Melds siblings in pairs from the first, and then the pairs from the last. */
static HeapItem *meld_siblings(HeapItem *first)
{
    HeapItem *pairs = NULL;
    while (first) {
        HeapItem *second = first->next, *rest = second ? second->next : NULL;
        HeapItem *pair = second ? meld(first, second) : first;
        pair->next = pairs;
        pairs = pair;
        first = rest;
    }
    HeapItem *top = NULL;
    while (pairs) {
        HeapItem *rest = pairs->next;
        top = top ? meld(top, pairs) : pairs;
        pairs = rest;
    }
    return top;
}

void heap_insert(Heap *heap, HeapItem *item)
{
    item->child = NULL;
    heap->top = heap->top ? meld(heap->top, item) : item;
}

void heap_remove(Heap *heap, HeapItem *item)
{
    HeapItem *orphans = item->child ? meld_siblings(item->child) : NULL;
    if (item == heap->top) {
        heap->top = orphans;
        return;
    }
    if (item->previous->child == item)
        item->previous->child = item->next;
    else
        item->previous->next = item->next;
    if (item->next)
        item->next->previous = item->previous;
    if (orphans)
        heap->top = meld(heap->top, orphans);
}
