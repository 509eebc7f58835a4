#include "lang/compile.h"

#include "lang/check/check.h"

#include <math.h>
#include <string.h>

static int compare_places(const void *first, const void *second)
{
    const Diagnostic *one = first, *other = second;
    if (one->span.start != other->span.start)
        return one->span.start < other->span.start ? -1 : 1;
    return strcmp(one->message, other->message);
}

static const char *const *keep_texts(Arena *arena, const char *const *texts, size_t count)
{
    const char **kept = ARENA_NEW(arena, const char *, count);
    for (size_t i = 0; i < count; i++)
        kept[i] = arena_format(arena, "%s", texts[i]);
    return kept;
}

static const CompileOptions *keep_options(Arena *arena, const CompileOptions *given)
{
    CompileOptions *options = ARENA_NEW(arena, CompileOptions, 1);
    if (!given)
        return options;
    *options = *given;
    Preset *presets = ARENA_NEW(arena, Preset, given->preset_count);
    for (size_t i = 0; i < given->preset_count; i++) {
        presets[i] = given->presets ? given->presets[i] : (Preset){given->preset_scalars[i], NAN};
        presets[i].name = arena_format(arena, "%s", presets[i].name);
    }
    options->presets = presets;
    options->length_given |= given->length > 0;
    options->questions = keep_texts(arena, given->questions, given->question_count);
    return options;
}

Model *compile_model(const Listing *listing, const CompileOptions *options,
                     Diagnostics *diagnostics)
{
    Arena scratch = {0};
    Syntax syntax = {.listing = listing, .arena = &scratch, .diagnostics = diagnostics};
    Model *model = memory_zeroed(1, sizeof *model);
    model->listing = listing;
    model->options = keep_options(&model->arena, options);
    syntax_parse(&syntax);
    check_model(&syntax, model);
    arena_free(&scratch);
    if (diagnostics->list.count)
        qsort(diagnostics->list.items, diagnostics->list.count, sizeof(Diagnostic), compare_places);
    if (!diagnostics->error_count)
        return model;
    model_free(model);
    return NULL;
}
