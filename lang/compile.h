/* Text to a checked model. */
#ifndef LANG_COMPILE_H
#define LANG_COMPILE_H

#include "lang/model/model.h"
#include "lang/text/diagnostic.h"

typedef struct Probe Probe;

/* What the caller will supply, so that its absence from the text draws no warning. */
typedef struct {
    const char *const *preset_scalars;
    size_t preset_count;
    bool length_given;
    Probe *probe; /* see probe.h */
} CompileOptions;

/* NULL if there are errors. Diagnostics come in the order of the text. `options` may be NULL. The
   listing must outlive the model. */
Model *compile_model(const Listing *listing, const CompileOptions *options,
                     Diagnostics *diagnostics);
void model_free(Model *model);

/* Whatever the case and blanks; NULL if there is none. Single switches are found too. */
const Scalar *model_find_scalar(const Model *model, const char *name);

#endif
