/* The order of the transactions in a queue or facility. Positions start at 1. */
#ifndef SRC_ENGINE_NODES_LINE_H
#define SRC_ENGINE_NODES_LINE_H

#include "src/engine/transaction.h"

static inline Transaction *line_item(const Line *line, const Link *link)
{
    return link == &line->items ? NULL : linked_transaction(link);
}

/* These four give NULL where there is none. */
static inline Transaction *line_first(const Line *line)
{
    return line_item(line, line->items.next);
}

static inline Transaction *line_last(const Line *line)
{
    return line_item(line, line->items.previous);
}

static inline Transaction *line_after(const Line *line, const Transaction *transaction)
{
    return line_item(line, transaction->link.next);
}

static inline Transaction *line_before(const Line *line, const Transaction *transaction)
{
    return line_item(line, transaction->link.previous);
}

void line_add_to_index(Run *run, Line *line, Transaction *before, Transaction *transaction);
void line_drop_from_index(Run *run, Line *line, Transaction *transaction);

/* At the front if `before` is NULL. */
static inline void line_insert_after(Run *run, Line *line, Transaction *before,
                                     Transaction *transaction)
{
    if (before == line_last(line))
        list_append(&line->items, &transaction->link);
    else
        list_insert_after(before ? &before->link : &line->items, &transaction->link);
    line->count++;
    if (UNLIKELY(line->index.root))
        line_add_to_index(run, line, before, transaction);
}

static inline void line_remove(Run *run, Line *line, Transaction *transaction)
{
    if (UNLIKELY(line->index.root))
        line_drop_from_index(run, line, transaction);
    list_remove(&transaction->link);
    line->count--;
}

/* NULL if there is no such position. */
Transaction *line_at(Run *run, Line *line, int32_t position);
/* The last that ranks no lower than `attributes` under HI or LO, or NULL. */
Transaction *line_last_no_lower(Run *run, Line *line, Discipline discipline,
                                const double *attributes);

#endif
