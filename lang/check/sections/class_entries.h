/* $CLASSES. */
#ifndef LANG_CHECK_SECTIONS_CLASS_ENTRIES_H
#define LANG_CHECK_SECTIONS_CLASS_ENTRIES_H

#include "lang/check/state/checker.h"

/* A step on an entry. */
void class_entry_declare(Checker *checker, const void *statement);

#endif
