/* A statistical variable in a run, and the values that it has recorded. */
#ifndef SRC_ENGINE_STATE_VARIABLE_STATE_H
#define SRC_ENGINE_STATE_VARIABLE_STATE_H

#include "src/engine/state/curve.h"
#include "src/engine/state/formula_state.h"
#include "src/engine/state/transaction.h"
#include "src/stats/quantiles.h"
#include "src/stats/tally.h"

typedef struct VariableState VariableState;

/* An observed variable's values of one class. */
typedef struct {
    Tally tally;
    Quantiles quantiles;
} ClassValues;

struct VariableState {
    Tally tally;
    Quantiles quantiles;
    double last;     /* the value last collected, or the one that has held since `since` */
    double *cells;   /* of its histogram, or NULL */
    bool has_extras; /* it is watched, has a histogram, or is kept by period or class */
    bool is_watched, is_stale, is_being_worked_out;
    ObservedKind observed;
    Formula value;
    const Variable *declared;
    double since; /* of BET.ARVL: NaN until the first collection */
    Signal changed, *family_changed;
    VariableState *next_stale;
    const Curve *curve;                 /* in place of `last`, for one that follows states */
    ClassValues *by_class;              /* or NULL */
    double taken_min, taken_max;        /* the extremes that an onlooker has taken from the tally */
    double earlier_sum, earlier_weight; /* before this observation */
};

/* Makes room for its histogram and its classes. */
void variable_prepare(Run *run, VariableState *variable);
void variable_record_extras(Run *run, VariableState *variable, double value,
                            const Transaction *mover);
/* For its first value, and any outside the range that its quantiles have. */
void variable_record_unusual(Run *run, VariableState *variable, double value);

ALWAYS_INLINE void variable_record(Run *run, VariableState *variable, double value,
                                   const Transaction *mover)
{
    variable->last = value;
    if (UNLIKELY(variable->has_extras))
        variable_record_extras(run, variable, value, mover);
    if (LIKELY(variable->tally.weight > 0 && quantiles_try_add(&variable->quantiles, value)))
        tally_add_another(&variable->tally, value, 1);
    else
        variable_record_unusual(run, variable, value);
}

/* A TIME.BASED variable is worked out again only when the clock is about to move, since states that
   last no time do not count. */
static inline void variable_make_stale(Run *run, VariableState *variable)
{
    if (variable->is_stale)
        return;
    variable->is_stale = run->is_attentive = true;
    variable->next_stale = run->stale_variables;
    run->stale_variables = variable;
}

/* A TIME.BASED variable has this value from now on. */
void variable_hold(Run *run, VariableState *variable, double value);
/* Counts what its curve has been up to now, since another is about to take its place. */
void variable_count_curve(Run *run, VariableState *variable);

/* These two include a TIME.BASED variable's present value, up to now. */
Tally variable_tally(const Run *run, const VariableState *variable);
void variable_histogram(const Run *run, const VariableState *variable, double *cells);

void variable_clear(Run *run, VariableState *variable);

#endif
