/* Statements to a model: the stages of checking, in their order. */
#ifndef LANG_CHECK_CHECK_H
#define LANG_CHECK_CHECK_H

#include "lang/model/model.h"
#include "lang/syntax/syntax.h"

/* The model is whole unless there are errors. It has its listing and its options already.
   An attribute that $CLASSES declares comes after all that have numbers, which are known only at
   the end. So this gives 0, or else the `numbered_attributes` with which the model must be checked
   afresh. */
int32_t check_model(Syntax *syntax, Model *model, int32_t numbered_attributes);

#endif
