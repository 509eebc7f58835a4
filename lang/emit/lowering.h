/* Checked expressions and actions to instructions. Each function gives the first of them. */
#ifndef LANG_EMIT_LOWERING_H
#define LANG_EMIT_LOWERING_H

#include "lang/emit/emitter.h"
#include "lang/emit/expression.h"

/* A condition gives 1 or 0. */
int32_t emit_expression(Emitter *emitter, const Expression *expression, Span span);
int32_t emit_actions(Emitter *emitter, const Action *first, Span span);

#endif
