#include "src/experiment/shards/merge.h"

#include "src/data/store.h"
#include "src/experiment/shards/stored_record.h"

#include <string.h>

enum { MOST_MISSING_NAMED = 50 };

typedef struct {
    const ShardFile *file;
    Shard shard;
    bool is_sound;
} Offer;

static void refuse(Diagnostics *problems, const char *name, Share share, const char *cause)
{
    if (share.count)
        diagnostics_add(problems, SEVERITY_ERROR, NO_SPAN, "%s (shard %d/%d) %s", name,
                        share.number, share.count, cause);
    else
        diagnostics_add(problems, SEVERITY_ERROR, NO_SPAN, "%s %s", name, cause);
}

/* NULL if they are of one experiment. */
static const char *difference(const Shard *first, const Shard *second)
{
    static const char *const CAUSES[FINGERPRINTS] = {[OF_PROGRAM] = "another version of simnet",
                                                     [OF_MODEL] = "another model",
                                                     [OF_DATA] = "other data files",
                                                     [OF_OPTIONS] = "other options"};
    if (first->version != second->version)
        return CAUSES[OF_PROGRAM];
    for (int i = 0; i < FINGERPRINTS; i++)
        if (first->fingerprints[i] != second->fingerprints[i])
            return CAUSES[i];
    return first->share.count != second->share.count ? "another number of shards" : NULL;
}

/* One of those that most agree with, so that it is the stray shard that is named. */
static const Offer *most_typical(const Offer *offers, size_t count)
{
    const Offer *best = NULL;
    size_t most = 0;
    for (size_t i = 0; i < count && 2 * most <= count; i++) {
        size_t alike = 0;
        for (size_t k = i; offers[i].is_sound && k < count; k++)
            alike += offers[k].is_sound && !difference(&offers[i].shard, &offers[k].shard);
        if (alike > most) {
            most = alike;
            best = &offers[i];
        }
    }
    return best;
}

static void place(Merger *merger, const Offer *offer, const Offer *typical, Diagnostics *problems)
{
    Share share = offer->shard.share;
    const char *differs = difference(&offer->shard, &typical->shard);
    char *cause = NULL;
    if (differs)
        cause =
            memory_format("is foreign: it was made with %s than %s", differs, typical->file->name);
    else if (merger->names[share.number - 1])
        cause = memory_format("is repeated: %s is the same shard", merger->names[share.number - 1]);
    if (cause) {
        refuse(problems, offer->file->name, share, cause);
        free(cause);
        return;
    }
    merger->names[share.number - 1] = offer->file->name;
    merger->records[share.number - 1] = offer->shard.preface;
}

static void name_missing(const Merger *merger, Diagnostics *problems)
{
    int32_t missing = 0;
    for (int32_t i = 1; i <= merger->count; i++)
        if (!merger->names[i - 1] && missing++ < MOST_MISSING_NAMED)
            diagnostics_add(problems, SEVERITY_ERROR, NO_SPAN,
                            "shard %d/%d is missing; run the experiment again with --shard %d/%d",
                            i, merger->count, i, merger->count);
    if (missing > MOST_MISSING_NAMED)
        diagnostics_add(problems, SEVERITY_ERROR, NO_SPAN, "and %d more shards are missing",
                        missing - MOST_MISSING_NAMED);
}

static void sort_out(Merger *merger, const ShardFile *files, size_t count, Diagnostics *problems)
{
    Offer *offers = memory_zeroed(count, sizeof *offers);
    for (size_t i = 0; i < count; i++) {
        char *cause = NULL;
        offers[i].file = &files[i];
        offers[i].is_sound = shard_open(files[i].bytes, files[i].length, &offers[i].shard, &cause);
        if (cause)
            refuse(problems, files[i].name, offers[i].shard.share, cause);
        free(cause);
    }
    const Offer *typical = most_typical(offers, count);
    merger->count = typical ? typical->shard.share.count : 0;
    merger->version = typical ? typical->shard.version : 0;
    merger->names = memory_zeroed((size_t)merger->count, sizeof *merger->names);
    merger->records = memory_zeroed((size_t)merger->count, sizeof *merger->records);
    for (size_t i = 0; typical && i < count; i++)
        if (offers[i].is_sound)
            place(merger, &offers[i], typical, problems);
    name_missing(merger, problems);
    free(offers);
}

static bool refuse_unfit(const Merger *merger, int32_t index, Diagnostics *problems)
{
    refuse(problems, merger->names[index], (Share){index + 1, merger->count},
           "does not fit its own model and options: it is damaged, or from another version of "
           "simnet");
    return false;
}

static bool rebuild_plan(Merger *merger, Diagnostics *problems)
{
    for (int32_t i = merger->count; i-- > 0;) {
        shard_origin_free(&merger->origin);
        merger->origin = shard_origin_read(&merger->records[i], merger->version);
        if (merger->records[i].is_faulty)
            return refuse_unfit(merger, i, problems);
    }
    const Design *design = &merger->origin.design;
    DataStore *data = data_store_unpack(merger->origin.data);
    merger->origin.design.data = data_store_supply(data);
    merger->model = design_compile(design, merger->origin.listing, &merger->warnings);
    data_store_let_go(data);
    char *problem = NULL;
    if (merger->model)
        merger->plan = plan_new(design, merger->model, &problem);
    free(problem);
    return merger->plan || refuse_unfit(merger, 0, problems);
}

Merger *merge_new(const ShardFile *files, size_t count, Diagnostics *problems)
{
    Merger *merger = memory_zeroed(1, sizeof *merger);
    sort_out(merger, files, count, problems);
    if (merger->count && !problems->error_count && rebuild_plan(merger, problems))
        return merger;
    merge_free(merger);
    return NULL;
}

void merge_free(Merger *merger)
{
    if (!merger)
        return;
    plan_free(merger->plan);
    if (merger->model)
        model_free(merger->model);
    diagnostics_free(&merger->warnings);
    shard_origin_free(&merger->origin);
    free(merger->names);
    free(merger->records);
    free(merger);
}

static bool take_runs(Merger *merger, Experiment *experiment, Diagnostics *problems)
{
    size_t turn = 0;
    for (RunId id; experiment_next(experiment, &id); turn++) {
        int32_t index = rounds_share_number(merger->plan, merger->count, id, turn) - 1;
        WireReader *in = &merger->records[index];
        RunRecord record = stored_record_read(in, merger->plan, merger->version);
        if (wire_require(in, record.id.scenario == id.scenario &&
                                 record.id.replication == id.replication))
            experiment_take(experiment, &record);
        record_free(&record);
        if (in->is_faulty)
            return refuse_unfit(merger, index, problems);
    }
    for (int32_t i = 0; i < merger->count; i++)
        if (merger->records[i].next != merger->records[i].end)
            return refuse_unfit(merger, i, problems);
    return true;
}

Results *merge_run(Merger *merger, Units *units, Diagnostics *problems)
{
    Experiment *experiment = experiment_new(merger->plan, units, &merger->warnings);
    if (!take_runs(merger, experiment, problems)) {
        experiment_free(experiment);
        return NULL;
    }
    Results *results = experiment_finish(experiment);
    if (merger->version == 1)
        VECTOR_PUSH(&results->notes, "The shards were made by simnet 0.1, so the measures that it "
                                     "lacked are undefined here.");
    return results;
}
