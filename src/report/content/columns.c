#include "src/report/content/columns.h"

#include "src/report/page/digits.h"

#include <math.h>
#include <string.h>

enum {
    PLAIN = SHOWN_PLAIN,
    INTERVAL = SHOWN_WITH_HALF_WIDTH,
    OPTIONAL = SHOWN_UNLESS_ZERO,
    BY_PERIOD = SHOWN_BY_PERIOD,
    SHARE = SHOWN_SHARE,
    TIME = SHOWN_TIME,
    VALUES = SHOWN_OF_VALUES,
    MAIN = SHOWN_WITH_HALF_WIDTH | SHOWN_COMPARED,
    MISHAP = MAIN | OPTIONAL | SHOWN_BEST_LOWEST,
};

static const char FLOW[] = "Transactions";
static const char AGE[] = "Age at TERM";

/* clang-format off */
const MeasureTable COLUMNS_BY_TABLE[] = {
    {"Queues", "Queue", OF_QUEUES, {"Capacity", OP_SET_CAPACITY},
     {{"Length", "Mean", MEASURE_MEAN_LENGTH, INTERVAL | SHOWN_BEST_LOWEST},
      {"Length", "Max", MEASURE_MAX_LENGTH, SHOWN_BEST_LOWEST},
      {"Length", "At end", MEASURE_FINAL_LENGTH, PLAIN},
      {"Wait", "Mean", MEASURE_MEAN_WAIT, MAIN | TIME | BY_PERIOD},
      {"Wait", "Max", MEASURE_MAX_WAIT, TIME},
      {NULL, "Did not wait", MEASURE_ZERO_WAIT_FRACTION, INTERVAL | SHARE},
      {NULL, "Others' mean wait", MEASURE_MEAN_POSITIVE_WAIT, INTERVAL | TIME},
      {FLOW, "In", MEASURE_ENTERED, BY_PERIOD},
      {FLOW, "Out", MEASURE_LEFT, PLAIN},
      {FLOW, "Reneged", MEASURE_RENEGED, MISHAP | BY_PERIOD},
      {FLOW, "Lost", MEASURE_LOST, MISHAP},
      {FLOW, "To TERM", MEASURE_ENDED, OPTIONAL},
      {NULL, AGE, MEASURE_MEAN_AGE, INTERVAL | TIME | OPTIONAL}}, false},
    {"Facilities", "Facility", OF_FACILITIES, {"Servers", OP_SET_SERVERS},
     {{NULL, "Utilization", MEASURE_UTILIZATION, MAIN | SHARE | BY_PERIOD},
      {"Mean number", "Busy", MEASURE_MEAN_BUSY, INTERVAL},
      {"Mean number", "Blocked", MEASURE_MEAN_BLOCKED, INTERVAL | OPTIONAL},
      {"Mean number", "Starved", MEASURE_MEAN_STARVED, INTERVAL | OPTIONAL},
      {"Mean number", "Paused", MEASURE_MEAN_PAUSED, INTERVAL | OPTIONAL},
      {FLOW, "In", MEASURE_ENTERED, PLAIN},
      {FLOW, "Out", MEASURE_LEFT, PLAIN},
      {FLOW, "At end", MEASURE_FINAL_LENGTH, PLAIN},
      {FLOW, "Lost", MEASURE_LOST, MISHAP},
      {FLOW, "To TERM", MEASURE_ENDED, OPTIONAL},
      {NULL, "Mean inside", MEASURE_MEAN_LENGTH, INTERVAL},
      {"Failures", "Count", MEASURE_FAILURES, INTERVAL | OPTIONAL},
      {"Failures", "Mean down", MEASURE_MEAN_DOWN, INTERVAL | OPTIONAL},
      {NULL, AGE, MEASURE_MEAN_AGE, INTERVAL | TIME | OPTIONAL}}, false},
    {"Sources and auxiliaries", "Node", 1U << SUBJECT_SOURCE | OF_AUXILIARIES, {0},
     {{FLOW, "In", MEASURE_ENTERED, PLAIN},
      {FLOW, "Out", MEASURE_LEFT, PLAIN},
      {FLOW, "Lost", MEASURE_LOST, MISHAP},
      {FLOW, "To TERM", MEASURE_ENDED, OPTIONAL},
      {"Number held", "Mean", MEASURE_MEAN_LENGTH, INTERVAL},
      {"Number held", "At end", MEASURE_FINAL_LENGTH, PLAIN},
      {NULL, AGE, MEASURE_MEAN_AGE, INTERVAL | TIME | OPTIONAL}}, false},
    {"Resources", "Resource", OF_RESOURCES, {"Units", OP_SET_LEVEL},
     {{NULL, "Utilization", MEASURE_UTILIZATION, MAIN | SHARE | BY_PERIOD},
      {"Mean units", "In use", MEASURE_MEAN_IN_USE, INTERVAL},
      {"Mean units", "Free", MEASURE_MEAN_LEVEL, INTERVAL},
      {NULL, "Mean wait", MEASURE_MEAN_WAIT, INTERVAL | TIME},
      {NULL, "Preemptions", MEASURE_PREEMPTIONS, INTERVAL | OPTIONAL}}, false},
    {"Observed variables", "Variable", OF_OBSERVED, {0},
     {{NULL, "Mean", MEASURE_MEAN, MAIN | VALUES | BY_PERIOD},
      {NULL, "Std dev", MEASURE_SD, VALUES | SHOWN_MINOR},
      {NULL, "Min", MEASURE_MIN, VALUES | SHOWN_MINOR},
      {NULL, "Max", MEASURE_MAX, VALUES},
      {NULL, "Count", MEASURE_COUNT, PLAIN},
      {"Percentiles", "50th", MEASURE_P50, INTERVAL | VALUES | SHOWN_MINOR},
      {"Percentiles", "90th", MEASURE_P90, INTERVAL | VALUES},
      {"Percentiles", "95th", MEASURE_P95, INTERVAL | VALUES | SHOWN_MINOR},
      {"Percentiles", "99th", MEASURE_P99, INTERVAL | VALUES | SHOWN_MINOR}}, false},
    {"Time-based variables", "Variable", OF_TIME_BASED, {0},
     {{NULL, "Mean", MEASURE_MEAN, MAIN | BY_PERIOD},
      {NULL, "Std dev", MEASURE_SD, PLAIN},
      {NULL, "Min", MEASURE_MIN, PLAIN},
      {NULL, "Max", MEASURE_MAX, PLAIN},
      {NULL, "At end", MEASURE_FINAL, PLAIN}}, false},
    {"Continuous states", "State", OF_TIME_BASED, {0},
     {{NULL, "Mean", MEASURE_MEAN, MAIN | BY_PERIOD},
      {NULL, "Min", MEASURE_MIN, INTERVAL},
      {NULL, "Max", MEASURE_MAX, INTERVAL},
      {NULL, "At end", MEASURE_FINAL, INTERVAL}}, true},
    {"Run-end variables", "Variable", OF_RUN_END, {0},
     {{NULL, "Value", MEASURE_VALUE, MAIN}}, false},
    {0},
};
/* clang-format on */

unsigned columns_style(const MeasureLayout *layout, int32_t slot)
{
    SubjectKind subject = layout->subjects[layout->slots[slot].subject].kind;
    for (const MeasureTable *table = COLUMNS_BY_TABLE; table->title; table++)
        for (const MeasureColumn *column = table->columns;
             table->subjects >> subject & 1U && column->heading; column++)
            if (column->measure == layout->slots[slot].kind)
                return column->style;
    return SHOWN_PLAIN;
}

bool columns_has_no_limit(const Scenario *scenario, const Subject *subject)
{
    return scenario->sizes && isinf(scenario->sizes[subject - scenario->variant->layout->subjects]);
}

unsigned columns_style_in(const Scenario *scenario, int32_t slot)
{
    const MeasureLayout *layout = scenario->variant->layout;
    MeasureKind kind = layout->slots[slot].kind;
    unsigned style = columns_style(layout, slot), main_styles = SHOWN_COMPARED | SHOWN_BY_PERIOD;
    bool is_at_work = kind == MEASURE_MEAN_BUSY || kind == MEASURE_MEAN_IN_USE;
    if ((!is_at_work && kind != MEASURE_UTILIZATION) ||
        !columns_has_no_limit(scenario, &layout->subjects[layout->slots[slot].subject]))
        return style;
    return is_at_work ? style | main_styles : style & ~main_styles;
}

/* Only where that is certain: its value is TRANSIT, AGE, WAITED or the time between arrivals. */
static bool is_a_time(const Model *model, const Variable *variable)
{
    if (variable->observed != OBSERVE_VALUE || !code_present(&variable->value))
        return variable->observed != OBSERVE_VALUE;
    const Instruction *at = &model->program.instructions[variable->value.start];
    if (at->op != OP_TRANSIT && at->op != OP_ELAPSED)
        return false;
    return at[1].op == OP_RETURN || (at[1].op == OP_DECIMAL && at[2].op == OP_RETURN);
}

MeasureUnit columns_unit(const Model *model, const MeasureLayout *layout, int32_t slot)
{
    unsigned style = columns_style(layout, slot);
    const Subject *subject = &layout->subjects[layout->slots[slot].subject];
    if (style & SHOWN_SHARE)
        return (MeasureUnit){100, "%", "", false};
    bool is_time = style & SHOWN_TIME ||
                   (style & SHOWN_OF_VALUES && is_a_time(model, &model->variables[subject->index]));
    return (MeasureUnit){1, "", is_time ? clock_unit_name(model->clock.unit) : "", is_time};
}

const char *columns_with_unit(Arena *arena, const char *heading, MeasureUnit unit)
{
    return *unit.word ? arena_format(arena, "%s (%s)", heading, unit.word) : heading;
}

const char *columns_in_words(Arena *arena, const Summary *summary, MeasureUnit unit)
{
    if (isnan(summary->mean))
        return "undefined";
    EstimateDigits digits =
        digits_of_estimate(unit.scale * summary->mean, unit.scale * summary->half_width);
    bool has_width = *digits.half_width.text && strcmp(digits.half_width.text, "0") != 0;
    return arena_format(arena, "%s%s%s%s%s%s%s", digits.mean.text, unit.sign,
                        has_width ? " +/- " : "", has_width ? digits.half_width.text : "",
                        has_width ? unit.sign : "", *unit.word ? " " : "", unit.word);
}

ChartPoint columns_point(const Summary *summary, MeasureUnit unit)
{
    return (ChartPoint){.y = unit.scale * summary->mean,
                        .low = unit.scale * (summary->mean - summary->half_width),
                        .high = unit.scale * (summary->mean + summary->half_width)};
}

void columns_add_figure(MeasureSheet *sheet, const Scenario *scenario, const Summary *summary,
                        MeasureUnit unit, bool with_half_width)
{
    ReportTable *table = &sheet->table;
    table_add_estimate(table, unit.scale * summary->mean,
                       with_half_width ? unit.scale * summary->half_width : (double)NAN, unit.sign);
    int64_t sample =
        scenario->replications > 1 ? scenario->replications : (int64_t)scenario->observations.count;
    if (summary->n > 0 && summary->n < sample) {
        TableCell *cell = &table->cells.items[table->cells.count - 1];
        cell->text = arena_format(&table->arena, "%s*", cell->text);
        sheet->has_gaps = true;
    }
}

void columns_show_sheet(Page *page, const char *title, MeasureSheet *sheet)
{
    if (sheet->table.columns.count > 1 && sheet->table.cells.count) {
        page->heading(page, HEADING_SECTION, title);
        page->table(page, &sheet->table);
    }
    if (sheet->has_gaps)
        page_say(page, EMPHASIS_NONE,
                 "* Undefined in some observations: this is the mean of the rest.");
    table_free(&sheet->table);
}
