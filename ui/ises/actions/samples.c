#include "ui/ises/actions/samples.h"

#include "src/files/input_file.h"
#include "src/files/output_file.h"
#include "ui/ises/frame/dialog.h"
#include "ui/ises/workspace/document/folders.h"

#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { LONGEST_SUMMARY = 200 };

static char *search_path_for(const char *program)
{
    const char *folders = getenv("PATH");
    while (folders && *folders) {
        int length = (int)strcspn(folders, ":");
        char *path = memory_format("%.*s/%s", length, folders, program);
        if (access(path, X_OK) == 0)
            return path;
        free(path);
        folders += length + (folders[length] == ':');
    }
    return memory_format("%s", program);
}

static char *program_folder(const char *program)
{
    char *path = strchr(program, '/') ? memory_format("%s", program) : search_path_for(program);
    char *real = folder_absolute_path(path);
    char *folder = path_folder(real);
    free(real);
    free(path);
    return folder;
}

/* Beside the program's folder: where it is installed, and where it is built. */
static const char *samples_folder(Arena *arena, const char *program)
{
    static const char *const places[] = {"share/simnet/samples", "samples"};
    char *own = program_folder(program);
    const char *found = NULL;
    for (size_t i = 0; i < COUNT_OF(places) && !found; i++) {
        const char *folder = arena_format(arena, "%s/../%s", own, places[i]);
        found = folder_entry_kind(folder, ".") == ENTRY_FOLDER ? folder : NULL;
    }
    free(own);
    return found;
}

/* A sample opens with a comment that says what it is. */
static const char *summary_of(Arena *arena, const char *path)
{
    char line[LONGEST_SUMMARY];
    FILE *file = fopen(path, "r");
    if (!file)
        return NULL;
    bool is_comment = fgets(line, sizeof line, file) && line[0] == '!';
    fclose(file);
    if (!is_comment)
        return NULL;
    const char *text = line + strspn(line, "! ");
    return arena_format(arena, "%.*s", (int)strcspn(text, "\r\n"), text);
}

typedef VECTOR(ListItem) Samples;

/* `prefix` is empty, or a subfolder and a slash. */
static void add_samples(Samples *samples, Arena *arena, const char *root, const char *prefix)
{
    const char *folder = arena_format(arena, "%s/%s", root, prefix);
    Names names = folder_names(arena, folder);
    for (size_t i = 0; i < names.count; i++) {
        const char *name = names.items[i];
        if (folder_entry_kind(folder, name) == ENTRY_MODEL)
            VECTOR_PUSH(samples,
                        (ListItem){arena_format(arena, "%s%s", prefix, name),
                                   summary_of(arena, arena_format(arena, "%s%s", folder, name))});
    }
    VECTOR_FREE(&names);
}

static Samples list_samples(Arena *arena, const char *root)
{
    Samples samples = {0};
    Names names = folder_names(arena, root);
    add_samples(&samples, arena, root, "");
    for (size_t i = 0; i < names.count; i++)
        if (folder_entry_kind(root, names.items[i]) == ENTRY_FOLDER)
            add_samples(&samples, arena, root, arena_format(arena, "%s/", names.items[i]));
    VECTOR_FREE(&names);
    return samples;
}

char *samples_pick(App *app)
{
    Arena arena = {0};
    const char *root = samples_folder(&arena, app->program);
    Samples samples = root ? list_samples(&arena, root) : (Samples){0};
    int picked = DIALOG_CANCELLED;
    if (samples.count)
        picked = dialog_list(app, "Open a sample", samples.items, samples.count, 0);
    else
        dialog_message(app, "No samples",
                       "The samples were not found. They belong in share/simnet/samples, beside "
                       "the folder that holds the program.");
    char *path = NULL;
    if (samples.count && picked != DIALOG_CANCELLED)
        path = memory_format("%s/%s", root, samples.items[picked].label);
    VECTOR_FREE(&samples);
    arena_free(&arena);
    return path;
}

static void bring_file(App *app, const char *from, const char *to)
{
    struct stat status;
    if (stat(from, &status) != 0 || !S_ISREG(status.st_mode) || lstat(to, &status) == 0)
        return;
    StringBuilder bytes = {0};
    char *problem = NULL;
    if (input_read(from, MAX_DATA_BYTES, &bytes, &problem) == INPUT_OK &&
        output_save(to, bytes.text, bytes.length, &problem))
        app_say(app, TONE_GOOD, "Saved %s, and its data beside it", path_base(app_path(app)));
    else
        dialog_message(app, "Saved without its data", "%s", problem);
    free(problem);
    string_free(&bytes);
}

/* It goes by the text, since a model with errors has no list of its files. */
void samples_bring_data(App *app, const char *sample)
{
    Arena arena = {0};
    char *from = path_folder(sample), *to = path_folder(app_path(app));
    Names names = folder_names(&arena, from);
    for (size_t i = 0; i < names.count; i++) {
        const char *name = names.items[i];
        if (strstr(text_buffer_listing(app_text(app))->text, arena_format(&arena, "\"%s\"", name)))
            bring_file(app, arena_format(&arena, "%s/%s", from, name),
                       arena_format(&arena, "%s/%s", to, name));
    }
    VECTOR_FREE(&names);
    free(from);
    free(to);
    arena_free(&arena);
}
