/* A goal fitted to a model. The model is compiled with the objective and each side of each
   constraint as its questions, so that every run answers them. */
#ifndef SRC_OPTIMISING_FORMULATION_H
#define SRC_OPTIMISING_FORMULATION_H

#include "src/experiment/planning/plan.h"
#include "src/optimising/goal.h"

enum { QUESTION_OBJECTIVE = 0 };

typedef struct {
    const char *name; /* as the model has it */
    Span span;
    bool is_range;
    bool is_fixed; /* the model is compiled for each value */
} Varied;

typedef enum { SIDE_LEFT, SIDE_RIGHT, SIDE_NEITHER } Side;

/* One with `@*` is one of these for each period. */
typedef struct {
    Requirement stated;
    size_t question; /* of its left side; the next is of its right */
    int32_t period;  /* for which `@*` stands, or 0 */
    bool is_exact;   /* it is a rule, and not a limit */
    size_t index;    /* among the rules or the limits */
    Side bound;      /* the side that needs no run, which the other is held against */
} Constraint;

typedef struct {
    const Goal *goal;    /* borrowed */
    const Design *given; /* likewise */
    Design design;       /* the same, with the questions */
    Model *model;
    Plan *plan; /* its one scenario is the start */
    VECTOR(Varied) varied;
    VECTOR(Dimension) dimensions; /* one for each of those */
    double *start;                /* likewise: the model's own value */
    VECTOR(Constraint) constraints;
    VECTOR(Relation) rules;
    VECTOR(Limit) limits;
    int64_t budget;
    Arena arena;
} Formulation;

/* NULL with a problem if the goal does not suit the model, and with none if the model has errors.
   The compiler's warnings and errors are added to the diagnostics. */
Formulation *formulation_new(const Goal *goal, const Design *design, const Listing *listing,
                             Diagnostics *diagnostics, char **problem);
/* Accepts NULL. */
void formulation_free(Formulation *formulation);

/* A copy of that design, with each varied name set to its value. */
Design formulation_design_with(const Formulation *formulation, const Design *design,
                               const double *values);

/* From the answers to the questions. The objective is signed so that less is better. */
double formulation_objective(const Formulation *formulation, const double *answers);
double formulation_gap(const Constraint *constraint, const double *answers);

#endif
