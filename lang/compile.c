#include "lang/compile.h"

#include "lang/check/check.h"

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
        presets[i] =
            (Preset){arena_format(arena, "%s", given->presets[i].name), given->presets[i].value};
    }
    options->presets = presets;
    options->questions = keep_texts(arena, given->questions, given->question_count);
    return options;
}

static int32_t compile_into(Model *model, Diagnostics *diagnostics, int32_t numbered_attributes)
{
    Arena scratch = {0};
    Syntax syntax = {.listing = model->listing, .arena = &scratch, .diagnostics = diagnostics};
    syntax_parse(&syntax);
    int32_t wanted = check_model(&syntax, model, numbered_attributes);
    arena_free(&scratch);
    return wanted;
}

static Model *model_new(const Listing *listing, const CompileOptions *options)
{
    Model *model = memory_zeroed(1, sizeof *model);
    model->listing = listing;
    model->options = keep_options(&model->arena, options);
    return model;
}

Model *compile_model(const Listing *listing, const CompileOptions *options,
                     Diagnostics *diagnostics)
{
    size_t earlier = diagnostics->list.count;
    Model *model = model_new(listing, options);
    int32_t numbered = compile_into(model, diagnostics, 0);
    if (numbered && !diagnostics->error_count) {
        Model *first = model;
        diagnostics->list.count = earlier;
        compile_into(model = model_new(listing, options), diagnostics, numbered);
        model_free(first);
    }
    if (diagnostics->list.count)
        qsort(diagnostics->list.items, diagnostics->list.count, sizeof(Diagnostic), compare_places);
    if (!diagnostics->error_count)
        return model;
    model_free(model);
    return NULL;
}
