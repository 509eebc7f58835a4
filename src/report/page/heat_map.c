#include "src/report/page/heat_map.h"

#include "lang/base/memory.h"
#include "src/report/page/digits.h"

#include <gsl/gsl_sort_double.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

HeatScale heat_scale(const HeatMap *map)
{
    size_t cells = map->x.count * map->y.count, count = 0;
    double *sorted = memory_zeroed(cells, sizeof *sorted);
    for (size_t i = 0; i < cells; i++)
        if (isfinite(map->cells[i]))
            sorted[count++] = map->cells[i];
    gsl_sort(sorted, 1, count);
    HeatScale scale = {0};
    for (size_t first = 0, last; first < count; first = last + 1) {
        last = first + (count - first - 1) / (size_t)(HEAT_SHADES - scale.count);
        while (last + 1 < count && sorted[last + 1] == sorted[last])
            last++;
        scale.shades[scale.count++] = (ValueRange){sorted[first], sorted[last]};
    }
    free(sorted);
    return scale;
}

int heat_shade(const HeatScale *scale, double value)
{
    int shade = 0;
    while (shade + 1 < scale->count && value > scale->shades[shade].high)
        shade++;
    return shade;
}

HeatLabel heat_label(const HeatMap *map, const HeatScale *scale, int shade)
{
    ValueRange range = scale->shades[shade];
    bool is_one = range.low == range.high;
    HeatLabel label;
    (void)snprintf(label.text, sizeof label.text, "%s%s%s%s",
                   is_one ? "" : digits_of_result(range.low).text, is_one ? "" : " to ",
                   digits_of_result(range.high).text, map->unit);
    return label;
}

size_t heat_stride(const HeatSide *side, size_t most)
{
    return (side->count + most - 1) / most;
}
