/* The families that can be fitted. A new one is a `FitFamily` and its row in family.c. */
#ifndef SRC_FITTING_FAMILIES_FAMILY_H
#define SRC_FITTING_FAMILIES_FAMILY_H

#include "src/fitting/families/member.h"
#include "src/fitting/points.h"

#include <stdbool.h>

typedef enum {
    SUPPORT_ANY,          /* any numbers */
    SUPPORT_FROM_ZERO,    /* and none below its shift */
    SUPPORT_ABOVE_ZERO,   /* the same, but its density at 0 is mostly 0 or infinite */
    SUPPORT_BETWEEN_ENDS, /* two ends, where its density is mostly 0 */
    SUPPORT_COUNTS,
} FamilySupport;

/* What a parameter may be. */
typedef enum {
    PARAMETER_POSITIVE,
    PARAMETER_SHAPE, /* positive; and at least 1 if an end is fitted too, or there would be no
                        maximum */
    PARAMETER_CENTRE,
    PARAMETER_LOW_END,
    PARAMETER_HIGH_END,
    PARAMETER_CHANCE,
    PARAMETER_TRIALS,
} ParameterRole;

typedef enum { TAIL_BELOW, TAIL_ABOVE } FamilyTail;

/* What a family is estimated from: at least as many points as it needs, all in its support. */
typedef struct {
    Points points;
    double lowest, highest; /* how far out an end may go */
    double least_shape;
    bool is_start; /* it is only the start of a search, so anything is better than a refusal */
} FamilyTask;

typedef struct {
    const char *name, *title;
    Distribution distribution;
    FamilySupport support;
    size_t parameter_count;
    ParameterRole roles[FITTED_MAX_PARAMETERS];
    bool is_scaled;  /* it lies from 0 to 1, and its shift and scale are always fitted */
    bool has_corner; /* its density has one, so a few condensed points do not stand for all */
    /* The points lie in its support, as measured from its shift and in its scale. */
    double (*log_likelihood)(const double *parameters, Points points);
    /* For counts, the tail below takes in x, and both are smooth between whole numbers. */
    double (*tail)(const double *parameters, double x, FamilyTail tail);
    MeanSd (*mean_sd)(const double *parameters);
    /* The maximum of the likelihood. Gives NULL, or the reason why there is none. */
    const char *(*estimate)(const FamilyTask *task, Fitted *fitted);
} FitFamily;

extern const FitFamily FAMILY_EXPONENTIAL, FAMILY_GAMMA, FAMILY_WEIBULL, FAMILY_LOGNORMAL,
    FAMILY_NORMAL, FAMILY_UNIFORM, FAMILY_TRIANGULAR, FAMILY_BETA, FAMILY_POISSON, FAMILY_GEOMETRIC,
    FAMILY_NEGATIVE_BINOMIAL, FAMILY_BINOMIAL;

/* From 0, and then NULL. */
const FitFamily *family_at(size_t index);
const FitFamily *family_for(const Fitted *fitted);

static inline bool family_can_shift(const FitFamily *family)
{
    return family->support == SUPPORT_FROM_ZERO || family->support == SUPPORT_ABOVE_ZERO;
}

/* These take the data's own values. The likelihood is -INFINITY if one lies outside the support. */
double family_log_likelihood(const Fitted *fitted, Points points);
double family_tail(const Fitted *fitted, double x, FamilyTail tail);

/* The tails of the standard gamma and beta distributions, for any x. */
double family_gamma_tail(double shape, double x, FamilyTail tail);
double family_beta_tail(double a, double b, double x, FamilyTail tail);

/* `power * log(x)`, which is 0 for no power even of 0. */
double family_log_power(double x, double power);

#endif
