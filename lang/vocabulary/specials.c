#include "lang/vocabulary/specials.h"

#include "lang/base/memory.h"

const SpecialAssignment SPECIALS[] = {
#define X(NAME, handler, shape, ...) {OP_##NAME, SHAPE_##shape, __VA_ARGS__},
    SPECIAL_ROWS(X)
#undef X
};

const size_t SPECIAL_COUNT = COUNT_OF(SPECIALS);
