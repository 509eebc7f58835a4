#include "src/experiment/results.h"

void results_free(Results *results)
{
    if (!results)
        return;
    for (size_t i = 0; i < results->scenario_count; i++)
        VECTOR_FREE(&results->scenarios[i].observations);
    measure_layout_free(results->layout);
    diagnostics_free(&results->warnings);
    arena_free(&results->arena);
    free(results);
}
