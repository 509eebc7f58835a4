/* A measure over two swept scalars. */
#include "src/report/content/overview.h"
#include "src/report/parameters.h"

#include <math.h>
#include <string.h>

/* The scenario in each cell, row by row. */
typedef struct {
    const SweptValues *across, *down;
    size_t *scenarios; /* from 1; 0 where there is none */
    const char *held;  /* what else is fixed, for the title */
} Plane;

static size_t place_among(const SweptValues *swept, const Scenario *scenario)
{
    size_t place = 0;
    while (place + 1 < swept->count &&
           swept->values[place] < parameters_value(scenario, swept->name))
        place++;
    return place;
}

static bool lies_in_plane(const Scenario *scenario, const Scenario *anchor,
                          const SweptValues *others)
{
    for (; others->count; others++)
        if (parameters_value(scenario, others->name) != parameters_value(anchor, others->name))
            return false;
    return scenario->data->runs->first == anchor->data->runs->first &&
           (!anchor->name || strcmp(scenario->name, anchor->name) == 0);
}

/* Whatever else varies is held as in the scenario that ranks first. */
static Plane make_plane(Overview *overview, const SweptValues *swept)
{
    const Results *results = overview->results;
    size_t anchor = overview->order.items[0], count = 0;
    Plane plane = {&swept[0], &swept[1],
                   ARENA_NEW(&overview->arena, size_t, swept[0].count * swept[1].count), ""};
    for (size_t i = 0; i < results->scenario_count; i++) {
        const Scenario *scenario = &results->scenarios[i];
        if (!lies_in_plane(scenario, &results->scenarios[anchor], swept + 2))
            continue;
        plane.scenarios[place_among(plane.down, scenario) * plane.across->count +
                        place_among(plane.across, scenario)] = i + 1;
        count++;
    }
    if (count < results->scenario_count)
        plane.held = arena_format(&overview->arena, ", with all else as in scenario %s",
                                  overview_label(overview, anchor));
    return plane;
}

static void compose_map(Overview *overview, const Plane *plane, const MainMeasure *measure)
{

    size_t cells = plane->across->count * plane->down->count;
    double *values = memory_zeroed(cells, sizeof *values);
    bool is_defined = false;
    for (size_t i = 0; i < cells; i++) {
        values[i] = plane->scenarios[i]
                        ? measure->unit.scale *
                              overview_summary(overview, plane->scenarios[i] - 1, measure)->mean
                        : (double)NAN;
        is_defined |= isfinite(values[i]);
    }
    if (is_defined)
        overview->page->heat_map(
            overview->page,
            &(HeatMap){
                arena_format(&overview->arena, "Map of %s%s",
                             columns_with_unit(&overview->arena, measure->name, measure->unit),
                             plane->held),
                measure->unit.sign,
                {plane->across->name, plane->across->values, plane->across->count},
                {plane->down->name, plane->down->values, plane->down->count},
                values});
    free(values);
}

bool overview_heat_maps(Overview *overview, size_t count)
{
    const SweptValues *swept = overview->swept;
    if (!swept[1].count || !overview->order.count)
        return false;
    Plane plane = make_plane(overview, swept);
    for (size_t i = 0; i < count; i++)
        compose_map(overview, &plane, &overview->measures.items[i]);
    return true;
}
