/* What is legal in a model, but usually a slip. Unlike warnings, hints are for the editor alone. */
#ifndef UI_ISES_WORKSPACE_DOCUMENT_HINTS_H
#define UI_ISES_WORKSPACE_DOCUMENT_HINTS_H

#include "lang/model/model.h"
#include "lang/text/diagnostic.h"

/* In the model's order; a note's span is another line that the hint concerns. The caller frees
 * them. */
Diagnostics hints_find(const Model *model);

#endif
