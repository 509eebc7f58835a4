/* $PROJECT. */
#ifndef LANG_CHECK_SECTIONS_PROJECT_H
#define LANG_CHECK_SECTIONS_PROJECT_H

#include "lang/check/state/checker.h"

void project_read(Checker *checker);

#endif
