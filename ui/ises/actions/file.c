#include "ui/ises/actions/file.h"

#include "ui/ises/actions/samples.h"
#include "ui/ises/frame/dialog.h"
#include "ui/ises/frame/disk.h"
#include "ui/ises/screen/glyphs.h"
#include "ui/ises/workspace/document/document.h"
#include "ui/ises/workspace/document/templates.h"

#include <string.h>
#include <unistd.h>

static void announce_replaced(App *app)
{
    simulation_forget(app->simulation);
    panels_clear(app->panels);
    for (const Area *const *area = app->areas; *area; area++)
        if ((*area)->document_replaced)
            (*area)->document_replaced(app);
}

static void announce_saved(App *app)
{
    app_say(app, TONE_GOOD, "Saved %s", document_name(app->document));
    for (const Area *const *area = app->areas; *area; area++)
        if ((*area)->document_saved)
            (*area)->document_saved(app);
}

static bool agrees_to_utf8(App *app, uint32_t lacking)
{
    enum { AS_UTF8 };
    const Listing *listing = text_buffer_listing(app_text(app));
    ListingPosition position = listing_position(listing, lacking);
    char *text = memory_format(
        "The file's encoding, %s, has no '%.*s', which stands at line %u, column %u. UTF-8 has "
        "every character.",
        encoding_name(ENCODING_WINDOWS_1252),
        (int)(glyphs_cluster_after(listing->text, lacking) - lacking), listing->text + lacking,
        position.line, position.column);
    int choice = dialog_choice(app, "A character cannot be saved", text,
                               (const char *const[]){"Save as &UTF-8", "&Go to it", NULL});
    free(text);
    if (choice != AS_UTF8 && choice != DIALOG_CANCELLED)
        app_go_to(app, app_build(app), (Span){lacking, lacking});
    return choice == AS_UTF8;
}

typedef enum { WRITTEN, GIVEN_UP, WANTS_ANOTHER_NAME } Writing;

static Writing write_model(App *app, const char *path)
{
    enum { SAVE_AS = 1 };
    SaveResult result = document_save(app->document, path);
    if (result.status == SAVE_LACKS_CHARACTER && agrees_to_utf8(app, result.lacking)) {
        document_use_utf8(app->document);
        result = document_save(app->document, path);
    }
    if (result.status == SAVE_DONE)
        announce_saved(app);
    if (result.status != SAVE_FAILED)
        return result.status == SAVE_DONE ? WRITTEN : GIVEN_UP;
    char *text =
        memory_format("%s\n\nThe file is as it was, and your text is still here.", result.problem);
    int choice =
        dialog_choice(app, "Not saved", text, (const char *const[]){"&OK", "Save &as...", NULL});
    free(text);
    free(result.problem);
    return choice == SAVE_AS ? WANTS_ANOTHER_NAME : GIVEN_UP;
}

static bool save_under_new_name(App *app)
{
    const Document *document = app->document;
    char *origin = document->origin ? memory_format("%s", document->origin) : NULL;
    Writing writing = WANTS_ANOTHER_NAME;
    while (writing == WANTS_ANOTHER_NAME) {
        char *path = dialog_save_path(app, "Save the model as",
                                      document->path ? document->path : document_name(document));
        writing = path ? write_model(app, path) : GIVEN_UP;
        free(path);
    }
    if (writing == WRITTEN && origin)
        samples_bring_data(app, origin);
    free(origin);
    return writing == WRITTEN;
}

static Writing settle_conflict(App *app)
{
    enum { SAVE_AS, OVERWRITE, RELOAD };
    char *text = memory_format("%s has changed on disk since it was read. Overwriting it would "
                               "lose those changes.",
                               document_name(app->document));
    int choice = dialog_choice(
        app, "The file has changed", text,
        (const char *const[]){"Save &as...", "&Overwrite", "&Reload", "&Cancel", NULL});
    free(text);
    if (choice == OVERWRITE)
        return write_model(app, app_path(app));
    if (choice == RELOAD)
        disk_reload(app);
    return choice == SAVE_AS ? WANTS_ANOTHER_NAME : GIVEN_UP;
}

static bool save_in_place(App *app)
{
    Writing writing = WANTS_ANOTHER_NAME;
    if (app_path(app))
        writing = document_changed_on_disk(app->document) ? settle_conflict(app)
                                                          : write_model(app, app_path(app));
    return writing == WANTS_ANOTHER_NAME ? save_under_new_name(app) : writing == WRITTEN;
}

static void save(App *app)
{
    save_in_place(app);
}

static void save_as(App *app)
{
    save_under_new_name(app);
}

static bool may_drop_text(App *app)
{
    enum { SAVE, DISCARD };
    if (!text_buffer_is_modified(app_text(app)))
        return true;
    char *text = memory_format("%s has unsaved changes. Save them?", document_name(app->document));
    int choice =
        dialog_choice(app, "Unsaved changes", text,
                      (const char *const[]){"&Yes, save", "&No, discard", "&Cancel", NULL});
    free(text);
    return choice == DISCARD || (choice == SAVE && save_in_place(app));
}

void file_quit(App *app)
{
    if (!may_drop_text(app))
        return;
    recovery_discard(&app->document->recovery);
    app->quitting = true;
}

bool file_load(App *app, const char *path, char **problem)
{
    InputStatus status = document_open(app->document, path, problem);
    if (status != INPUT_OK && status != INPUT_MISSING)
        return false;
    free(*problem);
    *problem = NULL;
    announce_replaced(app);
    return true;
}

/* False, after saying why, if the document is as it was. */
static bool open_document(App *app, const char *path)
{
    char *problem = NULL;
    bool opened = file_load(app, path, &problem);
    if (!opened)
        dialog_message(app, "Cannot open the file", "%s", problem);
    free(problem);
    return opened;
}

/* The text comes back as an edit, so that undoing shows the file as it is on disk. */
static void restore(App *app, const Recovered *recovered)
{
    Document *document = app->document;
    if (recovered->model_path && !document->path)
        open_document(app, recovered->model_path);
    document_set_text(document, recovered->text);
    if (document->path) {
        document->on_disk = document->declined = recovered->on_disk;
        recovery_prepare(&document->recovery, document->path, document->on_disk);
    }
    document->recovery.restored_from = memory_format("%s", recovered->file);
    app_show(app, VIEW_EDITOR);
    app_say(app, TONE_GOOD, "Recovered the unsaved changes. Ctrl-S saves them");
}

enum { RECOVER, DELETE_RECOVERY };

static int ask_about_recovery(App *app, const Recovered *recovered)
{
    char when[sizeof "on 2000-01-01 at 00:00"] = "";
    struct tm parts;
    if (localtime_r(&recovered->time, &parts))
        strftime(when, sizeof when, "on %Y-%m-%d at %H:%M", &parts);
    char *text = memory_format("simnet was ended %s, with unsaved changes to %s", when,
                               recovered->model_path ? recovered->model_path : "a new model");
    int choice = dialog_choice(app, "Recover unsaved changes?", text,
                               (const char *const[]){"&Recover", "&Delete them", "&Later", NULL});
    free(text);
    return choice;
}

static bool offer_recovery(App *app)
{
    Arena arena = {0};
    RecoveredList list = recovery_find(&arena, app_path(app));
    int choice = DELETE_RECOVERY;
    for (size_t i = 0; i < list.count && choice != RECOVER && choice != DIALOG_CANCELLED; i++) {
        choice = ask_about_recovery(app, &list.items[i]);
        if (choice == RECOVER)
            restore(app, &list.items[i]);
        else if (choice == DELETE_RECOVERY)
            unlink(list.items[i].file);
    }
    VECTOR_FREE(&list);
    arena_free(&arena);
    return choice == RECOVER;
}

static void show_opened(App *app)
{
    app_show(app, VIEW_EDITOR);
    if (text_buffer_listing(app_text(app))->length == 0) {
        app_say(app, TONE_PLAIN, "A new model. Type it, or start from a template: F10, F, N");
        return;
    }
    const Build *build = app_require_model(app);
    if (!build)
        return;
    app_show(app, VIEW_NETWORK);
    if (build->diagnostics.list.count)
        app_say(app, TONE_WARNING, "The model has warnings. F8 shows them");
}

void file_welcome(App *app)
{
    if (app->document->origin) {
        show_opened(app);
    } else if (app_path(app)) {
        app_show(app, VIEW_EDITOR);
        if (!offer_recovery(app))
            show_opened(app);
    } else {
        offer_recovery(app);
    }
}

void file_open_path(App *app, const char *path)
{
    if (may_drop_text(app) && open_document(app, path))
        file_welcome(app);
}

void file_open(App *app)
{
    char *path = dialog_open_path(app, "Open a model");
    if (path)
        file_open_path(app, path);
    free(path);
}

void file_open_sample(App *app)
{
    char *path = samples_pick(app);
    if (path && may_drop_text(app) && open_document(app, path)) {
        document_detach(app->document);
        app_say(app, TONE_PLAIN, "A copy of the sample. F5 runs it, and F2 shows its text");
        file_welcome(app);
    }
    free(path);
}

void file_new(App *app)
{
    ListItem *items = memory_zeroed(template_count, sizeof *items);
    for (size_t i = 0; i < template_count; i++)
        items[i] = (ListItem){templates[i].name, templates[i].summary};
    int picked = dialog_list(app, "New model", items, template_count, 0);
    free(items);
    if (picked == DIALOG_CANCELLED)
        return;
    if (app_path(app) && text_buffer_listing(app_text(app))->length == 0) {
        /* The user has named a model and not begun it. */
        document_set_text(app->document, templates[picked].text);
    } else if (may_drop_text(app)) {
        document_start(app->document, templates[picked].text);
    } else {
        return;
    }
    announce_replaced(app);
    app_show(app, VIEW_EDITOR);
}

static bool has_file(const App *app)
{
    return app_path(app) != NULL;
}

static const Command commands[] = {
    {.label = "&New...", .help = "Start a model from a template", .run = file_new},
    {.label = "&Open...", .help = "Open a model's file", .keys = {K_CTRL('O')}, .run = file_open},
    {.label = "Sa&mple...", .help = "Open a copy of a sample model", .run = file_open_sample},
    {.label = "&Save",
     .help = "Save the model",
     .group = 1,
     .keys = {K_CTRL('S')},
     .bar_label = "Save",
     .bar_views = IN_VIEW(VIEW_EDITOR),
     .run = save,
     .is_enabled = app_has_model},
    {.label = "Save &as...",
     .help = "Save the model under another name",
     .group = 1,
     .run = save_as,
     .is_enabled = app_has_model},
    {.label = "Re&load",
     .help = "Read the file again; Undo brings your text back",
     .group = 1,
     .run = disk_reload,
     .is_enabled = has_file},
    {.label = "&Quit",
     .help = "Leave simnet, asking about unsaved changes",
     .group = 8,
     .keys = {K_CTRL('Q')},
     .bar_label = "Quit",
     .bar_views = IN_VIEW(VIEW_EDITOR) | IN_VIEW(VIEW_START),
     .run = file_quit},
};

const Area file_area = {.commands = commands, .command_count = COUNT_OF(commands)};
