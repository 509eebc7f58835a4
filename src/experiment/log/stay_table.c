#include "src/experiment/log/stay_table.h"

#include <stdlib.h>

/* Transactions are numbered in turn, so their numbers spread well as they are. */
static Stay **link_to(const StayTable *table, uint64_t transaction)
{
    Stay **link = &table->chains[transaction % table->chain_count];
    while (*link && (*link)->transaction != transaction)
        link = &(*link)->next;
    return link;
}

static void put(StayTable *table, Stay *stay)
{
    Stay **chain = &table->chains[stay->transaction % table->chain_count];
    stay->next = *chain;
    *chain = stay;
}

static void grow(StayTable *table)
{
    Stay **old = table->chains;
    size_t old_count = table->chain_count;
    table->chain_count = 2 * old_count + 61;
    table->chains = memory_zeroed(table->chain_count, sizeof *table->chains);
    for (size_t i = 0; i < old_count; i++)
        for (Stay *stay = old[i], *next; stay; stay = next) {
            next = stay->next;
            put(table, stay);
        }
    free(old);
}

Stay *stay_table_add(StayTable *table, uint64_t transaction)
{
    if (table->count++ == table->chain_count)
        grow(table);
    Stay *stay = table->spare;
    if (stay)
        table->spare = stay->next;
    else
        stay = arena_allocate(&table->arena, 1,
                              sizeof *stay + table->attribute_count * sizeof(double));
    stay->transaction = transaction;
    put(table, stay);
    return stay;
}

Stay *stay_table_find(const StayTable *table, uint64_t transaction)
{
    return table->count ? *link_to(table, transaction) : NULL;
}

Stay *stay_table_remove(StayTable *table, uint64_t transaction)
{
    Stay *stay = stay_table_find(table, transaction);
    if (stay) {
        *link_to(table, transaction) = stay->next;
        table->count--;
    }
    return stay;
}

void stay_table_give_back(StayTable *table, Stay *stay)
{
    stay->next = table->spare;
    table->spare = stay;
}

static int compare_transactions(const void *first, const void *second)
{
    uint64_t one = (*(Stay *const *)first)->transaction,
             other = (*(Stay *const *)second)->transaction;
    return (one > other) - (one < other);
}

Stay **stay_table_list(const StayTable *table)
{
    Stay **list = memory_zeroed(table->count, sizeof *list), **end = list;
    for (size_t i = 0; i < table->chain_count; i++)
        for (Stay *stay = table->chains[i]; stay; stay = stay->next)
            *end++ = stay;
    qsort(list, table->count, sizeof *list, compare_transactions);
    return list;
}

void stay_table_free(StayTable *table)
{
    free(table->chains);
    arena_free(&table->arena);
    *table = (StayTable){0};
}
