#include "lang/base/string_builder.h"
#include "tests/src/report/network/networks.h"
#include "tests/support/suite.h"
#include "ui/ises/screen/rect.h"
#include "ui/ises/views/network/scene/automatic.h"
#include "ui/ises/views/network/scene/manual.h"

static const LayoutSize ROOM = {80, 14};

static Scene laid_out(const char *nodes, Scale scale)
{
    Scene scene = scene_new(model_of(nodes), LARGEST_UNFOLDED_FAMILY, EVERY_TIE);
    scene_clear(&scene, scale);
    automatic_place(&scene, ROOM, 1);
    return scene;
}

static Rect rect_of(const Scene *scene, const char *key)
{
    return scene->boxes[box_with_key(scene->graph, key)];
}

static char *line_of_stations(int count)
{
    StringBuilder text = {0};
    string_add(&text, "S *S;1:\n");
    for (int i = 0; i < count; i++)
        string_format(&text, "Q%d *Q:\nF%d *F;;1:\n", i, i);
    string_add(&text, "*B;TERM:");
    return string_take(&text);
}

static void assert_boxes_apart(const Scene *scene)
{
    int clashes = 0;
    for (int32_t box = 0; box < scene->graph->box_count; box++) {
        ck_assert(!scene->unplaced[box]);
        for (int32_t other = 0; other < box; other++)
            clashes +=
                rects_overlap(rect_grown(scene->boxes[box], LEAST_BOX_GAP, 0), scene->boxes[other]);
    }
    ck_assert_int_eq(clashes, 0);
}

static void assert_links_go_round_boxes(Scene *scene)
{
    scene_route(scene, scene_bounds(scene));
    for (int32_t link = 0; link < scene->graph->link_count; link++) {
        const Path *path = &scene->routes.paths[link];
        Rect from = scene->boxes[scene->graph->links[link].from];
        Rect to = scene->boxes[scene->graph->links[link].to];
        Point first = router_path_cell(path, 0),
              last = router_path_cell(path, router_path_length(path) - 1);
        ck_assert(first.x == from.x + from.width && first.y == rect_centre(from).y);
        ck_assert(last.x == to.x - 1 && last.y == rect_centre(to).y);
        int hidden = 0;
        for (int step = 0; step < router_path_length(path); step++)
            hidden += scene_box_at(scene, router_path_cell(path, step)) != NO_BOX;
        ck_assert_int_eq(hidden, 0);
    }
}

TEST_ROWS(in_a_tangle_boxes_stand_apart_and_links_go_round_them, 12)
{
    char *nodes = tangled_nodes(2 + row, (unsigned)row);
    Scene scene = laid_out(nodes, (Scale)(row % SCALE_COUNT));
    assert_boxes_apart(&scene);
    assert_links_go_round_boxes(&scene);
    scene_free(&scene);
    free(nodes);
}

TEST(a_long_line_wraps_between_stations)
{
    char *nodes = line_of_stations(4);
    Scene scene = laid_out(nodes, SCALE_MEDIUM);
    ck_assert(scene_fits(&scene, ROOM));
    ck_assert_int_gt(rect_of(&scene, "F3").y, rect_of(&scene, "S").y);
    for (int32_t queue = 1; queue < 9; queue += 2)
        ck_assert_int_eq(scene.boxes[queue].y, scene.boxes[queue + 1].y);
    assert_links_go_round_boxes(&scene);
    scene_free(&scene);
    free(nodes);
}

TEST(a_huge_network_is_routed_only_where_it_is_seen)
{
    char *nodes = line_of_stations(1000);
    Scene scene = laid_out(nodes, SCALE_MEDIUM);
    int32_t link = scene.graph->boxes[box_with_key(scene.graph, "F500")].first_link;
    scene_route(&scene, rect_grown(rect_of(&scene, "F500"), ROOM.width, ROOM.height));
    ck_assert_int_gt(scene.routes.paths[link].corner_count, 0);
    ck_assert_int_eq(scene.routes.paths[0].corner_count, 0);
    scene_route(&scene, rect_of(&scene, "S"));
    ck_assert_int_gt(scene.routes.paths[0].corner_count, 0);
    scene_free(&scene);
    free(nodes);
}

TEST(places_outlive_an_edit_and_a_new_node_joins_its_neighbour)
{
    Places places = {0};
    Scene scene = laid_out("S *S;1: Q *Q: OLD *F;;1;*TERM:", SCALE_MEDIUM);
    manual_place_near(&scene, box_with_key(scene.graph, "Q"), (Point){30, 20});
    manual_record_places(&scene, &places);
    scene_free(&scene);

    scene = scene_new(model_of("T *S;1;*q: S *S;1: q *Q: NEW *F;;1;*TERM:"),
                      LARGEST_UNFOLDED_FAMILY, EVERY_TIE);
    scene_clear(&scene, SCALE_MEDIUM);
    ck_assert(manual_place_as_recorded(&scene, &places));
    manual_place_the_rest(&scene);
    Rect queue = rect_of(&scene, "q"), after = rect_of(&scene, "NEW"),
         before = rect_of(&scene, "T");
    ck_assert(queue.x == 30 && queue.y == 20);
    ck_assert(after.y == 20 && after.x > queue.x);
    ck_assert(before.y == 20 && before.x < queue.x);
    assert_boxes_apart(&scene);

    manual_record_places(&scene, &places);
    ck_assert_ptr_nonnull(places_find(&places, "OLD"));
    places_free(&places);
    scene_free(&scene);
}

TEST(boxes_given_one_place_all_find_room)
{
    char *nodes = line_of_stations(40);
    Scene scene = laid_out(nodes, SCALE_MEDIUM);
    Places places = {0};
    for (int32_t box = 0; box < scene.graph->box_count; box++)
        scene_put(&scene, box, (Point){-33, -9});
    manual_record_places(&scene, &places);
    scene_clear(&scene, SCALE_LARGE);
    ck_assert(manual_place_as_recorded(&scene, &places));
    assert_boxes_apart(&scene);
    places_free(&places);
    scene_free(&scene);
    free(nodes);
}

TEST(a_box_moved_by_key_steps_over_another)
{
    Scene scene = laid_out("S *S;1: Q *Q;*TERM:", SCALE_MEDIUM);
    Rect queue = rect_of(&scene, "Q");
    scene_put(&scene, 0, (Point){queue.x, queue.y - queue.height});
    manual_place_next_along(&scene, 0, (Point){0, 1});
    ck_assert_int_eq(scene.boxes[0].y, queue.y + queue.height);
    scene_free(&scene);
}
