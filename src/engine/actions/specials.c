/* The special assignments that change a setting, or act on the moving transaction. */
#include "src/engine/actions/specials.h"

#include "src/engine/actions/variables.h"
#include "src/engine/nodes/node.h"
#include "src/engine/nodes/queue.h"
#include "src/engine/nodes/resource.h"
#include "src/engine/nodes/source.h"
#include "src/engine/state/horizon.h"
#include "src/engine/values/shut_lines.h"
#include "src/engine/values/sizing.h"
#include "src/engine/values/subscripts.h"
#include "src/engine/values/traps.h"

static NodeState *node_named(const Special *special)
{
    return sizing_node_in(special->run, special->at->b);
}

static ResourceState *resource_named(const Special *special)
{
    return sizing_resource_in(special->run, special->at->b);
}

static double value_given(const Special *special)
{
    return special->run->cells[special->at->a];
}

static Span span_of(const Special *special)
{
    return instruction_span(special->run, special->at);
}

void special_suspend(const Special *special)
{
    source_suspend(special->run, node_named(special));
}

void special_resume(const Special *special)
{
    source_resume(special->run, node_named(special));
}

void special_set_capacity(const Special *special)
{
    NodeState *queue = node_named(special);
    shut_lines_capacity_assigned(special->run, queue, value_given(special), span_of(special));
    node_resize(special->run, queue, value_given(special), span_of(special));
}

void special_set_accumulate(const Special *special)
{
    queue_set_accumulate(special->run, node_named(special), value_given(special), span_of(special));
}

void special_set_discipline(const Special *special)
{
    queue_set_discipline(node_named(special),
                         (Discipline){(DisciplineKind)special->at->mode, special->at->c});
}

void special_set_servers(const Special *special)
{
    NodeState *facility = node_named(special);
    trap_servers_set(special->run, facility, trunc(value_given(special)), span_of(special));
    shut_lines_servers_set(special->run, facility, value_given(special));
    node_resize(special->run, facility, value_given(special), span_of(special));
}

void special_set_level(const Special *special)
{
    ResourceState *resource = resource_named(special);
    bool is_outright = special->at->mode;
    if (is_outright)
        trap_level_set(special->run, resource, span_of(special));
    if (!is_outright && value_given(special) > resource->level) {
        resource->is_supplied = true;
        trap_level_raised(special->run, resource, special->mover, span_of(special));
    }
    resource_set_level(special->run, resource, value_given(special));
}

void special_set_units(const Special *special)
{
    ResourceState *resource = resource_named(special);
    trap_units_set(special->run, resource, value_given(special), span_of(special));
    resource_set_units(special->run, resource, value_given(special), span_of(special));
}

void special_set_run_length(const Special *special)
{
    horizon_set_length(special->run, value_given(special));
}

void special_stop(const Special *special)
{
    special->run->is_stopping = special->run->is_unsettled = true;
}

void special_save_attributes(const Special *special)
{
    Run *run = special->run;
    memcpy(run->saved_attributes, special->mover->attributes, attribute_bytes(run));
    run->has_saved = true;
}

void special_restore_attributes(const Special *special)
{
    const Run *run = special->run;
    if (run->has_saved)
        memcpy(special->mover->attributes, run->saved_attributes, attribute_bytes(run));
}

void special_collect(const Special *special)
{
    Run *run = special->run;
    variable_collect(run, &run->variables[(int32_t)run->cells[special->at->b]], special->mover);
}
