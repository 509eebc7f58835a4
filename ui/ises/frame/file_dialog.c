/* The dialogs that ask for a file. */
#include "ui/ises/frame/picker.h"
#include "ui/ises/workspace/document/folders.h"

#include <string.h>
#include <unistd.h>

typedef enum { TO_OPEN, TO_SAVE } Purpose;

typedef VECTOR(ListItem) Entries;

static void add_entries(Entries *entries, Arena *arena, const char *folder, const Names *names,
                        EntryKind kind)
{
    for (size_t i = 0; i < names->count; i++) {
        const char *name = names->items[i];
        if (folder_entry_kind(folder, name) == kind)
            VECTOR_PUSH(entries, (ListItem){arena_format(arena, "%s%s", name,
                                                         kind == ENTRY_FOLDER ? "/" : ""),
                                            NULL});
    }
}

/* The path that the user names or picks in one folder, or NULL. */
static char *ask_in_folder(App *app, const char *title, Purpose purpose, const char *folder,
                           const char *name)
{
    Arena arena = {0};
    Names names = folder_names(&arena, folder);
    Entries entries = {0};
    add_entries(&entries, &arena, folder, &names, ENTRY_MODEL);
    add_entries(&entries, &arena, folder, &names, ENTRY_FOLDER);
    VECTOR_PUSH(&entries, (ListItem){"../", "the folder above"});
    add_entries(&entries, &arena, folder, &names, ENTRY_OTHER);
    PickerAnswer answer = picker_ask(app, &(PickerQuestion){
                                              .title = title,
                                              .label = "Name",
                                              .caption = arena_format(&arena, "in %s", folder),
                                              .items = entries.items,
                                              .count = entries.count,
                                              .initial_text = purpose == TO_SAVE ? name : NULL,
                                              .takes_text = true,
                                          });
    char *path = answer.cancelled ? NULL : folder_path_of(folder, answer.text);
    bool takes_match = purpose == TO_OPEN && path && (!*answer.text || access(path, F_OK) != 0);
    if (answer.item != DIALOG_CANCELLED && (answer.moved || takes_match)) {
        free(path);
        path = memory_format("%s/%s", strcmp(folder, "/") == 0 ? "" : folder,
                             entries.items[answer.item].label);
    }
    free(answer.text);
    VECTOR_FREE(&entries);
    VECTOR_FREE(&names);
    arena_free(&arena);
    return path;
}

static bool may_write(App *app, const char *path)
{
    if (access(path, F_OK) != 0)
        return true;
    char *text = memory_format("There is already a file named %s. Replace it?", path_base(path));
    int choice = dialog_choice(app, "The file exists", text,
                               (const char *const[]){"&Cancel", "&Replace", NULL});
    free(text);
    return choice == 1;
}

/* A name with no ending of its own takes that of the one suggested. Frees `path`. */
static char *with_ending(char *path, const char *suggested_path)
{
    const char *ending = strrchr(path_base(suggested_path), '.');
    if (!ending || strchr(path_base(path), '.') || access(path, F_OK) == 0)
        return path;
    char *longer = memory_format("%s%s", path, ending);
    free(path);
    return longer;
}

static char *ask_for_path(App *app, const char *title, Purpose purpose, const char *first_path)
{
    char *absolute = folder_absolute_path(first_path);
    char *folder = path_folder(absolute);
    char *path;
    while ((path = ask_in_folder(app, title, purpose, folder, path_base(first_path)))) {
        if (purpose == TO_SAVE)
            path = with_ending(path, first_path);
        if (folder_entry_kind(path, ".") == ENTRY_FOLDER) {
            free(folder);
            folder = folder_absolute_path(path);
        } else if (purpose == TO_OPEN || may_write(app, path)) {
            break;
        }
        free(path);
    }
    free(folder);
    free(absolute);
    return path;
}

char *dialog_save_path(App *app, const char *title, const char *suggested_path)
{
    return ask_for_path(app, title, TO_SAVE, suggested_path);
}

char *dialog_open_path(App *app, const char *title)
{
    return ask_for_path(app, title, TO_OPEN, app_path(app) ? app_path(app) : "model.net");
}
