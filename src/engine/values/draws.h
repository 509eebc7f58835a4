/* The language's random functions. */
#ifndef SRC_ENGINE_VALUES_DRAWS_H
#define SRC_ENGINE_VALUES_DRAWS_H

#include "lang/base/hints.h"
#include "src/engine/state/setup.h"

double draw_sample(Run *run, const Instruction *instruction);
/* Fails if the parameters are bad. */
void draw_check(Run *run, const Instruction *instruction, const double *parameters);

ALWAYS_INLINE double draw_discrete(const Table *table, double u)
{
    int32_t low = 0, high = table->count - 1;
    while (low < high) {
        int32_t middle = (low + high) / 2;
        if (u < table->y[middle])
            high = middle;
        else
            low = middle + 1;
    }
    return table->x[low];
}

#endif
