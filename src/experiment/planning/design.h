/*
 * An experiment as the user states it, in text, before there is a model to check it against.
 * Throughout src/experiment/, a `problem` is set only on failure, and is the caller's to free.
 */
#ifndef SRC_EXPERIMENT_PLANNING_DESIGN_H
#define SRC_EXPERIMENT_PLANNING_DESIGN_H

#include "lang/compile.h"
#include "src/experiment/planning/values.h"

/* Shards store these numbers, so a new one goes last. */
typedef enum {
    DESIGN_SEED,
    DESIGN_LENGTH,
    DESIGN_TRANSIENT, /* a time, or `auto` */
    DESIGN_INTERVALS,
    DESIGN_REPLICATIONS,
    DESIGN_SET,       /* `NAME=3`, `CREW(2)=3` or `CREW(1-3)=2,4,3` */
    DESIGN_SWEEP,     /* `NAME=1,2,5` or `NAME=1:8[:2]` */
    DESIGN_PRECISION, /* `LINE.mean_wait=1%` or `LINE.mean_wait=0.05` */
    DESIGN_MAX_REPLICATIONS,
    DESIGN_COMPARE, /* `LINE.mean_wait` */
    DESIGN_CONFIDENCE,
    DESIGN_MAX_TRANSACTIONS,
    DESIGN_MAX_STEPS,
    DESIGN_SCENARIO, /* a name from $SCENARIOS */
} DesignField;

#define DESIGN_FIELDS (DESIGN_SCENARIO + 1)

enum { NOT_GIVEN = -1, DEFAULT_MAX_REPLICATIONS = 10000, DESIGN_NAME_SIZE = 20 };

/* As the command line has them, without the hyphens in front. */
extern const char DESIGN_OPTION_NAMES[DESIGN_FIELDS][DESIGN_NAME_SIZE];

typedef struct {
    DesignField field;
    const char *text;
} DesignEntry;

typedef struct {
    const char *name;
    Numbers values;
} Setting;

typedef struct {
    const char *measure;
    double width; /* of half the interval; if relative, as a share of the mean */
    bool is_relative;
} WantedPrecision;

typedef struct {
    VECTOR(DesignEntry) entries; /* all that was added, from which the rest follows */
    double length, transient;    /* or NOT_GIVEN */
    bool finds_transient;
    int64_t seed, intervals; /* or NOT_GIVEN */
    int64_t replications;    /* or 0 */
    int64_t max_replications, max_transactions, max_steps;
    double confidence;
    VECTOR(Setting) settings;
    VECTOR(WantedPrecision) precisions;
    VECTOR(const char *) compared;
    VECTOR(const char *) scenarios; /* those chosen; none for all */
    VECTOR(const char *) questions; /* as CompileOptions has them; no shard keeps them */
    DataSupply *data;               /* borrowed; or NULL, and then the model can read no file */
    Arena arena;
} Design;

/* The model's own runs, as it states them. */
Design design_default(void);
Design design_copy(const Design *design);
void design_free(Design *design);

/* Sets, sweeps, scenarios, precisions and comparisons add up; of the others the last holds. The
   text is copied. A refusal changes nothing. A problem reads `takes a time above 0, not 'x'`, for
   the caller to put the field's name before. */
bool design_add(Design *design, DesignField field, const char *text, char **problem);

/* The text is copied. */
void design_add_question(Design *design, const char *text);

/* What the design tells the compiler, but for presets. It borrows from the design. */
CompileOptions design_compile_options(const Design *design);
/* As compile_model, with no warning about what the design supplies. Fixed constants take the first
   of their values. */
Model *design_compile(const Design *design, const Listing *listing, Diagnostics *diagnostics);

#endif
