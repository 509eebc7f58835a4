#include "src/fitting/analysis.h"

#include <math.h>

static MeanSd recorded_mean_sd(const Evidence *evidence)
{
    PointList all = {0};
    const PointList *lists[] = {&evidence->condensed_seen.fine, &evidence->censored.fine};
    for (size_t list = 0; list < COUNT_OF(lists); list++)
        for (size_t i = 0; i < lists[list]->count; i++)
            VECTOR_PUSH(&all, lists[list]->items[i]);
    points_sort(&all);
    MeanSd found = points_mean_sd(points_of(&all));
    VECTOR_FREE(&all);
    return found;
}

bool analysis_make(FitData data, const FitProgress *progress, Analysis *analysis)
{
    Evidence evidence = evidence_of(data);
    MeanSd found = recorded_mean_sd(&evidence);
    bool has_ties = (double)evidence.seen.count < evidence.seen_count;
    *analysis = (Analysis){
        .count = data.count,
        .censored_count = data.count - (size_t)evidence.seen_count,
        .mean = found.mean,
        .sd = found.sd * sqrt(evidence.count / fmax(evidence.count - 1, 1)),
        .least = evidence.least,
        .greatest = evidence.greatest,
        .step = has_ties ? evidence.step : 0,
        .are_whole = evidence.are_whole,
    };
    bool is_done = fit_rank_evidence(&evidence, progress, &analysis->ranking);
    if (is_done) {
        analysis->remarks = remarks_on(data, &evidence, &analysis->ranking);
        analysis->outline = outline_of(&evidence);
    }
    evidence_free(&evidence);
    return is_done;
}

void analysis_free(Analysis *analysis)
{
    fit_ranking_free(&analysis->ranking);
    remarks_free(&analysis->remarks);
    outline_free(&analysis->outline);
}

const Fit *analysis_choice(const Analysis *analysis)
{
    if (analysis->censored_count && analysis->ranking.fits.count)
        return &analysis->ranking.fits.items[0];
    return fit_best(&analysis->ranking);
}
