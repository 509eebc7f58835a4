/* The order of the transactions in a queue or facility. Positions start at 1. */
#ifndef SRC_ENGINE_STATE_LINE_H
#define SRC_ENGINE_STATE_LINE_H

#include "src/engine/state/transaction.h"

/* The transactions of a queue, or those in a facility whose service is not over, in order. */
typedef struct {
    Link items;
    int32_t count;
    Discipline indexed_by;
    BTree index; /* only while the line is long and is reached by rank or position */
} Line;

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

/* The greatest comes first. */
static inline double line_rank(Discipline discipline, const double *attributes)
{
    if (!discipline.attribute)
        return 0;
    double value = attributes[discipline.attribute - 1];
    return discipline.kind == DISCIPLINE_LO ? -value : value;
}

/* At the front if `before` is NULL. */
void line_insert_after(Run *run, Line *line, Transaction *before, Transaction *transaction);
void line_remove(Run *run, Line *line, Transaction *transaction);
/* NULL if there is no such position. */
Transaction *line_at(Run *run, Line *line, int32_t position);
/* The last that ranks no lower than `attributes` under HI or LO, or NULL. */
Transaction *line_last_no_lower(Run *run, Line *line, Discipline discipline,
                                const double *attributes);

#endif
