/* $DIMENSION, $ATTRIBUTES and $SWITCHES, and what all declarations share. */
#ifndef LANG_CHECK_SECTIONS_DECLARATIONS_H
#define LANG_CHECK_SECTIONS_DECLARATIONS_H

#include "lang/check/names/table.h"
#include "lang/check/network/fields.h"

/* Steps on an entry. */
void declaration_of_arrays(Checker *checker, const void *statement);
void declaration_of_attributes(Checker *checker, const void *subject);
void declaration_of_switch(Checker *checker, const void *statement);
void declaration_check_switch(Checker *checker, const void *statement);

/* Its field 1: a name, perhaps with a range. */
const Tree *declaration_name(Checker *checker, const Statement *statement, const Fields *fields);
Family declaration_members(Checker *checker, const Tree *name, size_t first);
/* Its cells start with that value. */
void declaration_add_array(Checker *checker, const Tree *name, Array array, double value);
Symbol *declaration_add_subject(Checker *checker, const Tree *name, size_t first, FamilyKind kind);

#endif
