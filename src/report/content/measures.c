#include "src/report/content/columns.h"
#include "src/report/content/parts.h"
#include "src/report/page/digits.h"

#include <math.h>

static bool lists(const ScenarioView *view, const MeasureTable *table, const Subject *subject)
{
    return table->subjects >> subject->kind & 1U &&
           table->of_states == view_is_state(view, subject);
}

/* The slot of a subject for which the column has something to show, or NO_INDEX. */
static int32_t find_shown(const ScenarioView *view, const MeasureTable *table,
                          const MeasureColumn *column)
{
    for (int32_t i = 0; i < view->layout->subject_count; i++) {
        const Subject *subject = &view->layout->subjects[i];
        int32_t slot =
            lists(view, table, subject) ? measure_slot(subject, column->measure) : NO_INDEX;
        if (slot != NO_INDEX &&
            (!(column->style & SHOWN_UNLESS_ZERO) || view_slot(view, slot)->mean > 0))
            return slot;
    }
    return NO_INDEX;
}

static bool size_changes(const Model *model, const MeasureTable *table)
{
    bool of_resources = table->subjects == OF_RESOURCES;
    for (int32_t i = 0; i < model->program.instruction_count; i++) {
        Opcode opcode = (Opcode)model->program.instructions[i].op;
        if (opcode == table->size.changed_by || (of_resources && opcode == OP_SET_UNITS))
            return true;
    }
    for (int32_t i = 0; i < model->schedule_count; i++) {
        const StepSchedule *schedule = &model->schedules[i];
        if (of_resources && schedule->resource_count)
            return true;
        for (int32_t k = 0; !of_resources && k < schedule->node_count; k++)
            if ((model->nodes[schedule->nodes[k]].kind == NODE_QUEUE) ==
                (table->subjects == OF_QUEUES))
                return true;
    }
    return false;
}

/* A variable's unit stands by its name, since its neighbours may have others. */
static TableColumn heading_of(ScenarioView *view, const MeasureColumn *column, int32_t slot)
{
    TableColumn heading = {column->group, column->heading, false};
    const char **named = column->group ? &heading.group : &heading.heading;
    if (column->style & SHOWN_TIME)
        *named =
            columns_with_unit(&view->arena, *named, columns_unit(view->model, view->layout, slot));
    return heading;
}

static void add_name(ScenarioView *view, ReportTable *table, const Subject *subject)
{
    const char *name = subject->name;
    if (subject->kind == SUBJECT_OBSERVED)
        name = columns_with_unit(
            &view->arena, name,
            columns_unit(view->model, view->layout, measure_slot(subject, MEASURE_MEAN)));
    table_add_cell(table, (TableCell){.text = name});
}

static void add_figure(const ScenarioView *view, MeasureSheet *sheet, const MeasureColumn *column,
                       const Subject *subject)
{
    int32_t slot = measure_slot(subject, column->measure);
    if (slot == NO_INDEX)
        table_add_cell(&sheet->table, (TableCell){.text = ""});
    else
        columns_add_figure(sheet, view->scenario, view_slot(view, slot),
                           columns_unit(view->model, view->layout, slot),
                           column->style & SHOWN_WITH_HALF_WIDTH);
}

static void compose_table(ScenarioView *view, const MeasureTable *table)
{
    const MeasureColumn *shown[MOST_MEASURE_COLUMNS];
    size_t count = 0;
    MeasureSheet sheet = {0};
    table_add_column(&sheet.table, (TableColumn){NULL, table->row_heading, true});
    bool has_sizes = table->size.heading && view->scenario->sizes;
    if (has_sizes && size_changes(view->model, table))
        table_add_column(&sheet.table, (TableColumn){table->size.heading, "At start", false});
    else if (has_sizes)
        table_add_column(&sheet.table, (TableColumn){NULL, table->size.heading, false});
    for (const MeasureColumn *column = table->columns; column->heading; column++) {
        int32_t slot = find_shown(view, table, column);
        if (slot == NO_INDEX)
            continue;
        shown[count++] = column;
        table_add_column(&sheet.table, heading_of(view, column, slot));
    }
    for (int32_t row = 0; row < view->layout->subject_count; row++) {
        const Subject *subject = &view->layout->subjects[row];
        if (!lists(view, table, subject))
            continue;
        add_name(view, &sheet.table, subject);
        if (has_sizes) {
            double size = view->scenario->sizes[row];
            table_add_text(&sheet.table, "%s",
                           isinf(size) ? "no limit" : digits_of_setting(size).text);
        }
        for (size_t i = 0; i < count; i++)
            add_figure(view, &sheet, shown[i], subject);
    }
    columns_show_sheet(view->page, table->title, &sheet);
}

void content_measures(ScenarioView *view)
{
    for (const MeasureTable *table = COLUMNS_BY_TABLE; table->title; table++)
        compose_table(view, table);
}
