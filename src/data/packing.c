#include "src/data/packing.h"

#include <inttypes.h>
#include <jansson.h>
#include <math.h>

static json_t *made(json_t *value)
{
    if (!value)
        memory_exhausted();
    return value;
}

static json_t *pack_series(const KeptAnswer *kept, const DataSeries *series)
{
    json_t *values = made(json_array());
    for (size_t row = 0; kept->shapes_model && row < kept->answer.rows; row++)
        json_array_append_new(values, made(json_real(series->values[row])));
    return made(json_pack("{s:s,s:i,s:o}", "title", series->title, "kind", (int)series->kind,
                          "values", values));
}

static json_t *pack_fit(const DataFit *fit)
{
    if (!fit)
        return json_null();
    return made(json_pack("{s:s*,s:s*,s:f,s:b}", "problem", fit->problem, "expression",
                          fit->expression, "p", isfinite(fit->p_value) ? fit->p_value : -1.0,
                          "rejected", (int)fit->is_rejected));
}

static json_t *pack_answer(const KeptAnswer *kept)
{
    json_t *series = made(json_array()), *warnings = made(json_array()), *fits = made(json_array());
    for (size_t i = 0; i < kept->values.series_count; i++)
        json_array_append_new(series, pack_series(kept, &kept->answer.series[i]));
    for (size_t i = 0; i < kept->answer.warning_count; i++)
        json_array_append_new(warnings, made(json_string(kept->answer.warnings[i])));
    for (size_t i = 0; i < FITS_KEPT; i++)
        json_array_append_new(fits, pack_fit(kept->fits[i]));
    char key[20];
    snprintf(key, sizeof key, "%016" PRIx64, kept->key);
    return made(json_pack("{s:s,s:I,s:b,s:o,s:o,s:o}", "key", key, "rows",
                          (json_int_t)kept->answer.rows, "shapes", (int)kept->shapes_model,
                          "series", series, "warnings", warnings, "fits", fits));
}

char *packing_write(const KeptAnswers *answers)
{
    json_t *list = made(json_array());
    for (size_t i = 0; i < answers->count; i++)
        if (!answers->items[i]->answer.problem)
            json_array_append_new(list, pack_answer(answers->items[i]));
    char *text = json_dumps(list, JSON_COMPACT);
    json_decref(list);
    if (!text)
        memory_exhausted();
    return text;
}

static const char *keep_text(Arena *arena, const char *text)
{
    return text ? arena_format(arena, "%s", text) : NULL;
}

static bool unpack_series(KeptAnswer *kept, json_t *packed, DataSeries *series)
{
    Arena *arena = &kept->values.arena;
    json_t *values;
    int kind;
    if (json_unpack(packed, "{s:s,s:i,s:o}", "title", &series->title, "kind", &kind, "values",
                    &values) ||
        kind < 0 || kind > DATA_TEXT ||
        (kept->shapes_model && json_array_size(values) != kept->answer.rows))
        return false;
    series->title = keep_text(arena, series->title);
    series->kind = (DataKind)kind;
    series->values = ARENA_NEW(arena, double, json_array_size(values));
    for (size_t row = 0; row < json_array_size(values); row++)
        series->values[row] = json_number_value(json_array_get(values, row));
    return true;
}

static const DataFit *unpack_fit(json_t *packed, Arena *arena)
{
    DataFit fit = {0};
    int is_rejected;
    if (json_unpack(packed, "{s?s,s?s,s:F,s:b}", "problem", &fit.problem, "expression",
                    &fit.expression, "p", &fit.p_value, "rejected", &is_rejected) ||
        !fit.problem == !fit.expression)
        return NULL;
    fit.problem = keep_text(arena, fit.problem);
    fit.expression = keep_text(arena, fit.expression);
    fit.p_value = fit.p_value < 0 ? NAN : fit.p_value;
    fit.is_rejected = is_rejected;
    return arena_copy(arena, &fit, 1, sizeof fit);
}

static bool unpack_answer(json_t *packed, KeptAnswer *kept)
{
    DataValues *values = &kept->values;
    json_t *series, *warnings, *fits;
    const char *key;
    json_int_t rows;
    int shapes_model;
    if (json_unpack(packed, "{s:s,s:I,s:b,s:o,s:o,s:o}", "key", &key, "rows", &rows, "shapes",
                    &shapes_model, "series", &series, "warnings", &warnings, "fits", &fits) ||
        rows < 0 || rows > MAX_DATA_ROWS)
        return false;
    kept->key = strtoull(key, NULL, 16);
    kept->shapes_model = shapes_model;
    values->series_count = json_array_size(series);
    values->series = ARENA_NEW(&values->arena, DataSeries, values->series_count);
    values->warning_count = json_array_size(warnings);
    values->warnings = ARENA_NEW(&values->arena, const char *, values->warning_count);
    kept->answer = (DataAnswer){.rows = (size_t)rows,
                                .series = values->series,
                                .warnings = values->warnings,
                                .warning_count = values->warning_count};
    bool is_whole = true;
    for (size_t i = 0; is_whole && i < values->series_count; i++)
        is_whole = unpack_series(kept, json_array_get(series, i), &values->series[i]);
    for (size_t i = 0; is_whole && i < values->warning_count; i++) {
        values->warnings[i] =
            keep_text(&values->arena, json_string_value(json_array_get(warnings, i)));
        is_whole = values->warnings[i] != NULL;
    }
    for (size_t i = 0; i < FITS_KEPT; i++)
        kept->fits[i] = unpack_fit(json_array_get(fits, i), &values->arena);
    return is_whole;
}

void packing_read(const char *text, KeptAnswers *answers)
{
    json_t *list = json_loads(text, 0, NULL);
    for (size_t i = 0; i < json_array_size(list); i++) {
        KeptAnswer *kept = memory_zeroed(1, sizeof *kept);
        if (unpack_answer(json_array_get(list, i), kept)) {
            VECTOR_PUSH(answers, kept);
        } else {
            data_values_free(&kept->values);
            free(kept);
        }
    }
    json_decref(list);
}
