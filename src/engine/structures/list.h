/* Circular lists whose links lie inside their items. */
#ifndef SRC_ENGINE_STRUCTURES_LIST_H
#define SRC_ENGINE_STRUCTURES_LIST_H

#include <stdbool.h>
#include <stddef.h>

/* The item that holds a link, a heap item or a tree node. */
#define CONTAINER_OF(pointer, Type, member) \
    ((Type *)(void *)((char *)(pointer)-offsetof(Type, member)))

/* A list is a link of its own, standing between the last item and the first. */
typedef struct Link {
    struct Link *next, *previous;
} Link;

static inline void list_init(Link *list)
{
    list->next = list->previous = list;
}

static inline bool list_is_empty(const Link *list)
{
    return list->next == list;
}

static inline void list_insert_after(Link *before, Link *link)
{
    Link *after = before->next;
    link->next = after;
    link->previous = before;
    after->previous = link;
    before->next = link;
}

static inline void list_append(Link *list, Link *link)
{
    Link *last = list->previous;
    link->next = list;
    link->previous = last;
    last->next = link;
    list->previous = link;
}

static inline void list_remove(Link *link)
{
    Link *before = link->previous, *after = link->next;
    before->next = after;
    after->previous = before;
}

#endif
