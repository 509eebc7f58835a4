#include "ui/ises/views/network/layout_file.h"

#include "src/files/input_file.h"
#include "src/files/output_file.h"
#include "src/files/paths.h"
#include "ui/ises/milliseconds.h"

#include <string.h>
#include <sys/stat.h>

static char *layout_path(const char *model_path)
{
    if (!model_path)
        return NULL;
    size_t length = strlen(model_path);
    if (path_has_ending(model_path, MODEL_ENDING))
        length -= strlen(MODEL_ENDING);
    return memory_format("%.*s%s", (int)length, model_path, LAYOUT_ENDING);
}

void layout_file_open(App *app, LayoutFile *file)
{
    *file = (LayoutFile){.path = layout_path(app_path(app))};
}

static void protect(App *app, LayoutFile *file, const char *cause)
{
    file->is_protected = true;
    app_say(app, TONE_WARNING, "%s is left as it is, and places will not be saved: %s.",
            path_base(file->path), cause);
}

static void set_aside(App *app, LayoutFile *file, const char *fault)
{
    struct stat status;
    char *aside = memory_format("%s.damaged", file->path);
    for (int number = 2; !lstat(aside, &status); number++) {
        free(aside);
        aside = memory_format("%s.damaged%d", file->path, number);
    }
    if (rename(file->path, aside))
        protect(app, file, "it is damaged, and cannot be set aside");
    else
        app_say(app, TONE_WARNING, "%s is damaged (%s), and was set aside as %s.",
                path_base(file->path), fault, path_base(aside));
    free(aside);
}

/* A link might come with a stranger's model, and lead anywhere. */
static void read_places(App *app, LayoutFile *file)
{
    struct stat status;
    if (!file->path || lstat(file->path, &status))
        return;
    StringBuilder bytes = {0};
    char *problem = NULL;
    if (!S_ISREG(status.st_mode)) {
        protect(app, file, "it is not an ordinary file");
    } else if (input_read(file->path, MAX_MODEL_BYTES, &bytes, &problem) != INPUT_OK) {
        protect(app, file, problem);
    } else {
        PlacesStatus read = places_read(bytes.text, bytes.length, &file->places, &problem);
        if (read == PLACES_TOO_NEW)
            protect(app, file, problem);
        else if (read == PLACES_DAMAGED)
            set_aside(app, file, problem);
    }
    string_free(&bytes);
    free(problem);
}

void layout_file_load(App *app, LayoutFile *file)
{
    if (!file->is_loaded)
        read_places(app, file);
    file->is_loaded = true;
}

static void write_places(App *app, LayoutFile *file)
{
    file->is_changed = false;
    if (!file->path)
        return;
    if (file->is_protected) {
        app_say(app, TONE_WARNING, "Places are not saved, since %s could not be read.",
                path_base(file->path));
        return;
    }
    char *problem = NULL, *text = places_write(&file->places);
    OutputFile *output = output_open(file->path, &problem);
    if (output)
        output_write(output, text, strlen(text));
    if (!output || !output_commit(output, &problem))
        app_say(app, TONE_ERROR, "The places were not saved: %s", problem);
    free(problem);
    free(text);
}

void layout_file_close(App *app, LayoutFile *file)
{
    if (file->is_changed)
        write_places(app, file);
    places_free(&file->places);
    free(file->path);
    *file = (LayoutFile){0};
}

void layout_file_follow(App *app, LayoutFile *file)
{
    LayoutFile next;
    layout_file_open(app, &next);
    if (file->path && next.path && path_same_file(file->path, next.path)) {
        layout_file_close(app, &next);
        return;
    }
    layout_file_load(app, file);
    layout_file_load(app, &next);
    if (file->places.sorted.count) {
        places_free(&next.places);
        next.places = places_copy(&file->places);
        write_places(app, &next);
    }
    layout_file_close(app, file);
    *file = next;
}

void layout_file_touch(LayoutFile *file, int delay)
{
    file->is_changed = true;
    file->due = milliseconds_now() + delay;
}

int layout_file_work(App *app, LayoutFile *file)
{
    if (!file->is_changed)
        return WAIT_FOR_INPUT;
    int64_t wait = file->due - milliseconds_now();
    if (wait > 0)
        return (int)wait;
    write_places(app, file);
    return WAIT_FOR_INPUT;
}
