/* The maximum of one family's likelihood, with a shift, censoring and zeros. */
#ifndef SRC_FITTING_ESTIMATE_H
#define SRC_FITTING_ESTIMATE_H

#include "src/fitting/evidence.h"
#include "src/fitting/families/family.h"

enum { ESTIMATE_MAX_UNKNOWNS = 4 };

/* What is estimated: the parameters, then any shift, and then the high end of a scaled family. */
typedef struct {
    size_t count;
    double values[ESTIMATE_MAX_UNKNOWNS];
    ParameterRole roles[ESTIMATE_MAX_UNKNOWNS];
} Unknowns;

Unknowns estimate_unknowns(const Fitted *fitted, bool is_shifted);
/* The same family, with other values of its unknowns. */
Fitted estimate_with(const Fitted *fitted, const double *values, size_t count);

/* Whether that unknown of a scaled family was held at a limit, and so was not free to fit. */
bool estimate_is_at_limit(const Evidence *evidence, const Fitted *fitted, size_t unknown);

/* Gives NULL, or the reason why the family cannot be fitted. */
const char *estimate_family(const Evidence *evidence, const FitFamily *family, bool is_shifted,
                            Fitted *fitted);
/* The density's. */
double estimate_log_likelihood(const Evidence *evidence, const Fitted *fitted);
/* Of whole numbers: with the chance of the unit interval around each in place of its density. */
double estimate_log_chance(const Evidence *evidence, const Fitted *fitted);

#endif
