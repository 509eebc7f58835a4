#include "lang/text/display.h"
#include "src/report/formats.h"
#include "src/report/network/graph.h"

#include <stdlib.h>

/* Graphviz acts on entities as well as on backslashes. */
static void put_label(FILE *out, const char *text)
{
    char *safe = display_safe(text);
    (void)fputs("label=\"", out);
    for (const char *at = safe; *at; at++) {
        if (*at == '"' || *at == '\\')
            (void)fputc('\\', out);
        (void)fputc(*at, out);
        if (*at == '&')
            (void)fputs("amp;", out);
    }
    (void)fputc('"', out);
    free(safe);
}

static void put_box(FILE *out, const Graph *graph, int32_t index)
{
    static const char *const LOOKS[] = {
        [BOX_SOURCE] = "shape=box, style=\"rounded,filled\", fillcolor=\"#dff3e4\"",
        [BOX_QUEUE] = "shape=box, style=filled, fillcolor=\"#fdf1d0\"",
        [BOX_FACILITY] = "shape=box, peripheries=2, style=filled, fillcolor=\"#dcebfc\"",
        [BOX_AUXILIARY] = "shape=hexagon, style=filled, fillcolor=\"#ece4f8\"",
        [BOX_TERM] = "shape=plaintext",
        [BOX_RESOURCE] = "shape=ellipse, style=filled, fillcolor=\"#fde4dc\""};
    const Box *box = &graph->boxes[index];
    (void)fprintf(out, "    n%d [", index + 1);
    put_label(out, box->name);
    (void)fprintf(out, ", %s];\n", LOOKS[box->kind]);
}

static void put_link(FILE *out, const GraphLink *link)
{
    static const char *const LOOKS[TIE_KINDS] = {
        [TIE_BRANCH] = "",
        [TIE_RENEGING] = ", style=dashed",
        [TIE_PREEMPTION] = ", style=dashed",
        [TIE_MOVE] = ", style=dashed, color=\"#1f66c1\"",
        [TIE_CONDITION] = ", style=dotted, color=\"#a63d9c\", arrowhead=odot, constraint=false",
        [TIE_CONTROL] = ", style=dotted, color=\"#16875a\", arrowhead=odot, constraint=false",
        [TIE_RESOURCE] = ", style=dotted, color=\"#cf5c0a\", arrowhead=dot"};
    const char *look =
        link->tie == TIE_BRANCH && link->computed ? ", style=dotted" : LOOKS[link->tie];
    (void)fprintf(out, "    n%d -> n%d", link->from + 1, link->to + 1);
    if (*link->label || *look) {
        (void)fprintf(out, " [");
        put_label(out, link->label);
        (void)fprintf(out, "%s]", look);
    }
    (void)fprintf(out, ";\n");
}

void report_draw_dot(FILE *out, const Model *model)
{
    Graph *graph = graph_with_ties(model, LARGEST_UNFOLDED_FAMILY, EVERY_TIE);
    (void)fprintf(out, "digraph network {\n    graph [");
    put_label(out, model->title);
    (void)fprintf(out, ", labelloc=t, rankdir=LR, fontname=Helvetica];\n"
                       "    node [fontname=Helvetica];\n"
                       "    edge [fontname=Helvetica, fontsize=10];\n");
    for (int32_t box = 0; box < graph->box_count; box++)
        put_box(out, graph, box);
    for (int32_t link = 0; link < graph->link_count; link++)
        put_link(out, &graph->links[link]);
    (void)fprintf(out, "}\n");
    graph_free(graph);
}
