#include "src/data/question.h"

#include "lang/base/string_builder.h"

#include <string.h>

/* With its length, so that no text can pass for two. */
static void add_text(StringBuilder *key, const char *text)
{
    string_format(key, " %zu:%s", text ? strlen(text) + 1 : 0, text ? text : "");
}

static void add_name(StringBuilder *key, ColumnName name)
{
    string_format(key, " %zu", name.number);
    add_text(key, name.heading);
}

static void add_columns(StringBuilder *key, const DataColumn *columns, size_t count)
{
    string_format(key, " %zu", count);
    for (size_t i = 0; i < count; i++) {
        string_format(key, " %d", (int)columns[i].use);
        add_name(key, columns[i].name);
        add_name(key, columns[i].less);
        add_name(key, columns[i].plus);
    }
}

char *question_key(DataOrigin origin, const DataRequest *request)
{
    const DataOptions *options = &request->options;
    const DataMeanings *meanings = &request->meanings;
    StringBuilder key = {0};
    string_format(&key, "%d %d%d%d%d%d%d %.0f %.0f %zu %zu", origin.unit, request->defers_faults,
                  request->sorts_rows, request->starts_at_zero, options->skips_missing,
                  (int)options->dates, meanings->clock.has_date, meanings->clock.unit,
                  meanings->clock.start, request->in_step_count, options->filter_count);
    add_text(&key, origin.path);
    add_columns(&key, request->columns, request->column_count);
    add_columns(&key, request->companions, request->companion_count);
    for (size_t i = 0; i < options->filter_count; i++) {
        add_name(&key, options->filters[i].column);
        string_format(&key, " %zu", options->filters[i].text_count);
        for (size_t k = 0; k < options->filters[i].text_count; k++)
            add_text(&key, options->filters[i].texts[k]);
    }
    for (size_t i = 0; i < meanings->word_count; i++) {
        add_text(&key, meanings->words[i].name);
        string_format(&key, " %.0f", meanings->words[i].value);
    }
    return string_take(&key);
}

static const char *copy_text(const char *text, Arena *arena)
{
    return text ? arena_format(arena, "%s", text) : NULL;
}

static const DataColumn *copy_columns(const DataColumn *columns, size_t count, Arena *arena)
{
    DataColumn *copies = arena_copy(arena, columns, count, sizeof *columns);
    for (DataColumn *copy = copies; copy < copies + count; copy++) {
        copy->name.heading = copy_text(copy->name.heading, arena);
        copy->less.heading = copy_text(copy->less.heading, arena);
        copy->plus.heading = copy_text(copy->plus.heading, arena);
    }
    return copies;
}

static const RowFilter *copy_filters(const DataOptions *options, Arena *arena)
{
    RowFilter *copies = arena_copy(arena, options->filters, options->filter_count, sizeof *copies);
    for (RowFilter *copy = copies; copy < copies + options->filter_count; copy++) {
        const char **texts = ARENA_NEW(arena, const char *, copy->text_count);
        for (size_t i = 0; i < copy->text_count; i++)
            texts[i] = copy_text(copy->texts[i], arena);
        copy->texts = texts;
        copy->column.heading = copy_text(copy->column.heading, arena);
    }
    return copies;
}

DataRequest question_copy(const DataRequest *request, Arena *arena)
{
    DataRequest copy = *request;
    DataWord *words =
        arena_copy(arena, copy.meanings.words, copy.meanings.word_count, sizeof *words);
    for (size_t i = 0; i < copy.meanings.word_count; i++)
        words[i].name = copy_text(words[i].name, arena);
    copy.meanings.words = words;
    copy.columns = copy_columns(copy.columns, copy.column_count, arena);
    copy.companions = copy_columns(copy.companions, copy.companion_count, arena);
    copy.options.filters = copy_filters(&request->options, arena);
    return copy;
}
