#include "ui/ises/views/network/figures/class_marks.h"
#include "src/engine/inspection/lists.h"
#include "ui/ises/screen/draw_text.h"
#include "ui/ises/workspace/classes.h"

#include <ctype.h>

/* Listing a node's transactions takes a pass over all of them. */
enum { MOST_LISTED = 20000, MOST_NODES = 2000 };

static const Style HUES[] = {STYLE_MAGENTA, STYLE_CYAN, STYLE_ORANGE,
                             STYLE_GREEN,   STYLE_BLUE, STYLE_RED};

static bool have_own_initials(const Classes *classes)
{
    uint32_t seen = 0;
    for (int32_t i = 0; i < classes->count; i++) {
        int letter = tolower((unsigned char)*classes->names[i]);
        if (letter < 'a' || letter > 'z' || seen >> (letter - 'a') & 1U)
            return false;
        seen |= 1U << (letter - 'a');
    }
    return true;
}

/* In lower case, since capitals stand for the states of servers. */
static uint32_t letter_of(const Classes *classes, int32_t number)
{
    static const char BY_NUMBER[] = "123456789abcdefghijklmnopqrstuvwxyz+";
    if (have_own_initials(classes))
        return (uint32_t)tolower((unsigned char)*classes->names[number - 1]);
    return (uint32_t)BY_NUMBER[least(number, (int)sizeof BY_NUMBER - 1) - 1];
}

void class_mark(Surface surface, Point at, const Model *model, int32_t number)
{
    const CanvasCell *cell = surface_cell(surface, at.x, at.y);
    if (!cell || !number)
        return;
    bool has_hue = !surface.canvas->monochrome && model->classes->count <= (int32_t)COUNT_OF(HUES);
    draw_glyph(surface, at.x, at.y, HUES[(size_t)(number - 1) % COUNT_OF(HUES)],
               has_hue ? cell->glyph : letter_of(model->classes, number));
}

static bool is_crowded(const Run *run)
{
    if (inspect_model(run)->node_count > MOST_NODES)
        return true;
    int64_t present = 0;
    for (int32_t node = 0; node < inspect_model(run)->node_count && present <= MOST_LISTED; node++)
        present += inspect_node(run, node).length;
    return present > MOST_LISTED;
}

static bool stands_for_one(Surface row, int x)
{
    const CanvasCell *cell = surface_cell(row, x, 0);
    return cell && (cell->glyph == U'▮' || cell->glyph == U'•' || cell->glyph == U'●' ||
                    cell->glyph == '*');
}

void class_mark_gauge(Surface row, const Run *run, int32_t node)
{
    const Model *model = inspect_model(run);
    if (!model->classes_count || is_crowded(run))
        return;
    bool is_queue = model->nodes[node].kind == NODE_QUEUE;
    TransactionViews inside = list_node(run, node);
    size_t count = 0, cells = 0;
    for (size_t i = 0; i < inside.count; i++)
        if (is_queue || inside.items[i].state == TRANSACTION_BUSY)
            inside.items[count++] = inside.items[i];
    for (int x = 0; x < row.width; x++)
        cells += stands_for_one(row, x);
    /* A queue shows those at its head, and a facility a fair share of all. */
    for (int i = 0, marked = 0; i < row.width && count && cells; i++) {
        int x = is_queue ? row.width - 1 - i : i;
        if (!stands_for_one(row, x))
            continue;
        size_t index = is_queue ? (size_t)marked++ : (size_t)marked++ * count / cells;
        if (index < count)
            class_mark(row, (Point){x, 0}, model, class_of(model, inside.items[index].attributes));
    }
    VECTOR_FREE(&inside);
}
