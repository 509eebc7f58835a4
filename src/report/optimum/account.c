#include "src/report/optimum/account.h"

#include "src/report/page/digits.h"

#include <inttypes.h>

/* Early designs can be so bad that all the later progress would look flat beside them. */
static const double MOST_CHARTED_SPREAD = 20;

static const char *verdict_words(const Standing *standing)
{
    switch (standing->verdict) {
    case VERDICT_NO_VALUE:
        return "no value";
    case VERDICT_HOLDS:
        return standing->constraint->is_exact ? "holds exactly" : "holds";
    case VERDICT_TOO_CLOSE:
        return "too close to call";
    case VERDICT_FAILS:
        break;
    }
    return standing->figure.n ? "FAILS" : "FAILS: no value";
}

/* What chance has no part in needs no `+/- 0`. */
static double shown_half_width(Interval interval)
{
    return interval.half_width == 0 ? NAN : interval.half_width;
}

static void add_figure(StringBuilder *text, Interval interval)
{
    EstimateDigits digits = digits_of_estimate(interval.mean, shown_half_width(interval));
    string_format(text, "%s%s%s", digits.mean.text, *digits.half_width.text ? " +/- " : "",
                  digits.half_width.text);
}

static void add_interval(ReportTable *table, Interval interval)
{
    table_add_estimate(table, interval.mean, shown_half_width(interval), "");
}

static void say_and_free(Page *page, Emphasis emphasis, StringBuilder *text)
{
    page->paragraph(page, emphasis, text->text);
    string_free(text);
}

static size_t count_with(const Optimum *optimum, Verdict verdict)
{
    size_t count = 0;
    for (size_t i = 0; i < optimum->standings.count; i++)
        count += optimum->standings.items[i].verdict == verdict;
    return count;
}

static void add_compliance(StringBuilder *text, const Optimum *optimum)
{
    size_t all = optimum->standings.count, failing = count_with(optimum, VERDICT_FAILS);
    size_t close = count_with(optimum, VERDICT_TOO_CLOSE);
    if (all == 1)
        string_format(text, " %s the constraint.",
                      failing ? "It fails"
                      : close ? "It is too close to call whether it meets"
                              : "It meets");
    else if (all && !failing && !close)
        string_format(
            text, all == 2 ? " It meets both constraints." : " It meets all %zu constraints.", all);
    else if (all)
        string_format(text,
                      " Of the %zu constraints it meets %zu and fails %zu, with %zu too close "
                      "to call.",
                      all, all - failing - close, failing, close);
}

static void compose_choice(Page *page, const Optimum *optimum, const char *command)
{
    const Decision *decision = &optimum->decision;
    const Goal *goal = optimum->formulation->goal;
    StringBuilder text = {0};
    string_add(&text, !decision->is_feasible ? "No feasible design was found. The nearest is "
                      : decision->is_stopped ? "The search was stopped. The best so far is "
                                             : "Choose ");
    optimum_add_values(&text, optimum->formulation, decision->values, NULL);
    if (decision->is_feasible)
        string_format(&text, ". Of the %sdesigns that were tried, it has the %s %s: ",
                      optimum->formulation->limits.count ? "feasible " : "",
                      goal->maximizes ? "greatest" : "least", goal->objective);
    else
        string_format(&text, ". There %s is ", goal->objective);
    add_figure(&text, decision->outputs[OUTPUT_OBJECTIVE]);
    string_add(&text, ".");
    add_compliance(&text, optimum);
    page->heading(page, HEADING_SECTION, "The decision");
    say_and_free(page, decision->is_feasible ? EMPHASIS_NONE : EMPHASIS_ALERT, &text);
    page->paragraph(page, EMPHASIS_CODE, command);
}

static const char *constraint_label(Arena *arena, const Optimum *optimum,
                                    const Constraint *constraint)
{
    const Model *model = optimum->formulation->model;
    if (constraint->period && model->clock.unit != CLOCK_NONE)
        return arena_format(arena, "%s (%s)", constraint->stated.text,
                            clock_text(&model->clock,
                                       (constraint->period - 1) * model->periods.width,
                                       MOMENT_OF_DAY)
                                .text);
    return constraint->stated.text;
}

static void compose_figures(Page *page, const Optimum *optimum)
{
    const Decision *decision = &optimum->decision;
    const Goal *goal = optimum->formulation->goal;
    ReportTable table = {0};
    table_add_column(&table, (TableColumn){.heading = "Goal", .holds_words = true});
    table_add_column(&table, (TableColumn){.heading = "Mean"});
    table_add_column(&table, (TableColumn){.heading = "", .holds_words = true});
    table_add_text(&table, "%s", goal->objective);
    add_interval(&table, decision->outputs[OUTPUT_OBJECTIVE]);
    table_add_text(&table, "to be %s", goal->maximizes ? "greatest" : "least");
    bool has_difference = false;
    for (size_t i = 0; i < optimum->standings.count; i++) {
        const Standing *standing = &optimum->standings.items[i];
        table_add_text(&table, "%s", constraint_label(&table.arena, optimum, standing->constraint));
        add_interval(&table, standing->figure);
        table_add_text(&table, "%s", verdict_words(standing));
        has_difference |= standing->constraint->bound == SIDE_NEITHER;
    }
    if (optimum->standings.count)
        page->table(page, &table);
    table_free(&table);
    if (decision->is_fresh)
        page_say(page, EMPHASIS_NONE,
                 "The figures come from %d fresh replications, which had no part in the choice. "
                 "After +/- stands the half-width of a %s%% confidence interval.%s",
                 optimum->results->scenarios->replications,
                 digits_of_setting(100 * optimum->results->confidence).text,
                 has_difference ? " Where both sides of a constraint are measured, its mean is of "
                                  "the left less the right."
                                : "");
    else
        page_say(page, EMPHASIS_ALERT,
                 "There was no time for fresh replications. The figures are the search's own, and "
                 "flatter a design that was chosen for them.");
}

static void add_design(ReportTable *table, const Optimum *optimum, const double *values)
{
    StringBuilder text = {0};
    optimum_add_values(&text, optimum->formulation, values, optimum->decision.values);
    table_add_text(table, "%s", text.text);
    string_free(&text);
}

static void compose_rivals(Page *page, const Optimum *optimum, const Rivals *rivals,
                           const char *title, const char *meaning)
{
    if (!rivals->count)
        return;
    ReportTable table = {0};
    table_add_column(&table, (TableColumn){.heading = "With", .holds_words = true});
    table_add_column(&table, (TableColumn){.heading = "Change in objective"});
    for (size_t i = 0; i < rivals->count; i++) {
        add_design(&table, optimum, rivals->items[i].values);
        add_interval(&table, rivals->items[i].difference);
    }
    page->heading(page, HEADING_SECTION, title);
    page->table(page, &table);
    page->paragraph(page, EMPHASIS_NONE, meaning);
    table_free(&table);
}

static void add_consequence(ReportTable *table, const Optimum *optimum, size_t index)
{
    const Standing *tightest = &optimum->tightest[index];
    Mishap mishap = optimum->decision.neighbours.items[index].mishap;
    if (optimum->formulation->limits.count > 1)
        table_add_text(table, "%s", tightest->constraint ? tightest->constraint->stated.text : "");
    if (optimum->formulation->limits.count && tightest->constraint)
        add_interval(table, tightest->figure);
    else if (optimum->formulation->limits.count)
        table_add_text(table, "-");
    table_add_text(table, "%s",
                   mishap == MISHAP_FAILURE    ? "FAILS TO RUN"
                   : mishap == MISHAP_OVERLOAD ? "OVERLOADS"
                   : tightest->constraint      ? verdict_words(tightest)
                                               : "");
}

static void compose_steps(Page *page, const Optimum *optimum)
{
    const Formulation *formulation = optimum->formulation;
    const Decision *decision = &optimum->decision;
    if (!decision->neighbours.count)
        return;
    ReportTable table = {0};
    table_add_column(&table, (TableColumn){.heading = "With", .holds_words = true});
    table_add_column(&table, (TableColumn){.heading = "Change"});
    if (formulation->limits.count > 1)
        table_add_column(&table, (TableColumn){.heading = "Tightest", .holds_words = true});
    if (formulation->limits.count)
        table_add_column(
            &table,
            (TableColumn){.heading = formulation->limits.count > 1 ? "Mean" : "Constraint"});
    table_add_column(&table, (TableColumn){.heading = "", .holds_words = true});
    VECTOR(ChartRow) rows = {0};
    for (size_t i = 0; i < decision->neighbours.count; i++) {
        const Neighbour *neighbour = &decision->neighbours.items[i];
        Interval change = neighbour->difference;
        add_design(&table, optimum, neighbour->values);
        add_interval(&table, change);
        add_consequence(&table, optimum, i);
        if (neighbour->mishap == MISHAP_NONE)
            VECTOR_PUSH(&rows,
                        (ChartRow){table_cell(&table, i, 0)->text, change.mean,
                                   change.mean - change.half_width, change.mean + change.half_width,
                                   neighbour->verdict == VERDICT_FAILS});
    }
    page->heading(page, HEADING_SECTION, "A step down or up");
    page->table(page, &table);
    page_say(page, EMPHASIS_NONE,
             "The change is in the objective, on the first of the same fresh replications.%s",
             formulation->rules.count
                 ? " Where an exact constraint forbids a step, other values move with it."
                 : "");
    if (page->is_graphical && rows.count && !formulation->model->questions->is_known_at_start)
        page->row_chart(page, &(RowChart){.title = "What each step does to the objective",
                                          .x_title = formulation->limits.count
                                                         ? "a faint step fails a constraint"
                                                         : NULL,
                                          .rows = rows.items,
                                          .count = rows.count});
    VECTOR_FREE(&rows);
    table_free(&table);
}

static void compose_extent(Page *page, const Optimum *optimum)
{
    const Formulation *formulation = optimum->formulation;
    const Decision *decision = &optimum->decision;
    double size =
        space_size(&(Space){formulation->dimensions.items, formulation->dimensions.count});
    StringBuilder text = {0};
    string_format(&text, "It tried %s%" PRId64 " design%s", decision->is_exhaustive ? "all " : "",
                  decision->designs, decision->designs == 1 ? "" : "s");
    if (!decision->is_exhaustive && isfinite(size))
        string_format(&text, " of the %s in the ranges", digits_of_result(size).text);
    string_format(&text, ", and spent %" PRId64 " of its %" PRId64 " replications.",
                  decision->replications, formulation->budget);
    int64_t overloaded = decision->allows_overload ? 0 : decision->overloaded_designs;
    if (overloaded)
        string_format(&text, " It counted as bad %" PRId64 " that overloaded%s", overloaded,
                      decision->failed_designs ? "" : ".");
    if (decision->failed_designs)
        string_format(&text, "%s %" PRId64 " that failed.",
                      overloaded ? " and" : " It counted as bad", decision->failed_designs);
    if (!decision->is_stopped)
        string_add(
            &text,
            decision->is_sure
                ? " It ended when no other that it tried could be better by anything that matters."
                : " It could not rule out that another is a little better.");
    if (!decision->is_exhaustive)
        string_add(&text, " A search of a large space proves no optimum: a design that was not "
                          "tried may be better.");
    say_and_free(page, EMPHASIS_NONE, &text);
}

/* The first milestone that is worth charting. */
static size_t first_charted(const Optimum *optimum)
{
    const Milestone *milestones = optimum->decision.milestones.items;
    size_t count = optimum->decision.milestones.count, first = 0;
    double last = milestones[count - 1].objective;
    double spread = fmax(fabs(last), fabs(milestones[count / 2].objective - last));
    while (spread > 0 && fabs(milestones[first].objective - last) > MOST_CHARTED_SPREAD * spread)
        first++;
    return first;
}

static void compose_progress(Page *page, const Optimum *optimum)
{
    const Decision *decision = &optimum->decision;
    size_t count = decision->milestones.count;
    if (!count)
        return;
    VECTOR(ChartPoint) feasible = {0}, infeasible = {0};
    for (size_t i = first_charted(optimum); i < count; i++) {
        const Milestone *milestone = &decision->milestones.items[i];
        int64_t end = i + 1 < count ? milestone[1].replications : decision->replications;
        ChartPoint point = {
            .x = (double)milestone->replications, .y = milestone->objective, .x_end = (double)end};
        if (milestone->is_feasible)
            VECTOR_PUSH(&feasible, point);
        else
            VECTOR_PUSH(&infeasible, point);
    }
    ChartSeries series[] = {
        {infeasible.count ? "seemed feasible" : NULL, CHART_STEPS, feasible.items, feasible.count},
        {"seemed not", CHART_POINTS, infeasible.items, infeasible.count}};
    page->chart(page, &(Chart){.title = "The best so far",
                               .x_title = "replications",
                               .series = feasible.count ? series : series + 1,
                               .series_count = feasible.count && infeasible.count ? 2 : 1});
    VECTOR_FREE(&feasible);
    VECTOR_FREE(&infeasible);
}

void account_compose(Page *page, const Optimum *optimum, const char *command)
{
    compose_choice(page, optimum, command);
    compose_figures(page, optimum);
    compose_rivals(page, optimum, &optimum->decision.close, "Designs that cannot be told from it",
                   "The changes are from the search's replications. Choose among these on other "
                   "grounds if you wish.");
    compose_rivals(page, optimum, &optimum->decision.doubtful, "Better, if they are feasible",
                   "The search could not settle whether these meet the constraints.");
    compose_steps(page, optimum);
    page->heading(page, HEADING_SECTION, "The search");
    compose_extent(page, optimum);
    compose_progress(page, optimum);
}
