/* Warnings of an attribute that is set somewhere, but not on the way to where it is read. */
#ifndef LANG_CHECK_WARNINGS_ATTRIBUTE_PATHS_H
#define LANG_CHECK_WARNINGS_ATTRIBUTE_PATHS_H

#include "lang/check/state/checker.h"

void warnings_of_attribute_paths(Checker *checker);

#endif
