#include "src/debug/breakpoints.h"

#include <math.h>
#include <string.h>

#define FOR_EACH_BREAKPOINT(each, breakpoints)       \
    for (Breakpoint * (each) = (breakpoints)->items; \
         (each) && (each) < (breakpoints)->items + (breakpoints)->count; (each)++)

void breakpoints_remove(Breakpoints *breakpoints, size_t index)
{
    Breakpoint *removed = &breakpoints->items[index];
    probe_free(removed->probe);
    memmove(removed, removed + 1, (--breakpoints->count - index) * sizeof *removed);
}

void breakpoints_free(Breakpoints *breakpoints)
{
    FOR_EACH_BREAKPOINT(each, breakpoints) probe_free(each->probe);
    VECTOR_FREE(breakpoints);
}

void breakpoints_arm(Breakpoints *breakpoints, Run *run)
{
    FOR_EACH_BREAKPOINT(each, breakpoints)
    {
        each->is_hit = false;
        each->seen = each->probe ? inspect_probe(run, each->probe) : run_clock(run) < each->time;
    }
}

bool breakpoints_need_moves(const Breakpoints *breakpoints)
{
    FOR_EACH_BREAKPOINT(each, breakpoints)
    {
        if (each->kind != BREAK_TIME)
            return true;
    }
    return false;
}

double breakpoints_next_time(const Breakpoints *breakpoints)
{
    double earliest = INFINITY;
    FOR_EACH_BREAKPOINT(each, breakpoints)
    {
        if (each->kind == BREAK_TIME && each->seen != 0)
            earliest = fmin(earliest, each->time);
    }
    return earliest;
}

double breakpoints_next_crossing(const Breakpoints *breakpoints, Run *run, double end)
{
    double earliest = INFINITY;
    FOR_EACH_BREAKPOINT(each, breakpoints)
    {
        if (each->probe && each->probe->code.uses & USES_CROSSINGS)
            earliest = fmin(earliest, inspect_probe_crossing(run, each->probe, end));
    }
    return earliest;
}

static bool covers(const Breakpoint *breakpoint, int32_t node)
{
    return node >= breakpoint->node && node < breakpoint->node + breakpoint->node_count;
}

static int32_t node_entered(const Move *move)
{
    if (move->kind == MOVE_CREATED || move->kind == MOVE_UNPACKED)
        return move->node;
    bool goes_on = move->kind == MOVE_TRAVELLED || move->kind == MOVE_RENEGED ||
                   move->kind == MOVE_TRANSFERRED || move->kind == MOVE_PREEMPTED;
    return goes_on ? move->other : NO_INDEX;
}

void breakpoints_see_move(Breakpoints *breakpoints, const Move *move)
{
    FOR_EACH_BREAKPOINT(each, breakpoints)
    {
        if (each->kind == BREAK_NODE)
            each->is_hit |= covers(each, node_entered(move));
        else if (each->kind == BREAK_BRANCH)
            each->is_hit |= move->kind == MOVE_TRAVELLED && covers(each, move->node) &&
                            move->branch == each->branch;
        else if (each->kind == BREAK_TRANSACTION)
            each->is_hit |= move->transaction == each->transaction;
    }
}

static void test_probe(Breakpoint *breakpoint, Run *run)
{
    double value = inspect_probe(run, breakpoint->probe);
    if (value == breakpoint->seen || (isnan(value) && isnan(breakpoint->seen)))
        return;
    breakpoint->is_hit |= breakpoint->kind == BREAK_CHANGE || value == 1;
    breakpoint->seen_before = breakpoint->seen;
    breakpoint->seen = value;
}

bool breakpoints_test(Breakpoints *breakpoints, Run *run, double completed)
{
    bool is_any_hit = false;
    FOR_EACH_BREAKPOINT(each, breakpoints)
    {
        if (each->probe) {
            test_probe(each, run);
        } else if (each->kind == BREAK_TIME && each->seen != 0 && completed >= each->time) {
            each->is_hit = true;
            each->seen = 0;
        }
        is_any_hit |= each->is_hit;
    }
    return is_any_hit;
}

static const char *name_of(const Model *model, int32_t node, int32_t count)
{
    if (node == NODE_TERM)
        return "TERM";
    return count > 1 ? model->families[model->nodes[node].family].name : model->nodes[node].name;
}

static char *describe_branch(const Breakpoint *breakpoint, const Model *model)
{
    const Reference *to = &model->nodes[breakpoint->node].branches[breakpoint->branch].destination;
    bool is_one = to->index != NO_INDEX && (breakpoint->node_count == 1 || to->index == NODE_TERM ||
                                            model->nodes[to->index].family == NO_INDEX);
    int32_t family = to->index >= 0 ? model->nodes[to->index].family : to->family;
    return memory_format("a transaction takes branch %d of %s, to %s", breakpoint->branch + 1,
                         name_of(model, breakpoint->node, breakpoint->node_count),
                         is_one ? name_of(model, to->index, 1) : model->families[family].name);
}

char *breakpoint_describe(const Breakpoint *breakpoint, const Model *model)
{
    switch (breakpoint->kind) {
    case BREAK_NODE:
        return memory_format("a transaction enters %s",
                             name_of(model, breakpoint->node, breakpoint->node_count));
    case BREAK_BRANCH:
        return describe_branch(breakpoint, model);
    case BREAK_TRANSACTION:
        return memory_format("#%llu moves", (unsigned long long)breakpoint->transaction);
    case BREAK_TIME:
        return memory_format("the clock reaches %.10g", breakpoint->time);
    case BREAK_CONDITION:
        return memory_format("%s becomes true", breakpoint->probe->text);
    case BREAK_CHANGE:
        break;
    }
    return memory_format("%s changes", breakpoint->probe->text);
}

char *breakpoint_describe_hit(const Breakpoint *breakpoint, const Model *model)
{
    if (breakpoint->kind != BREAK_CHANGE)
        return breakpoint_describe(breakpoint, model);
    if (isnan(breakpoint->seen_before) || isnan(breakpoint->seen))
        return memory_format("%s %s", breakpoint->probe->text,
                             isnan(breakpoint->seen) ? "loses its value" : "gets a value");
    return memory_format("%s changes from %.10g to %.10g", breakpoint->probe->text,
                         breakpoint->seen_before, breakpoint->seen);
}
