#include "src/data/notes.h"

#include <math.h>

const char *data_note(const DataInput *input, Arena *arena)
{
    const DataFit *fit = input->fit;
    const char *plural = input->count == 1 ? "" : "s";
    if (!fit)
        return arena_format(arena, "%s draws from %zu value%s.", input->title, input->count,
                            plural);
    const char *test = isnan(fit->p_value)    ? ""
                       : fit->p_value < 0.001 ? " (p < 0.001)"
                                              : arena_format(arena, " (p = %.2g)", fit->p_value);
    return arena_format(arena, "%s is %s, fitted to %zu value%s%s.", input->title, fit->expression,
                        input->count, plural, test);
}
