#include "src/optimising/goal.h"

#include "lang/base/string_builder.h"

#include <string.h>

enum { MOST_SUBSCRIPTS = 2 };

void goal_free(Goal *goal)
{
    VECTOR_FREE(&goal->entries);
    VECTOR_FREE(&goal->choices);
    VECTOR_FREE(&goal->requirements);
    arena_free(&goal->arena);
}

const char *goal_option_name(GoalField field)
{
    static const char *const NAMES[GOAL_FIELDS] = {[GOAL_MINIMIZE] = "minimize",
                                                   [GOAL_MAXIMIZE] = "maximize",
                                                   [GOAL_VARY] = "vary",
                                                   [GOAL_SUBJECT_TO] = "subject-to",
                                                   [GOAL_BUDGET] = "budget"};
    return NAMES[field];
}

static bool refuse(char **problem, const char *expected, const char *text)
{
    *problem = memory_format("takes %s, not '%s'", expected, text);
    return false;
}

static char *trimmed(Arena *arena, const char *start, const char *end)
{
    while (start < end && *start == ' ')
        start++;
    while (end > start && end[-1] == ' ')
        end--;
    return arena_format(arena, "%.*s", (int)(end - start), start);
}

/* The star of the first `@*`, or NULL. */
static const char *find_star(const char *text)
{
    for (const char *at = text; (at = strchr(at, '@'));) {
        at += 1 + strspn(at + 1, " ");
        if (*at == '*')
            return at;
    }
    return NULL;
}

bool goal_names_every_period(const char *text)
{
    return find_star(text) != NULL;
}

const char *goal_for_period(Arena *arena, const char *text, int32_t period)
{
    StringBuilder built = {0};
    for (const char *star; (star = find_star(text)); text = star + 1)
        string_format(&built, "%.*s%d", (int)(star - text), text, period);
    string_add(&built, text);
    const char *kept = arena_format(arena, "%s", built.text);
    string_free(&built);
    return kept;
}

/* In a model these marks end an expression, so the compiler would pass over them in silence. */
static bool is_whole_expression(const char *expression, const char *text, char **problem)
{
    for (bool is_quoted = false; *expression; expression++) {
        is_quoted ^= *expression == '"';
        if (!is_quoted && strchr("!%?;:", *expression)) {
            *problem = memory_format("cannot have the `%c` in '%s'", *expression, text);
            return false;
        }
    }
    return true;
}

static bool set_objective(Goal *goal, const char *text, bool maximizes, char **problem)
{
    if (!*text)
        return refuse(problem, "an expression, such as LINE.mean_wait", text);
    if (goal_names_every_period(text))
        return refuse(problem, "one figure, and @* is one for each period; name a period, as in @3",
                      text);
    if (goal->objective) {
        *problem = memory_format("cannot be a second objective after '%s'; add the two up with "
                                 "weights, or make one of them a constraint",
                                 goal->objective);
        return false;
    }
    if (!is_whole_expression(text, text, problem))
        return false;
    goal->objective = text;
    goal->maximizes = maximizes;
    return true;
}

static int by_value(const void *first, const void *second)
{
    double a = *(const double *)first, b = *(const double *)second;
    return (a > b) - (a < b);
}

static Dimension listed(Arena *arena, double *values, size_t count)
{
    qsort(values, count, sizeof *values, by_value);
    size_t kept = 1;
    for (size_t i = 1; i < count; i++)
        if (values[i] != values[kept - 1])
            values[kept++] = values[i];
    return (Dimension){arena_copy(arena, values, kept, sizeof *values), 0, (double)(kept - 1)};
}

/* Of `LOW..HIGH`, or of the start of `LOW:HIGH:STEP`. */
static bool read_ends(Arena *arena, const char *text, const char *mark, double ends[2])
{
    const char *middle = strstr(text, mark);
    if (!middle)
        return false;
    const char *second = middle + strlen(mark);
    size_t length = *mark == ':' ? strcspn(second, ":") : strlen(second);
    return value_read_number(trimmed(arena, text, middle), &ends[0]) &&
           value_read_number(trimmed(arena, second, second + length), &ends[1]);
}

/* NULL, or what was expected. */
static const char *read_choices(Arena *arena, const char *text, Choices *choices)
{
    double ends[2];
    Numbers numbers = {0};
    const char *expected = NULL;
    choices->is_range = strchr(text, ':') || strstr(text, "..");
    bool is_real = read_ends(arena, text, "..", ends) && isfinite(ends[1] - ends[0]);
    if (is_real && ends[0] < ends[1])
        choices->dimension = (Dimension){NULL, ends[0], ends[1]};
    else if (is_real && ends[0] == ends[1])
        choices->dimension = listed(arena, ends, 1);
    else if (!is_real && value_read_numbers(text, &numbers))
        choices->dimension = listed(arena, numbers.items, numbers.count);
    else if ((is_real || read_ends(arena, text, ":", ends)) && ends[0] > ends[1])
        expected = "a range that is not empty, with its lower end first";
    else
        expected = "NAME=1:20, NAME=1:20:.5 or NAME=1,2,5, with up to 100000 values, or NAME=0..20 "
                   "for any number between";
    VECTOR_FREE(&numbers);
    return expected;
}

typedef struct {
    int64_t first, last;
} Subscripts;

/* `3` or `1-10`. */
static bool read_subscripts(char *text, Subscripts *range)
{
    char *dash = *text ? strchr(text + 1, '-') : NULL;
    if (dash)
        *dash = '\0';
    return value_read_whole(text, INT32_MIN, INT32_MAX, &range->first) &&
           value_read_whole(dash ? dash + 1 : text, INT32_MIN, INT32_MAX, &range->last);
}

static const char *add_cells(Goal *goal, Choices choices)
{
    static const char CELLS[] = "cells such as CREW(3), CREW(1-10) or SLOTS(1-5,2)";
    const char *name = choices.name, *open = strchr(name, '('), *end = name + strlen(name) - 1;
    Subscripts ranges[MOST_SUBSCRIPTS] = {{0, 0}, {0, 0}};
    size_t count = 0;
    if (*end != ')')
        return CELLS;
    for (const char *at = open; at < end; at += 1 + strcspn(at + 1, ",)")) {
        char *part = trimmed(&goal->arena, at + 1, at + 1 + strcspn(at + 1, ",)"));
        if (count == MOST_SUBSCRIPTS || !read_subscripts(part, &ranges[count]))
            return CELLS;
        if (ranges[count].first > ranges[count].last)
            return "a range of cells that is not empty, with its lower end first";
        if (ranges[count].last - ranges[count].first >= MAX_VARIED)
            return "at most 500 cells";
        count++;
    }
    int length = (int)(open - name);
    for (int64_t row = ranges[0].first; row <= ranges[0].last; row++)
        for (int64_t column = ranges[1].first; column <= ranges[1].last; column++) {
            choices.name = count == 1
                               ? arena_format(&goal->arena, "%.*s(%d)", length, name, (int)row)
                               : arena_format(&goal->arena, "%.*s(%d,%d)", length, name, (int)row,
                                              (int)column);
            VECTOR_PUSH(&goal->choices, choices);
        }
    return NULL;
}

static bool add_choices(Goal *goal, const char *text, char **problem)
{
    const char *equals = strchr(text, '=');
    if (!equals || equals == text)
        return refuse(problem, "NAME=VALUES, such as AGENTS=8:20", text);
    Choices choices = {.name = trimmed(&goal->arena, text, equals)};
    const char *expected = read_choices(&goal->arena, equals + 1, &choices);
    if (!expected && strchr(choices.name, '('))
        expected = add_cells(goal, choices);
    else if (!expected)
        VECTOR_PUSH(&goal->choices, choices);
    return !expected || refuse(problem, expected, text);
}

typedef struct {
    const char *spelling;
    Relation relation;
    double sign;
} Comparator;

/* The longer spellings come first. */
static const Comparator COMPARATORS[] = {
    {"<=", RELATION_AT_MOST, 1},  {">=", RELATION_AT_MOST, -1}, {"=<", RELATION_AT_MOST, 1},
    {"=>", RELATION_AT_MOST, -1}, {"≤", RELATION_AT_MOST, 1},   {"≥", RELATION_AT_MOST, -1},
    {"<>", RELATION_UNEQUAL, 1},  {"!=", RELATION_UNEQUAL, 1},  {"==", RELATION_EQUAL, 1},
    {"=", RELATION_EQUAL, 1},     {"<", RELATION_BELOW, 1},     {">", RELATION_BELOW, -1},
};

/* The next that stands in no brackets or quotes, at which it leaves `*text`; or NULL. */
static const Comparator *find_comparator(const char **text)
{
    int depth = 0;
    for (bool is_quoted = false; **text; ++*text) {
        is_quoted ^= **text == '"';
        depth +=
            is_quoted ? 0 : (**text == '(' || **text == '[') - (**text == ')' || **text == ']');
        for (size_t i = 0; !is_quoted && depth <= 0 && i < COUNT_OF(COMPARATORS); i++)
            if (strncmp(*text, COMPARATORS[i].spelling, strlen(COMPARATORS[i].spelling)) == 0)
                return &COMPARATORS[i];
    }
    return NULL;
}

/* A percentage that stands alone is a share. */
static const char *side_between(Arena *arena, const char *start, const char *end)
{
    const char *side = trimmed(arena, start, end);
    double share = 0;
    bool is_percentage = false;
    if (value_read_share(side, &share, &is_percentage) && is_percentage)
        return arena_format(arena, "%.*s/100", (int)strlen(side) - 1, side);
    return side;
}

static bool add_requirement(Goal *goal, const char *text, char **problem)
{
    static const char COMPARISON[] = "a comparison, such as LINE.mean_wait<=2";
    const char *at = text;
    const Comparator *comparator = find_comparator(&at);
    if (!comparator)
        return refuse(problem, COMPARISON, text);
    const char *right = at + strlen(comparator->spelling), *end = right;
    if (find_comparator(&end))
        return refuse(problem, "one comparison at a time", text);
    Requirement requirement = {text, side_between(&goal->arena, text, at),
                               side_between(&goal->arena, right, end), comparator->relation,
                               comparator->sign};
    if (!*requirement.left || !*requirement.right)
        return refuse(problem, COMPARISON, text);
    if (!is_whole_expression(requirement.left, text, problem) ||
        !is_whole_expression(requirement.right, text, problem))
        return false;
    VECTOR_PUSH(&goal->requirements, requirement);
    return true;
}

static bool read_field(Goal *goal, GoalField field, const char *text, char **problem)
{
    switch (field) {
    case GOAL_MINIMIZE:
    case GOAL_MAXIMIZE:
        return set_objective(goal, text, field == GOAL_MAXIMIZE, problem);
    case GOAL_VARY:
        return add_choices(goal, text, problem);
    case GOAL_SUBJECT_TO:
        return add_requirement(goal, text, problem);
    case GOAL_BUDGET:
        break;
    }
    return value_read_whole(text, 1, MAX_BUDGET, &goal->budget) ||
           refuse(problem, "a whole number of replications, from 1 to 100000000", text);
}

bool goal_add(Goal *goal, GoalField field, const char *text, char **problem)
{
    const char *kept = trimmed(&goal->arena, text, text + strlen(text));
    if (!read_field(goal, field, kept, problem))
        return false;
    VECTOR_PUSH(&goal->entries, (GoalEntry){field, kept});
    return true;
}
