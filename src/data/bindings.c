#include "src/data/bindings.h"

#include "lang/base/memory.h"

#include <stdlib.h>
#include <string.h>

bool binding_applies(const Binding *binding, DataOrigin origin)
{
    if (binding->name)
        return origin.path && strcmp(binding->name, origin.path) == 0;
    return binding->number == origin.unit;
}

const Binding *bindings_find(const BindingSet *bindings, DataOrigin origin)
{
    const Binding *found = NULL;
    for (const Binding *binding = bindings->items;
         binding && binding < bindings->items + bindings->count; binding++)
        if (binding_applies(binding, origin) && (!found || found->name))
            found = binding;
    return found;
}

char *bindings_name(const BindingSet *bindings, DataOrigin origin)
{
    const Binding *binding = bindings_find(bindings, origin);
    const char *path = binding ? binding->path : origin.path;
    return path ? memory_format("%s", path) : memory_format("fort.%d", origin.unit);
}

char *bindings_path(const BindingSet *bindings, DataOrigin origin, PathUse use, char **problem)
{
    char *name = bindings_name(bindings, origin);
    if (bindings_find(bindings, origin))
        return name;
    char *path = path_confine(bindings->model_path, name, use, problem);
    free(name);
    return path;
}
