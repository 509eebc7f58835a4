/* Paths, and which files a model or a report may touch. Results are the caller's to free. */
#ifndef SRC_FILES_PATHS_H
#define SRC_FILES_PATHS_H

#include <stdbool.h>
#include <stddef.h>

#define MODEL_ENDING ".net"
/* In the name of a model's layout, this takes the place of MODEL_ENDING. */
#define LAYOUT_ENDING ".layout"

/* `.` if the path names none. */
char *path_folder(const char *path);
/* Borrowed: what follows the last slash. */
const char *path_base(const char *path);
/* Whatever the letter case. */
bool path_has_ending(const char *path, const char *ending);
/* Absolute and free of links. The file itself need not exist. NULL, with errno, on failure. */
char *path_resolve(const char *path);
/* By any spelling or link, and whether or not the file exists yet. */
bool path_same_file(const char *first, const char *second);

typedef enum { PATH_FOR_READING, PATH_FOR_WRITING } PathUse;

/* The path by which to open a file that the model itself names; NULL if it lies outside the model's
   folder, is no ordinary file, or is hidden or a program that would be written. A model with no
   file (NULL or `-`) has the working folder. Paths from the command line are not confined. */
char *path_confine(const char *model_path, const char *written, PathUse use, char **problem);

/* For a report or a WRITE: false if `path` is the model, one of `inputs` (where NULLs are skipped),
   another model or a layout. */
bool path_may_overwrite(const char *path, const char *model_path, const char *const *inputs,
                        size_t input_count, char **problem);

#endif
