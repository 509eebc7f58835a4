/* Text to a checked model. */
#ifndef LANG_COMPILE_H
#define LANG_COMPILE_H

#include "lang/model/finding.h"
#include "lang/model/options.h"
#include "lang/text/diagnostic.h"

/* NULL if there are errors. Diagnostics come in the order of the text. `options` may be NULL. The
   listing must outlive the model. */
Model *compile_model(const Listing *listing, const CompileOptions *options,
                     Diagnostics *diagnostics);

#endif
