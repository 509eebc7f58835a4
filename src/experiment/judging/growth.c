/*
 * By chance alone, a queue that N transactions pass through wanders by about the square root of N
 * at a load of 1, and by less below it. That is the yardstick of both tests here.
 */
#include "src/experiment/judging/growth.h"

#include "src/experiment/judging/finding.h"
#include "src/experiment/judging/summary.h"

#include <math.h>

enum { QUARTERS = 4, QUARTER = TREND_POINTS / QUARTERS, LEAST_RISE = 8, LEAST_PASSING = 2000 };
static const double LEAST_SHARE_OF_RISE = 0.15; /* in each quarter; a straight line has a third */

void growth_add(Scenario *scenario, Arena *arena, const LengthHistory *history)
{
    size_t width = scenario->variant->queue_count,
           rows = width ? history->lengths.count / width : 0;
    if (rows < LEAST_HISTORY_ROWS)
        return;
    if (!scenario->trends)
        scenario->trends = ARENA_NEW(arena, double, TREND_POINTS *width);
    scenario->trend_runs++;
    for (size_t point = 0; point < TREND_POINTS; point++) {
        size_t row = ((point + 1) * rows - 1) / TREND_POINTS;
        for (size_t queue = 0; queue < width; queue++)
            scenario->trends[queue * TREND_POINTS + point] +=
                history->lengths.items[row * width + queue];
    }
}

typedef struct {
    const Scenario *scenario;
    int32_t node;
    const double *trend;
    double quarters[QUARTERS]; /* mean lengths */
    double passing;            /* in one run */
} QueueStory;

static const Summary *summary_of(const QueueStory *story, int32_t node, MeasureKind kind)
{
    return &story->scenario
                ->summaries[measure_slot(&story->scenario->variant->layout->subjects[node], kind)];
}

static double entered_in_run(const QueueStory *story, int32_t node)
{
    const Scenario *scenario = story->scenario;
    return summary_of(story, node, MEASURE_ENTERED)->mean * (double)scenario->observations.count /
           scenario->replications;
}

static bool is_queue(const QueueStory *story)
{
    return story->scenario->variant->model->nodes[story->node].kind == NODE_QUEUE;
}

static bool is_shared(const QueueStory *story)
{
    return story->scenario->variant->model->nodes[story->node].facility.is_shared;
}

static double mean_waiting(const QueueStory *story)
{
    return summary_of(story, story->node,
                      is_queue(story) || is_shared(story) ? MEASURE_MEAN_LENGTH
                                                          : MEASURE_MEAN_STARVED)
        ->mean;
}

/* A limit that was never reached has held nothing back. */
static bool is_free_to_grow(const QueueStory *story)
{
    const Scenario *scenario = story->scenario;
    if (is_shared(story))
        return true;
    if (!scenario->sizes)
        return !code_present(&story->scenario->variant->model->nodes[story->node].size);
    int32_t slot = measure_slot(&story->scenario->variant->layout->subjects[story->node],
                                is_queue(story) ? MEASURE_MAX_LENGTH : MEASURE_FINAL_LENGTH);
    Tally lengths = summary_tally_observations(scenario, slot);
    double most = fmax(story->trend[TREND_POINTS - 1] / scenario->trend_runs, tally_max(&lengths));
    /* A facility's greatest length is not measured, so it must have room to spare. */
    if (!is_queue(story))
        return 2 * most < scenario->sizes[story->node] &&
               mean_waiting(story) > summary_of(story, story->node, MEASURE_MEAN_BUSY)->mean;
    return most < scenario->sizes[story->node];
}

static bool never_falls(const QueueStory *story)
{
    for (size_t i = 1; i < TREND_POINTS; i++)
        if (story->trend[i] < story->trend[i - 1])
            return false;
    return true;
}

static void take_quarters(const double *trend, int32_t runs, double quarters[QUARTERS])
{
    for (size_t i = 0; i < TREND_POINTS; i++)
        quarters[i / QUARTER] += trend[i] / QUARTER / runs;
}

/* From the first quarter to the last; 0 unless it is steady, and large enough to matter. */
static double steady_rise(const double quarters[QUARTERS])
{
    double rise = quarters[QUARTERS - 1] - quarters[0];
    for (size_t i = 1; i < QUARTERS; i++)
        if (quarters[i] - quarters[i - 1] < LEAST_SHARE_OF_RISE * rise)
            return 0;
    return rise >= LEAST_RISE ? rise : 0;
}

double growth_excess(const double *trend, int32_t runs, double passing)
{
    double quarters[QUARTERS] = {0};
    take_quarters(trend, runs, quarters);
    double rise = steady_rise(quarters), chance = sqrt(passing) * fmax(1.5 / sqrt(runs), 0.5);
    return rise > chance ? rise / fmax(chance, 1) : 0;
}

static bool keeps_growing(const QueueStory *story)
{
    /* The trend goes by events, so a crowd that comes all at one instant looks like growth too. */
    if (story->scenario->control.transient <= 0 &&
        mean_waiting(story) >= story->quarters[QUARTERS - 1])
        return false;
    int32_t runs = story->scenario->trend_runs;
    return growth_excess(story->trend, runs, story->passing) > 0 ||
           (runs == 1 && steady_rise(story->quarters) > 0 && never_falls(story));
}

/* In a closed loop the population bounds every queue, however busy the servers. */
static bool is_fed_from_outside(const QueueStory *story)
{
    const Variant *variant = story->scenario->variant;
    double endless = 0, limited = 0;
    for (size_t i = 0; i < variant->inflow_count; i++) {
        int32_t source = variant->inflows[i];
        *(code_present(&variant->model->nodes[source].source.limit) ? &limited : &endless) +=
            entered_in_run(story, source);
    }
    /* A limited source may be there only to fill such a loop. */
    return endless > story->passing / 10 || limited > story->passing / 2;
}

/* The facility that the queue feeds, if that is so seldom idle that the load may well be 1. */
static int32_t saturated_facility(const QueueStory *story)
{
    const Node *nodes = story->scenario->variant->model->nodes, *queue = &nodes[story->node];
    int32_t next = queue->branch_count == 1 ? queue->branches->destination.index : NO_INDEX;
    if (!is_queue(story) || next < 0 || nodes[next].kind != NODE_FACILITY ||
        code_present(&queue->time) || story->passing < LEAST_PASSING)
        return NO_INDEX;
    double chance = sqrt(story->passing), least = INFINITY, greatest = 0;
    for (size_t i = 0; i < TREND_POINTS; i++) {
        least = fmin(least, story->trend[i]);
        greatest = fmax(greatest, story->trend[i]);
    }
    /* A queue that the model holds at some length does not wander. */
    bool wanders = greatest - least > 0.3 * chance * story->scenario->trend_runs;
    bool only_drains = story->quarters[0] > story->quarters[QUARTERS - 1] + 2 * chance;
    double idle = 1 - summary_of(story, next, MEASURE_UTILIZATION)->mean;
    return idle < 3 / chance && wanders && !only_drains && is_fed_from_outside(story) ? next
                                                                                      : NO_INDEX;
}

bool growth_lasts_a_day_at_most(const Scenario *scenario)
{
    ClockUnit unit = scenario->variant->model->clock.unit;
    return unit != CLOCK_NONE &&
           scenario->control.length * clock_unit_seconds(unit) <= SECONDS_IN_DAY;
}

bool growth_is_of_one_day(const Scenario *scenario)
{
    return scenario->control.transient <= 0 &&
           (scenario->have_arrivals_stopped || growth_lasts_a_day_at_most(scenario));
}

/* False if that one of the variant's queues is not to be judged. */
static bool tell_story(QueueStory *story, const Scenario *scenario, size_t queue)
{
    if (!scenario->trends || !scenario->observations.count || growth_is_of_one_day(scenario))
        return false;
    *story = (QueueStory){.scenario = scenario,
                          .node = scenario->variant->queues[queue],
                          .trend = &scenario->trends[queue * TREND_POINTS]};
    take_quarters(story->trend, scenario->trend_runs, story->quarters);
    story->passing = entered_in_run(story, story->node);
    return is_free_to_grow(story);
}

/* What is found of the queues of one name, in all scenarios. */
typedef struct {
    Finding grows, saturated;
    Span span;
} QueueFindings;

static void judge_queue(const QueueStory *story, size_t index, QueueFindings *found)
{
    const Node *nodes = story->scenario->variant->model->nodes;
    found->span = nodes[story->node].span;
    if (keeps_growing(story)) {
        if (finding_add(&found->grows, index))
            string_format(&found->grows.text,
                          "%s keeps growing, from about %.0f early in the run to %.0f later. It "
                          "seems to grow without bound while arrivals last: then there is no "
                          "steady state, and its figures depend on how long they go on",
                          nodes[story->node].name, story->quarters[0],
                          story->quarters[QUARTERS - 1]);
        return;
    }
    int32_t facility = saturated_facility(story);
    if (facility != NO_INDEX && finding_add(&found->saturated, index))
        string_format(&found->saturated.text,
                      "%s may grow without bound, since %s is busy %.1f%% of the time: at full "
                      "load there is no steady state, and near it the run is too short to reach it",
                      nodes[story->node].name, nodes[facility].name,
                      100 * summary_of(story, facility, MEASURE_UTILIZATION)->mean);
}

static int by_node(const void *first, const void *second)
{
    return *(const int32_t *)first - *(const int32_t *)second;
}

/* `measure` is one of the node's, and serves to find it in each variant. */
static QueueFindings judge_node(const Results *results, int32_t measure)
{
    QueueFindings found = {0};
    for (size_t i = 0; i < results->scenario_count; i++) {
        const Scenario *scenario = &results->scenarios[i];
        const Variant *variant = scenario->variant;
        int32_t slot = results_slot(results, scenario, measure);
        const int32_t *queue = slot == NO_INDEX
                                   ? NULL
                                   : bsearch(&variant->layout->slots[slot].subject, variant->queues,
                                             variant->queue_count, sizeof *queue, by_node);
        QueueStory story;
        if (queue && tell_story(&story, scenario, (size_t)(queue - variant->queues)))
            judge_queue(&story, i, &found);
    }
    return found;
}

void growth_warn(Results *results)
{
    enum { MOST_QUEUES_NAMED = 10 };
    size_t before = results->warnings.list.count, unnamed = 0;
    for (int32_t measure = 0; measure < results_measure_count(results); measure++) {
        VariantMeasure held = results_measure(results, measure);
        if (held.variant->layout->slots[held.slot].kind != MEASURE_FINAL_LENGTH)
            continue;
        QueueFindings found = judge_node(results, measure);
        if (results->warnings.list.count - before < MOST_QUEUES_NAMED) {
            finding_close(&found.grows, results, found.span);
            finding_close(&found.saturated, results, found.span);
        } else {
            unnamed += found.grows.count || found.saturated.count;
            string_free(&found.grows.text);
            string_free(&found.saturated.text);
        }
    }
    if (unnamed)
        diagnostics_add(&results->warnings, SEVERITY_WARNING, NO_SPAN,
                        "and %zu more %s may grow without bound", unnamed,
                        unnamed > 1 ? "queues" : "queue");
}
