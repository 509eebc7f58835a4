/* The assignments READ and WRITE. */
#ifndef LANG_CHECK_CODE_FILE_LINES_H
#define LANG_CHECK_CODE_FILE_LINES_H

#include "lang/check/code/build.h"

void file_line_read(Checker *checker, const Tree *assignment, Actions *actions);
void file_line_write(Checker *checker, const Tree *assignment, Actions *actions);

#endif
