/* Warnings of branches that make copies of a transaction, where a choice was meant. */
#ifndef LANG_CHECK_WARNINGS_COPIES_H
#define LANG_CHECK_WARNINGS_COPIES_H

#include "lang/check/state/checker.h"

void warnings_of_copies(Checker *checker);

#endif
