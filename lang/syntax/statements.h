/* Cuts the tokens into statements, and gives words and signs the meaning that their place has. */
#ifndef LANG_SYNTAX_STATEMENTS_H
#define LANG_SYNTAX_STATEMENTS_H

#include "lang/syntax/syntax.h"

/* Reads the statement that starts at `first`, and gives the token after it. */
const Tree *statement_read(Syntax *syntax, const Tree *first, Section section);
void statement_doubt_token(Syntax *syntax, const Tree *token);
/* The token for the marker that a statement starting at `at` has, or 0; `*name_length` tokens
   precede it. */
int statement_marker_ahead(const Tree *at, int *name_length);
/* A statement starts here even if the one before it has no colon. */
bool statement_plainly_starts(const Tree *at, Section section);
extern const char *const STATEMENT_KEYWORDS[];

#endif
