#include "ui/ises/views/network/figures/gauges.h"

#include "ui/ises/screen/draw_shapes.h"
#include "ui/ises/views/network/figures/outlines.h"

#include <math.h>

/* They differ in shape as well as in colour. */
static const struct {
    const char *name;
    uint32_t glyph, ascii;
    Style style;
} SERVERS[SERVER_STATES] = {
    [SERVER_BUSY] = {"busy", U'●', '*', STYLE_GREEN},
    [SERVER_BLOCKED] = {"blocked", U'■', 'B', STYLE_RED},
    [SERVER_STARVED] = {"starved", U'◇', 'S', STYLE_WARNING},
    [SERVER_OVERTIME] = {"overtime", U'◉', 'O', STYLE_ORANGE},
    [SERVER_PAUSED] = {"paused", U'‖', 'P', STYLE_WARNING},
    [SERVER_DOWN] = {"down", U'✗', 'X', STYLE_RED},
    [SERVER_IDLE] = {"idle", U'○', '.', STYLE_FAINT},
};

unsigned gauge_states_of(const Node *node)
{
    if (node->kind != NODE_FACILITY)
        return 0;
    bool may_block = false;
    for (int32_t i = 0; i < node->branch_count; i++)
        may_block |= node->branches[i].destination.index != NODE_TERM ||
                     code_present(&node->branches[i].condition);
    return 1U << SERVER_BUSY | 1U << SERVER_IDLE | (unsigned)may_block << SERVER_BLOCKED |
           (unsigned)(node->resources.count > 0) << SERVER_STARVED |
           (unsigned)(node->facility.shift == SHIFT_RELIEVE) << SERVER_OVERTIME |
           (unsigned)(node->facility.shift == SHIFT_PAUSE) << SERVER_PAUSED |
           (unsigned)(node->facility.failures.life != NULL) << SERVER_DOWN;
}

const char *gauge_state_name(ServerState state)
{
    return SERVERS[state].name;
}

void gauge_draw_server(Surface surface, Point at, ServerState state)
{
    draw_glyph(surface, at.x, at.y, SERVERS[state].style,
               surface.canvas->ascii ? SERVERS[state].ascii : SERVERS[state].glyph);
}

static int at_most(double count, int cells)
{
    return count > 0 ? (int)fmin(count, cells) : 0;
}

void gauge_draw_queue(Surface row, const NodeView *queue)
{
    double length = (double)queue->length;
    bool is_limited = isfinite(queue->size), is_full = is_limited && length >= queue->size;
    int places = is_limited ? at_most(queue->size, row.width) : 0;
    int filled = at_most(length, row.width);
    if (is_limited && queue->size > row.width && !is_full)
        filled = at_most(ceil(length * row.width / queue->size), row.width - 1);
    draw_fill(row, (Rect){row.width - places, 0, places, 1}, STYLE_FAINT, U'·');
    draw_fill(row, (Rect){row.width - filled, 0, filled, 1}, is_full ? STYLE_RED : STYLE_ORANGE,
              U'▮');
    if (!is_limited && length > row.width)
        draw_glyph(row, 0, 0, STYLE_ORANGE, U'«');
}

/* Every state that occurs keeps a cell, since one blocked server among fifty is news. */
static void share_cells(const double *counts, double total, int width, int *cells)
{
    int sum = 0;
    for (int state = 0; state < SERVER_STATES; state++)
        sum += cells[state] = counts[state] > 0;
    for (; sum < width; sum++) {
        int neediest = 0;
        for (int state = 1; state < SERVER_STATES; state++)
            if (counts[state] / total * width - cells[state] >
                counts[neediest] / total * width - cells[neediest])
                neediest = state;
        cells[neediest]++;
    }
}

/* A service that stands still on a failed server shows as that server. */
static void count_states(const NodeView *facility, double *counts)
{
    double overtime = (double)facility->overtime, down = (double)facility->down;
    double stalled = fmin(down, (double)facility->paused);
    counts[SERVER_OVERTIME] = fmin(overtime, (double)facility->busy);
    counts[SERVER_BUSY] = (double)facility->busy - counts[SERVER_OVERTIME];
    counts[SERVER_BLOCKED] = (double)facility->blocked;
    counts[SERVER_STARVED] = (double)facility->starved;
    counts[SERVER_PAUSED] = (double)facility->paused - stalled;
    counts[SERVER_DOWN] = down;
    double taken = (double)facility->length - overtime + down - stalled;
    counts[SERVER_IDLE] = isfinite(facility->size) ? fmax(facility->size - taken, 0) : 0;
}

void gauge_draw_servers(Surface row, const NodeView *facility)
{
    double counts[SERVER_STATES], total = 0;
    count_states(facility, counts);
    for (ServerState state = 0; state < SERVER_STATES; state++)
        total += counts[state];
    int cells[SERVER_STATES], x = 0, step = 2 * total - 1 <= row.width ? 2 : 1;
    share_cells(counts, total, at_most(total, row.width), cells);
    for (ServerState state = 0; state < SERVER_STATES; state++)
        for (int i = 0; i < cells[state]; i++, x += step)
            gauge_draw_server(row, (Point){x, 0}, state);
}

void gauge_draw_auxiliary(Surface row, const NodeView *auxiliary)
{
    draw_fill(row, (Rect){0, 0, at_most((double)auxiliary->length, row.width), 1}, STYLE_MAGENTA,
              U'•');
}

/* `most` stands in for the size of a member that has no limit. */
static void draw_members(Surface cell, const Run *run, const Box *box, int32_t first, int32_t end,
                         double most)
{
    const double least_bar = 1.0 / 8;
    double share = 0;
    int64_t blocked = 0, starved = 0, down = 0;
    for (int32_t member = first; member < end; member++) {
        NodeView view = inspect_node(run, box->first_node + member);
        share += (double)view.length / (isfinite(view.size) && view.size > 0 ? view.size : most) /
                 (end - first);
        blocked += view.blocked;
        starved += view.starved;
        down += view.down;
    }
    if (box->kind == BOX_FACILITY && (blocked || starved || down))
        gauge_draw_server(cell, (Point){0, 0},
                          down      ? SERVER_DOWN
                          : blocked ? SERVER_BLOCKED
                                    : SERVER_STARVED);
    else if (share > 0)
        draw_column(cell, (Rect){0, 0, 1, 1}, fmax(share, least_bar), outline_style(box->kind));
    else
        draw_glyph(cell, 0, 0, STYLE_FAINT, U'·');
}

void gauge_draw_family(Surface row, const Run *run, const Box *box)
{
    double most = 4;
    for (int32_t member = 0; member < box->node_count; member++)
        most = fmax(most, (double)inspect_node(run, box->first_node + member).length);
    int bars = least(row.width, box->node_count);
    for (int bar = 0; bar < bars; bar++)
        draw_members(surface_part(row, (Rect){bar, 0, 1, 1}), run, box,
                     bar * box->node_count / bars, (bar + 1) * box->node_count / bars, most);
}
