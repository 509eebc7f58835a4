/* Expressions from outside the model's text. */
#ifndef LANG_CHECK_QUESTIONS_H
#define LANG_CHECK_QUESTIONS_H

#include "lang/check/state/checker.h"

/* They come after all else, so that the model's own code and cells are as they would be without
 * them. */
void questions_compile(Checker *checker);

#endif
