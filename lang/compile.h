/* Text to a checked model. */
#ifndef LANG_COMPILE_H
#define LANG_COMPILE_H

#include "lang/model/data_supply.h"
#include "lang/model/finding.h"
#include "lang/text/diagnostic.h"

typedef struct Probe Probe;

/* What the caller does with one of the model's control statements. */
typedef enum { CONTROL_AS_WRITTEN, CONTROL_TURNED_OFF, CONTROL_TURNED_ON } ControlChoice;

/* What the caller will supply. */
struct CompileOptions {
    const char *const *preset_scalars;
    /* What it will set in each run. The values count only for fixed constants, which take them.
       Of two with one name the later counts. Names that the model lacks are the caller's to refuse.
     */
    const Preset *presets;
    size_t preset_count;
    double length; /* of the run, or 0 */
    bool length_given;
    ControlChoice transient, subintervals;
    /* For the model's `questions`. An error in one has NO_SPAN, and starts by quoting it. */
    const char *const *questions;
    size_t question_count;
    DataSupply *data; /* or NULL, and then no file can be read */
    Probe *probe;     /* see probe.h */
};

/* NULL if there are errors. Diagnostics come in the order of the text. `options` may be NULL. The
   listing must outlive the model. */
Model *compile_model(const Listing *listing, const CompileOptions *options,
                     Diagnostics *diagnostics);

#endif
