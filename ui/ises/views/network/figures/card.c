#include "ui/ises/views/network/figures/card.h"

#include "lang/base/string_builder.h"
#include "lang/vocabulary/statement_forms.h"
#include "ui/ises/screen/draw_text.h"
#include "ui/ises/views/network/figures/fields.h"
#include "ui/ises/views/network/figures/gauges.h"
#include "ui/ises/views/network/figures/outlines.h"

#include <stdlib.h>

enum { INSET = 2, WALL = 3, ROWS_OF_TIER = 2 };

typedef struct {
    const char *name, *usual;
    char *text;
    Rect place;
} Compartment;

typedef struct {
    Compartment items[MOST_FIELDS];
    int count, height;
} Compartments;

static int width_of(const Compartment *compartment)
{
    return greatest(text_width(compartment->name), text_width(compartment->text));
}

/* Fields that were left out lose their compartments, the last first, until all fit in one tier. */
static Compartments compartments_of(const Card *card, int room)
{
    const Node *node = &card->model->nodes[card->node];
    const FieldForm *forms = STATEMENT_FORMS[node->kind].fields;
    Compartment all[MOST_FIELDS];
    int count = 0, needed = -WALL;
    for (int number = 1; number < MOST_FIELDS && forms[number].name; number++) {
        char *text = field_text(card->model, node, number);
        /* Of the many named fields, only those that the node has are worth their room. */
        if (!*text && number > STATEMENT_FORMS[node->kind].positions) {
            free(text);
            continue;
        }
        all[count] = (Compartment){forms[number].name, field_default(node, number), .text = text};
        needed += width_of(&all[count++]) + WALL;
    }
    for (int i = count; i-- > 0 && needed > room;) {
        if (!*all[i].text) {
            needed -= width_of(&all[i]) + WALL;
            all[i].name = NULL;
        }
    }
    Compartments kept = {0};
    Point at = {0, 0};
    for (Compartment *next = all; next < all + count; next++) {
        if (!next->name) {
            free(next->text);
            continue;
        }
        int width = least(width_of(next), room);
        if (at.x + width > room)
            at = (Point){0, at.y + ROWS_OF_TIER};
        next->place = (Rect){at.x, at.y, width, 1};
        kept.items[kept.count++] = *next;
        kept.height = at.y + ROWS_OF_TIER;
        at.x += width + WALL;
    }
    return kept;
}

static void compartments_free(Compartments *compartments)
{
    for (int i = 0; i < compartments->count; i++)
        free(compartments->items[i].text);
}

int card_height(const Card *card, int width)
{
    Compartments compartments = compartments_of(card, width - 2 * INSET);
    compartments_free(&compartments);
    return 2 + compartments.height + card->model->nodes[card->node].branch_count;
}

/* Returns the rows taken. */
static int draw_compartments(Surface inside, const Card *card)
{
    Compartments compartments = compartments_of(card, inside.width);
    for (int i = 0; i < compartments.count; i++) {
        const Compartment *compartment = &compartments.items[i];
        Rect place = compartment->place;
        if (place.x)
            draw_fill(inside, (Rect){place.x - 2, place.y, 1, ROWS_OF_TIER},
                      outline_style(card->box->kind), U'│');
        draw_fitted(inside, place, ALIGN_LEFT, STYLE_FAINT, compartment->name);
        draw_fitted(inside, rect_moved(place, (Point){0, 1}), ALIGN_LEFT,
                    *compartment->text ? STYLE_STRONG : STYLE_FAINT,
                    *compartment->text ? compartment->text : compartment->usual);
    }
    compartments_free(&compartments);
    return compartments.height;
}

static void draw_branches(Surface inside, int top, const Card *card)
{
    const Node *node = &card->model->nodes[card->node];
    for (int32_t i = 0, y = top; i < node->branch_count && y < inside.height; i++, y++) {
        if (y == inside.height - 1 && i + 1 < node->branch_count) {
            draw_format(inside, 0, y, STYLE_FAINT, "▶ %d%s branches", node->branch_count - i,
                        i ? " more" : "");
            break;
        }
        char *destination = field_destination_text(card->model, &node->branches[i].destination);
        char *text = field_branch_text(card->model, node, &node->branches[i]);
        int x = draw_format(inside, 0, y, STYLE_CYAN, "▶ %s", destination);
        draw_fitted(inside, (Rect){x, y, inside.width - x, 1}, ALIGN_LEFT, STYLE_PLAIN, text);
        free(destination);
        free(text);
    }
}

static void add_count(StringBuilder *text, const char *name, int64_t count)
{
    string_format(text, " %s %lld ", name, (long long)count);
}

static void draw_counts(Surface row, const Card *card)
{
    NodeView view = inspect_node(card->run, card->node);
    StringBuilder text = {0};
    add_count(&text, "in", view.entered);
    add_count(&text, "now", view.length);
    if (card->box->kind == BOX_FACILITY) {
        add_count(&text, gauge_state_name(SERVER_BUSY), view.busy);
        add_count(&text, gauge_state_name(SERVER_BLOCKED), view.blocked);
        add_count(&text, gauge_state_name(SERVER_STARVED), view.starved);
        if (view.paused)
            add_count(&text, gauge_state_name(SERVER_PAUSED), view.paused);
        if (view.down)
            add_count(&text, gauge_state_name(SERVER_DOWN), view.down);
        if (view.overtime)
            add_count(&text, gauge_state_name(SERVER_OVERTIME), view.overtime);
    }
    add_count(&text, "out", view.left);
    add_count(&text, "lost", view.lost);
    draw_fitted(row, (Rect){0, 0, row.width, 1}, ALIGN_LEFT, STYLE_PLAIN, text.text);
    string_free(&text);
}

static void draw_title(Surface row, const Card *card)
{
    const Node *node = &card->model->nodes[card->node];
    int x = draw_format(row, 0, 0, STYLE_STRONG, " %s ", node->name);
    x += draw_format(row, x, 0, STYLE_PLAIN, " %s, line %u ", graph_box_kind_name(card->box->kind),
                     listing_position(card->model->listing, node->statement.start).line);
    const char *hint =
        card->box->node_count > 1 ? " [ ] other members, Enter edits " : " Enter edits ";
    if (x + text_width(hint) < row.width)
        draw_text(row, row.width - text_width(hint), 0, STYLE_FAINT, hint);
}

void card_draw(Surface surface, const Card *card)
{
    Surface inside =
        surface_part(surface, rect_grown((Rect){0, 0, surface.width, surface.height}, -INSET, -1));
    outline_draw(surface, card->box->kind);
    draw_title(surface_part(surface, (Rect){1, 0, surface.width - 2, 1}), card);
    draw_branches(inside, draw_compartments(inside, card), card);
    if (card->run)
        draw_counts(surface_part(surface, (Rect){1, surface.height - 1, surface.width - 2, 1}),
                    card);
}
