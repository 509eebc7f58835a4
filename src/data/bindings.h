/* Which file a model means by a unit or a quoted path. */
#ifndef SRC_DATA_BINDINGS_H
#define SRC_DATA_BINDINGS_H

#include "lang/model/data_supply.h"
#include "src/files/paths.h"

/* From --file: for a unit, or with a name for a path as the model writes it. */
typedef struct {
    int32_t number;
    const char *path;
    const char *name;
} Binding;

typedef struct {
    const char *model_path; /* or NULL */
    const Binding *items;
    size_t count;
} BindingSet;

bool binding_applies(const Binding *binding, DataOrigin origin);
/* NULL if none does. That of the unit comes first. */
const Binding *bindings_find(const BindingSet *bindings, DataOrigin origin);

/* The caller frees these two. The first is what messages call the file. */
char *bindings_name(const BindingSet *bindings, DataOrigin origin);
/* As path_confine, unless the file is bound. */
char *bindings_path(const BindingSet *bindings, DataOrigin origin, PathUse use, char **problem);

#endif
