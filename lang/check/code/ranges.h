/* Ranges of a family's members: `Q(1-3)`. */
#ifndef LANG_CHECK_CODE_RANGES_H
#define LANG_CHECK_CODE_RANGES_H

#include "lang/check/state/checker.h"

/* Whether what follows the slash of `Q(1-3)/x` goes with each member, or ends the list. */
typedef enum { SUFFIX_OF_EACH, SUFFIX_OF_LIST } Suffix;

/* As against a subtraction. */
bool range_is_meant(Checker *checker, const Tree *tree);
/* `first` and the trees after it, with each range spelt out. */
const Tree *range_expand(Checker *checker, const Tree *first, Suffix suffix);
/* Of a family that is declared, whose first member has that index. With no range there is one. */
Family range_members(Checker *checker, const Tree *range, size_t first);

#endif
