#include "src/experiment/planning/variant_set.h"

#include "src/experiment/planning/measure_names.h"
#include "src/experiment/planning/targets.h"

#include <stdatomic.h>
#include <string.h>

typedef struct {
    const Model *model;
    Model *owned; /* NULL for the one that is borrowed */
    Targets targets;
    VECTOR(Override) fixing; /* the presets that its fixed constants took */
    Diagnostics warnings;
    Variant *variant; /* NULL until a scenario uses it */
} Compilation;

struct VariantSet {
    atomic_int holders;
    Design design;
    VECTOR(Compilation *) compilations; /* the first is of the borrowed model */
    Compilation *latest;
    VECTOR(Variant *) variants;
    VECTOR(VariantMeasure) later_measures; /* those that the first variant lacks */
    Arena arena;
};

static bool is_overridden(Compilation *compilation, const Parameter *parameters, size_t count,
                          size_t index)
{
    Cell cell = targets_find(&compilation->targets, parameters[index].name).cell;
    for (size_t later = index + 1; later < count; later++)
        if (targets_find(&compilation->targets, parameters[later].name).cell == cell)
            return true;
    return false;
}

static bool is_fixing(Compilation *compilation, const Parameter *parameters, size_t count,
                      size_t index)
{
    return targets_find(&compilation->targets, parameters[index].name).is_fixed &&
           !is_overridden(compilation, parameters, count, index);
}

static Compilation *add_compilation(VariantSet *set, const Model *model, const Parameter *presets,
                                    size_t count)
{
    Compilation *compilation = ARENA_NEW(&set->arena, Compilation, 1);
    *compilation = (Compilation){.model = model, .targets = {.model = model}};
    for (size_t i = 0; i < count; i++)
        if (is_fixing(compilation, presets, count, i))
            VECTOR_PUSH(&compilation->fixing,
                        (Override){targets_find(&compilation->targets, presets[i].name).cell,
                                   presets[i].value});
    VECTOR_PUSH(&set->compilations, compilation);
    return compilation;
}

VariantSet *variant_set_new(const Design *design, const Model *model)
{
    VariantSet *set = memory_zeroed(1, sizeof *set);
    set->holders = 1;
    set->design = design_copy(design);
    set->latest =
        add_compilation(set, model, model->options->presets, model->options->preset_count);
    return set;
}

VariantSet *variant_set_hold(VariantSet *set)
{
    set->holders++;
    return set;
}

void variant_set_let_go(VariantSet *set)
{
    if (!set || --set->holders > 0)
        return;
    for (size_t i = 0; i < set->variants.count; i++)
        variant_free(set->variants.items[i]);
    for (size_t i = 0; i < set->compilations.count; i++) {
        Compilation *compilation = set->compilations.items[i];
        targets_free(&compilation->targets);
        VECTOR_FREE(&compilation->fixing);
        diagnostics_free(&compilation->warnings);
        model_free(compilation->owned);
    }
    VECTOR_FREE(&set->compilations);
    VECTOR_FREE(&set->variants);
    VECTOR_FREE(&set->later_measures);
    design_free(&set->design);
    arena_free(&set->arena);
    free(set);
}

static bool was_fixed_so(const Compilation *compilation, Cell cell, double value)
{
    for (size_t i = 0; i < compilation->fixing.count; i++)
        if (compilation->fixing.items[i].cell == cell)
            return compilation->fixing.items[i].value == value;
    return false;
}

static bool suits(Compilation *compilation, const Parameter *parameters, size_t count)
{
    size_t fixed = 0;
    for (size_t i = 0; i < count; i++) {
        if (!is_fixing(compilation, parameters, count, i))
            continue;
        Cell cell = targets_find(&compilation->targets, parameters[i].name).cell;
        if (!was_fixed_so(compilation, cell, parameters[i].value))
            return false;
        fixed++;
    }
    return fixed == compilation->fixing.count;
}

/* `N=5, M=2`: those of the parameters that shape the model. The caller frees it. */
static char *name_shape(Compilation *compilation, const Parameter *parameters, size_t count)
{
    VECTOR(Parameter) fixed = {0};
    for (size_t i = 0; i < count; i++)
        if (is_fixing(compilation, parameters, count, i))
            VECTOR_PUSH(&fixed,
                        (Parameter){targets_find(&compilation->targets, parameters[i].name).name,
                                    parameters[i].value});
    StringBuilder text = {0};
    string_add(&text, fixed.count ? "with" : "with the model's own constants");
    variant_add_parameters(&text, fixed.items, fixed.count);
    VECTOR_FREE(&fixed);
    return string_take(&text);
}

static char *first_error(const Listing *listing, const Diagnostics *diagnostics, const char *shape)
{
    const Diagnostic *error = diagnostics->list.items;
    while (error->severity != SEVERITY_ERROR)
        error++;
    if (error->span.start == NO_SPAN.start)
        return memory_format("%s, %s", shape, error->message);
    return memory_format("%s, line %d of the model has an error: %s", shape,
                         (int)listing_position(listing, error->span.start).line, error->message);
}

/* Scenarios share one order of runs and one set of files. */
static bool has_same_frame(const Model *one, const Model *other)
{
    bool is_same =
        one->data_set_count == other->data_set_count && one->unit_count == other->unit_count;
    for (int32_t i = 0; is_same && i < one->unit_count; i++)
        is_same = one->units[i].number == other->units[i].number &&
                  one->units[i].is_read == other->units[i].is_read &&
                  one->units[i].is_written == other->units[i].is_written;
    return is_same;
}

static Compilation *compile(VariantSet *set, const Parameter *parameters, size_t count,
                            char **problem)
{
    if (set->compilations.count > MAX_VARIANTS) {
        *problem = memory_format("the fixed constants take too many different values; the model is "
                                 "compiled for each, and the limit is %d",
                                 MAX_VARIANTS);
        return NULL;
    }
    Compilation *first = set->compilations.items[0], *made = NULL;
    CompileOptions options = design_compile_options(&set->design);
    options.presets = parameters;
    options.preset_count = count;
    Diagnostics said = {0};
    Model *model = compile_model(first->model->listing, &options, &said);
    char *shape = name_shape(first, parameters, count);
    if (!model) {
        *problem = first_error(first->model->listing, &said, shape);
    } else if (!has_same_frame(model, first->model)) {
        *problem = memory_format("%s, the model has other sets of initial data or other files; "
                                 "run that as an experiment of its own",
                                 shape);
        model_free(model);
    } else {
        made = add_compilation(set, model, parameters, count);
        made->owned = model;
        for (size_t i = 0; i < said.list.count; i++) {
            Diagnostic *copy = diagnostics_copy_one(&made->warnings, &said.list.items[i]);
            copy->message = arena_format(&made->warnings.arena, "%s (%s)", copy->message, shape);
        }
    }
    free(shape);
    diagnostics_free(&said);
    return made;
}

static Compilation *compilation_for(VariantSet *set, const Parameter *parameters, size_t count,
                                    char **problem)
{
    if (suits(set->latest, parameters, count))
        return set->latest;
    Compilation *found = NULL;
    for (size_t i = 0; !found && i < set->compilations.count; i++)
        found = suits(set->compilations.items[i], parameters, count) ? set->compilations.items[i]
                                                                     : NULL;
    found = found ? found : compile(set, parameters, count, problem);
    set->latest = found ? found : set->latest;
    return found;
}

const Model *variant_set_model(VariantSet *set, const Parameter *parameters, size_t count,
                               char **problem)
{
    const Compilation *compilation = compilation_for(set, parameters, count, problem);
    return compilation ? compilation->model : NULL;
}

static bool is_numbered(const VariantSet *set, VariantMeasure measure)
{
    /* In a sweep, the one before nearly always has it. */
    for (size_t i = set->variants.count; i-- > 0;)
        if (variant_slot(set->variants.items[i], measure) != NO_INDEX)
            return true;
    return false;
}

static bool make_variant(VariantSet *set, Compilation *compilation, char **problem)
{
    Variant *variant = variant_new(&set->design, compilation->model, &set->arena, problem);
    if (!variant)
        return false;
    for (VariantMeasure measure = {variant, 0};
         set->variants.count && measure.slot < variant->layout->slot_count; measure.slot++)
        if (!is_numbered(set, measure))
            VECTOR_PUSH(&set->later_measures, measure);
    VECTOR_PUSH(&set->variants, variant);
    compilation->variant = variant;
    return true;
}

static bool find_targets(VariantSet *set, Compilation *compilation, const Parameter *parameters,
                         size_t count, VariantSetting *setting, char **problem)
{
    Parameter *named = ARENA_NEW(&set->arena, Parameter, count);
    Override *overrides = ARENA_NEW(&set->arena, Override, count);
    *setting = (VariantSetting){compilation->variant, named, overrides, 0};
    for (size_t i = 0; i < count; i++) {
        Target target = targets_find(&compilation->targets, parameters[i].name);
        if (target.cell == NO_CELL) {
            *problem = targets_explain_absence(&compilation->targets, parameters[i].name);
            return false;
        }
        size_t place = 0;
        while (place < setting->count && overrides[place].cell != target.cell)
            place++;
        setting->count += place == setting->count;
        named[place] = (Parameter){target.name, parameters[i].value};
        overrides[place] = (Override){target.cell, parameters[i].value};
    }
    return true;
}

bool variant_set_apply(VariantSet *set, const Parameter *parameters, size_t count,
                       VariantSetting *setting, char **problem)
{
    Compilation *compilation = compilation_for(set, parameters, count, problem);
    if (!compilation)
        return false;
    if ((compilation->variant || make_variant(set, compilation, problem)) &&
        find_targets(set, compilation, parameters, count, setting, problem))
        return true;
    if (compilation->fixing.count) {
        char *shape = name_shape(compilation, parameters, count), *cause = *problem;
        *problem = memory_format("%s, %s", shape, cause);
        free(cause);
        free(shape);
    }
    return false;
}

size_t variant_set_count(const VariantSet *set)
{
    return set->variants.count;
}

const Variant *variant_set_at(const VariantSet *set, size_t index)
{
    return set->variants.items[index];
}

int32_t variant_set_measure_count(const VariantSet *set)
{
    return set->variants.items[0]->layout->slot_count + (int32_t)set->later_measures.count;
}

VariantMeasure variant_set_measure(const VariantSet *set, int32_t number)
{
    const Variant *first = set->variants.items[0];
    int32_t later = number - first->layout->slot_count;
    return later < 0 ? (VariantMeasure){first, number} : set->later_measures.items[later];
}

int32_t variant_set_find_measure(const VariantSet *set, const char *name, char **problem)
{
    const Variant *largest = set->variants.items[0];
    for (size_t i = 0; i < set->variants.count; i++) {
        const Variant *variant = set->variants.items[i];
        char *absence = NULL;
        int32_t slot = measure_find(variant->layout, name, &absence), number = 0;
        free(absence);
        largest = variant->layout->slot_count > largest->layout->slot_count ? variant : largest;
        if (slot == NO_INDEX)
            continue;
        /* The first variant to have a measure is the one that numbers it. */
        while (variant_set_measure(set, number).variant != variant ||
               variant_set_measure(set, number).slot != slot)
            number++;
        return number;
    }
    return measure_find(largest->layout, name, problem);
}

static bool has_warned(const Diagnostics *warnings, const Diagnostic *warning)
{
    for (size_t i = 0; i < warnings->list.count; i++) {
        const Diagnostic *known = &warnings->list.items[i];
        if (known->span.start == warning->span.start && known->span.end == warning->span.end &&
            (known->span.start != NO_SPAN.start ||
             strncmp(known->message, warning->message, strlen(known->message)) == 0))
            return true;
    }
    return false;
}

void variant_set_add_warnings(const VariantSet *set, Diagnostics *warnings)
{
    for (size_t i = 0; i < set->compilations.count; i++) {
        const Compilation *compilation = set->compilations.items[i];
        for (size_t k = 0; compilation->variant && k < compilation->warnings.list.count; k++)
            if (!has_warned(warnings, &compilation->warnings.list.items[k]))
                diagnostics_copy_one(warnings, &compilation->warnings.list.items[k]);
    }
}
