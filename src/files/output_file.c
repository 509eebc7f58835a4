#include "src/files/output_file.h"

#include "lang/base/memory.h"
#include "src/files/paths.h"
#include "src/files/problem.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

struct OutputFile {
    FILE *stream;
    char *target, *temporary; /* no temporary: written directly */
};

OutputFile *output_open(const char *path, char **problem)
{
    OutputFile *file = memory_zeroed(1, sizeof *file);
    struct stat old;
    bool exists = !stat(path, &old),
         is_standard = !strcmp(path, "-") || !strcmp(path, "/dev/stdout");
    if (is_standard || (exists && !S_ISREG(old.st_mode))) {
        file->target = memory_format("%s", is_standard ? "standard output" : path);
        file->stream = is_standard ? stdout : fopen(path, "w");
    } else {
        file->target = path_resolve(path);
        if (file->target && (!exists || !access(path, W_OK))) {
            file->temporary = memory_format("%s.%ld.part", file->target, (long)getpid());
            file->stream = fopen(file->temporary, "wx");
        }
        if (file->stream && exists)
            fchmod(fileno(file->stream), old.st_mode & 0777);
    }
    if (file->stream)
        return file;
    *problem = file_problem(path, strerror(errno));
    output_abandon(file);
    return NULL;
}

void output_write(OutputFile *file, const char *bytes, size_t length)
{
    fwrite(bytes, 1, length, file->stream);
}

FILE *output_stream(OutputFile *file)
{
    return file->stream;
}

bool output_commit(OutputFile *file, char **problem)
{
    bool is_whole = !fflush(file->stream) && !ferror(file->stream) &&
                    (!file->temporary ||
                     (!fsync(fileno(file->stream)) && !rename(file->temporary, file->target)));
    if (!is_whole)
        *problem = file_problem(file->target, errno ? strerror(errno) : "it could not be written");
    output_abandon(file);
    return is_whole;
}

void output_abandon(OutputFile *file)
{
    if (!file)
        return;
    if (file->stream && file->temporary)
        unlink(file->temporary);
    if (file->stream && file->stream != stdout)
        fclose(file->stream);
    free(file->target);
    free(file->temporary);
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
