/* A model as it is drawn: boxes, and links between them. */
#ifndef SRC_REPORT_NETWORK_GRAPH_H
#define SRC_REPORT_NETWORK_GRAPH_H

#include "src/report/network/ties.h"

/* A family with more members than this folds into one box. */
enum { LARGEST_UNFOLDED_FAMILY = 6 };

typedef enum {
    BOX_SOURCE,
    BOX_QUEUE,
    BOX_FACILITY,
    BOX_AUXILIARY,
    BOX_TERM,
    BOX_RESOURCE,
} BoxKind;

/* Each box that ends transactions has a TERM box of its own, which keeps those links short. */
typedef struct {
    BoxKind kind;
    const char *name; /* `LINE`, `MACH(1-50)`, `TERM` */
    const char *key;  /* unique, and outlives edits: `LINE`, `MACH()`, `TERM:LINE`, `RESOURCE:R` */
    int32_t first_node, node_count;         /* a TERM box has those of the box that leads to it */
    int32_t first_link, link_count;         /* those that leave it, by ascending `to` */
    int32_t term;                           /* its TERM box, or NO_INDEX */
    int32_t first_resource, resource_count; /* a resource's box has these, and no nodes */
} Box;

/* All the ties of one kind from one box to another. */
typedef struct {
    int32_t from, to; /* boxes, perhaps the same one */
    TieKind tie;
    BranchKind kind; /* of its first branch; BRANCH_ALWAYS if it has none */

    bool computed;     /* one of the places that a computed subscript may turn out to be */
    const char *label; /* short and ASCII: empty, `P 0.3`, `S`, `C, L`, `renege`, `move` */
} GraphLink;

typedef struct {
    Box *boxes; /* the nodes' in model order, then the resources', then the TERM boxes */
    int32_t box_count;
    GraphLink *links;
    int32_t link_count;
    int32_t *box_of_node;
    Arena arena;
} Graph;

/* `ties` has a bit for each TieKind to be drawn; resources have boxes only with TIE_RESOURCE. A
   condition or a control gets no link where transactions already pass between the two boxes.
   The graph borrows the model's names. */
Graph *graph_with_ties(const Model *model, int32_t largest_unfolded_family, unsigned ties);
void graph_free(Graph *graph);

/* The link of this kind from `node` to `destination` (a node or NODE_TERM), or NO_INDEX. */
int32_t graph_link_between(const Graph *graph, int32_t node, int32_t destination, TieKind tie);

/* `source`, `queue`, and so on. */
const char *graph_box_kind_name(BoxKind kind);

#endif
