/* Warnings of resources' groups that do not do what they seem to. */
#ifndef LANG_CHECK_WARNINGS_PRIORITIES_H
#define LANG_CHECK_WARNINGS_PRIORITIES_H

#include "lang/check/state/checker.h"

void warnings_of_idle_users(Checker *checker);
void warnings_of_raised_ranks(Checker *checker);

#endif
