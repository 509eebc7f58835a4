/* What tells one set of per-run data from the others, so that `runs 1-20` means something. */
#include "src/report/content/overview.h"
#include "src/report/page/digits.h"
#include "src/report/parameters.h"

#include <math.h>

enum { MOST_DATA_SETS = 30, MOST_SCALARS_TRIED = 200, MOST_COLUMNS = 8, MOST_IN_A_NAME = 3 };

/* NaN if it is worked out only as the run starts. */
static double value_in(const Model *model, const DataSet *data, Cell cell)
{
    for (int32_t i = data->value_count; i-- > 0;)
        if (data->values[i].cell == cell)
            return data->values[i].value.is_constant ? data->values[i].value.constant : NAN;
    return model->cells[cell];
}

static bool tells_apart(const Results *results, const Scalar *scalar)
{
    const Model *model = results->model;
    if (!isnan(parameters_value(results->scenarios, scalar->name)))
        return false;
    double first = value_in(model, model->data_sets, scalar->cell);
    bool differs = false;
    for (int32_t i = 0; i < model->data_set_count; i++) {
        double value = value_in(model, &model->data_sets[i], scalar->cell);
        if (isnan(value))
            return false;
        differs |= value != first;
    }
    return differs;
}

static size_t find_telling(const Results *results, const Scalar *telling[MOST_COLUMNS])
{
    const Model *model = results->model;
    if (model->data_set_count == 1 || model->data_set_count > MOST_DATA_SETS)
        return 0;
    size_t count = 0;
    for (int32_t i = 0; i < model->scalar_count && i < MOST_SCALARS_TRIED && count < MOST_COLUMNS;
         i++)
        if (tells_apart(results, &model->scalars[i]))
            telling[count++] = &model->scalars[i];
    return count;
}

const char *const *overview_name_data_sets(Arena *arena, const Results *results)
{
    const Model *model = results->model;
    const Scalar *telling[MOST_COLUMNS];
    size_t count = find_telling(results, telling);
    const char **names = ARENA_NEW(arena, const char *, (size_t)model->data_set_count);
    for (int32_t i = 0; i < model->data_set_count; i++) {
        const DataSet *data = &model->data_sets[i];
        bool goes_by_runs = count == 0 || count > MOST_IN_A_NAME;
        names[i] = goes_by_runs ? results_data_set_label(arena, data) : "";
        for (size_t k = 0; !goes_by_runs && k < count; k++)
            names[i] =
                arena_format(arena, "%s%s%s=%s", names[i], k ? ", " : "", telling[k]->name,
                             digits_of_setting(value_in(model, data, telling[k]->cell)).text);
    }
    return names;
}

void overview_data_sets(const Overview *overview)
{
    const Model *model = overview->results->model;
    const Scalar *shown[MOST_COLUMNS];
    size_t count = find_telling(overview->results, shown);
    if (!count)
        return;
    ReportTable table = {0};
    table_add_column(&table, (TableColumn){NULL, "Data of", true});
    for (size_t k = 0; k < count; k++)
        table_add_column(&table, (TableColumn){NULL, shown[k]->name, false});
    for (int32_t i = 0; i < model->data_set_count; i++) {
        const DataSet *data = &model->data_sets[i];
        table_add_text(&table, "%s", results_data_set_label(&table.arena, data));
        for (size_t k = 0; k < count; k++)
            table_add_text(&table, "%s",
                           digits_of_setting(value_in(model, data, shown[k]->cell)).text);
    }
    overview->page->table(overview->page, &table);
    table_free(&table);
}
