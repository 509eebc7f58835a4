#include "src/engine/state/signal.h"

#include "lang/model/arrays.h"
#include "src/engine/state/flow_state.h"
#include "src/engine/state/resource_state.h"

struct Dependent {
    VariableState *variable; /* or NULL */
    FlowSystem *system;
    Dependent *next;
};

/* The cells of an array that is watched as a whole share one, unless they have their own. */
struct CellWatch {
    Signal changed;
    CellWatch *array;
    bool is_shared, is_state;
    double seen;
};

/* Goes on from that dependent. */
static NEVER_INLINE void fire_from(Run *run, Signal *signal, const Dependent *dependent)
{
    waiters_wake_all(run, &signal->waiters);
    for (; dependent; dependent = dependent->next) {
        if (dependent->variable)
            variable_make_stale(run, dependent->variable);
        else
            flow_disturb(run, dependent->system);
    }
}

/* Most concern variables alone, which need no call. */
ALWAYS_INLINE void fire(Run *run, Signal *signal)
{
    const Dependent *dependent = signal->dependents;
    for (; dependent && dependent->variable; dependent = dependent->next)
        variable_make_stale(run, dependent->variable);
    if (dependent || signal->waiters.top)
        fire_from(run, signal, dependent);
}

void signal_fire(Run *run, Signal *signal)
{
    fire(run, signal);
}

static NEVER_INLINE void fire_both(Run *run, Signal *own, Signal *family)
{
    fire(run, own);
    fire(run, family);
}

void signal_change(Run *run, Signal *own, Signal *family)
{
    if (family)
        fire_both(run, own, family);
    else
        fire(run, own);
}

static void add_dependent(Run *run, Signal *signal, VariableState *variable, FlowSystem *system)
{
    Dependent *dependent = REGION_NEW(&run->host.region, Dependent, 1);
    *dependent = (Dependent){variable, system, signal->dependents};
    signal->dependents = dependent;
}

void signal_add_dependent(Run *run, Signal *signal, VariableState *variable)
{
    add_dependent(run, signal, variable, NULL);
}

void signal_add_system(Run *run, Signal *signal, FlowSystem *system)
{
    if (!signal->dependents || signal->dependents->system != system)
        add_dependent(run, signal, NULL, system);
}

void signal_cell_changed(Run *run, Cell cell)
{
    CellWatch *watch = run->cell_watches[cell];
    if (!watch->is_shared && watch->seen == run->cells[cell])
        return;
    watch->seen = watch->is_state ? NAN : run->cells[cell];
    signal_change(run, &watch->changed, watch->array ? &watch->array->changed : NULL);
}

static void cover_cells(Run *run, Cell end)
{
    Cell limit = run->watched_cell_limit;
    if (end <= limit)
        return;
    end = end > 2 * limit ? end : 2 * limit;
    run->cell_watches =
        region_grow(&run->host.region, run->cell_watches, (size_t)limit * sizeof(CellWatch *),
                    (size_t)end * sizeof(CellWatch *));
    run->watched_cell_limit = end;
}

static Signal *cell_signal(Run *run, Cell cell)
{
    cover_cells(run, cell + 1);
    CellWatch *old = run->cell_watches[cell];
    if (!old || old->is_shared) {
        run->cell_watches[cell] = REGION_NEW(&run->host.region, CellWatch, 1);
        *run->cell_watches[cell] = (CellWatch){.array = old, .seen = NAN};
    }
    return &run->cell_watches[cell]->changed;
}

Signal *signal_for_state(Run *run, Cell cell)
{
    Signal *signal = cell_signal(run, cell);
    run->cell_watches[cell]->is_state = true;
    return signal;
}

static Signal *array_signal(Run *run, const Array *array)
{
    Cell end = array->first + array_size(array);
    cover_cells(run, end);
    CellWatch *whole = run->cell_watches[array->first];
    if (whole && !whole->is_shared)
        whole = whole->array;
    if (whole)
        return &whole->changed;
    whole = REGION_NEW(&run->host.region, CellWatch, 1);
    whole->is_shared = true;
    for (Cell cell = array->first; cell < end; cell++) {
        if (run->cell_watches[cell])
            run->cell_watches[cell]->array = whole;
        else
            run->cell_watches[cell] = whole;
    }
    return &whole->changed;
}

static Signal **watch_member(Run *run, FamilyKind kind, int32_t index)
{
    if (kind == FAMILY_OF_RESOURCES) {
        run->resources[index].is_watched = true;
        return &run->resources[index].family_changed;
    }
    if (kind == FAMILY_OF_VARIABLES) {
        run->variables[index].has_extras = run->variables[index].is_watched = true;
        return &run->variables[index].family_changed;
    }
    run->nodes[index].is_watched = true;
    return &run->nodes[index].family_changed;
}

static Signal *family_signal(Run *run, int32_t index)
{
    const Family *family = &run->model->families[index];
    Signal *signal = &run->family_signals[index];
    if (!*watch_member(run, family->kind, family->first))
        for (int32_t i = 0; i < family->count; i++)
            *watch_member(run, family->kind, family->first + i) = signal;
    return signal;
}

Signal *signal_for(Run *run, Dependency dependency)
{
    switch (dependency.kind) {
    case READS_CELL:
        return cell_signal(run, dependency.index);
    case READS_ARRAY:
        return array_signal(run, &run->model->arrays[dependency.index]);
    case READS_NODE:
        run->nodes[dependency.index].is_watched = true;
        return &run->nodes[dependency.index].changed;
    case READS_RESOURCE:
        run->resources[dependency.index].is_watched = true;
        return &run->resources[dependency.index].changed;
    case READS_VARIABLE:
        run->variables[dependency.index].has_extras = run->variables[dependency.index].is_watched =
            true;
        return &run->variables[dependency.index].changed;
    case READS_FAMILY:
        return family_signal(run, dependency.index);
    case READS_UNIT:
        return &run->unit_signals[dependency.index];
    case READS_CLOCK:
        break;
    }
    return &run->clock_changed;
}

void signal_add_read(Run *run, Listener *listener, Dependency dependency)
{
    listener->reads = region_with_room(&run->host.region, listener->reads,
                                       (size_t)listener->read_count, sizeof(Signal *));
    listener->reads[listener->read_count++] = signal_for(run, dependency);
}

void signal_add_reads(Run *run, Listener *listener, const Code *code)
{
    for (int32_t i = 0; i < code->read_count; i++)
        signal_add_read(run, listener, code->reads[i]);
}
