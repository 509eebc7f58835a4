/* The random functions. The compiler, the help and the samplers all expand this list. */
#ifndef LANG_MODEL_DISTRIBUTIONS_H
#define LANG_MODEL_DISTRIBUTIONS_H

/* X(NAME, sampler, word, number of parameters, parameters, meaning) */
#define DISTRIBUTION_ROWS(X)                                                                 \
    X(RND, rnd, "RND", 0, "", "uniform from 0 to 1")                                         \
    X(UNIFORM, uniform, "UN", 2, "a,b", "uniform from a to b")                               \
    X(EXPONENTIAL, exponential, "EX", 1, "mean", "exponential")                              \
    X(NORMAL, normal, "NO", 2, "mean,sd", "normal")                                          \
    X(LOGNORMAL, lognormal, "LN", 2, "mean,sd", "lognormal, by the value's own mean and sd") \
    X(GAMMA, gamma, "GA", 2, "shape,scale", "gamma")                                         \
    X(WEIBULL, weibull, "WE", 2, "shape,scale", "Weibull")                                   \
    X(TRIANGULAR, triangular, "TR", 3, "min,mode,max", "triangular")                         \
    X(BETA, beta, "BE", 2, "a,b", "beta")                                                    \
    X(BINOMIAL, binomial, "BI", 2, "n,p", "binomial")                                        \
    X(POISSON, poisson, "PO", 1, "mean", "Poisson")                                          \
    X(GEOMETRIC, geometric, "GE", 1, "p", "geometric: trials up to the first success")       \
    X(NEGATIVE_BINOMIAL, negative_binomial, "NE", 2, "c,p",                                  \
      "negative binomial: failures before c successes")

typedef enum {
#define X(NAME, ...) DISTRIBUTION_##NAME,
    DISTRIBUTION_ROWS(X)
#undef X
    /* This draws from the model's data, so the engine samples it. Its parameter is a table's
       number. */
    DISTRIBUTION_DISCRETE,
    DISTRIBUTION_DATA, /* SAMPLE or FIT; its parameter is the index of one of the model's inputs */
} Distribution;

#endif
