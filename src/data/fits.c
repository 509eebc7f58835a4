#include "src/data/fits.h"

#include <string.h>

static const char *const FAMILY_WORDS[] = {
#define X(NAME, sampler, word, ...) [DISTRIBUTION_##NAME] = word,
    DISTRIBUTION_ROWS(X)
#undef X
};

static DataFit describe(const Fit *fit, Arena *arena)
{
    const Fitted *fitted = &fit->fitted;
    DataFit described = {.law = {.distribution = fitted->distribution,
                                 .shift = fitted->shift,
                                 .scale = fitted->scale},
                         .expression = arena_format(arena, "%s", fitted_text(fitted).text),
                         .p_value = fit->p_value};
    memcpy(described.law.parameters, fitted->parameters, sizeof fitted->parameters);
    return described;
}

static DataFit describe_ranking(const FitRanking *ranking, Arena *arena)
{
    if (fit_best(ranking))
        return describe(fit_best(ranking), arena);
    if (ranking->verdict == FIT_TOO_COARSE)
        return (DataFit){.problem = "the column has only a few different values"};
    if (!ranking->fits.count)
        return (DataFit){.problem = arena_format(arena, "%s",
                                                 ranking->refusals.count
                                                     ? ranking->refusals.items[0].reason
                                                     : "there are too few values")};
    return (DataFit){.problem = arena_format(arena, "even the best, %s, fails its test",
                                             fitted_text(&ranking->fits.items[0].fitted).text)};
}

const DataFit *fits_make(const DataAnswer *answer, const Distribution *family,
                         const FitProgress *progress, Arena *arena)
{
    FitData data = {answer->series->values, NULL, answer->rows,
                    answer->series->kind == DATA_LENGTHS};
    DataFit *made = ARENA_NEW(arena, DataFit, 1);
    if (answer->series->kind == DATA_TEXT) {
        made->problem = "its values are classes, whose numbers only tell them apart";
        return made;
    }
    if (family) {
        Fit fit;
        const char *reason = fit_family(data, FAMILY_WORDS[*family], &fit);
        *made = reason ? (DataFit){.problem = arena_format(arena, "%s", reason)}
                       : describe(&fit, arena);
        made->is_rejected = !reason && fit.p_value < FIT_LEVEL;
        return made;
    }
    FitRanking ranking;
    if (!fit_rank(data, progress, &ranking))
        return NULL;
    *made = describe_ranking(&ranking, arena);
    fit_ranking_free(&ranking);
    return made;
}
