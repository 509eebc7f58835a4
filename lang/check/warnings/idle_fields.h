/* Warnings of fields that have no effect, or not the one that was meant. */
#ifndef LANG_CHECK_WARNINGS_IDLE_FIELDS_H
#define LANG_CHECK_WARNINGS_IDLE_FIELDS_H

#include "lang/check/state/checker.h"

void warnings_of_idle_fields(Checker *checker);

#endif
