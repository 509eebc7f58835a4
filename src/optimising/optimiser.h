/* The search for a model's best design. It prints nothing, and has no globals. */
#ifndef SRC_OPTIMISING_OPTIMISER_H
#define SRC_OPTIMISING_OPTIMISER_H

#include "src/experiment/running/execution.h"
#include "src/experiment/running/units.h"
#include "src/optimising/optimum.h"

typedef struct Optimiser Optimiser;

/* NULL if no design meets the exact constraints. The formulation is borrowed. */
Optimiser *optimiser_new(const Formulation *formulation, char **problem);
/* Accepts NULL. */
void optimiser_free(Optimiser *optimiser);

/* Embed it at the start of a struct to give it state. */
typedef struct Onlooker Onlooker;
struct Onlooker {
    /* On the thread that asked for the search. The objective has the goal's own sign. */
    void (*note_best)(Onlooker *onlooker, const double *values, Milestone milestone);
};

typedef struct {
    /* Only the winner's fresh replications write to the units, and the caller commits them. They
       are opened anew if one of those fails, and are then NULL if that does. */
    Units **units;
    const UnitSetup *files;
    const Diagnostics *warnings; /* the compiler's */
    Execution execution;         /* its watcher and changes are not used */
    Onlooker *onlooker;          /* or NULL */
} OptimiserSetup;

/* Once only. After a stop it takes another second or so to measure the best so far. */
Optimum *optimiser_run(Optimiser *optimiser, const OptimiserSetup *setup);

#endif
