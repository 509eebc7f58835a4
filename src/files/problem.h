/* Messages about files. */
#ifndef SRC_FILES_PROBLEM_H
#define SRC_FILES_PROBLEM_H

/* `path: cause`, safe on a terminal. The caller frees it. */
char *file_problem(const char *path, const char *cause);

#endif
