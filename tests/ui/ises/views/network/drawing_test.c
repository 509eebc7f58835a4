#include "lang/compile.h"
#include "tests/src/report/network/networks.h"
#include "tests/support/suite.h"
#include "tests/ui/ises/rows.h"
#include "ui/ises/views/network/figures/fields.h"
#include "ui/ises/views/network/figures/gauges.h"
#include "ui/ises/views/network/scene/links.h"

#include <math.h>

static void assert_row(const Canvas *canvas, int y, const char *wanted)
{
    char *row = canvas_row_text(canvas, y);
    ck_assert_str_eq(row, wanted);
    free(row);
}

static const struct {
    int64_t count;
    const char *text;
} COUNTS[] = {{0, "0"},           {99999, "99999"},    {100000, "100k"},    {999999, "999k"},
              {1059999, "1.05M"}, {12399999, "12.3M"}, {INT64_MAX, "9.22E"}};

TEST_EACH(a_count_is_short_and_never_rounded_up, COUNTS)
{
    ck_assert_str_eq(reading_count_text(COUNTS[row].count).text, COUNTS[row].text);
}

static const struct {
    void (*draw)(Surface row, const NodeView *view);
    NodeView view;
    const char *text;
} GAUGES[] = {
    {gauge_draw_queue, {.length = 2, .size = INFINITY}, "    ▮▮"},
    {gauge_draw_queue, {.length = 7, .size = INFINITY}, "«▮▮▮▮▮"},
    {gauge_draw_queue, {.length = 1, .size = 4}, "  ···▮"},
    {gauge_draw_queue, {.length = 1, .size = 100}, "·····▮"},
    {gauge_draw_queue, {.length = 99, .size = 100}, "·▮▮▮▮▮"},
    {gauge_draw_queue, {.length = 100, .size = 100}, "▮▮▮▮▮▮"},
    {gauge_draw_servers, {.length = 2, .busy = 2, .size = 3}, "● ● ○"},
    {gauge_draw_servers, {.length = 4, .busy = 1, .blocked = 2, .starved = 1, .size = 5}, "●■■◇○"},
    {gauge_draw_servers, {.length = 60, .busy = 59, .blocked = 1, .size = 60}, "●●●●●■"},
    {gauge_draw_servers, {.length = 30, .busy = 30, .size = 60}, "●●●○○○"},
    {gauge_draw_servers, {.length = 2, .busy = 2, .size = 1}, "● ●"},
    {gauge_draw_servers, {.length = 1, .busy = 1, .size = INFINITY}, "●"},
    {gauge_draw_servers, {.size = 0}, ""},
    {gauge_draw_servers, {.length = 2, .busy = 1, .paused = 1, .down = 2, .size = 4}, "●✗✗○"},
    {gauge_draw_servers, {.length = 3, .busy = 1, .paused = 2, .size = 1}, "● ‖ ‖"},
    {gauge_draw_servers, {.length = 2, .busy = 2, .overtime = 1, .size = 2}, "● ◉ ○"},
};

TEST_EACH(gauges_show_how_full_a_node_is, GAUGES)
{
    Canvas canvas = {0};
    GAUGES[row].draw(surface_begin(&canvas, 6, 1), &GAUGES[row].view);
    assert_row(&canvas, 0, GAUGES[row].text);
    canvas_free(&canvas);
}

static const struct {
    double phase;
    const char *text;
} JOURNEY[] = {
    {0, " ●───▶ ────▶"}, {0.35, " ───●▶ ────▶"}, {0.65, " ────▶ ─●──▶"}, {1, " ────▶ ────▶"}};

TEST_EACH(a_transaction_travels_its_links_in_turn, JOURNEY)
{
    Scene scene = scene_new(model_of("S *S;1: Q *Q;*TERM:"), LARGEST_UNFOLDED_FAMILY, EVERY_TIE);
    for (int32_t box = 0; box < 3; box++)
        scene.boxes[box] = (Rect){6 * box, 0, 1, 1};
    const SeenMove moves[] = {{.move = {MOVE_CREATED, 1, .node = 0, .other = NO_INDEX}},
                              {.move = {MOVE_TRAVELLED, 1, .node = 0, .other = 1}},
                              {.move = {MOVE_TRAVELLED, 1, .node = 1, .other = NODE_TERM}}};
    Canvas canvas = {0};
    Surface surface = surface_begin(&canvas, 14, 1);
    scene_route(&scene, (Rect){0, 0, surface.width, surface.height});
    links_draw(surface, &scene, NO_BOX, NO_INDEX);
    links_draw_travellers(surface, &scene, moves, COUNT_OF(moves), JOURNEY[row].phase);
    assert_row(&canvas, 0, JOURNEY[row].text);
    canvas_free(&canvas);
    scene_free(&scene);
}

static const struct {
    int32_t node, number;
    const char *text;
} FIELDS[] = {
    {0, 1, "UN(1, 2)"}, {0, 3, "-2"},           {0, 4, "LBC(Q+F,R)"}, {0, 6, ""},
    {0, 7, "50"},       {1, 1, "5(2)"},         {1, 3, "HI(2)"},      {1, 6, "EX(9)"},
    {1, 7, "TERM"},     {3, 1, "ASM(Q,R/SUM)"}, {3, 3, "2"},          {4, 2, "3(SUM)"},
};

TEST_EACH(fields_read_as_they_were_written, FIELDS)
{
    const Model *model = model_of("S *S;UN(1, ! at least\n 2);;-2;LBC(Q+F,R);LIM=50:"
                                  "Q *Q;5(2);;HI(2);PATIENCE=EX(9): R *Q:"
                                  "F *F;ASM(Q,R/SUM);1;2: B *Q;;3(SUM);*TERM:");
    char *text = field_text(model, &model->nodes[FIELDS[row].node], FIELDS[row].number);
    ck_assert_str_eq(text, FIELDS[row].text);
    free(text);
}

TEST(a_branch_shows_its_type_condition_and_assignments)
{
    const Model *model = model_of("S *S;1: *B;TERM/1;X>1?;X=0, ! again\n Y=X%: *B;TERM/L:");
    char *text = field_branch_text(model, model->nodes, model->nodes->branches);
    ASSERT_CONTAINS(text, "conditional  if X>1  do X=0, Y=X");
    free(text);
}

TEST(a_transaction_passes_under_a_label)
{
    Scene scene =
        scene_new(model_of("S *S;1: *B;TERM/P;.25?:"), LARGEST_UNFOLDED_FAMILY, EVERY_TIE);
    scene.scale = SCALE_MEDIUM;
    scene.boxes[0] = (Rect){0, 0, 1, 1};
    scene.boxes[1] = (Rect){14, 0, 1, 1};
    SeenMove move = {.move = {MOVE_TRAVELLED, 1, .node = 0, .other = NODE_TERM}};
    Canvas canvas = {0};
    int seen = 0;
    for (int step = 0; step < 13; step++) {
        Surface surface = surface_begin(&canvas, 15, 1);
        scene_route(&scene, (Rect){0, 0, surface.width, surface.height});
        links_draw(surface, &scene, NO_BOX, NO_INDEX);
        links_draw_travellers(surface, &scene, &move, 1, (step + 0.5) / 13);
        char *row_text = canvas_row_text(&canvas, 0);
        ASSERT_CONTAINS(row_text, "P 0.25");
        seen += strstr(row_text, "●") != NULL;
        free(row_text);
    }
    ck_assert_int_eq(seen, 13 - strlen("P 0.25"));
    canvas_free(&canvas);
    scene_free(&scene);
}

static const char NAMED[] = "$ATTRIBUTES: class: $BEGIN: S *S;1;;-1: Q *Q;;;LO(1);*TERM: $END:";

TEST(an_attribute_goes_by_its_name)
{
    Listing *listing = listing_new("m.net", NAMED, strlen(NAMED));
    Diagnostics diagnostics = {0};
    Model *model = compile_model(listing, NULL, &diagnostics);
    char *brief = field_in_brief(model, &model->nodes[1]),
         *mark = field_text(model, model->nodes, 3);
    ck_assert_str_eq(brief, "LO(class)");
    ck_assert_str_eq(mark, "-class");
    free(brief);
    free(mark);
    model_free(model);
    diagnostics_free(&diagnostics);
    listing_free(listing);
}
