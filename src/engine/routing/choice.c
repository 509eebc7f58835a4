#include "src/engine/routing/choice.h"

#include "src/engine/nodes/node.h"
#include "src/engine/routing/joining.h"
#include "src/engine/routing/rules.h"
#include "src/engine/state/run_errors.h"

Station *destination_of(Run *run, const Reference *reference, double *attributes)
{
    int32_t index = resolve(run, reference, attributes);
    return index == NODE_TERM ? term_station(run) : &run->stations[index];
}

Choice choice_begin(Run *run, Station *station, double *attributes)
{
    for (int32_t i = 0; i < station->node->branch_count; i++)
        run->options[i] = OPTION_UNKNOWN;
    return (Choice){.station = station,
                    .attributes = attributes,
                    .options = run->options,
                    .drawn = NOT_DRAWN,
                    .chosen = run->chosen};
}

static bool has_kind(const Choice *choice, BranchKind kind)
{
    return choice->station->branch_kinds >> kind & 1U;
}

static int32_t draw_branch(Run *run, const Choice *choice)
{
    const Node *node = choice->station->node;
    double draw = stream_uniform(&choice->station->drawing), total = 0;
    int32_t drawn = NONE_DRAWN, last_possible = NONE_DRAWN;
    for (int32_t i = 0; i < node->branch_count; i++) {
        const Code *code = &node->branches[i].condition;
        if (node->branches[i].kind != BRANCH_PROBABILISTIC)
            continue;
        double probability = evaluate(run, code, choice->attributes);
        if (probability < -PROBABILITY_TOLERANCE)
            run_fail(run, code->span, "a probability cannot be negative, and this is %.15g",
                     probability);
        if (probability <= 0)
            continue;
        total += probability;
        if (total > 1 + PROBABILITY_TOLERANCE)
            run_fail(run, code->span,
                     "the probabilities of %s's branches come to %.15g, more than 1", node->name,
                     total);
        last_possible = i;
        drawn = drawn == NONE_DRAWN && draw < total ? i : drawn;
    }
    return drawn == NONE_DRAWN && total >= 1 - PROBABILITY_TOLERANCE ? last_possible : drawn;
}

static void work_out(Run *run, Choice *choice, int32_t index)
{
    Station *station = choice->station;
    const Branch *branch = &station->node->branches[index];
    bool is_eligible;
    if (branch->kind == BRANCH_PROBABILISTIC) {
        if (choice->drawn == NOT_DRAWN)
            choice->drawn = draw_branch(run, choice);
        is_eligible = choice->drawn == index;
    } else {
        is_eligible = evaluate_or(run, &branch->condition, choice->attributes, 1) != 0;
    }
    choice->options[index] =
        is_eligible
            ? exit_destination(run, station, &station->exits[index], choice->attributes)->index
            : OPTION_INELIGIBLE;
}

static const Station *facility_left(const Choice *choice)
{
    return choice->station->kind == NODE_FACILITY ? choice->station : NULL;
}

/* The branch's destination if the branch is open, or else NULL. */
static Station *open_destination(Run *run, Choice *choice, int32_t index)
{
    if (choice->options[index] == OPTION_UNKNOWN)
        work_out(run, choice, index);
    if (choice->options[index] == OPTION_INELIGIBLE)
        return NULL;
    Station *destination = &run->stations[choice->options[index]];
    if (!station_has_room(run, destination, facility_left(choice)))
        return NULL;
    return joins_at(choice->station, destination) && !joining_is_possible(run, destination)
               ? NULL
               : destination;
}

static void take(Run *run, Choice *choice, int32_t index)
{
    run->stations[choice->options[index]].claimed++;
    int32_t *place = &choice->chosen[choice->count++];
    for (; place > choice->chosen && place[-1] > index; place--)
        *place = place[-1];
    *place = index;
}

static void take_open(Run *run, Choice *choice, BranchKind kind, int32_t most)
{
    const Node *node = choice->station->node;
    for (int32_t i = 0; most > 0 && i < node->branch_count; i++) {
        if (node->branches[i].kind == kind && open_destination(run, choice, i)) {
            take(run, choice, i);
            most--;
        }
    }
}

static void take_selected(Run *run, Choice *choice)
{
    Station *station = choice->station;
    const Rule *rule = &station->node->output;
    Picker picker =
        picker_begin(rule, station->last_output, &station->selecting, run->open_candidates);
    for (int32_t turn = 0; !picker.is_decided && turn < rule->count; turn++) {
        int32_t candidate = picker_candidate(&picker, turn),
                branch = rule->candidates[candidate].index;
        const Station *destination = open_destination(run, choice, branch);
        if (destination && (!choice->only_select || destination == choice->only_select))
            picker_consider(run, &picker, candidate, destination, choice->attributes);
    }
    choice->picked = picker_result(&picker);
    if (choice->picked != NO_INDEX)
        take(run, choice, rule->candidates[choice->picked].index);
}

static bool any_eligible(const Choice *choice, bool with_last_choice)
{
    const Node *node = choice->station->node;
    for (int32_t i = 0; i < node->branch_count; i++) {
        BranchKind kind = node->branches[i].kind;
        if (choice->options[i] >= 0 &&
            (kind < BRANCH_DEPENDENT || (with_last_choice && kind == BRANCH_LAST_CHOICE)))
            return true;
    }
    return false;
}

void choice_make(Run *run, Choice *choice)
{
    choice->count = 0;
    choice->picked = NO_INDEX;
    if (has_kind(choice, BRANCH_ALWAYS))
        take_open(run, choice, BRANCH_ALWAYS, INT32_MAX);
    if (has_kind(choice, BRANCH_SELECT))
        take_selected(run, choice);
    if (has_kind(choice, BRANCH_CONDITIONAL))
        take_open(run, choice, BRANCH_CONDITIONAL, choice->station->node->conditional_limit);
    if (has_kind(choice, BRANCH_PROBABILISTIC))
        take_open(run, choice, BRANCH_PROBABILISTIC, 1);
    if (has_kind(choice, BRANCH_DEPENDENT) && choice->count)
        take_open(run, choice, BRANCH_DEPENDENT, INT32_MAX);
    if (has_kind(choice, BRANCH_EXCLUSIVE) && !choice->count && any_eligible(choice, false))
        take_open(run, choice, BRANCH_EXCLUSIVE, 1);
    if (has_kind(choice, BRANCH_LAST_CHOICE) && !choice->count)
        take_open(run, choice, BRANCH_LAST_CHOICE, 1);
    for (int32_t i = 0; i < choice->count; i++)
        run->stations[choice->options[choice->chosen[i]]].claimed = 0;
}

bool choice_can_wait(const Choice *choice)
{
    return any_eligible(choice, true);
}

void choice_complete(Run *run, Choice *choice)
{
    const Node *node = choice->station->node;
    /* With none of the first four kinds eligible, no D- or E-branch can ever be taken. */
    bool may_follow = any_eligible(choice, false);
    for (int32_t i = 0; i < node->branch_count; i++) {
        if (choice->options[i] != OPTION_UNKNOWN)
            continue;
        if (may_follow)
            work_out(run, choice, i);
        else
            choice->options[i] = OPTION_INELIGIBLE;
    }
}

void choice_await_room(Run *run, const Choice *choice, Waiter *waiter)
{
    const Node *node = choice->station->node;
    for (int32_t i = 0; i < node->branch_count; i++) {
        if (choice->options[i] < 0 || node->branches[i].kind == BRANCH_DEPENDENT)
            continue;
        Station *obstacle =
            station_obstacle(run, &run->stations[choice->options[i]], facility_left(choice));
        if (!obstacle)
            continue;
        if (obstacle == facility_left(choice) || station_has_own_room(obstacle)) {
            /* Its own facility has room for it sooner than for others, and a ring of passages has
               none whatever each says. So offers of room do not serve, and any change must. */
            obstacle->is_watched = true;
            waiter_subscribe(run, waiter, &obstacle->changed.waiters);
        } else {
            waiter_subscribe(run, waiter, &obstacle->room_waiters);
        }
    }
}
