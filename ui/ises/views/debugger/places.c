#include "ui/ises/views/debugger/places.h"

#include <string.h>

static const ModelPlace NOWHERE = {NO_INDEX, 0, NO_INDEX};

uint32_t place_line_now(const App *app, Revision revision, Span span)
{
    const TextBuffer *text = app_text(app);
    return text_buffer_line_at(text, text_buffer_follow(text, revision, span).start);
}

Span place_span(const Model *model, int32_t node, int32_t branch)
{
    return branch == NO_INDEX ? model->nodes[node].span : model->nodes[node].branches[branch].span;
}

static int32_t members_from(const Model *model, int32_t node)
{
    int32_t family = model->nodes[node].family;
    return family == NO_INDEX ? 1 : model->families[family].count;
}

ModelPlace place_at(const App *app, const Build *build, uint32_t offset)
{
    const Model *model = build->model;
    const TextBuffer *text = app_text(app);
    Span line = text_buffer_line(text, text_buffer_line_at(text, offset));
    ModelPlace found = NOWHERE;
    for (int32_t i = 0; i < model->node_count; i += members_from(model, i)) {
        const Node *node = &model->nodes[i];
        for (int32_t branch = NO_INDEX; branch < node->branch_count; branch++) {
            Span span = branch == NO_INDEX ? node->statement : node->branches[branch].span;
            if (branch != NO_INDEX && span.start < node->statement.end)
                continue;
            span = text_buffer_follow(text, build->revision, span);
            if (span.start <= line.end && span.end > line.start &&
                (found.node == NO_INDEX || span.start <= offset))
                found = (ModelPlace){i, members_from(model, i), branch};
        }
    }
    return found;
}

ModelPlace place_pointed_at(App *app, const Build *build)
{
    const View *view = app_find_view(app, app->view);
    if (!view->selected_node)
        return app->view == VIEW_EDITOR ? place_at(app, build, app_cursor(app)) : NOWHERE;
    const Build *shown = NULL;
    int32_t node = view->selected_node(app, &shown);
    return node == NO_INDEX ? NOWHERE : place_named(build->model, shown->model->nodes[node].name);
}

ModelPlace place_named(const Model *model, const char *name)
{
    for (int32_t i = 0; i < model->node_count; i++) {
        const Node *node = &model->nodes[i];
        if (!strcmp(node->name, name))
            return (ModelPlace){i, 1, NO_INDEX};
        if (node->family != NO_INDEX && !strcmp(model->families[node->family].name, name))
            return (ModelPlace){i, members_from(model, i), NO_INDEX};
    }
    return NOWHERE;
}

const char *place_name(const Model *model, ModelPlace place)
{
    const Node *node = &model->nodes[place.node];
    return place.count > 1 ? model->families[node->family].name : node->name;
}
