#include "src/experiment/uncertainty/reruns.h"

#include "lang/base/bounds.h"
#include "src/experiment/judging/overload.h"
#include "src/experiment/running/pool.h"
#include "src/machine.h"
#include "src/random/stream.h"

#include <float.h>
#include <math.h>

/* There are so many original runs for each run of a resample, which takes its partners from them.
 */
enum { ORIGINALS_PER_RUN = 10 };
/* The resamples that are held at once have at most so many values, unless one has more. */
enum { MOST_VALUES_HELD = 1 << 23 };

static const uint64_t PARTNERS_KEY = 1;

typedef struct {
    PoolClient client;
    RerunPlan *plan;
    Reruns *reruns;
    int32_t scenario;
    const Variant *variant;
    size_t slots;
    double *originals; /* for each original run, its slots */
    bool is_overloaded_anyway;

    /* The runs that the pool has. Their ids number them from 1. */
    int32_t first_resample; /* or RESAMPLE_ORIGINAL */
    size_t runs_each;
    const DataLaw **laws;  /* for each of those resamples */
    int32_t *replications; /* for each run */

    /* The resample whose runs are being taken. */
    Tally *half; /* for each slot */
    OverloadTally overload;
    Arena overload_arena;
} Rerunner;

static int32_t original_count(const RerunPlan *plan)
{
    return ORIGINALS_PER_RUN * plan->runs_each;
}

int64_t reruns_planned(const RerunPlan *plan)
{
    return plan->plan->scenario_count *
           (original_count(plan) + (int64_t)plan->runs_each * plan->resamples->count);
}

static RunSetup set_up(const PoolClient *client, RunId id)
{
    const Rerunner *rerunner = (const Rerunner *)client;
    size_t run = (size_t)id.replication - 1;
    RunSetup setup = experiment_run_setup(rerunner->plan->experiment,
                                          (RunId){id.scenario, rerunner->replications[run]});
    setup.laws = rerunner->laws[run / rerunner->runs_each];
    return setup;
}

static void drop_line(PoolClient *client, int32_t unit, uint64_t serial, const char *line,
                      size_t length)
{
    (void)client, (void)unit, (void)serial, (void)line, (void)length;
}

static double value_in_run(const RunRecord *record, size_t slots, size_t slot)
{
    Tally tally = {0};
    for (size_t i = slot; i < record->values.count; i += slots)
        if (!isnan(record->values.items[i]))
            tally_add(&tally, record->values.items[i], 1);
    return tally_mean(&tally);
}

/* Whether the runs since the last call have a queue that keeps growing. */
static bool were_overloaded(Rerunner *rerunner)
{
    bool is_overloaded = overload_degree(&rerunner->overload, rerunner->variant) > 0;
    rerunner->overload = (OverloadTally){0};
    arena_free(&rerunner->overload_arena);
    return is_overloaded;
}

static void end_run(Rerunner *rerunner, size_t run)
{
    size_t half = rerunner->runs_each / 2, count = (size_t)rerunner->plan->resamples->count;
    if (rerunner->first_resample == RESAMPLE_ORIGINAL || (run + 1) % half)
        return;
    size_t resample = (size_t)rerunner->first_resample + run / rerunner->runs_each;
    size_t which = run / half % 2;
    for (size_t slot = 0; slot < rerunner->slots; slot++) {
        double movement = tally_mean(&rerunner->half[slot]);
        rerunner->reruns->movements[slot * count + resample].halves[which] =
            fabs(movement) < FLT_MAX ? (float)movement : NAN;
        rerunner->half[slot] = (Tally){0};
    }
    if (which && were_overloaded(rerunner) && !rerunner->is_overloaded_anyway)
        rerunner->reruns->overloaded++;
}

static void take(PoolClient *client, const RunRecord *record)
{
    Rerunner *rerunner = (Rerunner *)client;
    size_t run = (size_t)record->id.replication - 1, slots = rerunner->slots;
    double *partner = &rerunner->originals[(size_t)(rerunner->replications[run] - 1) * slots];
    for (size_t slot = 0; slot < slots; slot++) {
        double value = value_in_run(record, slots, slot);
        if (!isfinite(value))
            continue;
        if (rerunner->first_resample == RESAMPLE_ORIGINAL) {
            partner[slot] = value;
            tally_add(&rerunner->reruns->originals[slot], value, 1);
            continue;
        }
        double original =
            isnan(partner[slot]) ? tally_mean(&rerunner->reruns->originals[slot]) : partner[slot];
        tally_add(&rerunner->half[slot], value - original, 1);
        tally_add(&rerunner->reruns->resampled[slot], value, 1);
    }
    overload_add(&rerunner->overload, &rerunner->overload_arena, rerunner->variant, record);
    end_run(rerunner, run);
}

static void fail(PoolClient *client, const RunRecord *record, const Diagnostic *error)
{
    Rerunner *rerunner = (Rerunner *)client;
    if (!rerunner->reruns->failed++)
        diagnostics_copy_one(&rerunner->reruns->failure, error);
    end_run(rerunner, (size_t)record->id.replication - 1);
}

static void tell_progress(PoolClient *client, size_t finished, double done)
{
    const RerunPlan *plan = ((Rerunner *)client)->plan;
    double share = ((double)plan->finished + done) / (double)reruns_planned(plan);
    double elapsed = machine_seconds() - plan->start_seconds;
    Progress progress = {.stage = STAGE_RUNS,
                         .finished = plan->finished + (int64_t)finished,
                         .planned = reruns_planned(plan),
                         .fraction = share,
                         .seconds_left = share > 0 ? elapsed * (1 - share) / share : NAN,
                         .note = "on resampled data"};
    plan->execution->monitor->progress(plan->execution->monitor, &progress);
}

/* Different ones, at random, and the same in every scenario. */
static void choose_partners(const RerunPlan *plan, int32_t resample, int32_t *partners)
{
    int32_t count = original_count(plan);
    int32_t *all = memory_zeroed((size_t)count, sizeof *all);
    for (int32_t i = 0; i < count; i++)
        all[i] = i + 1;
    Stream stream = stream_seeded(plan->resamples->seed, (uint64_t)resample, PARTNERS_KEY);
    for (int32_t i = 0; i < plan->runs_each; i++) {
        int32_t *chosen = &all[stream_bits(&stream) % (uint64_t)count--];
        partners[i] = *chosen;
        *chosen = all[count];
    }
    free(all);
}

static bool run_resamples(Rerunner *rerunner, int32_t first, int32_t count)
{
    RerunPlan *plan = rerunner->plan;
    Arena arena = {0};
    rerunner->first_resample = first;
    rerunner->runs_each =
        (size_t)(first == RESAMPLE_ORIGINAL ? original_count(plan) : plan->runs_each);
    size_t runs = rerunner->runs_each * (size_t)count;
    RunId *ids = ARENA_NEW(&arena, RunId, runs);
    rerunner->laws = ARENA_NEW(&arena, const DataLaw *, (size_t)count);
    rerunner->replications = ARENA_NEW(&arena, int32_t, runs);
    for (size_t run = 0; run < runs; run++) {
        rerunner->replications[run] = (int32_t)run + 1;
        ids[run] = (RunId){rerunner->scenario, (int32_t)run + 1};
    }
    for (int32_t i = 0; i < count; i++) {
        rerunner->laws[i] =
            resamples_laws(plan->resamples, rerunner->variant->model, first + i, &arena);
        if (first != RESAMPLE_ORIGINAL)
            choose_partners(plan, first + i,
                            &rerunner->replications[(size_t)i * rerunner->runs_each]);
    }
    ExperimentStatus status = pool_run(plan->plan, plan->execution, ids, runs, &rerunner->client);
    plan->finished += (int64_t)runs;
    arena_free(&arena);
    return status == EXPERIMENT_DONE;
}

static int32_t resamples_at_once(const Model *model, int32_t count)
{
    size_t values = 1;
    for (int32_t i = 0; i < model->data.input_count; i++)
        values += model->data.inputs[i].fit ? 0 : model->data.inputs[i].count;
    return clamp((int)(MOST_VALUES_HELD / values), 1, count);
}

bool reruns_do(RerunPlan *plan, int32_t scenario, Reruns *reruns)
{
    const Variant *variant = plan_variant(plan->plan, scenario);
    size_t slots = (size_t)variant->layout->slot_count;
    size_t original_values = slots * (size_t)original_count(plan);
    int32_t count = plan->resamples->count, at_once = resamples_at_once(variant->model, count);
    *reruns = (Reruns){.movements = memory_zeroed(slots * (size_t)count, sizeof(Movement)),
                       .originals = memory_zeroed(slots, sizeof(Tally)),
                       .resampled = memory_zeroed(slots, sizeof(Tally))};
    PoolMemory memory = {0};
    Rerunner rerunner = {.client = {.set_up = set_up,
                                    .write = drop_line,
                                    .take = take,
                                    .fail = fail,
                                    .progress = tell_progress,
                                    .outlives_failures = true,
                                    .memory = &memory},
                         .plan = plan,
                         .reruns = reruns,
                         .scenario = scenario,
                         .variant = variant,
                         .slots = slots,
                         .originals = memory_zeroed(original_values, sizeof(double)),
                         .half = memory_zeroed(slots, sizeof(Tally))};
    for (size_t i = 0; i < original_values; i++)
        rerunner.originals[i] = NAN;
    bool goes_on = run_resamples(&rerunner, RESAMPLE_ORIGINAL, 1);
    rerunner.is_overloaded_anyway = were_overloaded(&rerunner);
    for (int32_t first = 0; first < count && goes_on; first += at_once)
        goes_on = run_resamples(&rerunner, first, least(at_once, count - first));
    pool_memory_free(&memory);
    arena_free(&rerunner.overload_arena);
    free(rerunner.originals);
    free(rerunner.half);
    return goes_on;
}

void reruns_free(Reruns *reruns)
{
    free(reruns->movements);
    free(reruns->originals);
    free(reruns->resampled);
    diagnostics_free(&reruns->failure);
}
