#include "src/fitting/fitted.h"

#include "src/files/number_text.h"
#include "src/fitting/families/family.h"

#include <float.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

enum { FEWEST_DIGITS = 4 };

/* Rounding for an expression may move its mean and its sd by this share of the sd. */
static const double ROUNDING_ERROR = 2e-3;

/* A place within this many sds of 0 is written as 0. */
static const double NEGLIGIBLE = 1e-7;

static bool is_a_place(ParameterRole role)
{
    return role == PARAMETER_CENTRE || role == PARAMETER_LOW_END || role == PARAMETER_HIGH_END;
}

static Fitted rounded(const Fitted *fitted, int digits)
{
    const FitFamily *family = family_for(fitted);
    Fitted shorter = *fitted;
    for (size_t i = 0; i < family->parameter_count; i++)
        if (is_a_place(family->roles[i]) &&
            fabs(fitted->parameters[i]) < NEGLIGIBLE * fitted_sd(fitted))
            shorter.parameters[i] = 0;
        else if (family->roles[i] != PARAMETER_TRIALS)
            shorter.parameters[i] = number_rounded(fitted->parameters[i], digits);
    shorter.shift = number_rounded(fitted->shift, digits);
    shorter.scale = number_rounded(fitted->scale, digits);
    return shorter;
}

static Fitted shortest(const Fitted *fitted)
{
    double mean = fitted_mean(fitted), sd = fitted_sd(fitted);
    for (int digits = FEWEST_DIGITS; digits <= DBL_DIG; digits++) {
        Fitted shorter = rounded(fitted, digits);
        if (fabs(fitted_mean(&shorter) - mean) <= ROUNDING_ERROR * sd &&
            fabs(fitted_sd(&shorter) - sd) <= ROUNDING_ERROR * sd)
            return shorter;
    }
    return *fitted;
}

static void append(FittedText *text, const char *first, const char *second)
{
    size_t length = strlen(text->text);
    snprintf(text->text + length, sizeof text->text - length, "%s%s", first, second);
}

FittedText fitted_text(const Fitted *fitted)
{
    const FitFamily *family = family_for(fitted);
    Fitted shorter = shortest(fitted);
    FittedText text = {""};
    if (shorter.shift != 0)
        append(&text, number_text(shorter.shift).text, "+");
    if (shorter.scale != 1)
        append(&text, number_text(shorter.scale).text, "*");
    append(&text, family->name, "(");
    for (size_t i = 0; i < family->parameter_count; i++)
        append(&text, number_text(shorter.parameters[i]).text,
               i + 1 < family->parameter_count ? "," : ")");
    return text;
}

double fitted_mean(const Fitted *fitted)
{
    return fitted->shift + fitted->scale * family_for(fitted)->mean_sd(fitted->parameters).mean;
}

double fitted_sd(const Fitted *fitted)
{
    return fitted->scale * family_for(fitted)->mean_sd(fitted->parameters).sd;
}

double fitted_density(const Fitted *fitted, double x)
{
    return exp(family_log_likelihood(fitted, (Points){&(FitPoint){x, 1}, 1, 0, 1}));
}

double fitted_quantile(const Fitted *fitted, double share)
{
    return fitted->shift +
           fitted->scale * sample_quantile(fitted->distribution, fitted->parameters, share);
}
