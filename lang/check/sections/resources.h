/* $RESOURCES: their levels and groups. */
#ifndef LANG_CHECK_SECTIONS_RESOURCES_H
#define LANG_CHECK_SECTIONS_RESOURCES_H

#include "lang/check/state/checker.h"

/* Steps on an entry. */
void resource_declare(Checker *checker, const void *statement);
void resource_define(Checker *checker, const void *statement);

#endif
