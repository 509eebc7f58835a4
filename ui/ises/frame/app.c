#include "ui/ises/frame/app.h"

#include "ui/ises/frame/disk.h"
#include "ui/ises/frame/frame.h"
#include "ui/ises/workspace/document/document.h"
#include "ui/ises/workspace/settings.h"

static bool comes_before(const Command *first, const Command *second)
{
    return first->menu != second->menu ? first->menu < second->menu : first->group < second->group;
}

/* Within a group, commands keep the order of the registry. */
static void add_command(App *app, const Command *command)
{
    VECTOR_PUSH(&app->commands, command);
    const Command **commands = app->commands.items;
    size_t at = app->commands.count - 1;
    for (; at > 0 && comes_before(command, commands[at - 1]); at--)
        commands[at] = commands[at - 1];
    commands[at] = command;
}

static void announce_timeline(StudyListener *listener)
{
    App *app = (App *)listener;
    for (const Area *const *area = app->areas; *area; area++)
        if ((*area)->timeline_made)
            (*area)->timeline_made(app);
}

App *app_new(const Area *const *areas, Console *console, const char *program,
             const ExperimentSettings *settings)
{
    App *app = memory_zeroed(1, sizeof *app);
    app->console = console;
    app->program = program;
    app->settings = settings;
    app->document = document_new(settings);
    app->simulation = simulation_new(app->document, settings);
    app->listener.timeline_made = announce_timeline;
    app->simulation->listener = &app->listener;
    app->panels = panels_new(app->simulation);
    app->areas = areas;
    for (const Area *const *area = areas; *area; area++) {
        for (size_t i = 0; i < (*area)->command_count; i++)
            add_command(app, &(*area)->commands[i]);
        VECTOR_PUSH(&app->states, memory_zeroed(1, (*area)->state_size));
        if ((*area)->open)
            (*area)->open(app);
    }
    return app;
}

void app_free(App *app)
{
    for (size_t i = app->states.count; i-- > 0;) {
        if (app->areas[i]->close)
            app->areas[i]->close(app);
        free(app->states.items[i]);
    }
    panels_free(app->panels);
    simulation_free(app->simulation);
    document_free(app->document);
    VECTOR_FREE(&app->states);
    VECTOR_FREE(&app->commands);
    free(app);
}

void *app_state(const App *app, const Area *area)
{
    size_t index = 0;
    while (app->areas[index] != area)
        index++;
    return app->states.items[index];
}

const View *app_find_view(const App *app, ViewId id)
{
    for (const Area *const *area = app->areas; *area; area++)
        if ((*area)->view && (*area)->view->id == id)
            return (*area)->view;
    return NULL;
}

void app_loop(App *app)
{
    while (!app->quitting)
        frame_dispatch(app, frame_next_event(app, NULL, WAIT_FOR_INPUT));
}

void app_show(App *app, ViewId view)
{
    if (app_find_view(app, view))
        app->view = view;
}

void app_say(App *app, Tone tone, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *message = memory_vformat(format, arguments);
    va_end(arguments);
    free(app->frame->message);
    app->frame->message = message;
    app->frame->tone = tone;
}

bool app_has_model(const App *app)
{
    return app->view != VIEW_START;
}

const char *app_path(const App *app)
{
    return app->document->path;
}

TextBuffer *app_text(const App *app)
{
    return app->document->text;
}

Build *app_build(App *app)
{
    return document_build(app->document);
}

static const Editing *editing_of(const App *app)
{
    const Area *const *area = app->areas;
    while (!(*area)->editing)
        area++;
    return (*area)->editing;
}

Build *app_require_model(App *app)
{
    if (!disk_follow(app))
        return NULL;
    Build *build = disk_build(app);
    if (!build || build->model)
        return build;
    editing_of(app)->show_first_error(app);
    return NULL;
}

void app_go_to(App *app, const Build *build, Span span)
{
    editing_of(app)->go_to(app, build, span);
}

void app_show_fault(App *app, const Build *build, const Diagnostic *fault)
{
    editing_of(app)->show_fault(app, build, fault);
}

uint32_t app_cursor(const App *app)
{
    return editing_of(app)->cursor(app);
}

void app_insert(App *app, const char *text)
{
    editing_of(app)->insert(app, text);
}
