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

static bool is_alike(const Fitted *one, const Fitted *other)
{
    double error = ROUNDING_ERROR * fitted_sd(other);
    return fabs(fitted_mean(one) - fitted_mean(other)) <= error &&
           fabs(fitted_sd(one) - fitted_sd(other)) <= error;
}

/* `number` is a member of `shorter`. */
static void shorten(double *number, const Fitted *shorter, const Fitted *fitted)
{
    double whole = *number;
    for (int digits = FEWEST_DIGITS; digits <= DBL_DIG; digits++) {
        *number = number_rounded(whole, digits);
        if (is_alike(shorter, fitted))
            return;
    }
    *number = whole;
}

static Fitted shortest(const Fitted *fitted)
{
    const FitFamily *family = family_for(fitted);
    Fitted shorter = *fitted;
    for (size_t i = 0; i < family->parameter_count; i++)
        if (is_a_place(family->roles[i]) &&
            fabs(shorter.parameters[i]) < NEGLIGIBLE * fitted_sd(fitted))
            shorter.parameters[i] = 0;
    for (size_t i = 0; i < family->parameter_count; i++)
        if (family->roles[i] != PARAMETER_TRIALS)
            shorten(&shorter.parameters[i], &shorter, fitted);
    if (sample_fault(shorter.distribution, shorter.parameters))
        return *fitted;
    shorten(&shorter.shift, &shorter, fitted);
    shorten(&shorter.scale, &shorter, fitted);
    return shorter;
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
