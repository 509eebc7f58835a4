#include "src/experiment/planning/design.h"

#include "lang/limits.h"
#include "src/engine/run/run.h"

#include <string.h>
#include <strings.h>

enum { MOST_CELLS_SET = 1000 };
static const double DEFAULT_CONFIDENCE = 0.95;
static const char REPEAT_COUNT[] = "a whole number from 1 to 1000000";
static const char SET[] = "NAME=NUMBER for a scalar or a cell, or for up to 1000 cells one number "
                          "or one each, as in CREW(1-3)=2 or CREW(1-3)=2,4,3";
static const char SWEEP[] =
    "NAME=1,2,5 or NAME=FIRST:LAST[:STEP], for a scalar or one cell at a time, with 1 to 100000 "
    "values and a STEP unless it is 1";
static const char LIMIT[] = "a whole number above 0";

const char DESIGN_OPTION_NAMES[DESIGN_FIELDS][DESIGN_NAME_SIZE] = {
    [DESIGN_SEED] = "seed",
    [DESIGN_LENGTH] = "length",
    [DESIGN_TRANSIENT] = "transient",
    [DESIGN_INTERVALS] = "intervals",
    [DESIGN_REPLICATIONS] = "replications",
    [DESIGN_SET] = "set",
    [DESIGN_SWEEP] = "sweep",
    [DESIGN_PRECISION] = "precision",
    [DESIGN_MAX_REPLICATIONS] = "max-replications",
    [DESIGN_COMPARE] = "compare",
    [DESIGN_CONFIDENCE] = "confidence",
    [DESIGN_MAX_TRANSACTIONS] = "max-transactions",
    [DESIGN_SCENARIO] = "scenario",
    [DESIGN_MAX_STEPS] = "max-steps",
};

static const char *const EXPECTED[DESIGN_FIELDS] = {
    [DESIGN_SEED] = "a whole number, 0 or more",
    [DESIGN_LENGTH] = "a time above 0",
    [DESIGN_TRANSIENT] = "a time, 0 or more, or auto",
    [DESIGN_INTERVALS] = REPEAT_COUNT,
    [DESIGN_REPLICATIONS] = REPEAT_COUNT,
    [DESIGN_SET] = SET,
    [DESIGN_SWEEP] = SWEEP,
    [DESIGN_PRECISION] = "MEASURE=WIDTH, with a width above 0, such as LINE.mean_wait=1%",
    [DESIGN_MAX_REPLICATIONS] = "a whole number from 2 to 1000000",
    [DESIGN_COMPARE] = "a measure, such as LINE.mean_wait",
    [DESIGN_CONFIDENCE] = "a level between 0 and 1, such as 0.95 or 95%",
    [DESIGN_MAX_TRANSACTIONS] = LIMIT,
    [DESIGN_MAX_STEPS] = LIMIT,
    [DESIGN_SCENARIO] = "a name from $SCENARIOS",
};

Design design_default(void)
{
    return (Design){.length = NOT_GIVEN,
                    .transient = NOT_GIVEN,
                    .seed = NOT_GIVEN,
                    .intervals = NOT_GIVEN,
                    .max_replications = DEFAULT_MAX_REPLICATIONS,
                    .max_transactions = DEFAULT_MAX_TRANSACTIONS,
                    .max_steps = DEFAULT_MAX_STEPS,
                    .confidence = DEFAULT_CONFIDENCE};
}

void design_free(Design *design)
{
    for (size_t i = 0; i < design->settings.count; i++)
        VECTOR_FREE(&design->settings.items[i].values);
    VECTOR_FREE(&design->settings);
    VECTOR_FREE(&design->entries);
    VECTOR_FREE(&design->precisions);
    VECTOR_FREE(&design->compared);
    VECTOR_FREE(&design->scenarios);
    VECTOR_FREE(&design->questions);
    arena_free(&design->arena);
}

/* Cuts a copy of `NAME=VALUE` in two. NULL if there is no name. */
static char *split(Design *design, const char *text, char **value)
{
    char *name = arena_format(&design->arena, "%s", text);
    char *equals = strchr(name, '=');
    if (!equals || equals == name)
        return NULL;
    *equals = '\0';
    *value = equals + 1;
    return name;
}

/* Of `CREW(1-10)`. */
typedef struct {
    int name_length;
    long first, last;
} CellRange;

static bool read_cell_range(const char *name, CellRange *range)
{
    char *end = NULL;
    range->name_length = (int)strcspn(name, "(");
    if (!name[range->name_length])
        return false;
    range->first = strtol(name + range->name_length + 1, &end, 10);
    end += strspn(end, " ");
    if (*end != '-')
        return false;
    range->last = strtol(end + 1, &end, 10);
    return end[strspn(end, " ")] == ')' && !end[strspn(end, " ") + 1];
}

static bool set_cells(Design *design, const Setting *setting, CellRange range)
{
    if (range.first < 0 || range.last < range.first || range.last - range.first >= MOST_CELLS_SET)
        return false;
    bool has_one_each = (long)setting->values.count == range.last - range.first + 1;
    if (!has_one_each && setting->values.count > 1)
        return false;
    for (long i = 0; i <= range.last - range.first; i++) {
        Setting one = {.name = arena_format(&design->arena, "%.*s(%ld)", range.name_length,
                                            setting->name, range.first + i)};
        values_append(&one.values, &setting->values.items[has_one_each ? i : 0], 1);
        VECTOR_PUSH(&design->settings, one);
    }
    return true;
}

static bool add_setting(Design *design, const char *text, bool sweeps)
{
    char *values = NULL;
    Setting setting = {.name = split(design, text, &values)};
    if (!setting.name)
        return false;
    CellRange range;
    bool is_range = read_cell_range(setting.name, &range);
    /* A list is the values of a sweep, or of the cells that are set, and never both. */
    const char *refused_marks = sweeps == is_range ? ",:" : is_range ? ":" : "";
    bool fits = !strpbrk(values, refused_marks) && value_read_numbers(values, &setting.values);
    if (fits && !is_range) {
        VECTOR_PUSH(&design->settings, setting);
        return true;
    }
    fits = fits && set_cells(design, &setting, range);
    VECTOR_FREE(&setting.values);
    return fits;
}

static bool add_precision(Design *design, const char *text)
{
    char *width = NULL;
    WantedPrecision wanted = {.measure = split(design, text, &width)};
    if (!wanted.measure || !value_read_share(width, &wanted.width, &wanted.is_relative))
        return false;
    if (wanted.width > 0)
        VECTOR_PUSH(&design->precisions, wanted);
    return wanted.width > 0;
}

static bool set_number(DesignField field, const char *text, double *target)
{
    double value = 0;
    if (!value_read_number(text, &value) || value < 0 || (value == 0 && field != DESIGN_TRANSIENT))
        return false;
    *target = value;
    return true;
}

static bool set_confidence(Design *design, const char *text)
{
    double level = 0;
    bool is_percentage = false;
    if (!value_read_share(text, &level, &is_percentage) || level <= 0 || level >= 1)
        return false;
    design->confidence = level;
    return true;
}

static bool set_whole(const char *text, int64_t low, int64_t high, int64_t *target)
{
    int64_t value = 0;
    if (!value_read_whole(text, low, high, &value))
        return false;
    *target = value;
    return true;
}

static bool set_transient(Design *design, const char *text)
{
    bool is_auto = strcasecmp(text, "auto") == 0;
    if (!set_number(DESIGN_TRANSIENT, is_auto ? "0" : text, &design->transient))
        return false;
    design->finds_transient = is_auto;
    return true;
}

static bool read_field(Design *design, DesignField field, const char *text)
{
    switch (field) {
    case DESIGN_SEED:
        return set_whole(text, 0, INT64_MAX, &design->seed);
    case DESIGN_LENGTH:
        return set_number(field, text, &design->length);
    case DESIGN_TRANSIENT:
        return set_transient(design, text);
    case DESIGN_INTERVALS:
        return set_whole(text, 1, MAX_RUNS, &design->intervals);
    case DESIGN_REPLICATIONS:
        return set_whole(text, 1, MAX_RUNS, &design->replications);
    case DESIGN_SET:
    case DESIGN_SWEEP:
        return add_setting(design, text, field == DESIGN_SWEEP);
    case DESIGN_PRECISION:
        return add_precision(design, text);
    case DESIGN_MAX_REPLICATIONS:
        return set_whole(text, 2, MAX_RUNS, &design->max_replications);
    case DESIGN_COMPARE:
        if (*text)
            VECTOR_PUSH(&design->compared, text);
        return *text != '\0';
    case DESIGN_CONFIDENCE:
        return set_confidence(design, text);
    case DESIGN_MAX_TRANSACTIONS:
        return set_whole(text, 1, INT64_MAX, &design->max_transactions);
    case DESIGN_MAX_STEPS:
        return set_whole(text, 1, INT64_MAX, &design->max_steps);
    case DESIGN_SCENARIO:
        if (*text)
            VECTOR_PUSH(&design->scenarios, text);
        return *text != '\0';
    }
    return false;
}

bool design_add(Design *design, DesignField field, const char *text, char **problem)
{
    const char *kept = arena_format(&design->arena, "%s", text);
    if (!read_field(design, field, kept)) {
        *problem = memory_format("takes %s, not '%s'", EXPECTED[field], text);
        return false;
    }
    VECTOR_PUSH(&design->entries, (DesignEntry){field, kept});
    return true;
}

void design_add_question(Design *design, const char *text)
{
    VECTOR_PUSH(&design->questions, arena_format(&design->arena, "%s", text));
}

Design design_copy(const Design *design)
{
    Design copy = design_default();
    copy.data = design->data;
    for (size_t i = 0; i < design->entries.count; i++) {
        char *problem = NULL;
        design_add(&copy, design->entries.items[i].field, design->entries.items[i].text, &problem);
        free(problem);
    }
    for (size_t i = 0; i < design->questions.count; i++)
        design_add_question(&copy, design->questions.items[i]);
    return copy;
}

static ControlChoice control_choice(bool is_given, bool is_on)
{
    if (!is_given)
        return CONTROL_AS_WRITTEN;
    return is_on ? CONTROL_TURNED_ON : CONTROL_TURNED_OFF;
}

CompileOptions design_compile_options(const Design *design)
{
    return (CompileOptions){
        .length = design->length > 0 ? design->length : 0,
        .transient = control_choice(design->transient >= 0,
                                    design->transient > 0 || design->finds_transient),
        .subintervals = control_choice(design->intervals != NOT_GIVEN, design->intervals > 1),
        .questions = design->questions.items,
        .question_count = design->questions.count,
        .data = design->data};
}

Model *design_compile(const Design *design, const Listing *listing, Diagnostics *diagnostics)
{
    Preset *presets = memory_zeroed(design->settings.count, sizeof *presets);
    for (size_t i = 0; i < design->settings.count; i++)
        presets[i] =
            (Preset){design->settings.items[i].name, design->settings.items[i].values.items[0]};
    CompileOptions options = design_compile_options(design);
    options.presets = presets;
    options.preset_count = design->settings.count;
    Model *model = compile_model(listing, &options, diagnostics);
    free(presets);
    return model;
}
