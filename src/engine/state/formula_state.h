/* The commonest expressions, in a form that needs no interpreter; see values/formula.h. */
#ifndef SRC_ENGINE_STATE_FORMULA_STATE_H
#define SRC_ENGINE_STATE_FORMULA_STATE_H

#include "lang/model/bytecode.h"
#include "src/random/stream.h"

typedef enum {
    FORM_CODE,
    FORM_QUICK,
    FORM_CELL,
    FORM_ATTRIBUTE,
    FORM_TRANSIT,
    FORM_DRAW, /* of any other distribution */
    FORM_EXPONENTIAL,
    FORM_UNIFORM
} Form;

/* An expression, with what it takes to work out the commonest ones without the interpreter. */
typedef struct {
    Form form;
    int32_t attribute; /* from 0 */
    union {
        const double *first;
        const struct QuickOp *quick;
    };
    union {
        const double *second;
        double next_draw; /* made ahead, so that what depends on it need not wait for it */
    };
    Stream stream;
    const Code *code;
} Formula;

#endif
