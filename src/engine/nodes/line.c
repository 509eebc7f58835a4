#include "src/engine/nodes/line.h"

/* A walk this long is quicker than keeping an index. */
enum { LONGEST_WALK = 48, SHORTEST_INDEXED = 8 };

struct LineRank {
    TreeNode node;
    Transaction *transaction;
};

static double rank_of(Discipline discipline, const double *attributes)
{
    if (!discipline.attribute)
        return 0;
    double value = attributes[discipline.attribute - 1];
    return discipline.kind == DISCIPLINE_LO ? -value : value;
}

static Transaction *ranked_transaction(const TreeNode *node)
{
    return node ? CONTAINER_OF(node, LineRank, node)->transaction : NULL;
}

static void add_to_index(Run *run, Line *line, const Transaction *before, Transaction *transaction)
{
    LineRank *rank = transaction->rank = region_take(&run->host.region, sizeof *rank);
    rank->transaction = transaction;
    tree_insert_after(&line->index, before ? &before->rank->node : NULL, &rank->node,
                      rank_of(line->indexed_by, transaction->attributes));
}

static void drop_index(Run *run, Line *line)
{
    if (!line->index.root)
        return;
    for (Transaction *each = line_first(line); each; each = line_after(line, each))
        region_give(&run->host.region, each->rank, sizeof *each->rank);
    line->index.root = NULL;
}

static void build_index(Run *run, Line *line, Discipline discipline)
{
    drop_index(run, line);
    line->indexed_by = discipline;
    for (Transaction *each = line_first(line); each; each = line_after(line, each))
        add_to_index(run, line, line_before(line, each), each);
}

void line_insert_after(Run *run, Line *line, Transaction *before, Transaction *transaction)
{
    list_insert_after(before ? &before->link : &line->items, &transaction->link);
    line->count++;
    if (line->index.root)
        add_to_index(run, line, before, transaction);
}

void line_remove(Run *run, Line *line, Transaction *transaction)
{
    if (line->index.root && line->count <= SHORTEST_INDEXED)
        drop_index(run, line);
    if (line->index.root) {
        tree_remove(&line->index, &transaction->rank->node);
        region_give(&run->host.region, transaction->rank, sizeof *transaction->rank);
    }
    list_remove(&transaction->link);
    line->count--;
}

Transaction *line_at(Run *run, Line *line, int32_t position)
{
    if (position < 1 || position > line->count)
        return NULL;
    int32_t from_front = position - 1, from_back = line->count - position;
    int32_t walk = from_front < from_back ? from_front : from_back;
    if (!line->index.root && walk > LONGEST_WALK && !run->setup.without_shortcuts &&
        !run->is_peeking)
        build_index(run, line, (Discipline){0});
    if (line->index.root && walk)
        return ranked_transaction(tree_at(&line->index, position));
    const Link *link = &line->items;
    for (int32_t i = 0; i <= walk; i++)
        link = walk == from_front ? link->next : link->previous;
    return linked_transaction(link);
}

Transaction *line_last_no_lower(Run *run, Line *line, Discipline discipline,
                                const double *attributes)
{
    double rank = rank_of(discipline, attributes);
    if (!line->index.root || line->indexed_by.kind != discipline.kind ||
        line->indexed_by.attribute != discipline.attribute) {
        Transaction *each = line_last(line);
        for (int32_t walked = 0; walked < LONGEST_WALK || run->setup.without_shortcuts; walked++) {
            if (!each || rank_of(discipline, each->attributes) >= rank)
                return each;
            each = line_before(line, each);
        }
        build_index(run, line, discipline);
    }
    return ranked_transaction(tree_last_reaching(&line->index, rank));
}
