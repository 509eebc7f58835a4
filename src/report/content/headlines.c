/* The opening of a scenario: the answer, in words. */
#include "src/report/content/columns.h"
#include "src/report/content/fates.h"
#include "src/report/content/parts.h"
#include "src/report/page/digits.h"

#include <math.h>

enum { MOST_VARIABLES = 4, MOST_PLACES = 3 };

/* An interval wider than this share of its mean leaves even the first digit in doubt. */
static const double TOO_WIDE = 0.25;
static const double LIGHT_LOAD = 0.5;
/* Of its range: a state that stops at 0 may overshoot by so much. */
static const double STATE_NOISE = 1e-9;

typedef struct {
    ScenarioView *view;
    const uint8_t *fates;
    VECTOR(Headline) headlines;
    StringBuilder text; /* of the one in hand */
    int32_t vaguest;    /* of the slots quoted, that with the widest interval for its mean */
} Opening;

static void add_headline(Opening *opening, const char *topic, bool is_alert)
{
    if (opening->text.length)
        VECTOR_PUSH(&opening->headlines,
                    (Headline){topic,
                               arena_format(&opening->view->arena, "%s.", opening->text.text),
                               is_alert});
    opening->text.length = 0;
}

static const char *in_words(const Opening *opening, const Subject *subject, MeasureKind kind)
{
    return view_in_words(opening->view, measure_slot(subject, kind));
}

static double vagueness(const ScenarioView *view, int32_t slot)
{
    return view_slot(view, slot)->half_width / fabs(view_slot(view, slot)->mean);
}

/* For the figures that the reader will rely on most. */
static const char *quoted(Opening *opening, const Subject *subject, MeasureKind kind)
{
    int32_t slot = measure_slot(subject, kind);
    if (vagueness(opening->view, slot) > fmax(vagueness(opening->view, opening->vaguest), TOO_WIDE))
        opening->vaguest = slot;
    const char *words = view_in_words(opening->view, slot);
    ScenarioView *view = opening->view;
    const UncertainInterval *uncertain = view->scenario->uncertain;
    if (!uncertain || !(uncertain[slot].low < uncertain[slot].high))
        return words;
    return arena_format(&view->arena, "%s (%s to %s with the error of the data)", words,
                        digits_in_brief(uncertain[slot].low).text,
                        digits_in_brief(uncertain[slot].high).text);
}

static void describe_state(Opening *opening, const Subject *subject)
{
    double least = view_mean(opening->view, subject, MEASURE_MIN),
           most = view_mean(opening->view, subject, MEASURE_MAX);
    double noise = STATE_NOISE * (most - least);
    string_format(&opening->text, "Ends at %s; ranges from %s to %s, and averages %s",
                  in_words(opening, subject, MEASURE_FINAL),
                  digits_of_result(fabs(least) < noise ? 0 : least).text,
                  digits_of_result(fabs(most) < noise ? 0 : most).text,
                  in_words(opening, subject, MEASURE_MEAN));
}

static void describe_variable(Opening *opening, const Subject *subject)
{
    const ScenarioView *view = opening->view;
    StringBuilder *text = &opening->text;
    if (subject->kind == SUBJECT_RUN_END) {
        string_format(text, "Comes to %s", quoted(opening, subject, MEASURE_VALUE));
    } else if (isnan(view_mean(view, subject, MEASURE_MEAN))) {
        string_add(text, "No value was collected");
    } else if (view_is_state(view, subject)) {
        describe_state(opening, subject);
    } else if (subject->kind != SUBJECT_OBSERVED) {
        string_format(text, "Averages %s over time, and reaches %s",
                      quoted(opening, subject, MEASURE_MEAN),
                      digits_in_brief(view_mean(view, subject, MEASURE_MAX)).text);
    } else {
        string_format(text, "Averages %s", quoted(opening, subject, MEASURE_MEAN));
        if (view_has_spread(view, subject))
            string_format(text, "; 9 in 10 are at most %s",
                          digits_in_brief(view_mean(view, subject, MEASURE_P90)).text);
    }
    add_headline(opening, subject->name, false);
}

static void find_variables(Opening *opening, bool of_states)
{
    const ScenarioView *view = opening->view;
    const Model *model = view->model;
    int32_t count = of_states ? model->state_count : model->variable_count - model->state_count;
    int32_t most = model->state_count && model->state_count < model->variable_count
                       ? MOST_VARIABLES - 1
                       : MOST_VARIABLES;
    int32_t shown = count > most + 1 ? most : count, wanted = shown;
    for (const Subject *subject =
             &view->layout->subjects[model->node_count + model->resource_count];
         wanted; subject++) {
        if (view_is_state(view, subject) == of_states) {
            describe_variable(opening, subject);
            wanted--;
        }
    }
    if (shown < count)
        string_format(&opening->text, "%d more %s are in the tables", count - shown,
                      of_states ? "states" : "variables");
    add_headline(opening, "", false);
}

/* Which count of which nodes or resources. */
typedef struct {
    MeasureKind kind;
    unsigned fates;    /* unless 0: only nodes where those that end have met just these */
    unsigned subjects; /* a bit for each SubjectKind */
    bool gives_share;  /* of those that came to the node */
} Counted;

enum { SERVED_OR_NOT = FATE_SERVED | FATE_GAVE_UP | FATE_TURNED_AWAY };

/* Those who gave up are counted where they did so, and not again where they end. */
static unsigned simplified(unsigned fates)
{
    if (fates & FATE_SERVED)
        return fates == FATE_SERVED ? FATE_SERVED : SERVED_OR_NOT;
    return fates == FATE_TURNED_AWAY || fates == FATE_PASSED_BY || fates == FATE_GAVE_UP || !fates
               ? fates
               : SERVED_OR_NOT;
}

static double count_at(const Opening *opening, Counted counted, int32_t node)
{
    const Subject *subject = &opening->view->layout->subjects[node];
    bool is_counted = counted.subjects >> subject->kind & 1U &&
                      (!counted.fates || simplified(opening->fates[node]) == counted.fates);
    double count = is_counted ? view_mean(opening->view, subject, counted.kind) : 0;
    return count > 0 ? count : 0;
}

/* `12 +/- 1 at A, 7 +/- 1 at B and 3 at 5 more nodes`, the greatest first. False if none has any.
 */
static bool list_places(Opening *opening, Counted counted)
{
    ScenarioView *view = opening->view;
    int32_t top[MOST_PLACES + 1], places = 0;
    double rest = 0;
    for (int32_t node = 0; node < view->layout->subject_count; node++) {
        double count = count_at(opening, counted, node);
        if (count == 0)
            continue;
        int32_t at = places < MOST_PLACES ? places : MOST_PLACES;
        for (; at > 0 && count > count_at(opening, counted, top[at - 1]); at--)
            top[at] = top[at - 1];
        top[at] = node;
        if (++places > MOST_PLACES)
            rest += count_at(opening, counted, top[MOST_PLACES]);
    }
    int32_t named = places > MOST_PLACES + 1 ? MOST_PLACES : places;
    for (int32_t i = 0; i < named; i++) {
        const Subject *subject = &view->layout->subjects[top[i]];
        string_format(&opening->text, "%s%s at %s",
                      i == 0            ? ""
                      : i + 1 == places ? " and "
                                        : ", ",
                      in_words(opening, subject, counted.kind), subject->name);
        double share = count_at(opening, counted, top[i]) / view_mean(view, subject, MEASURE_LEFT);
        if (counted.gives_share && share < 1)
            string_format(&opening->text, " (%.3g%%%s)", 100 * share,
                          i ? "" : " of those who came");
    }
    if (named < places)
        string_format(&opening->text, " and %s at %d others", digits_of_result(rest).text,
                      places - MOST_PLACES);
    return places > 0;
}

/* Where the served share an exit with others, or never end, only services can be counted. */
static bool can_count_the_served(const Opening *opening)
{
    for (int32_t node = 0; node < opening->view->model->node_count; node++)
        if (opening->fates[node] & FATE_SERVED && opening->fates[node] != FATE_SERVED)
            return false;
    return true;
}

static bool merges_for_good(const Model *model)
{
    bool merges = false, keeps = false, unpacks = false;
    for (const Node *node = model->nodes; node < model->nodes + model->node_count; node++) {
        const Code *size = &node->queue.accumulate;
        const Rule *input = &node->facility.input;
        bool accumulates = code_present(size) && !(size->is_constant && size->constant == 1);
        bool assembles = input->kind == RULE_ASM || input->kind == RULE_MAT;
        if ((accumulates && node->queue.merge.kind == MERGE_KEEP) ||
            (assembles && input->merge.kind == MERGE_KEEP))
            keeps = true;
        else
            merges |= accumulates || assembles;
        unpacks |= node->auxiliary.unpacks;
    }
    return merges || (keeps && !unpacks);
}

static void find_outcomes(Opening *opening)
{
    if (can_count_the_served(opening) &&
        list_places(opening, (Counted){MEASURE_ENDED, FATE_SERVED, OF_NODES, false})) {
        string_add(&opening->text,
                   merges_for_good(opening->view->model) ? "; those merged count as one" : "");
        add_headline(opening, "Served", false);
    } else if (list_places(opening, (Counted){MEASURE_LEFT, 0, OF_FACILITIES, false})) {
        add_headline(opening, "Services", false);
    }
    list_places(opening, (Counted){MEASURE_ENDED, SERVED_OR_NOT, OF_NODES, false});
    add_headline(opening, "Ended", false);
    list_places(opening, (Counted){MEASURE_RENEGED, 0, OF_QUEUES, true});
    add_headline(opening, "Gave up", false);
    list_places(opening, (Counted){MEASURE_PREEMPTIONS, 0, OF_RESOURCES, false});
    add_headline(opening, "Preemptions", false);
    list_places(opening, (Counted){MEASURE_ENDED, FATE_TURNED_AWAY, OF_NODES, true});
    add_headline(opening, "Turned away", false);
    list_places(opening, (Counted){MEASURE_ENDED, FATE_PASSED_BY, OF_NODES, true});
    add_headline(opening, "Passed by", false);
    if (list_places(opening, (Counted){MEASURE_LOST, 0, OF_NODES, true}))
        string_add(&opening->text, ", lost for having nowhere to go");
    add_headline(opening, "Turned away", true);
}

typedef int32_t SplitSlot(const MeasureLayout *layout, const Subject *subject, MeasureKind kind,
                          int32_t number);

/* The period or the class in which a measure is greatest; 0 if fewer than two have it. */
static int32_t find_greatest(const ScenarioView *view, const Subject *subject, MeasureKind kind,
                             SplitSlot *slot_of, int32_t count)
{
    int32_t greatest = 0, defined = 0;
    double most = -INFINITY;
    for (int32_t number = 1; number <= count; number++) {
        double mean = view_slot(view, slot_of(view->layout, subject, kind, number))->mean;
        defined += !isnan(mean);
        if (mean > most) {
            most = mean;
            greatest = number;
        }
    }
    return defined > 1 ? greatest : 0;
}

static void add_peaks(Opening *opening, const Subject *subject, MeasureKind kind)
{
    ScenarioView *view = opening->view;
    const MeasureLayout *layout = view->layout;
    int32_t period = find_greatest(view, subject, kind, measure_period_slot, layout->period_count);
    if (period)
        string_format(&opening->text, ", rising to %s from %s",
                      view_in_words(view, measure_period_slot(layout, subject, kind, period)),
                      view_period_name(view, period));
    int32_t number = find_greatest(view, subject, kind, measure_class_slot, layout->class_count);
    if (number)
        string_format(&opening->text, "%s %s for %s", period ? " and to" : ", rising to",
                      view_in_words(view, measure_class_slot(layout, subject, kind, number)),
                      layout->class_names[number - 1]);
}

static void find_longest_wait(Opening *opening)
{
    const Subject *subject = opening->view->longest_wait;
    if (!subject)
        return;
    string_format(&opening->text, "%s %s, %s%s on average",
                  subject->kind == SUBJECT_RESOURCE ? "For" : "In", subject->name,
                  quoted(opening, subject, MEASURE_MEAN_WAIT),
                  opening->view->model->clock.unit == CLOCK_NONE ? " time units" : "");
    add_peaks(opening, subject, MEASURE_MEAN_WAIT);
    if (measure_slot(subject, MEASURE_MAX_WAIT) != NO_INDEX)
        string_format(&opening->text, "; the longest is %s",
                      in_words(opening, subject, MEASURE_MAX_WAIT));
    add_headline(opening, "Longest wait", false);
}

/* A wait counts only once it is over, so the tables flatter a queue that few have left. */
static void find_stranded(Opening *opening)
{
    const ScenarioView *view = opening->view;
    const Subject *worst = NULL;
    double most = 0;
    for (int32_t i = 0; i < view->model->node_count; i++) {
        const Subject *subject = &view->layout->subjects[i];
        double waiting = view_mean(view, subject, MEASURE_FINAL_LENGTH);
        if (subject->kind == SUBJECT_QUEUE && waiting > most && waiting >= 1 &&
            waiting > view_mean(view, subject, MEASURE_LEFT) / 10 &&
            !code_present(&view->model->nodes[i].initial)) {
            most = waiting;
            worst = subject;
        }
    }
    if (worst)
        string_format(&opening->text, "%s in %s at the end; their waits are in no figure",
                      in_words(opening, worst, MEASURE_FINAL_LENGTH), worst->name);
    add_headline(opening, "Still waiting", false);
}

/* One whose interval overlaps that of the busiest, or NULL. */
static const Subject *find_rival(const ScenarioView *view)
{
    const Summary *first = view_summary(view, view->busiest, MEASURE_UTILIZATION);
    const Subject *rival = NULL;
    double nearest = 0;
    for (int32_t i = 0; i < view->layout->subject_count; i++) {
        const Subject *subject = &view->layout->subjects[i];
        const Summary *other = view_summary(view, subject, MEASURE_UTILIZATION);
        double gap = first->mean + view_share_down(view, view->busiest) - other->mean -
                     view_share_down(view, subject);
        if (subject != view->busiest && other->mean > nearest &&
            gap <= fmax(first->half_width + other->half_width, 0)) {
            nearest = other->mean;
            rival = subject;
        }
    }
    return rival;
}

static void find_bottleneck(Opening *opening)
{
    const ScenarioView *view = opening->view;
    const Subject *subject = view->busiest;
    if (!subject)
        return;
    string_format(&opening->text, "%s, %s%s %s of the time", subject->name,
                  subject->kind == SUBJECT_RESOURCE ? "in use" : "busy",
                  view_mean(view, subject, MEASURE_UTILIZATION) < LIGHT_LOAD ? " only" : "",
                  in_words(opening, subject, MEASURE_UTILIZATION));
    add_peaks(opening, subject, MEASURE_UTILIZATION);
    if (view_share_down(view, subject) > 0)
        string_format(&opening->text, "; down %.3g%% of the time",
                      100 * view_share_down(view, subject));
    const Subject *rival = find_rival(view);
    if (rival)
        string_format(&opening->text, ". %s is about as busy", rival->name);
    add_headline(opening, "Bottleneck", false);
}

static void find_doubts(Opening *opening)
{
    const ScenarioView *view = opening->view;
    if (opening->vaguest != NO_INDEX) {
        char *name = measure_name(view->layout, opening->vaguest);
        string_format(&opening->text,
                      "The interval of %s is wide for its size; more replications would narrow it",
                      name);
        free(name);
    }
    add_headline(opening, "Doubt", false);
}

void content_headlines(ScenarioView *view)
{
    Opening opening = {
        .view = view, .fates = fates_of_nodes(&view->arena, view->model), .vaguest = NO_INDEX};
    find_variables(&opening, false);
    find_variables(&opening, true);
    find_outcomes(&opening);
    find_longest_wait(&opening);
    find_stranded(&opening);
    find_bottleneck(&opening);
    find_doubts(&opening);
    if (opening.headlines.count)
        view->page->headlines(view->page, opening.headlines.items, opening.headlines.count);
    VECTOR_FREE(&opening.headlines);
    string_free(&opening.text);
}
