/* Fitting the language's distributions to values, by maximum likelihood. Nothing here is random. */
#ifndef SRC_FITTING_FIT_H
#define SRC_FITTING_FIT_H

#include "src/fitting/evidence.h"
#include "src/fitting/fitted.h"

/* A fit whose p-value is below this is rejected. */
#define FIT_LEVEL 0.01

typedef struct {
    Fitted fitted;
    double log_likelihood, bic, p_value;
    double gap;     /* the most by which it and the data differ in their shares below a value */
    bool is_astray; /* its family may suit, but the data would have other parameters */
} Fit;

/* A family that could not be fitted. The reason is a clause: "some values are negative". */
typedef struct {
    const char *family;
    bool is_shifted;
    const char *reason;
} FitRefusal;

typedef enum {
    FIT_PASSES,     /* the best fit passes its test */
    FIT_IS_CLOSE,   /* it fails, but only since very many values show up a tiny difference */
    FIT_FAILS,      /* it fails */
    FIT_TOO_COARSE, /* it is continuous, and the data has only a few different values */
    FIT_IS_ASTRAY,  /* its family passes, but rounding has spoiled its parameters */
    FIT_IS_MISSING, /* no family could be fitted */
} FitVerdict;

typedef struct {
    VECTOR(Fit) fits; /* the best first */
    VECTOR(FitRefusal) refusals;
    FitVerdict verdict;
} FitRanking;

/* Is told the share that is done, at least each second, and returns false to stop the work. */
typedef struct {
    bool (*proceed)(void *context, double share);
    void *context;
} FitProgress;

/* Every family. False if it was stopped, which leaves nothing to free. Progress may be NULL. */
bool fit_rank(FitData data, const FitProgress *progress, FitRanking *ranking);
bool fit_rank_evidence(const Evidence *evidence, const FitProgress *progress, FitRanking *ranking);
void fit_ranking_free(FitRanking *ranking);
/* NULL if nothing fits. */
const Fit *fit_best(const FitRanking *ranking);

/* One family, by its name in capitals and with no shift, however badly it fits. Gives NULL, or the
   reason why it cannot be fitted. */
const char *fit_family(FitData data, const char *name, Fit *fit);
/* The same family, shifted if that one is, on other values and with no test. False if it cannot be
   fitted to them. */
bool fit_again(FitData data, const Fitted *earlier, Fitted *fitted);

#endif
