#include "ui/ises/workspace/typed_design.h"

#include <stdlib.h>
#include <string.h>

Design design_without(const Design *design, unsigned fields)
{
    Design rest = design_default();
    for (size_t i = 0; i < design->entries.count; i++) {
        DesignEntry entry = design->entries.items[i];
        char *problem = NULL;
        if (!(fields & FIELD_BIT(entry.field)))
            design_add(&rest, entry.field, entry.text, &problem);
        free(problem);
    }
    return rest;
}

bool design_add_typed(Design *design, DesignField field, const char *label, const char *typed,
                      char **problem)
{
    char *refusal = NULL;
    while (!refusal && *(typed += strspn(typed, " ;"))) {
        size_t whole = strcspn(typed, ";"), length = whole;
        while (typed[length - 1] == ' ')
            length--;
        char *entry = memory_format("%.*s", (int)length, typed);
        design_add(design, field, entry, &refusal);
        free(entry);
        typed += whole;
    }
    if (!refusal)
        return true;
    *problem = memory_format("%s %s", label, refusal);
    free(refusal);
    return false;
}
