#include "src/files/output_file.h"

#include "lang/base/memory.h"
#include "src/files/draft.h"
#include "src/files/paths.h"
#include "src/files/problem.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

struct OutputFile {
    FILE *stream;
    char *name;   /* for messages */
    char *target; /* NULL if it is written directly */
    Draft draft;
    int first_error; /* an errno */
};

/* The shell may have opened it on an ordinary file, which is then not ours to replace. */
static bool names_a_descriptor(const char *path)
{
    return strcmp(path, "/dev/stderr") == 0 || strncmp(path, "/dev/fd/", strlen("/dev/fd/")) == 0;
}

/* Gives the cause of a failure, or NULL. */
static const char *open_draft(OutputFile *file, const char *path, bool exists)
{
    file->target = path_resolve(path);
    if (!file->target || (exists && access(path, W_OK) != 0))
        return strerror(errno);
    if (!draft_open(&file->draft, file->target))
        return errno == EACCES ? "Permission denied: its folder cannot be written"
                               : strerror(errno);
    file->stream = fdopen(file->draft.descriptor, "w");
    if (!file->stream)
        memory_exhausted();
    return NULL;
}

OutputFile *output_open(const char *path, char **problem)
{
    OutputFile *file = memory_zeroed(1, sizeof *file);
    bool is_standard = strcmp(path, "-") == 0 || strcmp(path, "/dev/stdout") == 0;
    file->name = memory_format("%s", is_standard ? "standard output" : path);
    struct stat old;
    bool exists = stat(path, &old) == 0;
    const char *cause = NULL;
    if (is_standard) {
        file->stream = stdout;
    } else if (names_a_descriptor(path) || (exists && !S_ISREG(old.st_mode))) {
        file->stream = fopen(path, "a");
        cause = file->stream ? NULL : strerror(errno);
    } else {
        cause = open_draft(file, path, exists);
    }
    if (!cause)
        return file;
    *problem = file_problem(path, cause);
    output_abandon(file);
    return NULL;
}

static void note_outcome(OutputFile *file, bool has_worked)
{
    if (!has_worked && !file->first_error)
        file->first_error = errno ? errno : EIO;
}

void output_write(OutputFile *file, const char *bytes, size_t length)
{
    if (length && !file->first_error)
        note_outcome(file, fwrite(bytes, 1, length, file->stream) == length);
}

FILE *output_stream(OutputFile *file)
{
    return file->stream;
}

bool output_flush(OutputFile *file, char **problem)
{
    note_outcome(file, fflush(file->stream) == 0 && !ferror(file->stream));
    if (file->first_error)
        *problem = file_problem(file->name, strerror(file->first_error));
    return !file->first_error;
}

bool output_commit(OutputFile *file, char **problem)
{
    bool is_whole = output_flush(file, problem);
    if (is_whole && file->target && !draft_publish(&file->draft, file->target)) {
        *problem = file_problem(file->name, strerror(errno));
        is_whole = false;
    }
    output_abandon(file);
    return is_whole;
}

void output_abandon(OutputFile *file)
{
    if (!file)
        return;
    if (file->stream && file->stream != stdout)
        fclose(file->stream);
    draft_discard(&file->draft);
    free(file->name);
    free(file->target);
    free(file);
}

bool output_save(const char *path, const char *bytes, size_t length, char **problem)
{
    OutputFile *file = output_open(path, problem);
    if (!file)
        return false;
    output_write(file, bytes, length);
    return output_commit(file, problem);
}
