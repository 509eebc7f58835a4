#include "src/experiment/rounds.h"

#include "src/experiment/judging/precision.h"

typedef struct {
    int32_t done, wanted;
} Quota;

typedef struct {
    RunId id;
    int32_t run;
} NumberedRun;

static int by_run(const void *first, const void *second)
{
    const NumberedRun *a = first, *b = second;
    return (a->run > b->run) - (a->run < b->run);
}

/* Under a precision, runs that decide together how many more to do must stay together. */
static int32_t separable_parts(const Plan *plan)
{
    return plan->compared_count ? 1 : plan->scenario_count;
}

int32_t rounds_share_number(const Plan *plan, int32_t count, RunId id, size_t turn)
{
    size_t part = plan->precision_count ? (size_t)(id.scenario % separable_parts(plan)) : turn;
    return (int32_t)(part % (size_t)count) + 1;
}

static void list_round(Rounds *rounds, const Quota *quotas)
{
    const Plan *plan = rounds->plan;
    VECTOR(NumberedRun) runs = {0};
    size_t turn = 0;
    rounds->runs.count = rounds->taken = 0;
    rounds->begun++;
    for (int32_t combination = 0; combination < plan->combinations; combination++) {
        runs.count = 0;
        for (int32_t i = combination; i < plan->scenario_count; i += plan->combinations)
            for (RunId id = {i, quotas[i].done + 1}; id.replication <= quotas[i].wanted;
                 id.replication++)
                VECTOR_PUSH(&runs, (NumberedRun){id, plan_run_number(plan, id)});
        if (runs.count && plan->model->data_set_count > 1)
            qsort(runs.items, runs.count, sizeof *runs.items, by_run);
        for (size_t i = 0; i < runs.count; i++, turn++)
            if (rounds_share_number(plan, rounds->share.count, runs.items[i].id, turn) ==
                rounds->share.number)
                VECTOR_PUSH(&rounds->runs, runs.items[i].id);
    }
    VECTOR_FREE(&runs);
}

/* A comparison pairs replications, so under a precision all scenarios keep the same number. */
static void level_quotas(const Plan *plan, Quota *quotas)
{
    int32_t most = 0;
    for (int32_t i = 0; i < plan->scenario_count; i++)
        most = quotas[i].wanted > most ? quotas[i].wanted : most;
    for (int32_t i = 0; plan->precision_count && plan->compared_count && i < plan->scenario_count;
         i++)
        quotas[i].wanted = most;
}

Rounds rounds_new(const Plan *plan, Share share)
{
    Rounds rounds = {.plan = plan, .share = share};
    Quota *quotas = memory_zeroed((size_t)plan->scenario_count, sizeof *quotas);
    for (int32_t i = 0; i < plan->scenario_count; i++)
        quotas[i].wanted = plan_replications(plan, i);
    level_quotas(plan, quotas);
    list_round(&rounds, quotas);
    rounds.expected = (int64_t)rounds.runs.count;
    free(quotas);
    return rounds;
}

void rounds_free(Rounds *rounds)
{
    VECTOR_FREE(&rounds->runs);
}

void rounds_advance(Rounds *rounds, const Results *so_far)
{
    const Plan *plan = rounds->plan;
    if (rounds->taken < rounds->runs.count || !plan->precision_count)
        return;
    Quota *quotas = memory_zeroed((size_t)plan->scenario_count, sizeof *quotas);
    int64_t total = 0, most = 0;
    for (int32_t i = 0; i < plan->scenario_count; i++) {
        ReplicationsWanted wanted = precision_wants(plan, so_far, i);
        quotas[i] = (Quota){so_far->scenarios[i].replications, wanted.next};
        total += wanted.expected;
        most = wanted.expected > most ? wanted.expected : most;
    }
    level_quotas(plan, quotas);
    list_round(rounds, quotas);
    rounds->expected = plan->compared_count ? most * plan->scenario_count : total;
    free(quotas);
}

char *rounds_share_caution(const Plan *plan, Share share)
{
    if (!plan->precision_count || share.count <= separable_parts(plan))
        return NULL;
    return memory_format("--precision decides from all the runs of %s how many more to do, so "
                         "only %d of the %d shards can work; to use all, give --replications "
                         "instead",
                         plan->compared_count ? "the compared scenarios" : "a scenario",
                         separable_parts(plan), share.count);
}
