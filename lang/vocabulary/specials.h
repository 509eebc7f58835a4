/* The special assignments, as they are written. */
#ifndef LANG_VOCABULARY_SPECIALS_H
#define LANG_VOCABULARY_SPECIALS_H

#include "lang/model/bytecode.h"

/* model/specials.h explains these. */
typedef enum {
    SHAPE_SOURCE,
    SHAPE_SETTING,
    SHAPE_DISCIPLINE,
    SHAPE_COMMAND,
    SHAPE_PUT,
    SHAPE_ACT,
    SHAPE_EACH,
    SHAPE_TRANSFER,
    SHAPE_COPY,
    SHAPE_SWAP,
    SHAPE_COLLECT,
    SHAPE_READ,
    SHAPE_WRITE,
} SpecialShape;

typedef struct {
    Opcode op;
    SpecialShape shape;
    const char *target, *value; /* its words before and after `=`; either may be empty */
    unsigned subjects;
    const char *usage, *meaning;
} SpecialAssignment;

extern const SpecialAssignment SPECIALS[];
extern const size_t SPECIAL_COUNT;

#endif
