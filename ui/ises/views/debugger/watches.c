#include "ui/ises/views/debugger/watches.h"
#include "ui/ises/actions/running.h"
#include "ui/ises/frame/dialog.h"
#include "ui/ises/views/debugger/panel.h"

#include <stdlib.h>
#include <string.h>

static void watch_free(Watch *watch)
{
    probe_free(watch->probe);
    free(watch->problem);
    free(watch->text);
}

static Watch watch_of(const App *app, const char *text)
{
    Watch watch = {.text = memory_format("%s", text)};
    watch.probe = probe_new(debugged_model(app), text, &watch.problem);
    return watch;
}

void watches_ask(App *app)
{
    FormField field = {.label = "Expression", .hint = "In the model's own language"};
    while ((simulation_timeline(app->simulation) || running_prepare(app)) &&
           dialog_form(app, "Watch", NULL, &field, 1) && field.text && *field.text) {
        Watch watch = watch_of(app, field.text);
        if (watch.probe) {
            VECTOR_PUSH(&debugger_state(app)->watches, watch);
            panel_show(app, PAGE_WATCHES);
            break;
        }
        dialog_message(app, "This cannot be watched", "%s", watch.problem);
        watch_free(&watch);
    }
    free(field.text);
}

void watches_remove(App *app, size_t index)
{
    Debugger *debugger = debugger_state(app);
    Watch *watch = &debugger->watches.items[index];
    watch_free(watch);
    memmove(watch, watch + 1, (--debugger->watches.count - index) * sizeof *watch);
    debugger->panel.is_stale = true;
}

void watches_compile(App *app)
{
    for (size_t i = 0; i < debugger_state(app)->watches.count; i++) {
        Watch *watch = &debugger_state(app)->watches.items[i], fresh = watch_of(app, watch->text);
        watch_free(watch);
        *watch = fresh;
    }
}

void watches_clear(Debugger *debugger)
{
    for (size_t i = 0; i < debugger->watches.count; i++)
        watch_free(&debugger->watches.items[i]);
    VECTOR_FREE(&debugger->watches);
}
