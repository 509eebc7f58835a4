/* Nothing leaks. The books here are kept from the moves and the lists, not the engine's counts. */
#include "src/engine/inspection/lists.h"
#include "tests/support/generated.h"
#include "tests/support/rig.h"
#include "tests/support/suite.h"

#include <math.h>

enum { GROUPS = 4, MODELS_IN_GROUP = 40, MOST_MADE = 20000 };

typedef struct {
    Watcher watcher;
    uint64_t made;
    struct {
        int endings, sightings;
        uint64_t group;
    } of[MOST_MADE];
} Books;

static void end_members(Books *books, uint64_t group)
{
    for (uint64_t id = 1; id < group; id++) {
        if (books->of[id].group == group) {
            books->of[id].group = 0;
            books->of[id].endings++;
            end_members(books, id);
        }
    }
}

static void book(Watcher *watcher, const Run *run, const Move *move)
{
    (void)run;
    Books *books = (Books *)watcher;
    uint64_t id = move->transaction;
    books->made = id > books->made ? id : books->made;
    ck_assert(books->made < MOST_MADE);
    if (move->kind == MOVE_PACKED || move->kind == MOVE_UNPACKED)
        books->of[id].group = move->kind == MOVE_PACKED ? move->relative : 0;
    if (move->kind == MOVE_UNPACKED)
        books->of[move->relative].endings = 1;
    if (move->kind == MOVE_MERGED)
        end_members(books, move->relative);
    if (move->other == NODE_TERM || move->kind == MOVE_LOST || move->kind == MOVE_DELETED ||
        move->kind == MOVE_MERGED) {
        books->of[id].endings++;
        end_members(books, id);
    }
}

static void sight(Books *books, const Run *run, TransactionViews views)
{
    for (size_t i = 0; i < views.count; i++) {
        books->of[views.items[i].id].sightings++;
        if (views.items[i].member_count)
            sight(books, run, list_members(run, views.items[i].id));
    }
    VECTOR_FREE(&views);
}

static void check_transactions(Books *books, const Rig *rig)
{
    for (int32_t node = 0; node < rig->model->node_count; node++)
        sight(books, rig->run, list_node(rig->run, node));
    for (uint64_t id = 1; id <= books->made; id++) {
        if (books->of[id].sightings + books->of[id].endings != 1)
            ck_abort_msg("at %g, #%d is in %d places and has ended %d times:\n%.3000s",
                         run_clock(rig->run), (int)id, books->of[id].sightings,
                         books->of[id].endings, rig->listing->text);
        books->of[id].sightings = 0;
    }
}

static double units_away(const Run *run, int32_t resource)
{
    double units = 0;
    TransactionViews holders = list_holders(run, resource);
    for (size_t i = 0; i < holders.count; i++)
        units += holders.items[i].units;
    RepairViews repairs = list_repairs(run);
    for (size_t i = 0; i < repairs.count; i++)
        units += repairs.items[i].crew == resource && !repairs.items[i].is_waiting;
    CalendarEntries events = list_calendar(run);
    for (size_t i = 0; i < events.count; i++)
        if (events.items[i].kind == EVENT_RETURN && events.items[i].subject == resource)
            units += events.items[i].units;
    VECTOR_FREE(&holders);
    VECTOR_FREE(&repairs);
    VECTOR_FREE(&events);
    return units;
}

/* Gives how many units are not free. */
static double check_units(const Rig *rig)
{
    double all_away = 0;
    for (int32_t i = 0; i < rig->model->resource_count; i++) {
        ResourceView view = inspect_resource(rig->run, i);
        double away = units_away(rig->run, i);
        if (view.units != view.level + away)
            ck_abort_msg("at %g, R%d has %g units, %g free and %g away:\n%.3000s",
                         run_clock(rig->run), i + 1, view.units, view.level, away,
                         rig->listing->text);
        all_away += away;
    }
    return all_away;
}

TEST_ROWS(units_and_transactions_are_accounted_for_at_every_settled_moment, GROUPS)
{
    char *rest = NULL, *models = generated_models("Workplace(seed, draws=seed % 2).text",
                                                  row * MODELS_IN_GROUP, MODELS_IN_GROUP);
    int busy_moments = 0;
    for (char *text = strtok_r(models, "\f", &rest); text; text = strtok_r(NULL, "\f", &rest)) {
        Rig *rig = rig_start(text);
        Books *books = memory_zeroed(1, sizeof *books);
        books->watcher.moved = book;
        timeline_watch(rig->timeline, &books->watcher);
        RunSetup setup = run_default_setup(rig->model);
        timeline_start(rig->timeline, &setup, NULL);
        while (timeline_advance(rig->timeline, INFINITY, 1) == RUN_PAUSED) {
            check_transactions(books, rig);
            busy_moments += check_units(rig) > 0;
        }
        ck_assert_msg(run_status(rig->run) == RUN_FINISHED, "%s", run_error(rig->run)->message);
        rig_free(rig);
        free(books);
    }
    ck_assert_int_gt(busy_moments, 10 * MODELS_IN_GROUP);
    free(models);
}
