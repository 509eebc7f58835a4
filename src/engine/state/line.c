#include "src/engine/state/line.h"

/* A walk this long is quicker than keeping an index. */
enum { LONGEST_WALK = 48, SHORTEST_INDEXED = 8 };

static Transaction *ranked_transaction(const TreeNode *node)
{
    return node ? CONTAINER_OF(node, Transaction, rank) : NULL;
}

static void add_to_index(Run *run, Line *line, Transaction *before, Transaction *transaction)
{
    tree_insert_after(&line->index, &run->host.region, before ? &before->rank : NULL,
                      &transaction->rank, line_rank(line->indexed_by, transaction->attributes));
}

static void build_index(Run *run, Line *line, Discipline discipline)
{
    tree_clear(&line->index, &run->host.region);
    line->indexed_by = discipline;
    for (Transaction *each = line_first(line); each; each = line_after(line, each))
        add_to_index(run, line, line_before(line, each), each);
}

void line_insert_after(Run *run, Line *line, Transaction *before, Transaction *transaction)
{
    /* Appending need not read the last, which may be far from the cache. */
    if (before && &before->link == line->items.previous)
        list_append(&line->items, &transaction->link);
    else
        list_insert_after(before ? &before->link : &line->items, &transaction->link);
    line->count++;
    if (UNLIKELY(line->index.root))
        add_to_index(run, line, before, transaction);
}

void line_remove(Run *run, Line *line, Transaction *transaction)
{
    if (UNLIKELY(line->index.root)) {
        if (line->count <= SHORTEST_INDEXED)
            tree_clear(&line->index, &run->host.region);
        else
            tree_remove(&line->index, &run->host.region, &transaction->rank);
    }
    INVARIANT(line->count > 0);
    list_remove(&transaction->link);
    line->count--;
}

ALWAYS_INLINE Transaction *walk_to(const Line *line, int32_t position)
{
    const Link *link = &line->items;
    if (position <= line->count / 2)
        for (int32_t i = 0; i < position; i++)
            link = link->next;
    else
        for (int32_t i = line->count; i >= position; i--)
            link = link->previous;
    return linked_transaction(link);
}

static NEVER_INLINE Transaction *find_in_long_line(Run *run, Line *line, int32_t position)
{
    int32_t from_front = position - 1, from_back = line->count - position;
    int32_t walk = from_front < from_back ? from_front : from_back;
    if (!line->index.root && walk > LONGEST_WALK && !run->setup.without_shortcuts &&
        !run->is_peeking)
        build_index(run, line, (Discipline){0});
    if (line->index.root && walk)
        return ranked_transaction(tree_at(&line->index, position));
    return walk_to(line, position);
}

Transaction *line_at(Run *run, Line *line, int32_t position)
{
    if (position < 1 || position > line->count)
        return NULL;
    return line->count <= LONGEST_WALK ? walk_to(line, position)
                                       : find_in_long_line(run, line, position);
}

Transaction *line_last_no_lower(Run *run, Line *line, Discipline discipline,
                                const double *attributes)
{
    double rank = line_rank(discipline, attributes);
    if (!line->index.root || line->indexed_by.kind != discipline.kind ||
        line->indexed_by.attribute != discipline.attribute) {
        Transaction *each = line_last(line);
        for (int32_t walked = 0; walked < LONGEST_WALK || run->setup.without_shortcuts; walked++) {
            if (!each || line_rank(discipline, each->attributes) >= rank)
                return each;
            each = line_before(line, each);
        }
        build_index(run, line, discipline);
    }
    return ranked_transaction(tree_last_reaching(&line->index, rank));
}
