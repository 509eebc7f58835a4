#include "ui/ises/views/network/figures/readings.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>

CountText reading_count_text(int64_t count)
{
    enum { MOST_IN_FULL = 99999, THOUSAND = 1000 };
    CountText result;
    if (count <= MOST_IN_FULL) {
        snprintf(result.text, sizeof result.text, "%" PRId64, count);
        return result;
    }
    const char *unit = "kMGTPE";
    for (; count >= THOUSAND * THOUSAND; unit++)
        count /= THOUSAND;
    int whole = (int)(count / THOUSAND), thousandths = (int)(count % THOUSAND);
    if (whole >= 100)
        snprintf(result.text, sizeof result.text, "%d%c", whole, *unit);
    else if (whole >= 10)
        snprintf(result.text, sizeof result.text, "%d.%d%c", whole, thousandths / 100, *unit);
    else
        snprintf(result.text, sizeof result.text, "%d.%02d%c", whole, thousandths / 10, *unit);
    return result;
}

static NodeView before_any_run(const Model *model, int32_t index)
{
    const Node *node = &model->nodes[index];
    NodeView view = {.size = node->kind == NODE_FACILITY ? 1 : INFINITY, .utilization = NAN};
    if (code_present(&node->size))
        view.size = node->size.is_constant ? trunc(node->size.constant) : NAN;
    bool may_hold = code_present(&node->initial);
    for (int32_t i = 0; node->kind != NODE_SOURCE && i < model->data_sets->entry_count; i++)
        may_hold |= model->data_sets->entries[i].node == index;
    view.length = may_hold ? -1 : 0;
    return view;
}

NodeView reading_of_box(const Model *model, const Run *run, const Box *box)
{
    NodeView sum = {.is_suspended = true};
    for (int32_t node = box->first_node; node < box->first_node + box->node_count; node++) {
        NodeView view = run ? inspect_node(run, node) : before_any_run(model, node);
        sum.length += view.length;
        sum.entered += view.entered;
        sum.left += view.left;
        sum.lost += view.lost;
        sum.terminated += view.terminated;
        sum.busy += view.busy;
        sum.blocked += view.blocked;
        sum.starved += view.starved;
        sum.paused += view.paused;
        sum.down += view.down;
        sum.overtime += view.overtime;
        sum.size += view.size;
        sum.utilization += view.utilization / box->node_count;
        sum.is_suspended &= view.is_suspended;
    }
    return sum;
}
