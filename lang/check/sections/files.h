/* $FILES. */
#ifndef LANG_CHECK_SECTIONS_FILES_H
#define LANG_CHECK_SECTIONS_FILES_H

#include "lang/check/state/checker.h"

/* A step on an entry. */
void files_declare(Checker *checker, const void *statement);

#endif
