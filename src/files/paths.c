#include "src/files/paths.h"

#include "lang/base/memory.h"
#include "src/files/input_file.h"
#include "src/files/problem.h"

#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>
#include <utf8proc.h>

static const char OUTSIDE[] = "a model may not leave its own folder; bind such a file with --file";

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

/* NULL if `path` is no symbolic link. */
static char *link_target(const char *path, const char *folder)
{
    char target[PATH_MAX];
    ssize_t length = readlink(path, target, sizeof target);
    if (length <= 0)
        return NULL;
    return memory_format("%s/%.*s", *target == '/' ? "" : folder, (int)length, target);
}

char *path_resolve(const char *path)
{
    char *resolved = realpath(path, NULL);
    if (resolved || errno != ENOENT || !*path_base(path))
        return resolved;
    char *folder = path_folder(path), *real_folder = realpath(folder, NULL);
    /* A link to what is not there yet. A ring of links would have been ELOOP. */
    char *target = real_folder ? link_target(path, real_folder) : NULL;
    if (target)
        resolved = path_resolve(target);
    else if (real_folder)
        resolved = memory_format("%s/%s", real_folder[1] ? real_folder : "", path_base(path));
    int cause = errno;
    free(folder);
    free(real_folder);
    free(target);
    errno = cause;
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
        return OUTSIDE;
    struct stat status;
    bool exists = !stat(path, &status);
    if (exists && !S_ISREG(status.st_mode))
        return "it is not an ordinary file";
    if (use == PATH_FOR_WRITING &&
        (strstr(path + length, "/.") || (exists && status.st_mode & S_IXUSR)))
        return "a model may not write a hidden file or a program";
    return NULL;
}

/* A model that comes through a pipe has no folder of its own. */
static char *real_folder_of_model(const char *model_path)
{
    struct stat status;
    bool has_folder = model_path && strncmp(model_path, "/dev/fd/", strlen("/dev/fd/")) != 0 &&
                      strcmp(model_path, "/dev/stdin") != 0 &&
                      (stat(model_path, &status) != 0 || S_ISREG(status.st_mode));
    char *folder = path_folder(has_folder ? model_path : "-"), *real = realpath(folder, NULL);
    free(folder);
    return real;
}

/* Windows writes `data\calls.csv`, and macOS may store an accent apart from its letter. */
static char *locate(const char *folder, const char *written)
{
    char *path = memory_format("%s/%s", *written == '/' ? "" : folder, written);
    size_t start = strlen(path) - strlen(written);
    for (char *at = path + start; (at = strchr(at, '\\'));)
        *at = '/';
    for (int is_composed = 0; is_composed <= 1 && access(path, F_OK) != 0; is_composed++) {
        const utf8proc_uint8_t *name = (const utf8proc_uint8_t *)path + start;
        char *form = (char *)(is_composed ? utf8proc_NFC(name) : utf8proc_NFD(name));
        char *other = memory_format("%.*s%s", (int)start, path, form ? form : "");
        bool is_there = form && access(other, F_OK) == 0;
        free(form);
        free(is_there ? path : other);
        path = is_there ? other : path;
    }
    return path;
}

char *path_confine(const char *model_path, const char *written, PathUse use, char **problem)
{
    char *folder = real_folder_of_model(model_path);
    char *joined = folder ? locate(folder, written) : NULL;
    char *path = joined ? path_resolve(joined) : NULL;
    const char *objection = path ? objection_to(path, folder, use) : strerror(errno);
    if (*written && written[1] == ':' && written[2] && strchr("/\\", written[2])) /* C:\data */
        objection = OUTSIDE;
    free(folder);
    free(joined);
    if (!objection)
        return path;
    *problem = file_problem(written, objection);
    free(path);
    return NULL;
}

/* Whatever its name: past any comments it starts with a `$` word, and it has a $BEGIN. */
static bool holds_a_model(const char *path)
{
    DecodedText decoded = {0};
    char *problem = NULL;
    if (input_model_text(path, &decoded, &problem) != INPUT_OK) {
        free(problem);
        return false;
    }
    const char *at = decoded.text;
    while (*(at += strspn(at, " \t\n\f")) == '!')
        at += strcspn(at, "\n");
    at = *at == '$' ? at : NULL;
    while (at && strncasecmp(at, "$BEGIN", strlen("$BEGIN")) != 0)
        at = strchr(at + 1, '$');
    bool has_begin = at != NULL;
    text_free_decoded(&decoded);
    return has_begin;
}

static const char *reason_to_spare(const char *path, const char *model_path)
{
    char *real = realpath(path, NULL);
    struct stat status;
    if (!real || stat(real, &status) != 0 || !S_ISREG(status.st_mode)) {
        free(real);
        return NULL;
    }
    const char *reason = NULL;
    if (model_path && path_same_file(real, model_path))
        reason = "refusing to overwrite the model";
    else if (path_has_ending(real, MODEL_ENDING) || holds_a_model(real))
        reason = "refusing to overwrite another model";
    else if (path_has_ending(real, LAYOUT_ENDING))
        reason = "refusing to overwrite a model's layout";
    free(real);
    return reason;
}

bool path_may_overwrite(const char *path, const char *model_path, const char *const *inputs,
                        size_t input_count, char **problem)
{
    if (strcmp(path, "-") == 0)
        return true;
    const char *reason = reason_to_spare(path, model_path);
    for (size_t i = 0; i < input_count && !reason; i++)
        if (inputs[i] && path_same_file(path, inputs[i]))
            reason = "refusing to overwrite a file that the model reads";
    if (reason)
        *problem = file_problem(path, reason);
    return !reason;
}
