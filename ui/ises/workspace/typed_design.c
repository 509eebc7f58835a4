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

static const struct {
    const char *option, *words;
} OPTIONS[] = {
    {"--transient auto", "an automatic warm-up"},
    {"--transient", "Transient period"},
    {"--intervals", "cutting a run into subintervals"},
    {"--length", "Run length"},
    {"--replications", "Replications"},
    {"--sweep", "Sweep"},
    {"--compare", "Compare"},
    {"--precision", "Precision"},
    {"--scenario", "Scenario"},
    {"--seed", "Seed"},
    {"--set", "Set"},
};

char *design_problem_in_words(const char *problem)
{
    StringBuilder text = {0};
    while (*problem) {
        size_t i = 0;
        while (i < COUNT_OF(OPTIONS) &&
               strncmp(problem, OPTIONS[i].option, strlen(OPTIONS[i].option)) != 0)
            i++;
        if (i == COUNT_OF(OPTIONS)) {
            string_add_bytes(&text, problem++, 1);
        } else {
            string_add(&text, OPTIONS[i].words);
            problem += strlen(OPTIONS[i].option);
        }
    }
    return string_take(&text);
}
