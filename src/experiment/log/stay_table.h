/* The stays under way, by their transactions. Its memory follows the number present at once. */
#ifndef SRC_EXPERIMENT_LOG_STAY_TABLE_H
#define SRC_EXPERIMENT_LOG_STAY_TABLE_H

#include "lang/base/arena.h"
#include "src/experiment/log/stay.h"

/* Start with `{.attribute_count = n}`. */
typedef struct {
    size_t attribute_count;
    Stay **chains;
    size_t chain_count, count;
    Stay *spare;
    Arena arena;
} StayTable;

/* Only its transaction is set. */
Stay *stay_table_add(StayTable *table, uint64_t transaction);
/* These two give NULL if it has none. What is removed lasts until it is given back. */
Stay *stay_table_find(const StayTable *table, uint64_t transaction);
Stay *stay_table_remove(StayTable *table, uint64_t transaction);
void stay_table_give_back(StayTable *table, Stay *stay);
/* All `count` of them, by transaction. The caller frees the array. */
Stay **stay_table_list(const StayTable *table);
void stay_table_free(StayTable *table);

#endif
