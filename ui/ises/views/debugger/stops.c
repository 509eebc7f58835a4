#include "ui/ises/views/debugger/stops.h"

#include "ui/ises/frame/dialog.h"

#include <float.h>
#include <string.h>

Breakpoint stops_breakpoint_at(ModelPlace place)
{
    return (Breakpoint){.kind = place.branch == NO_INDEX ? BREAK_NODE : BREAK_BRANCH,
                        .node = place.node,
                        .node_count = place.count,
                        .branch = place.branch};
}

static bool is_at_place(const Stop *stop)
{
    return stop->kind == BREAK_NODE || stop->kind == BREAK_BRANCH;
}

/* Also says of the stop whether it fits that model, and in what words. */
static Breakpoint resolve(Stop *stop, const Model *model)
{
    Breakpoint breakpoint = {.kind = stop->kind, .time = stop->time};
    char *problem = NULL;
    if (is_at_place(stop)) {
        ModelPlace place = place_named(model, stop->text);
        place.branch = stop->branch;
        breakpoint = stops_breakpoint_at(place);
        if (place.node == NO_INDEX || place.branch >= model->nodes[place.node].branch_count)
            problem = memory_format("the model no longer has it");
    } else if (stop->kind != BREAK_TIME) {
        breakpoint.probe = probe_new(model, stop->text, &problem);
        if (breakpoint.probe && breakpoint.probe->is_condition)
            breakpoint.kind = BREAK_CONDITION;
    }
    free(stop->description);
    stop->fits = !problem;
    stop->description = problem ? memory_format("%s: %s", stop->text, problem)
                                : breakpoint_describe(&breakpoint, model);
    free(problem);
    return breakpoint;
}

void stops_install(App *app)
{
    Debugger *debugger = debugger_state(app);
    Timeline *timeline = simulation_timeline(app->simulation);
    debugger->panel.is_stale = true;
    if (!timeline)
        return;
    breakpoints_free(timeline_breakpoints(timeline));
    for (size_t i = 0; i < debugger->stops.count; i++) {
        Breakpoint breakpoint = resolve(&debugger->stops.items[i], debugged_model(app));
        if (debugger->stops.items[i].fits)
            timeline_add_breakpoint(timeline, breakpoint);
    }
}

static void stop_free(Stop *stop)
{
    free(stop->text);
    free(stop->description);
}

void stops_remove(App *app, size_t index)
{
    Debugger *debugger = debugger_state(app);
    Stop *stop = &debugger->stops.items[index];
    app_say(app, TONE_PLAIN, "Breakpoint removed: %s", stop->description);
    stop_free(stop);
    memmove(stop, stop + 1, (--debugger->stops.count - index) * sizeof *stop);
    stops_install(app);
}

void stops_clear(Debugger *debugger)
{
    for (size_t i = 0; i < debugger->stops.count; i++)
        stop_free(&debugger->stops.items[i]);
    VECTOR_FREE(&debugger->stops);
}

void stops_remove_all(App *app)
{
    stops_clear(debugger_state(app));
    stops_install(app);
    app_say(app, TONE_PLAIN, "There are no breakpoints now");
}

/* Takes over the stop. */
static bool add(App *app, const Model *model, Stop stop)
{
    probe_free(resolve(&stop, model).probe);
    if (!stop.fits) {
        dialog_message(app, "No breakpoint was set", "%s", stop.description);
        stop_free(&stop);
        return false;
    }
    app_say(app, TONE_GOOD, "The run will stop when %s", stop.description);
    VECTOR_PUSH(&debugger_state(app)->stops, stop);
    stops_install(app);
    return true;
}

void stops_toggle_place(App *app, const Build *build, ModelPlace place)
{
    if (place.node == NO_INDEX) {
        app_say(app, TONE_WARNING, "Put the cursor on a node or a branch, or select a node");
        return;
    }
    const char *name = place_name(build->model, place);
    for (size_t i = 0; i < debugger_state(app)->stops.count; i++) {
        const Stop *stop = &debugger_state(app)->stops.items[i];
        if (is_at_place(stop) && stop->branch == place.branch && !strcmp(stop->text, name)) {
            stops_remove(app, i);
            return;
        }
    }
    add(app, build->model,
        (Stop){.kind = stops_breakpoint_at(place).kind,
               .text = memory_format("%s", name),
               .branch = place.branch,
               .span = place_span(build->model, place.node, place.branch),
               .revision = build->revision});
}

void stops_toggle_here(App *app)
{
    const Build *build = app_require_model(app);
    if (build)
        stops_toggle_place(app, build, place_pointed_at(app, build));
}

void stops_toggle_line(App *app, uint32_t line)
{
    for (size_t i = 0; i < debugger_state(app)->stops.count; i++) {
        const Stop *stop = &debugger_state(app)->stops.items[i];
        if (is_at_place(stop) && place_line_now(app, stop->revision, stop->span) == line) {
            stops_remove(app, i);
            return;
        }
    }
    const Build *build = app_require_model(app);
    if (build)
        stops_toggle_place(app, build,
                           place_at(app, build, text_buffer_line(app_text(app), line).start));
}

bool stops_add_expression(App *app, const char *text)
{
    const Build *build = app_require_model(app);
    return !build ||
           add(app, build->model, (Stop){.kind = BREAK_CHANGE, .text = memory_format("%s", text)});
}

void stops_ask_expression(App *app)
{
    FormField field = {.label = "Stop on",
                       .hint = "LEN(LINE)>20 stops when it becomes true; STOCK, when it changes"};
    while (app_require_model(app) &&
           dialog_form(app, "Break on a condition or change", NULL, &field, 1) && field.text &&
           *field.text && !stops_add_expression(app, field.text))
        continue;
    free(field.text);
}

void stops_ask_time(App *app)
{
    const Build *build = app_require_model(app);
    if (!build)
        return;
    FormField field = {
        .kind = FIELD_NUMBER, .label = "Time", .clock = &build->model->clock, .most = DBL_MAX};
    if (dialog_form(app, "Break at a time", NULL, &field, 1))
        add(app, build->model, (Stop){.kind = BREAK_TIME, .time = field.number});
}
