#include "src/engine/values/measures.h"

#include "src/engine/state/node_figures.h"
#include "src/engine/state/periods.h"
#include "src/engine/state/run_errors.h"
#include "src/engine/values/interpreter.h"
#include "src/engine/values/subscripts.h"

/* What is known of one subject, in all or in one period or class. Only the parts that suit it are
   filled. */
typedef struct {
    Run *run;
    double span;         /* of time */
    NodeFigures figures; /* its totals serve every kind of subject */
    const NodeState *node;
    const ResourceState *resource;
    double level_area;
    VariableState *variable;
    Tally tally;
    const Quantiles *quantiles;
} Measured;

static double ratio(double part, double whole)
{
    return whole > 0 ? part / whole : NAN;
}

/* Nodes. */

static double measure_entered(const Measured *of)
{
    return of->figures.totals.entered;
}

static double measure_left(const Measured *of)
{
    return of->figures.totals.left;
}

static double measure_lost(const Measured *of)
{
    return (double)(of->node->lost - of->node->before.lost);
}

static double measure_mean_length(const Measured *of)
{
    return ratio(of->figures.totals.length_area, of->span);
}

static double measure_max_length(const Measured *of)
{
    return of->figures.high;
}

static double measure_mean_busy(const Measured *of)
{
    return ratio(of->figures.totals.busy_area, of->span);
}

static double measure_mean_blocked(const Measured *of)
{
    return ratio(of->figures.blocked_area, of->span);
}

static double measure_mean_starved(const Measured *of)
{
    return ratio(of->figures.starved_area, of->span);
}

static double measure_mean_paused(const Measured *of)
{
    return ratio(of->figures.paused_area, of->span);
}

static double measure_mean_down(const Measured *of)
{
    return ratio(of->figures.down_area, of->span);
}

static double measure_failures(const Measured *of)
{
    return (double)of->node->facility.failures;
}

static double measure_ended(const Measured *of)
{
    return of->figures.totals.ended;
}

static double measure_mean_age(const Measured *of)
{
    return ratio(of->figures.totals.age_sum, of->figures.totals.ended);
}

static double measure_final_length(const Measured *of)
{
    return of->node->length;
}

static double measure_utilization(const Measured *of)
{
    return totals_utilization(&of->figures.totals);
}

static double measure_reneged(const Measured *of)
{
    return of->figures.totals.reneged;
}

static double measure_mean_wait(const Measured *of)
{
    return ratio(of->figures.totals.sum, of->figures.totals.count);
}

static double measure_max_wait(const Measured *of)
{
    return measure_left(of) > 0 ? of->node->waits.max : NAN;
}

static double measure_mean_positive_wait(const Measured *of)
{
    return ratio(of->node->waits.sum, (double)of->node->waits.positive_count);
}

static double measure_zero_wait_fraction(const Measured *of)
{
    return ratio(measure_left(of) - (double)of->node->waits.positive_count, measure_left(of));
}

/* Resources. */

static double measure_mean_level(const Measured *of)
{
    return ratio(of->level_area, of->span);
}

static double measure_mean_in_use(const Measured *of)
{
    return measure_mean_busy(of);
}

static double measure_preemptions(const Measured *of)
{
    return (double)of->resource->preemptions;
}

/* Variables. */

static double measure_count(const Measured *of)
{
    return of->tally.weight;
}

static double measure_mean(const Measured *of)
{
    return tally_mean(&of->tally);
}

static double measure_sd(const Measured *of)
{
    return of->variable->declared->kind == VARIABLE_OBSERVED ? tally_sample_sd(&of->tally)
                                                             : tally_weighted_sd(&of->tally);
}

static double measure_min(const Measured *of)
{
    return tally_min(&of->tally);
}

static double measure_max(const Measured *of)
{
    return tally_max(&of->tally);
}

static double percentile(const Measured *of, uint64_t percent)
{
    if (of->tally.weight <= 0)
        return NAN;
    uint64_t rank = ((uint64_t)of->tally.weight * percent + 99) / 100;
    return fmin(fmax(quantiles_at_rank(of->quantiles, rank), of->tally.min), of->tally.max);
}

static double measure_p50(const Measured *of)
{
    return percentile(of, 50);
}

static double measure_p90(const Measured *of)
{
    return percentile(of, 90);
}

static double measure_p95(const Measured *of)
{
    return percentile(of, 95);
}

static double measure_p99(const Measured *of)
{
    return percentile(of, 99);
}

/* As a RUN.END value: NaN on an error, and with no message if a measure in it is undefined. */
static double at_the_end(Run *run, const Code *code)
{
    bool needed_measures = run->needs_measures;
    run->needs_measures = true;
    double value = interpreter_try(run, code, run->nobody);
    run->needs_measures = needed_measures;
    return value;
}

double measure_present_value(Run *run, VariableState *variable)
{
    const Variable *declared = variable->declared;
    if (!variable->is_stale && !variable->curve && declared->kind != VARIABLE_RUN_END)
        return variable->last;
    if (variable->is_being_worked_out)
        run_fail(run, declared->span, "%s depends on itself", declared->name);
    variable->is_being_worked_out = true;
    double value = at_the_end(run, &declared->value);
    variable->is_being_worked_out = false;
    return value;
}

static double measure_final(const Measured *of)
{
    return measure_present_value(of->run, of->variable);
}

static double measure_value(const Measured *of)
{
    Run *run = of->run;
    double value = measure_present_value(run, of->variable);
    if (isnan(value) && run->host.message && !run->is_peeking)
        run_notice(run, NOTICE_MISSING_VALUE, run->host.message_span, "%s has no value: %s",
                   of->variable->declared->name, run->host.message);
    return value;
}

static double (*const WORK_OUT[MEASURE_KINDS])(const Measured *) = {
#define X(NAME, name, ...) [MEASURE_##NAME] = measure_##name,
    MEASURE_ROWS(X)
#undef X
};

static void gather_in_all(Measured *of, const Subject *subject)
{
    Run *run = of->run;
    of->span = run->now - run->interval_start;
    if (subject->kind < SUBJECT_RESOURCE) {
        of->node = &run->nodes[subject->index];
        of->figures = node_figures(run, of->node);
    } else if (subject->kind == SUBJECT_RESOURCE) {
        of->resource = &run->resources[subject->index];
        ResourceFigures figures = resource_figures(run, of->resource);
        of->figures.totals = figures.totals;
        of->level_area = figures.level_area;
    } else {
        of->variable = &run->variables[subject->index];
        of->tally = variable_tally(run, of->variable);
        of->quantiles = &of->variable->quantiles;
    }
}

static void gather_part(Measured *of, const Slot *slot)
{
    Run *run = of->run;
    const Subject *subject = &run->layout->subjects[slot->subject];
    of->span = run->now - run->interval_start;
    if (slot->period) {
        of->span = periods_span(run, slot->period);
        of->figures.totals = periods_totals(run, slot->subject, slot->period);
        of->tally = (Tally){.weight = of->figures.totals.count, .sum = of->figures.totals.sum};
    } else if (subject->kind < SUBJECT_RESOURCE) {
        of->figures.totals =
            node_class_totals(run, &run->nodes[subject->index], slot->class_number);
    } else {
        of->variable = &run->variables[subject->index];
        of->tally = of->variable->by_class[slot->class_number - 1].tally;
        of->quantiles = &of->variable->by_class[slot->class_number - 1].quantiles;
    }
}

/* A slot in all needs its subject to have been gathered last. */
static double work_out(Measured *of, const Slot *slot)
{
    if (slot->period || slot->class_number)
        gather_part(of, slot);
    double figure = WORK_OUT[slot->kind](of);
    return isfinite(figure) ? figure : NAN;
}

static int32_t part_number(Run *run, const Instruction *at, const char *what, int32_t count)
{
    double number = run->cells[at->c];
    if (!is_subscript(number, 1, count))
        run_fail(run, instruction_span(run, at), "there is no %s %.15g: the model has %d", what,
                 number, count);
    return (int32_t)number;
}

double measure_read(Run *run, const Instruction *instruction)
{
    const Model *model = run->model;
    Slot slot = {.subject = (int32_t)run->cells[instruction->b],
                 .kind = (MeasureKind)instruction->mode};
    if (instruction->d >= SUBJECT_RESOURCE)
        slot.subject +=
            model->node_count + (instruction->d > SUBJECT_RESOURCE ? model->resource_count : 0);
    Measured of = {.run = run};
    if (instruction->op == OP_PERIOD_MEASURE)
        slot.period = part_number(run, instruction, "period", run->layout->period_count);
    else if (instruction->op == OP_CLASS_MEASURE)
        slot.class_number = part_number(run, instruction, "class", run->layout->class_count);
    else
        gather_in_all(&of, &run->layout->subjects[slot.subject]);
    double figure = work_out(&of, &slot);
    if (isnan(figure) && run->needs_measures)
        run_fail_with(run, instruction_span(run, instruction), NULL);
    return isnan(figure) ? 0 : figure;
}

void measures_answer(Run *run, double *answers, bool at_start)
{
    const Model *model = run->model;
    for (int32_t i = 0; i < model->question_count; i++) {
        const ModelQuestion *question = &model->questions[i];
        answers[i] =
            !at_start || question->is_known_at_start ? at_the_end(run, &question->value) : NAN;
    }
}

Observation measures_observe(Run *run)
{
    const MeasureLayout *layout = run->layout;
    const RunHost *host = &run->host;
    Measured of = {.run = run};
    for (int32_t i = 0, slot = 0; i < layout->subject_count; i++) {
        const Subject *subject = &layout->subjects[i];
        gather_in_all(&of, subject);
        if (subject->first_cell != NO_INDEX)
            variable_histogram(run, &run->variables[subject->index],
                               host->histogram_cells + subject->first_cell);
        for (; slot < layout->slot_count && layout->slots[slot].subject == i; slot++)
            host->values[slot] = work_out(&of, &layout->slots[slot]);
    }
    measures_answer(run, host->answers, false);
    return (Observation){run->interval, run->interval_start,   run->now,
                         host->values,  host->histogram_cells, host->answers};
}
