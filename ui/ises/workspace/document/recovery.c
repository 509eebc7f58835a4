#include "ui/ises/workspace/document/recovery.h"

#include "lang/text/encoding.h"
#include "src/files/input_file.h"
#include "ui/ises/workspace/document/folders.h"

#include <fcntl.h>
#include <inttypes.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#define RECOVERY_ENDING ".recovery"

static const char first_line[] = "simnet recovery 1\n";

static const char *state_folder(Arena *arena)
{
    const char *state = getenv("XDG_STATE_HOME");
    const char *home = getenv("HOME");
    if (state && *state == '/')
        return arena_format(arena, "%s/simnet", state);
    return home && *home ? arena_format(arena, "%s/.local/state/simnet", home) : NULL;
}

static char *path_beside(Arena *arena, const char *model_path)
{
    return arena_format(arena, "%s" RECOVERY_ENDING, model_path ? model_path : "untitled");
}

void recovery_prepare(Recovery *recovery, const char *model_path, Fingerprint on_disk)
{
    Recovery made = {.restored_from = recovery->restored_from};
    Arena *arena = &made.arena;
    char *absolute = model_path ? folder_absolute_path(model_path) : NULL;
    const char *folder = state_folder(arena);
    long process = (long)getpid();
    made.header = arena_format(arena, "%s%" PRIx64 " %zu\n%s\n", first_line, on_disk,
                               absolute ? strlen(absolute) : 0, absolute ? absolute : "");
    if (folder)
        made.paths[0] = arena_format(arena, "%s/%lld-%ld" RECOVERY_ENDING, folder,
                                     (long long)time(NULL), process);
    made.paths[1] = path_beside(arena, absolute);
    for (int i = 0; i < RECOVERY_PLACES; i++)
        if (made.paths[i])
            made.temporary_paths[i] = arena_format(arena, "%s.%ld", made.paths[i], process);
    free(absolute);
    arena_free(&recovery->arena);
    *recovery = made;
}

static void make_folders_for(char *path)
{
    for (char *slash = strchr(path + 1, '/'); slash; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        mkdir(path, S_IRWXU);
        *slash = '/';
    }
}

static bool write_all(int file, const char *bytes, size_t length)
{
    while (length) {
        ssize_t written = write(file, bytes, length);
        if (written <= 0)
            return false;
        bytes += written;
        length -= (size_t)written;
    }
    return true;
}

/* As output_save does, but with no allocation. */
static bool write_place(const Recovery *recovery, int place, const Listing *text)
{
    const char *temporary = recovery->temporary_paths[place];
    int file = open(temporary, O_WRONLY | O_CREAT | O_EXCL, S_IRUSR | S_IWUSR);
    if (file < 0)
        return false;
    bool written = write_all(file, recovery->header, strlen(recovery->header)) &&
                   write_all(file, text->text, text->length) && fsync(file) == 0;
    if (close(file) == 0 && written && rename(temporary, recovery->paths[place]) == 0)
        return true;
    unlink(temporary);
    return false;
}

const char *recovery_write(const Recovery *recovery, const Listing *text)
{
    if (recovery->paths[0])
        make_folders_for(recovery->paths[0]);
    for (int i = 0; i < RECOVERY_PLACES; i++) {
        if (!recovery->paths[i] || !write_place(recovery, i, text))
            continue;
        if (recovery->restored_from && strcmp(recovery->restored_from, recovery->paths[i]) != 0)
            unlink(recovery->restored_from);
        return recovery->paths[i];
    }
    return NULL;
}

void recovery_discard(Recovery *recovery)
{
    if (recovery->restored_from)
        unlink(recovery->restored_from);
    free(recovery->restored_from);
    recovery->restored_from = NULL;
}

void recovery_free(Recovery *recovery)
{
    arena_free(&recovery->arena);
    free(recovery->restored_from);
}

static bool parse(Arena *arena, const StringBuilder *bytes, Recovered *recovered)
{
    if (strncmp(bytes->text, first_line, strlen(first_line)) != 0)
        return false;
    char *at;
    recovered->on_disk = strtoull(bytes->text + strlen(first_line), &at, 16);
    size_t path_length = strtoull(at, &at, 10);
    if (*at != '\n' || path_length >= strlen(++at) || at[path_length] != '\n')
        return false;
    if (path_length)
        recovered->model_path = arena_format(arena, "%.*s", (int)path_length, at);
    at += path_length + 1;
    /* It is not decoded as a model's file is, which would refuse a text that starts like a PDF. */
    size_t length = bytes->length - (size_t)(at - bytes->text);
    if (strlen(at) < length || encoding_valid_utf8_length(at, length) < length)
        return false;
    recovered->text = arena_format(arena, "%s", at);
    return true;
}

static bool read_recovered(Arena *arena, const char *file, Recovered *recovered)
{
    struct stat status;
    if (stat(file, &status) != 0 || !S_ISREG(status.st_mode) || status.st_uid != geteuid())
        return false;
    StringBuilder bytes = {0};
    char *problem = NULL;
    *recovered = (Recovered){.file = file, .time = status.st_mtime};
    /* UTF-8 can take three bytes for one of the model's file. */
    bool good = input_read(file, 4 * MAX_MODEL_BYTES, &bytes, &problem) == INPUT_OK &&
                parse(arena, &bytes, recovered);
    string_free(&bytes);
    free(problem);
    return good;
}

static int newest_first(const void *left, const void *right)
{
    time_t first = ((const Recovered *)left)->time;
    time_t second = ((const Recovered *)right)->time;
    return (first < second) - (first > second);
}

RecoveredList recovery_find(Arena *arena, const char *model_path)
{
    RecoveredList list = {0};
    Recovered found;
    const char *folder = state_folder(arena);
    Names names = folder ? folder_names(arena, folder) : (Names){0};
    for (size_t i = 0; i < names.count; i++)
        if (path_has_ending(names.items[i], RECOVERY_ENDING) &&
            read_recovered(arena, arena_format(arena, "%s/%s", folder, names.items[i]), &found) &&
            (!model_path || (found.model_path && path_same_file(found.model_path, model_path))))
            VECTOR_PUSH(&list, found);
    VECTOR_FREE(&names);
    char *absolute = model_path ? folder_absolute_path(model_path) : NULL;
    if (read_recovered(arena, path_beside(arena, absolute), &found)) {
        /* It may have come with a stranger's model, so the path in it is not trusted. */
        found.model_path = model_path ? arena_format(arena, "%s", model_path) : NULL;
        VECTOR_PUSH(&list, found);
    }
    free(absolute);
    if (list.count)
        qsort(list.items, list.count, sizeof *list.items, newest_first);
    return list;
}
