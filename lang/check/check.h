/* Statements to a model: the stages of checking, in their order. */
#ifndef LANG_CHECK_CHECK_H
#define LANG_CHECK_CHECK_H

#include "lang/model/model.h"
#include "lang/syntax/syntax.h"

/* The model is whole unless there are errors. It has its listing and its options already. */
void check_model(Syntax *syntax, Model *model);

#endif
