#include "tests/support/rig.h"

#include "tests/support/suite.h"

#include <math.h>

static void keep_line(LineSink *sink, int32_t unit, const WrittenField *fields, size_t count)
{
    (void)unit;
    for (size_t i = 0; i < count; i++)
        string_format(&((Rig *)sink)->lines, "%.17g ", fields[i].number);
}

static void forget_lines(LineSink *sink)
{
    string_free(&((Rig *)sink)->lines);
    string_add(&((Rig *)sink)->lines, "");
}

Rig *rig_start(const char *text)
{
    Rig *rig = memory_zeroed(1, sizeof *rig);
    Diagnostics diagnostics = {0};
    rig->sink = (LineSink){keep_line, forget_lines};
    forget_lines(&rig->sink);
    rig->listing = listing_new("model.net", text, strlen(text));
    rig->model = compile_model(rig->listing, NULL, &diagnostics);
    for (size_t i = 0; i < diagnostics.list.count; i++)
        ck_assert_msg(diagnostics.list.items[i].severity != SEVERITY_ERROR, "%s",
                      diagnostics.list.items[i].message);
    diagnostics_free(&diagnostics);
    rig->layout = measure_layout_new(rig->model);
    rig->timeline = timeline_new(rig->model, rig->layout);
    rig->run = timeline_run(rig->timeline);
    RunSetup setup = run_default_setup(rig->model);
    timeline_start(rig->timeline, &setup, &rig->sink);
    return rig;
}

void rig_free(Rig *rig)
{
    timeline_free(rig->timeline);
    measure_layout_free(rig->layout);
    model_free(rig->model);
    listing_free(rig->listing);
    string_free(&rig->lines);
    free(rig);
}

RunStatus rig_run_to(Rig *rig, double time)
{
    return timeline_advance(rig->timeline, time, UINT64_MAX);
}

RunStatus finish_event(Timeline *timeline)
{
    timeline_step_move(timeline);
    return timeline_advance(timeline, INFINITY, 0);
}

int32_t rig_node(const Rig *rig, const char *name)
{
    int32_t node = 0;
    while (node < rig->model->node_count && strcmp(rig->model->nodes[node].name, name) != 0)
        node++;
    ck_assert_int_lt(node, rig->model->node_count);
    return node;
}

static Probe *probe_of(const Rig *rig, const char *expression)
{
    char *problem = NULL;
    Probe *probe = probe_new(rig->model, expression, &problem);
    ck_assert_msg(probe, "%s", problem);
    return probe;
}

double rig_value(Rig *rig, const char *expression)
{
    Probe *probe = probe_of(rig, expression);
    double value = inspect_probe(rig->run, probe);
    probe_free(probe);
    return value;
}

void rig_break_on(Rig *rig, const char *expression)
{
    Probe *probe = probe_of(rig, expression);
    timeline_add_breakpoint(
        rig->timeline,
        (Breakpoint){.kind = probe->is_condition ? BREAK_CONDITION : BREAK_CHANGE, .probe = probe});
}
