/*
 * A file that appears whole or not at all. It is written beside its target, which it replaces when
 * committed, keeping the permissions. A symbolic link is followed, and stays a link. What cannot be
 * replaced (`-`, /dev/stdout, a device, a FIFO) is written directly.
 */
#ifndef SRC_FILES_OUTPUT_FILE_H
#define SRC_FILES_OUTPUT_FILE_H

#include <stdbool.h>
#include <stdio.h>

typedef struct OutputFile OutputFile;

/* NULL on failure. Open before a long run, so that a bad path is found at once. */
OutputFile *output_open(const char *path, char **problem);
/* A failed write, here or to the stream, is reported by the commit. The program must ignore SIGPIPE
   and SIGXFSZ to see a closed pipe or a size limit as such. */
void output_write(OutputFile *file, const char *bytes, size_t length);
FILE *output_stream(OutputFile *file);
/* False if anything so far could not be written. Flush several files before committing any, and a
   full disk replaces none. */
bool output_flush(OutputFile *file, char **problem);

/* Both end the file. Abandoning, which accepts NULL, or a failure leaves the target as it was. */
bool output_commit(OutputFile *file, char **problem);
void output_abandon(OutputFile *file);

/* Opens, writes and commits. */
bool output_save(const char *path, const char *bytes, size_t length, char **problem);

#endif
