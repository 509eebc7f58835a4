#include "src/report/parameters.h"

#include <math.h>
#include <string.h>

static bool has_name(const ParameterNames *names, const char *name)
{
    for (size_t i = 0; i < names->count; i++)
        if (strcmp(names->items[i], name) == 0)
            return true;
    return false;
}

ParameterNames parameters_of_results(const Results *results)
{
    ParameterNames names = {0};
    for (const Scenario *scenario = results->scenarios;
         scenario < results->scenarios + results->scenario_count; scenario++)
        for (size_t i = 0; i < scenario->parameter_count; i++)
            if (!has_name(&names, scenario->parameters[i].name))
                VECTOR_PUSH(&names, scenario->parameters[i].name);
    return names;
}

double parameters_value(const Scenario *scenario, const char *name)
{
    for (size_t i = 0; i < scenario->parameter_count; i++)
        if (strcmp(scenario->parameters[i].name, name) == 0)
            return scenario->parameters[i].value;
    return NAN;
}
