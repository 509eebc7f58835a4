/* Warnings of nodes that no transaction can reach. */
#ifndef LANG_CHECK_WARNINGS_REACH_H
#define LANG_CHECK_WARNINGS_REACH_H

#include "lang/check/state/checker.h"

void warnings_of_unreached(Checker *checker);

#endif
