#include "ui/ises/views/network/figures/legend.h"

#include "lang/vocabulary/terms.h"
#include "ui/ises/screen/draw_text.h"
#include "ui/ises/views/network/figures/fields.h"
#include "ui/ises/views/network/figures/gauges.h"
#include "ui/ises/views/network/figures/outlines.h"

enum { GAP = 2 };

typedef struct {
    Surface row;
    int x;
} Line;

/* Draws the words if they fit, and leaves `*sign` at the place for what they explain. */
static bool add_entry(Line *line, int sign_width, const char *words, int *sign)
{
    int start = line->x + sign_width + 1;
    if (start + text_width(words) > line->row.width)
        return false;
    *sign = line->x;
    line->x = start + draw_text(line->row, start, 0, STYLE_FAINT, words) + GAP;
    return true;
}

static void add_marks(Line *line, const Graph *graph)
{
    unsigned kinds = 0;
    for (int32_t link = 0; link < graph->link_count; link++)
        kinds |= 1U << graph->links[link].kind;
    int x;
    for (BranchKind kind = BRANCH_SELECT; kind <= BRANCH_LAST_CHOICE; kind++)
        if (kinds >> kind & 1U && add_entry(line, 1, field_branch_kind_name(kind), &x))
            draw_text(line->row, x, 0, STYLE_CYAN, TERM_BRANCH_TYPES[kind].word);
}

void legend_draw(Surface row, const Graph *graph, bool has_run)
{
    unsigned kinds = 0;
    for (int32_t box = 0; box < graph->box_count; box++)
        kinds |= 1U << graph->boxes[box].kind;
    Line line = {row, 1};
    int x;
    for (ServerState state = 0; has_run && kinds >> BOX_FACILITY & 1U && state < SERVER_STATES;
         state++)
        if (add_entry(&line, 1, gauge_state_name(state), &x))
            gauge_draw_server(row, (Point){x, 0}, state);
    for (BoxKind kind = 0; !has_run && kind < BOX_TERM; kind++)
        if (kinds >> kind & 1U &&
            add_entry(&line, OUTLINE_SAMPLE_WIDTH, graph_box_kind_name(kind), &x))
            outline_draw_sample(row, (Point){x, 0}, kind);
    add_marks(&line, graph);
}
