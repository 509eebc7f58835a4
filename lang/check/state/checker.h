/* What every job of checking is given. Each part of the state is defined in its owner's header, so
 * a job can touch only those that it includes. */
#ifndef LANG_CHECK_STATE_CHECKER_H
#define LANG_CHECK_STATE_CHECKER_H

#include "lang/model/options.h"
#include "lang/syntax/syntax.h"

typedef struct Faults Faults;
typedef struct Draft Draft;
typedef struct Usage Usage;
typedef struct Names Names;
typedef struct Constants Constants;
typedef struct Piece Piece;
typedef struct Formulas Formulas;
typedef struct Emitter Emitter;
typedef struct Network Network;
typedef struct Runs Runs;
typedef struct DataUses DataUses;

/* While a number is worked out that must be known before the run. */
typedef struct {
    bool is_on;
    const Tree *inside; /* the definition in hand, if any */
    int32_t depth;
} Fixing;

/* The J of `SUM(J=1,TO,3,e)`, within e. */
typedef struct Counter {
    const char *word;
    Cell cell; /* or NO_CELL, while its value is known */
    double value;
    const struct Counter *outer;
} Counter;

/* Where the text in hand stands. The end of an attempt puts it back as it was. */
typedef struct {
    double member; /* INDX, or NaN */
    bool is_in_loop, is_conditional;
    bool awaits_clock; /* it is a condition that a queue or a source waits for */
    bool is_rate;      /* of a state */
    bool is_question;
    Fixing fixing;
    const Counter *counters;
    const Node *node; /* whose field or branch it is, or NULL */
} Scope;

typedef struct {
    Syntax *syntax;
    const CompileOptions *options;
    Diagnostics *diagnostics;
    Model *model;
    Arena *arena;   /* the model's */
    Arena *scratch; /* ends with the compilation */
    Scope scope;
    int32_t numbered_attributes; /* as many as are known to be declared or mentioned */

    Faults *faults;
    Draft *draft;
    Usage *usage;
    Names *names;
    Constants *constants;
    Piece *piece;
    Formulas *formulas;
    Emitter *emitter;
    Network *network;
    Runs *runs;
    DataUses *data;
} Checker;

typedef void (*Step)(Checker *checker, const void *subject);

/* That of the caller, or else the model's own. */
static inline double checker_run_length(const Checker *checker)
{
    return checker->options->length > 0 ? checker->options->length : checker->model->control.length;
}

#endif
