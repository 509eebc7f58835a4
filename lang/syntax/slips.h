/* Says what is wrong with a statement that the grammar refused, and how to mend it. */
#ifndef LANG_SYNTAX_SLIPS_H
#define LANG_SYNTAX_SLIPS_H

#include "lang/syntax/syntax.h"

/* These two look at the tokens of the current statement. The second reports any `!=`. */
void slip_explain(Syntax *syntax, const Tree *first, const Tree *end);
bool slip_refuses_comment(Syntax *syntax, const Tree *first, const Tree *end);
/* The colon of `8:30`, where it can hardly end a statement. Such a time is reported, as it needs
 * quotes. */
bool slip_is_in_time(const Tree *colon, Section section);
bool slip_refuses_bare_time(Syntax *syntax, const Tree *first, const Tree *end);

#endif
