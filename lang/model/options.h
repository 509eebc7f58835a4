/* What the caller of the compiler will supply, or wants to know. */
#ifndef LANG_MODEL_OPTIONS_H
#define LANG_MODEL_OPTIONS_H

#include "lang/model/data_supply.h"
#include "lang/model/model.h"

/* What the caller does with one of the model's control statements. */
typedef enum { CONTROL_AS_WRITTEN, CONTROL_TURNED_OFF, CONTROL_TURNED_ON } ControlChoice;

struct CompileOptions {
    /* What it will set in each run. The values count only for fixed constants, which take them.
       Of two with one name the later counts. Names that the model lacks are the caller's to refuse.
     */
    const Preset *presets;
    size_t preset_count;
    double length; /* of the run, or 0 */
    ControlChoice transient, subintervals;
    /* For the model's `questions`. An error in one has NO_SPAN, and starts by quoting it. */
    const char *const *questions;
    size_t question_count;
    DataSupply *data; /* or NULL, and then no file can be read */
};

#endif
