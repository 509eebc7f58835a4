/* The parser that lemon makes, and what its actions call. */
#ifndef LANG_SYNTAX_ACTIONS_H
#define LANG_SYNTAX_ACTIONS_H

#include "lang/syntax/syntax.h"

void *syntax_grammarAlloc(void *(*allocate)(size_t));
void syntax_grammar(void *parser, int kind, Tree *token, Syntax *syntax);
void syntax_grammarFree(void *parser, void (*release)(void *));

Tree *action_join(Syntax *syntax, Tree *tree, Tree *left, Tree *right);
Tree *action_field(Syntax *syntax, Tree *items);
void action_reject(Syntax *syntax);
void action_too_deep(Syntax *syntax);

#endif
