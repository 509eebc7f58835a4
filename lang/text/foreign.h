/* Files that are given by mistake for text. */
#ifndef LANG_TEXT_FOREIGN_H
#define LANG_TEXT_FOREIGN_H

#include <stddef.h>

/* NULL unless the bytes are of a known kind; then "is a PDF document, ...", for the caller to free.
 */
char *foreign_file_problem(const char *bytes, size_t length);

#endif
