/* The values that options take. Each reader is false unless the whole text fits. */
#ifndef SRC_EXPERIMENT_PLANNING_VALUES_H
#define SRC_EXPERIMENT_PLANNING_VALUES_H

#include "lang/base/vector.h"

#include <stdbool.h>
#include <stdint.h>

enum { MAX_COMBINATIONS = 100000 };

typedef VECTOR(double) Numbers;

void values_append(Numbers *numbers, const double *values, size_t count);

/* Finite and decimal. */
bool value_read_number(const char *text, double *value);
/* `0.05` or `5%`. */
bool value_read_share(const char *text, double *value, bool *is_percentage);
/* Digits, or a whole number such as 2e6. */
bool value_read_whole(const char *text, int64_t low, int64_t high, int64_t *value);
/* `T1-T2`, in order. */
bool value_read_period(const char *text, double *from, double *to);
/* `1,2,5`, `1:8`, `1:8:2` or `1:3,10,INF`. */
bool value_read_numbers(const char *text, Numbers *numbers);
/* Whatever the case and blanks. */
bool value_is_same_name(const char *one, const char *other);

#endif
