/* Reading a table from text, with the outcome as text. */
#ifndef TESTS_SRC_FILES_READING_H
#define TESTS_SRC_FILES_READING_H

#include "src/files/data_values.h"

/* Minutes, from Monday 2026-03-02 08:00. */
#define DATED_CLOCK ((DataClock){60, 1772438400, true})

DataFile *reading_file(const char *bytes, size_t length, char **problem);

/* `columns` are set apart by `|`, and each is a number, a heading, `a~b` for a difference or `a+b`
   for a sum; after `@` it is of moments. Gives the rows as `1 2 / 3 4`, with each warning after
   ` ! `, or else the problem. The caller frees it. */
char *reading_outcome(const char *bytes, size_t length, const char *columns, DataRequest request);

#endif
