#include "ui/ises/workspace/document/folders.h"

#include <dirent.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

static char *path_join(const char *folder, const char *name)
{
    return memory_format("%s%s%s", folder, path_has_ending(folder, "/") ? "" : "/", name);
}

char *folder_path_of(const char *folder, const char *typed)
{
    const char *home = getenv("HOME");
    if (home && typed[0] == '~' && (typed[1] == '/' || !typed[1]))
        return memory_format("%s%s", home, typed + 1);
    return *typed == '/' ? memory_format("%s", typed) : path_join(folder, typed);
}

char *folder_absolute_path(const char *path)
{
    char *absolute = path_resolve(path);
    return absolute ? absolute : memory_format("%s", path);
}

static int compare_names(const void *left, const void *right)
{
    const char *first = *(const char *const *)left;
    const char *second = *(const char *const *)right;
    int order = strcasecmp(first, second);
    return order ? order : strcmp(first, second);
}

Names folder_names(Arena *arena, const char *folder)
{
    Names names = {0};
    DIR *entries = opendir(folder);
    if (!entries)
        return names;
    for (const struct dirent *entry; (entry = readdir(entries));)
        if (entry->d_name[0] != '.')
            VECTOR_PUSH(&names, arena_format(arena, "%s", entry->d_name));
    closedir(entries);
    if (names.count)
        qsort(names.items, names.count, sizeof *names.items, compare_names);
    return names;
}

EntryKind folder_entry_kind(const char *folder, const char *name)
{
    char *path = path_join(folder, name);
    struct stat status;
    bool exists = stat(path, &status) == 0;
    free(path);
    if (exists && S_ISDIR(status.st_mode))
        return ENTRY_FOLDER;
    return exists && S_ISREG(status.st_mode) && path_has_ending(name, MODEL_ENDING) ? ENTRY_MODEL
                                                                                    : ENTRY_OTHER;
}
