#include "ui/ises/views/network/scene/grid.h"

enum { CAREFUL_REACH = 10, LONGEST_CAREFUL = 120 };
enum { TILE = 8, EFFORT_FOR_ALL = 400000, EFFORT_FOR_ONE = 60000 };

enum {
    COST_SHARED_STEP = 3,
    COST_STEP = 4,
    COST_HASTY_STEP = 6, /* an overestimate, which draws the search straight to its goal */
    COST_BESIDE_BOX = 1,
    COST_ABOVE_SCREEN = 2,
    COST_OFF_TRUNK = 3,
    COST_LOOP_ABOVE = 3,
    COST_BEND = 7,
    COST_TURN_AT_BOX = 10,
    COST_CROSSING = 14,
    COST_OVERLAP = 150,
};

typedef struct {
    Grid *grid;
    Journey journey;
    int length; /* with nothing in the way */
    int stride; /* the cost that it expects of a step, away from the two ends */
} Search;

static size_t tiles_for(int cells)
{
    return (size_t)cells / TILE + 1;
}

Grid grid_new(Rect bounds)
{
    size_t tiles = tiles_for(bounds.width) * tiles_for(bounds.height);
    return (Grid){.bounds = bounds,
                  .tiles = memory_zeroed(tiles, sizeof(GridCell *)),
                  .effort_left = EFFORT_FOR_ALL};
}

void grid_free(Grid *grid)
{
    free(grid->tiles);
    arena_free(&grid->arena);
    VECTOR_FREE(&grid->leads);
}

GridCell *grid_cell(Grid *grid, Point at)
{
    if (!rect_contains(grid->bounds, at))
        return NULL;
    size_t x = (size_t)(at.x - grid->bounds.x), y = (size_t)(at.y - grid->bounds.y);
    GridCell **tile = &grid->tiles[y / TILE * tiles_for(grid->bounds.width) + x / TILE];
    if (!*tile)
        *tile = ARENA_NEW(&grid->arena, GridCell, (size_t)TILE * TILE);
    return &(*tile)[y % TILE * TILE + x % TILE];
}

Point grid_step(Point at, Heading heading)
{
    static const Point STEPS[HEADINGS] = {{1, 0}, {0, 1}, {-1, 0}, {0, -1}};
    return (Point){at.x + STEPS[heading].x, at.y + STEPS[heading].y};
}

Heading grid_reverse(Heading heading)
{
    return (Heading)((heading + 2) % HEADINGS);
}

/* Whether a link may run along the cell's track. */
static bool cell_welcomes(const GridCell *cell, Traffic traffic)
{
    return !cell->arms || cell->traffic.source == traffic.source ||
           cell->traffic.target == traffic.target;
}

bool grid_is_crossed(const GridCell *cell, Traffic traffic, Heading from, Heading to)
{
    unsigned across = ~(1U << to | 1U << grid_reverse(to)) & ((1U << HEADINGS) - 1);
    return from == to && cell->arms == across && (cell->crossed || !cell_welcomes(cell, traffic));
}

static bool comes_first(const Lead *a, const Lead *b)
{
    return a->estimate != b->estimate ? a->estimate < b->estimate : a->cost > b->cost;
}

static void push_lead(Grid *grid, Lead lead)
{
    VECTOR_PUSH(&grid->leads, lead);
    Lead *heap = grid->leads.items;
    size_t place = grid->leads.count - 1;
    for (; place && comes_first(&lead, &heap[(place - 1) / 2]); place = (place - 1) / 2)
        heap[place] = heap[(place - 1) / 2];
    heap[place] = lead;
}

static Lead pop_lead(Grid *grid)
{
    Lead *heap = grid->leads.items;
    size_t count = --grid->leads.count, place = 0;
    Lead first = heap[0], last = heap[count];
    for (size_t child = 1; child < count; place = child, child = 2 * child + 1) {
        child += child + 1 < count && comes_first(&heap[child + 1], &heap[child]);
        if (!comes_first(&heap[child], &last))
            break;
        heap[place] = heap[child];
    }
    heap[place] = last;
    return first;
}

static void offer(const Search *search, Point at, Heading heading, int32_t cost, Heading previous)
{
    Grid *grid = search->grid;
    GridCell *cell = grid_cell(grid, at);
    if (cell->search != grid->search) {
        cell->search = grid->search;
        for (int i = 0; i < HEADINGS; i++)
            cell->cost[i] = INT32_MAX;
    }
    if (cost >= cell->cost[heading])
        return;
    cell->cost[heading] = cost;
    cell->previous[heading] = (uint8_t)previous;
    int distance = abs(at.x - search->journey.goal.x) + abs(at.y - search->journey.goal.y);
    int hasty = clamp(distance - CAREFUL_REACH, 0, search->length - 2 * CAREFUL_REACH);
    int rest = distance * COST_SHARED_STEP + hasty * (search->stride - COST_SHARED_STEP);
    push_lead(grid, (Lead){at, heading, cost, cost + rest});
}

static bool is_beside_box(Grid *grid, Point at, Heading heading)
{
    for (unsigned turn = 1; turn < HEADINGS; turn += 2) {
        const GridCell *side = grid_cell(grid, grid_step(at, (heading + turn) % HEADINGS));
        if (side && side->blocked)
            return true;
    }
    return false;
}

/* Of leaving a cell that was entered with another heading, or the same. */
static int32_t turn_cost(const GridCell *cell, Traffic traffic, Heading from, Heading to)
{
    if (grid_is_crossed(cell, traffic, from, to))
        return cell->crossed ? 0 : COST_CROSSING;
    if (!cell_welcomes(cell, traffic) || (cell->crossed && from != to))
        return COST_OVERLAP;
    unsigned bend = 1U << to | 1U << grid_reverse(from);
    return from == to || (cell->arms & bend) == bend ? 0 : COST_BEND;
}

/* What makes links look orderly: where they turn, and on which side they pass. */
static int32_t style_cost(const Journey *journey, const GridCell *cell, Lead lead, Heading heading)
{
    Point start = journey->start, goal = journey->goal;
    bool turns_upright = lead.heading == HEADING_RIGHT && heading != HEADING_RIGHT;
    int32_t cost = 0;
    if (turns_upright && lead.at.x == start.x)
        cost += COST_TURN_AT_BOX;
    bool joins_early = lead.heading != HEADING_RIGHT && heading == HEADING_RIGHT && cell->onward &&
                       lead.at.y == goal.y && lead.at.x < goal.x - 1;
    if (lead.at.y < 0 && start.y >= 0 && goal.y >= 0)
        cost += COST_ABOVE_SCREEN;
    if (joins_early)
        cost += 2 * COST_OFF_TRUNK;
    if (goal.x >= start.x) {
        int trunk = journey->forks ? start.x + 1 : goal.x - 1;
        return cost + (turns_upright && lead.at.x != trunk ? COST_OFF_TRUNK : 0);
    }
    if (turns_upright && heading == HEADING_UP && goal.y >= start.y)
        cost += COST_LOOP_ABOVE;
    /* A line that wraps goes back between its two bands. */
    if (heading == HEADING_LEFT && goal.y > start.y + 2 &&
        (lead.at.y < start.y || lead.at.y > goal.y))
        cost += COST_STEP / 2;
    return cost;
}

static int32_t step_cost(const Search *search, const GridCell *cell, Point to, Heading heading)
{
    const GridCell *next = grid_cell(search->grid, to);
    Traffic traffic = search->journey.traffic;
    if (!(cell->arms >> heading & 1U) || !cell_welcomes(next, traffic))
        return COST_STEP + (is_beside_box(search->grid, to, heading) ? COST_BESIDE_BOX : 0);
    /* The stretches at the two ends are better left to one link, which may have a mark there. */
    bool is_end = heading == HEADING_RIGHT &&
                  (next->traffic.target != traffic.target || to.y == search->journey.goal.y);
    return is_end ? COST_STEP : COST_SHARED_STEP;
}

static void follow(const Search *search, Lead lead)
{
    const Journey *journey = &search->journey;
    const GridCell *cell = grid_cell(search->grid, lead.at);
    bool has_merged =
        cell->onward && !cell->crossed && cell->traffic.target == journey->traffic.target;
    for (Heading heading = 0; heading < HEADINGS; heading++) {
        Point to = grid_step(lead.at, heading);
        const GridCell *next = grid_cell(search->grid, to);
        if (!next || next->blocked || heading == grid_reverse(lead.heading) ||
            (has_merged && cell->onward != 1U << heading))
            continue;
        int32_t cost = lead.cost + turn_cost(cell, journey->traffic, lead.heading, heading) +
                       step_cost(search, cell, to, heading) +
                       style_cost(journey, cell, lead, heading);
        if (to.x == journey->goal.x && to.y == journey->goal.y)
            cost += turn_cost(next, journey->traffic, heading, HEADING_RIGHT);
        offer(search, to, heading, cost, lead.heading);
    }
}

static void trace_back(Grid *grid, Lead end, Trail *trail)
{
    trail->count = 0;
    for (Heading heading = end.heading; heading != HEADINGS;) {
        VECTOR_PUSH(trail, end.at);
        Heading previous = grid_cell(grid, end.at)->previous[heading];
        end.at = grid_step(end.at, grid_reverse(heading));
        heading = previous;
    }
    for (size_t low = 0, high = trail->count - 1; low < high; low++, high--) {
        Point swapped = trail->items[low];
        trail->items[low] = trail->items[high];
        trail->items[high] = swapped;
    }
}

bool grid_find_way(Grid *grid, Journey journey, Trail *trail)
{
    Point start = journey.start, goal = journey.goal;
    if (grid_cell(grid, start)->blocked || grid_cell(grid, goal)->blocked)
        return false;
    int length = abs(goal.x - start.x) + abs(goal.y - start.y);
    Search search = {grid, journey, length,
                     grid->hasty || length > LONGEST_CAREFUL ? COST_HASTY_STEP : COST_STEP};
    grid->search++;
    grid->leads.count = 0;
    offer(&search, start, HEADING_RIGHT, 0, HEADINGS);
    for (int effort = 0; grid->leads.count && effort < EFFORT_FOR_ONE && grid->effort_left > 0;
         effort++, grid->effort_left--) {
        Lead lead = pop_lead(grid);
        if (lead.at.x == goal.x && lead.at.y == goal.y) {
            trace_back(grid, lead, trail);
            return true;
        }
        if (lead.cost == grid_cell(grid, lead.at)->cost[lead.heading])
            follow(&search, lead);
    }
    return false;
}
