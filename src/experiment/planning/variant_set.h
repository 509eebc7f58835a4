/* The variants of one experiment, each compiled when a scenario first needs it. A plan and its
   results share them. */
#ifndef SRC_EXPERIMENT_PLANNING_VARIANT_SET_H
#define SRC_EXPERIMENT_PLANNING_VARIANT_SET_H

#include "src/engine/run/run.h"
#include "src/experiment/planning/variant.h"

enum { MAX_VARIANTS = 2000 };

typedef struct VariantSet VariantSet;

/* The design is copied. The model is borrowed, and serves wherever its fixed constants suit. */
VariantSet *variant_set_new(const Design *design, const Model *model);
/* The set ends when all who hold it have let it go. Letting go accepts NULL. */
VariantSet *variant_set_hold(VariantSet *set);
void variant_set_let_go(VariantSet *set);

/* The model for those parameters, or NULL if it does not compile with them. */
const Model *variant_set_model(VariantSet *set, const Parameter *parameters, size_t count,
                               char **problem);

/* Parameters as a variant takes them. It lasts as long as the set. */
typedef struct {
    const Variant *variant;
    const Parameter *parameters; /* named as the model spells them */
    const Override *overrides;   /* one for each */
    size_t count;
} VariantSetting;

/* Of two parameters for one cell the later counts, in the earlier's place. An unknown name is a
   problem that suggests the nearest. */
bool variant_set_apply(VariantSet *set, const Parameter *parameters, size_t count,
                       VariantSetting *setting, char **problem);

/* Those to which parameters have been applied, in that order. */
size_t variant_set_count(const VariantSet *set);
const Variant *variant_set_at(const VariantSet *set, size_t index);

/* The measures of all variants have one numbering, which starts with the first one's slots. */
int32_t variant_set_measure_count(const VariantSet *set);
VariantMeasure variant_set_measure(const VariantSet *set, int32_t number);
/* As measure_find, in any variant. */
int32_t variant_set_find_measure(const VariantSet *set, const char *name, char **problem);

/* Adds what the compiler said of the variants, except of places that `warnings` has already. */
void variant_set_add_warnings(const VariantSet *set, Diagnostics *warnings);

#endif
