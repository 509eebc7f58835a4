#include "ui/ises/views/debugger/debugger.h"

#include "ui/ises/frame/frame.h"
#include "ui/ises/views/debugger/alter.h"
#include "ui/ises/views/debugger/marks.h"
#include "ui/ises/views/debugger/panel.h"
#include "ui/ises/views/debugger/questions.h"
#include "ui/ises/views/debugger/step.h"
#include "ui/ises/views/debugger/stops.h"
#include "ui/ises/views/debugger/watches.h"

static void forget_all(App *app)
{
    Debugger *debugger = debugger_state(app);
    stops_clear(debugger);
    watches_clear(debugger);
    sheet_free(&debugger->panel.sheet);
    *debugger = (Debugger){0};
}

static void attach(App *app)
{
    InspectorPanel *panel = &debugger_state(app)->panel;
    sheet_free(&panel->sheet);
    panel->opened = (Item){0};
    panel->next_refresh = 0;
    stops_install(app);
    if (simulation_timeline(app->simulation))
        watches_compile(app);
}

static RunStamp stamp_of(const Timeline *timeline)
{
    const Run *run = timeline_run(timeline);
    return (RunStamp){run_event_count(run), timeline_revision(timeline),
                      timeline_last_moves(timeline)->moves.count, run_clock(run), run_status(run)};
}

static bool is_same(RunStamp one, RunStamp other)
{
    return one.events == other.events && one.revision == other.revision &&
           one.moves == other.moves && one.clock == other.clock && one.status == other.status;
}

static int keep_up(App *app)
{
    Debugger *debugger = debugger_state(app);
    if (!simulation_timeline(app->simulation))
        return WAIT_FOR_INPUT;
    RunStamp stamp = stamp_of(simulation_timeline(app->simulation));
    bool has_moved = !is_same(stamp, debugger->seen),
         is_running = simulation_is_running(app->simulation);
    if (!is_running && (has_moved || debugger->was_running)) {
        step_announce_breakpoints(app);
        if (stamp.status == RUN_PAUSED &&
            (!debugger->was_running ||
             timeline_is_at_breakpoint(simulation_timeline(app->simulation))))
            marks_reveal(app);
    }
    debugger->panel.is_stale |= has_moved;
    debugger->seen = stamp;
    debugger->was_running = is_running;
    return WAIT_FOR_INPUT;
}

static Rect dock(App *app, Surface surface)
{
    Rect rest = {0, 0, surface.width, surface.height};
    if (app->view == VIEW_START)
        return rest;
    rest = panel_draw(app, surface);
    if (app->view != VIEW_OUTPUT)
        rest.height -= marks_draw_moves(app, surface_part(surface, rest));
    app->frame->dock_has_focus = debugger_state(app)->panel.has_focus;
    return rest;
}

static bool has_run(const App *app)
{
    return simulation_timeline(app->simulation) != NULL;
}

static bool has_stops(const App *app)
{
    return debugger_state(app)->stops.count > 0;
}

static bool can_look_back(const App *app)
{
    return has_run(app) && has_stops(app);
}

static bool is_inspecting(const App *app)
{
    return debugger_state(app)->panel.is_open;
}

enum { STEPPING, LOOKING, BREAKING };

static const Command commands[] = {
    {.label = "Step one &move",
     .help = "Make one move of an event",
     .menu = MENU_DEBUG,
     .keys = {K_SHIFT | K_F(6)},
     .run = step_move,
     .is_enabled = app_has_model},
    {.label = "Step &back",
     .help = "Undo the last event, or a change by hand",
     .menu = MENU_DEBUG,
     .keys = {K_F(7)},
     .bar_label = "Back",
     .bar_views = IN_VIEW(VIEW_NETWORK) | IN_VIEW(VIEW_EDITOR),
     .run = step_back_event,
     .is_enabled = has_run},
    {.label = "Back &one move",
     .help = "Undo the last move",
     .menu = MENU_DEBUG,
     .keys = {K_SHIFT | K_F(7)},
     .run = step_back_move,
     .is_enabled = has_run},
    {.label = "Back to a brea&kpoint",
     .help = "Go back to when a breakpoint was last hit",
     .menu = MENU_DEBUG,
     .keys = {K_CONTROL | K_F(7)},
     .run = step_back_to_breakpoint,
     .is_enabled = can_look_back},
    {.label = "&Run to here",
     .help = "Run to the cursor's line, or the selected node",
     .menu = MENU_DEBUG,
     .keys = {K_CONTROL | K_F(6)},
     .run = step_to_cursor,
     .is_enabled = app_has_model},
    {.label = "&Go to a time...",
     .help = "Go to any time, earlier or later",
     .menu = MENU_DEBUG,
     .run = step_to_time,
     .is_enabled = app_has_model},
    {.label = "&Inspector",
     .help = "Show or hide the calendar, lists, data and watches",
     .menu = MENU_DEBUG,
     .group = LOOKING,
     .keys = {K_CTRL('D')},
     .run = panel_toggle,
     .is_enabled = app_has_model,
     .is_checked = is_inspecting},
    {.label = "Wh&y is it waiting?",
     .help = "Explain the chain of causes behind a wait",
     .menu = MENU_DEBUG,
     .group = LOOKING,
     .keys = {K_CTRL('E')},
     .run = questions_explain_here,
     .is_enabled = has_run},
    {.label = "&Watch...",
     .help = "Keep an expression's value in view",
     .menu = MENU_DEBUG,
     .group = LOOKING,
     .run = watches_ask,
     .is_enabled = app_has_model},
    {.label = "&Change...",
     .help = "Set a scalar, switch, level or number of servers",
     .menu = MENU_DEBUG,
     .group = LOOKING,
     .run = alter_picked,
     .is_enabled = app_has_model},
    {.label = "Break &here",
     .help = "Set or clear a breakpoint on this node or branch",
     .menu = MENU_DEBUG,
     .group = BREAKING,
     .keys = {K_CTRL('K')},
     .run = stops_toggle_here,
     .is_enabled = app_has_model},
    {.label = "Break on a co&ndition...",
     .help = "Stop when a condition comes true or a value changes",
     .menu = MENU_DEBUG,
     .group = BREAKING,
     .run = stops_ask_expression,
     .is_enabled = app_has_model},
    {.label = "Break at a &time...",
     .help = "Stop when the clock gets there",
     .menu = MENU_DEBUG,
     .group = BREAKING,
     .run = stops_ask_time,
     .is_enabled = app_has_model},
    {.label = "C&lear all breakpoints",
     .help = "Remove every breakpoint",
     .menu = MENU_DEBUG,
     .group = BREAKING,
     .run = stops_remove_all,
     .is_enabled = has_stops},
};

const Area debugger_area = {
    .commands = commands,
    .command_count = COUNT_OF(commands),
    .state_size = sizeof(Debugger),
    .close = forget_all,
    .document_replaced = forget_all,
    .timeline_made = attach,
    .work = keep_up,
    .dock = dock,
    .intercept = panel_handle,
    .mark_line = marks_for_line,
    .click_gutter = stops_toggle_line,
    .marker = &marks_on_network,
};
