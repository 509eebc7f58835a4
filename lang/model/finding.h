/* Finding things in a model. Case and blanks do not count in a name. */
#ifndef LANG_MODEL_FINDING_H
#define LANG_MODEL_FINDING_H

#include "lang/model/model.h"

void model_free(Model *model);

/* NULL if there is none. Single switches are found too. */
const Scalar *model_find_scalar(const Model *model, const char *name);
/* The cell of a scalar or a switch, or of `CREW(2)` or `T(1,2)`. Else NO_CELL, with an allocated
   message in `problem`. */
Cell model_find_cell(const Model *model, const char *name, char **problem);

/* How a facility or a queue ranks for a resource. One that is not listed is in the last group. */
ResourceUser model_resource_user(const Resource *resource, int32_t node);

#endif
