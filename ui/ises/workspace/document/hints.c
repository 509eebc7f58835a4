#include "ui/ises/workspace/document/hints.h"

#include <math.h>
#include <string.h>

static bool has_room_for_all(const Node *facility)
{
    return facility->facility.is_shared ||
           (facility->size.is_constant && isinf(facility->size.constant));
}

static bool creates_once(const Node *source)
{
    return source->source.limit.is_constant && source->source.limit.constant == 1;
}

static void check_source(Diagnostics *hints, const Model *model, const Node *source)
{
    int32_t index = source->branches->destination.index;
    if (source->branch_count > 1 || index < 0 || creates_once(source))
        return;
    const Node *facility = &model->nodes[index];
    if (facility->kind != NODE_FACILITY || has_room_for_all(facility))
        return;
    Diagnostic *hint =
        diagnostics_add(hints, SEVERITY_WARNING, facility->span,
                        "%s has no queue before it, so those from %s that find it busy are lost",
                        facility->name, source->name);
    hint->note_span = source->span;
    /* A queue can simply be put between them only where the source falls through. */
    if (facility == source + 1 && facility->family == NO_INDEX &&
        source->branches->destination.span.start <= source->span.start) {
        const char *start = model->listing->text + facility->statement.start, *indent = start;
        while (indent > model->listing->text && (indent[-1] == ' ' || indent[-1] == '\t'))
            indent--;
        hint->fix = arena_format(&hints->arena, "%s LINE *Q:\n%.*s", facility->name,
                                 (int)(start - indent), indent);
        hint->fix_span = (Span){facility->statement.start, facility->statement.start};
    }
}

/* `prio=2` with no question mark after it, and nothing more than that one sign. */
static void check_branch(Diagnostics *hints, const Model *model, const Branch *branch)
{
    Span span = branch->condition.span;
    if (!code_present(&branch->condition) || code_present(&branch->assignments) ||
        span.start == NO_SPAN.start)
        return;
    const char *text = model->listing->text + span.start;
    int length = (int)(span.end - span.start);
    const char *sign = text + strcspn(text, "=<>"),
               *after = text + length + strspn(text + length, " \t\n");
    if (sign >= after || *sign != '=' || sign + 1 + strcspn(sign + 1, "=<>?") < text + length ||
        *after == '?')
        return;
    Diagnostic *hint = diagnostics_add(
        hints, SEVERITY_WARNING, span,
        "%.*s stands where the condition does, so it is a test and sets nothing", length, text);
    hint->note_span = span;
    if (*after == ':') {
        hint->fix = arena_format(&hints->arena, ";%.*s%%", length, text);
        hint->fix_span = span;
    }
}

Diagnostics hints_find(const Model *model)
{
    Diagnostics hints = {0};
    for (const Node *node = model->nodes; node < model->nodes + model->node_count; node++) {
        if (node->family != NO_INDEX && node != &model->nodes[model->families[node->family].first])
            continue;
        if (node->kind == NODE_SOURCE)
            check_source(&hints, model, node);
        for (int32_t i = 0; i < node->branch_count; i++)
            check_branch(&hints, model, &node->branches[i]);
    }
    return hints;
}
