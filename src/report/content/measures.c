#include "src/report/content/content.h"
#include "src/report/page/digits.h"

#include <math.h>

enum { MOST_COLUMNS = 11, MOST_COMPARED = 12 };

typedef enum {
    PLAIN = 0,
    WITH_HALF_WIDTH = 1,
    UNLESS_ZERO = 2, /* left out if it is 0 in every row */
    COMPARED = 4,    /* shown for scenarios side by side */
    MAIN = WITH_HALF_WIDTH | COMPARED,
} ColumnStyle;

typedef struct {
    const char *group, *heading;
    MeasureKind measure;
    unsigned style;
} MeasureColumn;

/* For capacities, servers or levels. */
typedef struct {
    const char *heading; /* NULL for none */
    Opcode changed_by;
} SizeColumn;

typedef struct {
    const char *title, *row_heading;
    SizeColumn size;
    unsigned subjects; /* a bit for each SubjectKind */
    MeasureColumn columns[MOST_COLUMNS + 1];
} Section;

static const char FLOW[] = "Transactions";

static const Section SECTIONS[] = {
    {"Queues",
     "Queue",
     {"Capacity", OP_SET_CAPACITY},
     1U << SUBJECT_QUEUE,
     {{"Length", "Mean", MEASURE_MEAN_LENGTH, WITH_HALF_WIDTH},
      {"Length", "Max", MEASURE_MAX_LENGTH, PLAIN},
      {"Length", "At end", MEASURE_FINAL_LENGTH, PLAIN},
      {"Wait", "Mean", MEASURE_MEAN_WAIT, MAIN},
      {"Wait", "Max", MEASURE_MAX_WAIT, PLAIN},
      {NULL, "Did not wait", MEASURE_ZERO_WAIT_FRACTION, WITH_HALF_WIDTH},
      {NULL, "Others' mean wait", MEASURE_MEAN_POSITIVE_WAIT, WITH_HALF_WIDTH},
      {FLOW, "In", MEASURE_ENTERED, PLAIN},
      {FLOW, "Out", MEASURE_LEFT, PLAIN},
      {FLOW, "Reneged", MEASURE_RENEGED, MAIN | UNLESS_ZERO},
      {FLOW, "Lost", MEASURE_LOST, MAIN | UNLESS_ZERO}}},
    {"Facilities",
     "Facility",
     {"Servers", OP_SET_SERVERS},
     1U << SUBJECT_FACILITY,
     {{NULL, "Utilization", MEASURE_UTILIZATION, MAIN},
      {"Mean number", "Busy", MEASURE_MEAN_BUSY, WITH_HALF_WIDTH},
      {"Mean number", "Blocked", MEASURE_MEAN_BLOCKED, WITH_HALF_WIDTH | UNLESS_ZERO},
      {"Mean number", "Starved", MEASURE_MEAN_STARVED, WITH_HALF_WIDTH | UNLESS_ZERO},
      {FLOW, "In", MEASURE_ENTERED, PLAIN},
      {FLOW, "Out", MEASURE_LEFT, PLAIN},
      {FLOW, "At end", MEASURE_FINAL_LENGTH, PLAIN},
      {FLOW, "Lost", MEASURE_LOST, MAIN | UNLESS_ZERO}}},
    {"Sources and auxiliaries",
     "Node",
     {0},
     1U << SUBJECT_SOURCE | 1U << SUBJECT_AUXILIARY,
     {{FLOW, "In", MEASURE_ENTERED, PLAIN},
      {FLOW, "Out", MEASURE_LEFT, PLAIN},
      {FLOW, "Lost", MEASURE_LOST, MAIN | UNLESS_ZERO},
      {"Number held", "Mean", MEASURE_MEAN_LENGTH, WITH_HALF_WIDTH},
      {"Number held", "At end", MEASURE_FINAL_LENGTH, PLAIN}}},
    {"Resources",
     "Resource",
     {"Units", OP_SET_LEVEL},
     1U << SUBJECT_RESOURCE,
     {{"Mean units", "In use", MEASURE_MEAN_IN_USE, MAIN},
      {"Mean units", "Free", MEASURE_MEAN_LEVEL, WITH_HALF_WIDTH},
      {NULL, "Preemptions", MEASURE_PREEMPTIONS, WITH_HALF_WIDTH}}},
    {"Observed variables",
     "Variable",
     {0},
     1U << SUBJECT_OBSERVED,
     {{NULL, "Mean", MEASURE_MEAN, MAIN},
      {NULL, "Std dev", MEASURE_SD, PLAIN},
      {NULL, "Min", MEASURE_MIN, PLAIN},
      {NULL, "Max", MEASURE_MAX, PLAIN},
      {NULL, "Count", MEASURE_COUNT, PLAIN},
      {"Percentiles", "50th", MEASURE_P50, WITH_HALF_WIDTH},
      {"Percentiles", "90th", MEASURE_P90, WITH_HALF_WIDTH},
      {"Percentiles", "95th", MEASURE_P95, WITH_HALF_WIDTH},
      {"Percentiles", "99th", MEASURE_P99, WITH_HALF_WIDTH}}},
    {"Time-based variables",
     "Variable",
     {0},
     1U << SUBJECT_TIME_BASED,
     {{NULL, "Mean", MEASURE_MEAN, MAIN},
      {NULL, "Std dev", MEASURE_SD, PLAIN},
      {NULL, "Min", MEASURE_MIN, PLAIN},
      {NULL, "Max", MEASURE_MAX, PLAIN},
      {NULL, "At end", MEASURE_FINAL, PLAIN}}},
    {"Run-end variables",
     "Variable",
     {0},
     1U << SUBJECT_RUN_END,
     {{NULL, "Value", MEASURE_VALUE, MAIN}}},
};

typedef struct {
    ReportTable table;
    bool has_gaps; /* some figure is undefined in a part of the sample */
} Sheet;

static bool lists(const Section *section, const Subject *subject)
{
    return section->subjects >> subject->kind & 1U;
}

static bool is_shown(const MeasureColumn *column, const Subject *subject, const Scenario *scenario)
{
    int32_t slot = measure_slot(subject, column->measure);
    return slot != NO_INDEX &&
           (!(column->style & UNLESS_ZERO) || scenario->summaries[slot].mean > 0);
}

static bool is_share(MeasureKind measure)
{
    return measure == MEASURE_UTILIZATION || measure == MEASURE_ZERO_WAIT_FRACTION;
}

static void add_figure(Sheet *sheet, const MeasureColumn *column, const Subject *subject,
                       const Scenario *scenario)
{
    int32_t slot = measure_slot(subject, column->measure);
    if (slot == NO_INDEX) {
        table_add_cell(&sheet->table, (TableCell){.text = ""});
        return;
    }
    const Summary *summary = &scenario->summaries[slot];
    bool in_percent = isfinite(summary->mean) && is_share(column->measure);
    double scale = in_percent ? 100 : 1;
    const char *unit = in_percent ? "%" : "";
    double half_width = column->style & WITH_HALF_WIDTH ? summary->half_width : (double)NAN;
    EstimateDigits digits = digits_of_estimate(scale * summary->mean, scale * half_width);
    int64_t sample =
        scenario->replications > 1 ? scenario->replications : (int64_t)scenario->observations.count;
    bool has_gaps = summary->n > 0 && summary->n < sample;
    Arena *arena = &sheet->table.arena;
    TableCell cell = {
        .text = arena_format(arena, "%s%s%s", digits.mean.text, unit, has_gaps ? "*" : "")};
    if (*digits.half_width.text)
        cell.half_width = arena_format(arena, "%s%s", digits.half_width.text, unit);
    table_add_cell(&sheet->table, cell);
    sheet->has_gaps |= has_gaps;
}

static void show_sheet(Page *page, const char *title, Sheet *sheet)
{
    if (sheet->table.columns.count > 1) {
        page->heading(page, HEADING_SECTION, title);
        page->table(page, &sheet->table);
    }
    if (sheet->has_gaps)
        page_say(page, EMPHASIS_NONE,
                 "* Undefined in some observations: this is the mean of the rest.");
    table_free(&sheet->table);
}

static bool model_uses(const Model *model, Opcode opcode)
{
    for (int32_t i = 0; i < model->program.instruction_count; i++)
        if (model->program.instructions[i].op == opcode)
            return true;
    return false;
}

static bool shows_sizes(const Section *section, const MeasureLayout *layout,
                        const Scenario *scenario)
{
    for (int32_t i = 0; section->size.heading && scenario->sizes && i < layout->subject_count; i++)
        if (lists(section, &layout->subjects[i]))
            return true;
    return false;
}

static void compose_section(Page *page, const Section *section, const Results *results,
                            const Scenario *scenario)
{
    const MeasureLayout *layout = results->layout;
    const Subject *end = layout->subjects + layout->subject_count;
    const MeasureColumn *shown[MOST_COLUMNS];
    size_t count = 0;
    Sheet sheet = {0};
    table_add_column(&sheet.table, (TableColumn){NULL, section->row_heading, true});
    bool has_sizes = shows_sizes(section, layout, scenario);
    if (has_sizes) {
        bool changes = model_uses(results->model, section->size.changed_by);
        table_add_column(&sheet.table,
                         (TableColumn){changes ? section->size.heading : NULL,
                                       changes ? "At start" : section->size.heading, false});
    }
    for (const MeasureColumn *column = section->columns; column->heading; column++) {
        const Subject *subject = layout->subjects;
        while (subject < end && !(lists(section, subject) && is_shown(column, subject, scenario)))
            subject++;
        if (subject == end)
            continue;
        shown[count++] = column;
        table_add_column(&sheet.table, (TableColumn){column->group, column->heading, false});
    }
    for (const Subject *subject = layout->subjects; subject < end; subject++) {
        if (!lists(section, subject))
            continue;
        table_add_cell(&sheet.table, (TableCell){.text = subject->name});
        if (has_sizes) {
            double size = scenario->sizes[subject - layout->subjects];
            table_add_text(&sheet.table, "%s",
                           isinf(size) ? "no limit" : digits_of_setting(size).text);
        }
        for (size_t i = 0; i < count; i++)
            add_figure(&sheet, shown[i], subject, scenario);
    }
    show_sheet(page, section->title, &sheet);
}

void content_measures(Page *page, const Results *results, const Scenario *scenario)
{
    for (size_t section = 0; section < COUNT_OF(SECTIONS); section++)
        compose_section(page, &SECTIONS[section], results, scenario);
}

typedef struct {
    const Subject *subject;
    const MeasureColumn *column;
} Compared;

typedef VECTOR(Compared) ComparedList;

static void find_compared(const Results *results, const Section *section, const Subject *subject,
                          ComparedList *list)
{
    for (const MeasureColumn *column = section->columns; column->heading; column++) {
        bool wanted = false;
        for (size_t i = 0; i < results->scenario_count && column->style & COMPARED; i++)
            wanted |= is_shown(column, subject, &results->scenarios[i]);
        if (wanted)
            VECTOR_PUSH(list, (Compared){subject, column});
    }
}

/* The model's own variables come first, since they are what its author asked about. */
static ComparedList list_compared(const Results *results)
{
    const MeasureLayout *layout = results->layout;
    int32_t first_variable = layout->subject_count - results->model->variable_count;
    ComparedList list = {0};
    for (int32_t i = 0; i < layout->subject_count; i++) {
        const Subject *subject = &layout->subjects[(first_variable + i) % layout->subject_count];
        for (size_t section = 0; section < COUNT_OF(SECTIONS); section++)
            if (lists(&SECTIONS[section], subject))
                find_compared(results, &SECTIONS[section], subject, &list);
    }
    return list;
}

static void compose_sweeps(Page *page, const Results *results, const Compared *measures,
                           size_t count)
{
    Arena arena = {0};
    SweepFigure figure = content_arrange_sweep(&arena, results);
    bool has_bars = false;
    for (size_t i = 0; i < count; i++) {
        const Subject *subject = measures[i].subject;
        MeasureKind measure = measures[i].column->measure;
        double scale = is_share(measure) ? 100 : 1;
        bool is_defined = false;
        ChartPoint *points = ARENA_NEW(&arena, ChartPoint, figure.point_count);
        ChartSeries series[CHART_MOST_SERIES] = {0};
        for (size_t k = 0; k < figure.point_count; k++) {
            const SweepPoint *place = &figure.points[k];
            const Summary *summary =
                &results->scenarios[place->scenario].summaries[measure_slot(subject, measure)];
            points[k] = (ChartPoint){.x = place->x,
                                     .y = scale * summary->mean,
                                     .low = scale * (summary->mean - summary->half_width),
                                     .high = scale * (summary->mean + summary->half_width),
                                     .label = place->label};
            if (!series[place->series].count)
                series[place->series] = (ChartSeries){
                    figure.series_count > 1 ? figure.series_names[place->series] : NULL,
                    figure.is_continuous ? CHART_JOINED_POINTS : CHART_POINTS, &points[k], 0};
            series[place->series].count++;
            is_defined |= isfinite(summary->mean);
            has_bars |= summary->half_width > 0;
        }
        if (is_defined)
            page->chart(page, &(Chart){.title = arena_format(&arena, "%s.%s", subject->name,
                                                             MEASURES[measure].name),
                                       .x_title = figure.x_title,
                                       .unit = is_share(measure) ? "%" : "",
                                       .series = series,
                                       .series_count = figure.series_count});
    }
    if (has_bars)
        page_say(page, EMPHASIS_NONE,
                 "Dots are means, and bars are their %s%% confidence intervals.",
                 digits_of_setting(100 * results->confidence).text);
    arena_free(&arena);
}

void content_comparison(Page *page, const Results *results)
{
    ComparedList list = list_compared(results);
    size_t count = list.count < MOST_COMPARED ? list.count : MOST_COMPARED;
    Sheet sheet = {0};
    table_add_column(&sheet.table, (TableColumn){NULL, "Scenario", true});
    bool runs_differ = false;
    for (size_t i = 1; i < results->scenario_count; i++)
        runs_differ |= results->scenarios[i].replications != results->scenarios->replications;
    if (runs_differ)
        table_add_column(&sheet.table, (TableColumn){NULL, "Runs", false});
    for (size_t i = 0; i < count; i++)
        table_add_column(&sheet.table,
                         (TableColumn){list.items[i].subject->name,
                                       MEASURES[list.items[i].column->measure].name, false});
    for (size_t row = 0; row < results->scenario_count; row++) {
        table_add_text(&sheet.table, "%s",
                       results_scenario_label(&sheet.table.arena, results, row));
        if (runs_differ)
            table_add_text(&sheet.table, "%d", results->scenarios[row].replications);
        for (size_t i = 0; i < count; i++)
            add_figure(&sheet, list.items[i].column, list.items[i].subject,
                       &results->scenarios[row]);
    }
    show_sheet(page, "Scenarios side by side", &sheet);
    if (count < list.count)
        page_say(page, EMPHASIS_NONE,
                 "These are the first %zu of %zu main measures; all are below.", count, list.count);
    content_data_sets(page, results);
    if (page->is_graphical)
        compose_sweeps(page, results, list.items, count);
    VECTOR_FREE(&list);
}
