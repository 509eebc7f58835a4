#include "src/report/content/columns.h"
#include "src/report/content/parts.h"

enum { MOST_CLASSES_CHARTED = 20 };

static int32_t slot_of_class(const ScenarioView *view, int32_t total, int32_t class_number)
{
    const Slot *slot = &view->layout->slots[total];
    return measure_class_slot(view->layout, &view->layout->subjects[slot->subject], slot->kind,
                              class_number);
}

static const char *title_of(ScenarioView *view, int32_t total)
{
    char *name = measure_name(view->layout, total);
    const char *title = columns_with_unit(&view->arena, arena_format(&view->arena, "%s", name),
                                          columns_unit(view->model, view->layout, total));
    free(name);
    return title;
}

static bool is_shown(const ScenarioView *view, int32_t total)
{
    const Slot *slot = &view->layout->slots[total];
    if (slot->period || slot->class_number || slot_of_class(view, total, 1) == NO_INDEX)
        return false;
    unsigned style = columns_style(view->layout, total);
    return view->is_full || (!(style & SHOWN_MINOR) &&
                             (!(style & SHOWN_UNLESS_ZERO) || view_slot(view, total)->mean > 0));
}

static void add_row(ScenarioView *view, MeasureSheet *sheet, int32_t total)
{
    MeasureUnit unit = columns_unit(view->model, view->layout, total);
    table_add_cell(&sheet->table, (TableCell){.text = title_of(view, total)});
    for (int32_t number = 1; number <= view->layout->class_count; number++)
        columns_add_figure(sheet, view->scenario,
                           view_slot(view, slot_of_class(view, total, number)), unit, true);
    columns_add_figure(sheet, view->scenario, view_slot(view, total), unit, true);
}

static void compose_chart(ScenarioView *view, const Subject *subject, MeasureKind kind)
{
    int32_t total = measure_slot(subject, kind), count = view->layout->class_count;
    if (!is_shown(view, total) || view_slot(view, total)->n == 0 || count > MOST_CLASSES_CHARTED)
        return;
    MeasureUnit unit = columns_unit(view->model, view->layout, total);
    ChartRow rows[MOST_CLASSES_CHARTED];
    for (int32_t i = 0; i < count; i++) {
        ChartPoint point = columns_point(view_slot(view, slot_of_class(view, total, i + 1)), unit);
        rows[i] = (ChartRow){view->layout->class_names[i], point.y, point.low, point.high, false};
    }
    view->page->row_chart(view->page, &(RowChart){.title = arena_format(&view->arena, "%s by class",
                                                                        title_of(view, total)),
                                                  .rows = rows,
                                                  .count = (size_t)count,
                                                  .has_bars = true});
}

void content_classes(ScenarioView *view)
{
    const MeasureLayout *layout = view->layout;
    if (!layout->class_count)
        return;
    MeasureSheet sheet = {0};
    table_add_column(&sheet.table, (TableColumn){NULL, "Measure", true});
    for (int32_t i = 0; i < layout->class_count; i++)
        table_add_column(&sheet.table, (TableColumn){NULL, layout->class_names[i], false});
    table_add_column(&sheet.table, (TableColumn){NULL, "All", false});
    for (int32_t slot = 0; slot < layout->slot_count; slot++)
        if (is_shown(view, slot))
            add_row(view, &sheet, slot);
    columns_show_sheet(view->page, "Classes side by side", &sheet);
    if (!view->page->is_graphical)
        return;
    if (view->longest_wait)
        compose_chart(view, view->longest_wait, MEASURE_MEAN_WAIT);
    for (int32_t i = 0, charted = 0; i < layout->subject_count; i++)
        if (layout->subjects[i].kind == SUBJECT_OBSERVED && charted++ < MOST_VARIABLES_CHARTED)
            compose_chart(view, &layout->subjects[i], MEASURE_MEAN);
}
