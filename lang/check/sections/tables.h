/* $DISCRETE-PDFS and $TABLE-LOOKUPS. */
#ifndef LANG_CHECK_SECTIONS_TABLES_H
#define LANG_CHECK_SECTIONS_TABLES_H

#include "lang/check/state/checker.h"

/* A step on an entry. */
void tables_read(Checker *checker, const void *subject);

#endif
