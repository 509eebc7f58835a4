#include "src/files/paths.h"

#include "lang/base/memory.h"
#include "src/files/problem.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

const char *path_base(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

char *path_folder(const char *path)
{
    int length = (int)(path_base(path) - path);
    return length ? memory_format("%.*s", length > 1 ? length - 1 : 1, path) : memory_format(".");
}

bool path_has_ending(const char *path, const char *ending)
{
    return strlen(path) >= strlen(ending) &&
           !strcasecmp(path + strlen(path) - strlen(ending), ending);
}

char *path_resolve(const char *path)
{
    char *resolved = realpath(path, NULL);
    if (resolved || errno != ENOENT)
        return resolved;
    char *folder = path_folder(path), *real_folder = realpath(folder, NULL);
    if (real_folder)
        resolved = memory_format("%s/%s", real_folder[1] ? real_folder : "", path_base(path));
    free(folder);
    free(real_folder);
    return resolved;
}

bool path_same_file(const char *first, const char *second)
{
    struct stat one, other;
    if (!stat(first, &one) && !stat(second, &other))
        return one.st_dev == other.st_dev && one.st_ino == other.st_ino;
    char *first_real = path_resolve(first), *second_real = path_resolve(second);
    bool is_same = first_real && second_real && !strcmp(first_real, second_real);
    free(first_real);
    free(second_real);
    return is_same;
}

static const char *objection_to(const char *path, const char *folder, PathUse use)
{
    size_t length = folder[1] ? strlen(folder) : 0;
    if (strncmp(path, folder, length) != 0 || path[length] != '/')
        return "a model may not leave its own folder; bind such a file with --file";
    struct stat status;
    bool exists = !stat(path, &status);
    if (exists && !S_ISREG(status.st_mode))
        return "it is not an ordinary file";
    if (use == PATH_FOR_WRITING &&
        (strstr(path + length, "/.") || (exists && status.st_mode & S_IXUSR)))
        return "a model may not write a hidden file or a program";
    return NULL;
}

char *path_confine(const char *model_path, const char *written, PathUse use, char **problem)
{
    char *folder = path_folder(model_path ? model_path : "-"),
         *real_folder = realpath(folder, NULL);
    char *joined = memory_format("%s/%s", written[0] == '/' ? "" : folder, written),
         *path = path_resolve(joined);
    const char *objection =
        path && real_folder ? objection_to(path, real_folder, use) : strerror(errno);
    free(folder);
    free(real_folder);
    free(joined);
    if (!objection)
        return path;
    *problem = file_problem(written, objection);
    free(path);
    return NULL;
}

bool path_may_overwrite(const char *path, const char *model_path, const char *const *inputs,
                        size_t input_count, char **problem)
{
    char *real = realpath(path, NULL);
    bool is_precious =
        real && (path_has_ending(real, ".net") || path_has_ending(real, LAYOUT_ENDING) ||
                 (model_path && path_same_file(path, model_path)));
    for (size_t i = 0; i < input_count; i++)
        is_precious |= inputs[i] && path_same_file(path, inputs[i]);
    free(real);
    if (is_precious)
        *problem = file_problem(path, "refusing to overwrite a model or a file that it reads");
    return !is_precious;
}
