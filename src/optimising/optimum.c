#include "src/optimising/optimum.h"

#include "src/files/number_text.h"

#include <inttypes.h>
#include <string.h>

enum { MOST_NAMED = 6, LEAST_RUN_OF_CELLS = 3 };

void optimum_free(Optimum *optimum)
{
    if (!optimum)
        return;
    decision_free(&optimum->decision);
    VECTOR_FREE(&optimum->standings);
    free(optimum->tightest);
    results_free(optimum->results);
    diagnostics_free(&optimum->failure);
    free(optimum);
}

/* Whether it is `NAME(n)`, and the other `NAME(n+distance)`. */
static bool is_cell_after(const char *name, const char *other, long distance)
{
    size_t length = strcspn(name, "(");
    return name[length] && !strchr(name, ',') && strncmp(name, other, length + 1) == 0 &&
           strtol(other + length + 1, NULL, 10) == strtol(name + length + 1, NULL, 10) + distance;
}

void optimum_add_values(StringBuilder *text, const Formulation *formulation, const double *values,
                        const double *others)
{
    const Varied *varied = formulation->varied.items;
    const char *joint = "";
    for (size_t i = 0, end = 1; i < formulation->varied.count; i = end++) {
        if (others && values[i] == others[i])
            continue;
        while (!others && end < formulation->varied.count &&
               is_cell_after(varied[i].name, varied[end].name, (long)(end - i)))
            end++;
        end = end - i < LEAST_RUN_OF_CELLS ? i + 1 : end;
        string_add(text, joint);
        if (end == i + 1)
            string_add(text, varied[i].name);
        else
            string_format(text, "%.*s-%s", (int)strlen(varied[i].name) - 1, varied[i].name,
                          strchr(varied[end - 1].name, '(') + 1);
        for (size_t k = i; k < end; k++)
            string_format(text, "%s%s", k == i ? "=" : ",", number_text(values[k]).text);
        joint = ", ";
    }
}

static Standing standing_of(const Constraint *constraint, const double *answers, Interval gap,
                            Verdict verdict)
{
    double sign =
        constraint->bound == SIDE_LEFT ? -constraint->stated.sign : constraint->stated.sign;
    double bound =
        constraint->bound == SIDE_NEITHER ? 0 : answers[constraint->question + constraint->bound];
    gap.mean = constraint->is_exact ? answers[constraint->question] : bound + sign * gap.mean;
    return (Standing){constraint, gap, bound, verdict};
}

static void find_standings(Optimum *optimum, ExactAnswers *exact)
{
    const Formulation *formulation = optimum->formulation;
    const Decision *decision = &optimum->decision;
    const Constraint *constraints = formulation->constraints.items;
    const double *answers = exact_answers(exact, decision->values);
    for (const Constraint *it = constraints; it < constraints + formulation->constraints.count;
         it++) {
        if (it->is_exact)
            VECTOR_PUSH(&optimum->standings,
                        standing_of(it, answers, (Interval){0}, VERDICT_HOLDS));
        else if (decision->verdicts[it->index] != VERDICT_NO_VALUE)
            VECTOR_PUSH(&optimum->standings,
                        standing_of(it, answers, decision->outputs[OUTPUT_FIRST_LIMIT + it->index],
                                    decision->verdicts[it->index]));
    }
    optimum->tightest = memory_zeroed(decision->neighbours.count, sizeof *optimum->tightest);
    for (size_t i = 0; i < decision->neighbours.count; i++) {
        const Neighbour *neighbour = &decision->neighbours.items[i];
        if (neighbour->verdict == VERDICT_NO_VALUE)
            continue;
        const Constraint *it = constraints;
        while (it->is_exact || it->index != neighbour->limit)
            it++;
        optimum->tightest[i] = standing_of(it, exact_answers(exact, neighbour->values),
                                           neighbour->gap, neighbour->verdict);
    }
}

static void negate(double *figure)
{
    *figure = 0 - *figure;
}

static void restore_sign(Decision *decision)
{
    negate(&decision->outputs[OUTPUT_OBJECTIVE].mean);
    for (size_t i = 0; i < decision->close.count; i++)
        negate(&decision->close.items[i].difference.mean);
    for (size_t i = 0; i < decision->doubtful.count; i++)
        negate(&decision->doubtful.items[i].difference.mean);
    for (size_t i = 0; i < decision->neighbours.count; i++)
        negate(&decision->neighbours.items[i].difference.mean);
    for (size_t i = 0; i < decision->milestones.count; i++)
        negate(&decision->milestones.items[i].objective);
}

/* Names for one warning. A zeroed list is empty. */
typedef struct {
    StringBuilder text;
    size_t count;
} NameList;

static void PRINTF_LIKE(2, 3) list_name(NameList *list, const char *format, ...)
{
    if (list->count++ >= MOST_NAMED)
        return;
    va_list arguments;
    va_start(arguments, format);
    char *name = memory_vformat(format, arguments);
    va_end(arguments);
    string_format(&list->text, "%s%s", list->count > 1 ? ", " : "", name);
    free(name);
}

/* If there are any names. It frees the list. */
static void warn_of(Optimum *optimum, const char *before, NameList *list, const char *after)
{
    if (list->count > MOST_NAMED)
        string_format(&list->text, " and %zu more", list->count - MOST_NAMED);
    if (list->count)
        diagnostics_add(&optimum->results->warnings, SEVERITY_WARNING, NO_SPAN, "%s%s%s", before,
                        list->text.text, after);
    string_free(&list->text);
}

/* Of the first of those that one `@*` stands for. */
static bool has_no_values(const Optimum *optimum, const Constraint *first)
{
    for (int32_t i = 0; i < optimum->formulation->plan->layout->period_count; i++)
        if (first[i].is_exact || optimum->decision.verdicts[first[i].index] != VERDICT_NO_VALUE)
            return false;
    return true;
}

static void warn_of_constraints(Optimum *optimum)
{
    const Formulation *formulation = optimum->formulation;
    const Decision *decision = &optimum->decision;
    NameList failing = {0}, close = {0}, idle = {0};
    for (size_t i = 0; i < formulation->constraints.count; i++) {
        const Constraint *constraint = &formulation->constraints.items[i];
        if (constraint->is_exact)
            continue;
        Verdict verdict = decision->verdicts[constraint->index];
        if (verdict == VERDICT_FAILS)
            list_name(&failing, "%s%s", constraint->stated.text,
                      decision->outputs[OUTPUT_FIRST_LIMIT + constraint->index].n
                          ? ""
                          : " (which has no value)");
        else if (verdict == VERDICT_TOO_CLOSE)
            list_name(&close, "%s", constraint->stated.text);
        if (constraint->period == 1 && has_no_values(optimum, constraint))
            list_name(&idle, "%s or its like", constraint->stated.text);
    }
    if (!decision->is_feasible && !failing.count)
        diagnostics_add(&optimum->results->warnings, SEVERITY_WARNING, NO_SPAN,
                        "no feasible design was found; the one reported comes nearest");
    warn_of(optimum, "no feasible design was found; the one reported comes nearest, and fails ",
            &failing, "");
    warn_of(optimum, "it is too close to call whether the choice meets ", &close,
            "; a greater --budget or longer runs may settle it");
    warn_of(optimum, "no period has a value for ", &idle,
            ", so nothing is asked of the choice there");
}

static void warn_of_values(Optimum *optimum)
{
    const Formulation *formulation = optimum->formulation;
    const Decision *decision = &optimum->decision;
    NameList idle = {0}, bounded = {0};
    for (size_t i = 0; i < formulation->varied.count; i++) {
        const Varied *varied = &formulation->varied.items[i];
        const Dimension *dimension = &formulation->dimensions.items[i];
        double value = decision->values[i];
        bool is_lowest = value == space_value(dimension, dimension->low);
        bool is_highest = value == space_value(dimension, dimension->high) && isfinite(value);
        /* Of a yes or no, or of two alternatives, one end must be chosen. */
        bool has_bounds = !dimension->values || dimension->high > 1 ||
                          (varied->is_range && dimension->high == 1 && dimension->values[0] != 0);
        if (decision->is_idle[i])
            list_name(&idle, "%s", varied->name);
        else if (has_bounds && (is_lowest || is_highest))
            list_name(&bounded, "%s=%s (%s)", varied->name, number_text(value).text,
                      is_lowest ? "lowest" : "highest");
    }
    warn_of(optimum, "varying ", &idle,
            " changed nothing in the objective or the constraints; see that the model uses it, and "
            "does not assign it first");
    warn_of(optimum, "the choice lies on a bound: ", &bounded,
            "; if a wider range is possible, it may hold a better design");
}

static void warn_of_mishaps(Optimum *optimum)
{
    const Decision *decision = &optimum->decision;
    Diagnostics *warnings = &optimum->results->warnings;
    if (optimum->failure.list.count)
        diagnostics_add(warnings, SEVERITY_WARNING, optimum->failure.list.items->span,
                        "%" PRId64 " of the designs failed, and counted as bad. The first: %s",
                        decision->failed_designs, optimum->failure.list.items->message);
    if (decision->allows_overload)
        diagnostics_add(warnings, SEVERITY_WARNING, NO_SPAN,
                        "the search found no design in which no queue keeps growing, so it did not "
                        "hold overload against any");
    const Interval *objective = &decision->outputs[OUTPUT_OBJECTIVE];
    int32_t runs = optimum->results->scenarios->replications;
    if (!decision->is_stopped && objective->n < runs)
        diagnostics_add(warnings, SEVERITY_WARNING, NO_SPAN,
                        "the objective has no value in %" PRId64
                        " of the choice's %d replications, "
                        "and its mean leaves those out",
                        runs - objective->n, runs);
}

void optimum_conclude(Optimum *optimum, ExactAnswers *exact)
{
    if (optimum->formulation->goal->maximizes)
        restore_sign(&optimum->decision);
    find_standings(optimum, exact);
    warn_of_constraints(optimum);
    warn_of_values(optimum);
    warn_of_mishaps(optimum);
}

char *optimum_explain_absence(const Optimum *optimum)
{
    const Decision *decision = &optimum->decision;
    if (decision->is_stopped)
        return memory_format("the search was stopped before any design had a figure");
    if (optimum->failure.list.count && decision->failed_designs == decision->designs)
        return memory_format("every design that was tried failed");
    return memory_format("the objective '%s' has no finite value in any design that ran",
                         optimum->formulation->goal->objective);
}
