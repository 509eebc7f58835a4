/* On generated models, any mix of steps forward and back ends as a straight run does. */
#include "src/engine/inspection/explain.h"
#include "src/engine/inspection/lists.h"
#include "src/random/stream.h"
#include "tests/support/generated.h"
#include "tests/support/rig.h"
#include "tests/support/suite.h"

#include <math.h>

enum { GROUPS = 8, MODELS_IN_GROUP = 6, ACTIONS = 60, LENGTH = 8000 };

/* Both kinds write, and are long enough to leave several checkpoints. */
static const struct {
    const char *models, *reading, *condition;
} KINDS[] = {
    {"Network(seed).text.replace(\"9973)\", \"9973);WRITE(0)=(H)\")"
     ".replace(\"=200:\", \"=8000: $OBS/RUN=3:\")",
     "EX(1)+PEEK(Q0,60,1)+VAL(W)+UTIL(F1)+UN(0,1,1)", "LEN(Q1)>1"},
    {"Workplace(seed, draws=True, length=8000).text.replace(\"9973)\", \"9973),WRITE(0)=(H)\")",
     "EX(1)+VAL(LOAD)+UNITS(R1)+STAY.p90+R2.utilization", "MOD(H,5)=1"},
};
static int kind;

static void describe_observation(StringBuilder *text, const Rig *rig, Observation observation)
{
    for (int32_t i = 0; i < rig->layout->slot_count; i++)
        string_format(text, "%a ", observation.values[i]);
}

static char *describe_state(Rig *rig)
{
    StringBuilder text = {0};
    string_format(&text, "%a %llu\n", run_clock(rig->run),
                  (unsigned long long)run_event_count(rig->run));
    describe_observation(&text, rig, inspect_observation(rig->run));
    size_t count;
    const Observation *ended = timeline_observations(rig->timeline, &count);
    for (size_t i = 0; i < count; i++)
        describe_observation(&text, rig, ended[i]);
    return string_take(&text);
}

static void assert_state(Rig *rig, char *wanted)
{
    char *state = describe_state(rig);
    ck_assert_msg(!strcmp(state, wanted), "it differs at time %g of\n%.2000s", run_clock(rig->run),
                  rig->listing->text);
    free(state);
    free(wanted);
}

static void look_at_everything(Rig *rig)
{
    rig_value(rig, KINDS[kind].reading);
    for (int32_t node = 0; node < rig->model->node_count; node++) {
        TransactionViews held = list_node(rig->run, node);
        ck_assert_int_eq((int64_t)held.count, inspect_node(rig->run, node).length);
        if (held.count) {
            free(explain_waiting(rig->run, held.items->id, "; "));
            timeline_follow(rig->timeline, node % 3 ? 0 : held.items->id, held.items->born);
        }
        VECTOR_FREE(&held);
    }
}

static void step_there_and_back(Rig *rig, RunStatus (*forward)(Timeline *),
                                bool (*back)(Timeline *))
{
    if (forward(rig->timeline) != RUN_PAUSED)
        return;
    char *before = describe_state(rig);
    for (int i = 0; i < 3; i++)
        forward(rig->timeline);
    if (run_status(rig->run) != RUN_PAUSED) {
        free(before);
        return;
    }
    for (int i = 0; i < 3; i++)
        back(rig->timeline);
    assert_state(rig, before);
}

static void alter_and_undo(Rig *rig, double how_long)
{
    if (finish_event(rig->timeline) != RUN_PAUSED || run_clock(rig->run) == 0)
        return;
    double clock = run_clock(rig->run);
    timeline_alter(rig->timeline, kind ? (Alteration){ALTER_LEVEL, 0, 5}
                                       : (Alteration){ALTER_SIZE, rig_node(rig, "F0"), 5});
    rig_run_to(rig, clock + how_long);
    timeline_back_event(rig->timeline);
    timeline_back_to_time(rig->timeline, nextafter(clock, 0));
    ck_assert_uint_eq(timeline_alteration_count(rig->timeline), 0);
}

static void hunt_with_breakpoints(Rig *rig, double how_long)
{
    rig_break_on(rig, KINDS[kind].condition);
    rig_run_to(rig, run_clock(rig->run) + how_long);
    if (timeline_is_at_breakpoint(rig->timeline)) {
        char *at_hit = describe_state(rig);
        timeline_step_move(rig->timeline);
        ck_assert(timeline_back_to_breakpoint(rig->timeline));
        assert_state(rig, at_hit);
    }
    timeline_back_to_breakpoint(rig->timeline);
    breakpoints_free(timeline_breakpoints(rig->timeline));
}

static void wander(Rig *rig, Stream *chance)
{
    double share = stream_uniform(chance), clock = run_clock(rig->run);
    switch ((int)(10 * stream_uniform(chance))) {
    case 0:
        timeline_advance(rig->timeline, INFINITY, (uint64_t)(5000 * share));
        break;
    case 1:
        rig_run_to(rig, floor(clock + LENGTH * share / 3));
        break;
    case 2:
        timeline_back_to_time(rig->timeline, floor(clock * sqrt(share)));
        break;
    case 3:
        step_there_and_back(rig, finish_event, timeline_back_event);
        break;
    case 4:
        step_there_and_back(rig, timeline_step_move, timeline_back_move);
        break;
    case 5:
        (share < .5 ? timeline_back_event : timeline_back_move)(rig->timeline);
        break;
    case 6:
        alter_and_undo(rig, 500 * share);
        break;
    case 7:
        hunt_with_breakpoints(rig, 100 * share);
        break;
    default:
        look_at_everything(rig);
    }
}

TEST_ROWS(wandering_changes_nothing, GROUPS)
{
    kind = row >= GROUPS / 2;
    char *models = generated_models(KINDS[kind].models, row * MODELS_IN_GROUP, MODELS_IN_GROUP),
         *rest = NULL;
    Stream chance = stream_seeded(1, 1, (uint64_t)row);
    int count = 0;
    for (char *text = strtok_r(models, "\f", &rest); text; text = strtok_r(NULL, "\f", &rest)) {
        Rig *straight = rig_start(text), *wanderer = rig_start(text);
        ck_assert_int_eq(rig_run_to(straight, INFINITY), RUN_FINISHED);
        for (int i = 0; i < ACTIONS; i++)
            wander(wanderer, &chance);
        rig_run_to(wanderer, INFINITY);
        assert_state(wanderer, describe_state(straight));
        ck_assert_msg(!strcmp(wanderer->lines.text, straight->lines.text), "the lines differ");
        rig_free(straight);
        rig_free(wanderer);
        count++;
    }
    ck_assert_int_eq(count, MODELS_IN_GROUP);
    free(models);
}
