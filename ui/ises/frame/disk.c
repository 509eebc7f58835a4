#include "ui/ises/frame/disk.h"
#include "ui/ises/frame/dialog.h"
#include "ui/ises/milliseconds.h"

#include <stdio.h>
#include <stdlib.h>

void disk_reload(App *app)
{
    char *problem = NULL;
    if (document_reload(app->document, &problem))
        app_say(app, TONE_PLAIN, "Read %s again. Ctrl-U brings back the text that was here",
                document_name(app->document));
    else
        dialog_message(app, "Cannot read the file", "%s", problem);
    free(problem);
}

bool disk_follow(App *app)
{
    enum { RELOAD, KEEP };
    Document *document = app->document;
    if (!document_has_news(document))
        return true;
    int choice = RELOAD;
    if (text_buffer_is_modified(document->text)) {
        char *text = memory_format(
            "%s has changed on disk, and has unsaved edits here. Which text is to be used?",
            document_name(document));
        choice = dialog_choice(
            app, "The file has changed", text,
            (const char *const[]){"&Reload the file", "&Keep my edits", "&Cancel", NULL});
        free(text);
    }
    if (choice != RELOAD && choice != KEEP)
        return false;
    if (choice == RELOAD)
        disk_reload(app);
    /* Nor is a file that could not be read asked about twice. */
    if (choice == KEEP || document_has_news(document))
        document_decline_news(document);
    return true;
}

typedef struct {
    App *app;
    int64_t next_look;
    bool is_cancelled;
} DataWait;

enum { GRACE = 200, LOOK_INTERVAL = 40 }; /* in milliseconds */

static bool goes_on(void *context, const char *file_name, double share)
{
    DataWait *wait = context;
    if (wait->is_cancelled || milliseconds_now() < wait->next_look)
        return !wait->is_cancelled;
    Task task = {.fraction = share};
    snprintf(task.text, sizeof task.text, "%s", path_base(file_name));
    wait->is_cancelled = !dialog_progress_once(wait->app, "Reading the data", &task, 0);
    wait->next_look = milliseconds_now() + LOOK_INTERVAL;
    return !wait->is_cancelled;
}

Build *disk_build(App *app)
{
    DataWait wait = {app, milliseconds_now() + GRACE, false};
    Build *build = document_build_whole(app->document, &(DataProgress){goes_on, &wait});
    if (wait.is_cancelled)
        app_say(app, TONE_WARNING, "Cancelled: the data were not read");
    return wait.is_cancelled ? NULL : build;
}
