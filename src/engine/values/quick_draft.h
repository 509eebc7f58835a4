/* Ops of quick code in the making: drafted from instructions, improved, and then laid out. */
#ifndef SRC_ENGINE_VALUES_QUICK_DRAFT_H
#define SRC_ENGINE_VALUES_QUICK_DRAFT_H

#include "lang/model/model.h"
#include "src/engine/values/quick_op.h"

/* What one or more instructions come to. */
typedef struct {
    QuickOp op, bounds;
    QuickOrigin origin;
    int32_t first, length; /* its instructions */
    bool has_bounds;
    bool is_passed_on; /* its result is in a cell of its own, which is read once */
    bool is_landing;   /* of a jump */
    bool is_inner;     /* it relies on the ops before it, so the interpreter cannot enter there */
    bool is_taken;     /* by the op that needs its result, so it is left out */
    bool is_hoisted;   /* it is done before its loop */
} Draft;

/* `landings` says of each instruction whether a jump leads to it. */
Draft quick_draft(const Model *model, const bool *landings, int32_t instruction);
QuickEffect quick_draft_effect(const Draft *draft);

/* The kind at that index of a table, or QUICK_STOP, which is 0, if none is listed. */
#define KIND_IN(table, index) ((size_t)(index) < COUNT_OF(table) ? (table)[index] : QUICK_STOP)

#endif
