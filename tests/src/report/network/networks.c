#include "tests/src/report/network/networks.h"

#include "lang/base/string_builder.h"
#include "lang/compile.h"
#include "tests/support/suite.h"

#include <stdlib.h>

static struct {
    Listing *listing;
    Model *model;
    Graph *graph;
} latest;

const Model *model_of(const char *nodes)
{
    graph_free(latest.graph);
    model_free(latest.model);
    listing_free(latest.listing);
    char *text = memory_format("$BEGIN:\n%s\n$END:\n$RUN-LENGTH=1:\n", nodes);
    Diagnostics diagnostics = {0};
    latest.listing = listing_new("test.net", text, strlen(text));
    latest.model = compile_model(latest.listing, NULL, &diagnostics);
    ck_assert_msg(latest.model, "it does not compile: %s", nodes);
    diagnostics_free(&diagnostics);
    free(text);
    latest.graph = NULL;
    return latest.model;
}

const Graph *graph_of(const char *nodes)
{
    const Model *model = model_of(nodes);
    return latest.graph = graph_with_ties(model, LARGEST_UNFOLDED_FAMILY, EVERY_TIE);
}

int32_t box_with_key(const Graph *graph, const char *key)
{
    for (int32_t box = 0; box < graph->box_count; box++)
        if (!strcmp(graph->boxes[box].key, key))
            return box;
    ck_abort_msg("there is no box %s", key);
    return NO_INDEX;
}

char *tangled_nodes(int count, unsigned seed)
{
    StringBuilder text = {0};
    string_add(&text, "S *S;1:\n");
    for (int node = 0; node < count; node++) {
        string_format(&text, "N%d *A;1:\n", node);
        for (int branch = rand_r(&seed) % 3; branch >= 0; branch--) {
            int to = rand_r(&seed) % (count + 1);
            if (to == count)
                string_add(&text, "*B;TERM/P;.3:\n");
            else
                string_format(&text, "*B;N%d/P;.3:\n", to);
        }
    }
    return string_take(&text);
}
