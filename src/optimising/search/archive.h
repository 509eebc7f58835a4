/* Every design that was tried, with its replications, so that none is run twice. */
#ifndef SRC_OPTIMISING_SEARCH_ARCHIVE_H
#define SRC_OPTIMISING_SEARCH_ARCHIVE_H

#include "lang/base/arena.h"
#include "lang/base/vector.h"
#include "src/optimising/search/problem.h"
#include "src/stats/tally.h"

/* Of the values that are defined. With none the mean is NaN, and with one the sd is 0. */
typedef struct {
    double n, mean, sd;
} Moments;

/* A design that was tried. Its replications are always the first so many. */
typedef struct {
    size_t number;
    const double *place, *values;
    double *outputs; /* a row for each replication */
    Tally *tallies;  /* of each output */
    bool *is_due;    /* as an Order has it */
    int32_t replications;
    double overload;
    bool has_failed;
    bool was_centre; /* of a climb */
} Trial;

typedef VECTOR(Trial *) Trials;

/* Start with `{.problem = p, .allowance = n}`. */
typedef struct {
    Problem *problem;
    Purpose purpose;
    int64_t spent, allowance; /* replications */
    bool is_stopped;
    Trials trials;
    int32_t *most_defined; /* of each limit: the replications of a trial that all gave it a value */
    Trial **table;         /* by a hash of the place */
    size_t table_size;
    Arena arena;
} Archive;

void archive_free(Archive *archive);

/* NULL if it is not there. */
Trial *archive_find(const Archive *archive, const double *place);
/* Finds it, or adds it with no replications. */
Trial *archive_trial(Archive *archive, const double *place);
/* Unless it is NULL, or in the list already. */
void archive_list(Trials *list, Trial *trial);

/* These bring each up to its target of replications, in one batch. False if the allowance or a stop
   left some short. */
bool archive_replicate(Archive *archive, Trial *const *trials, size_t count, int32_t target);
bool archive_replicate_each(Archive *archive, Trial *const *trials, const int32_t *targets,
                            size_t count);
int64_t archive_left(const Archive *archive);

/* Of a limit to which the trial gives no value. That is a fault if it had cause to, and other
   designs always do: an hour in which nobody is served has no service level. */
bool archive_excuses(const Archive *archive, const Trial *trial, size_t limit);

Moments archive_moments(const Trial *trial, size_t output);
/* Of the first less the second, over the replications that both have. */
Moments archive_difference(const Archive *archive, const Trial *one, const Trial *other,
                           size_t output);
/* Whether every output is the same in all the replications that both have. */
bool archive_are_alike(const Archive *archive, const Trial *one, const Trial *other);

#endif
