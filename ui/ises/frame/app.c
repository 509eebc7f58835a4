#include "ui/ises/frame/app.h"

#include "ui/ises/workspace/document/document.h"
#include "ui/ises/views/editor/editor.h"
#include "ui/ises/frame/frame.h"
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

App *app_new(Console *console, const char *program, const ExperimentSettings *settings)
{
    App *app = memory_zeroed(1, sizeof *app);
    app->console = console;
    app->program = program;
    app->settings = settings;
    app->document = document_new();
    for (const Area *const *area = areas; *area; area++) {
        for (size_t i = 0; i < (*area)->command_count; i++)
            add_command(app, &(*area)->commands[i]);
        if ((*area)->open)
            (*area)->open(app);
    }
    return app;
}

void app_free(App *app)
{
    size_t count = 0;
    while (areas[count])
        count++;
    while (count--)
        if (areas[count]->close)
            areas[count]->close(app);
    document_free(app->document);
    VECTOR_FREE(&app->commands);
    free(app);
}

void app_loop(App *app)
{
    while (!app->quitting)
        frame_dispatch(app, frame_next_event(app, NULL, WAIT_FOR_INPUT));
}

void app_show(App *app, ViewId view)
{
    if (view_find(view))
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
    Document *document = app->document;
    if (document->build && document->build->revision == text_buffer_revision(document->text))
        return document->build;
    const char *name = document->path ? document->path : document->origin;
    build_release(document->build);
    document->build =
        build_new(name ? name : document_name(document), document->text, app->settings->design);
    return document->build;
}

Build *app_require_model(App *app)
{
    Build *build = app_build(app);
    if (build->model)
        return build;
    editor_show_first_error(app);
    return NULL;
}
