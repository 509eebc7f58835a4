#include "ui/ises/frame/disk.h"
#include "ui/ises/frame/dialog.h"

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
