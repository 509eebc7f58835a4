#include "tests/src/report/network/networks.h"
#include "tests/support/suite.h"

static const GraphLink *link_between(const Graph *graph, const char *from, const char *to)
{
    for (const GraphLink *link = graph->links; link < graph->links + graph->link_count; link++)
        if (link->from == box_with_key(graph, from) && link->to == box_with_key(graph, to))
            return link;
    ck_abort_msg("no link from %s to %s", from, to);
    return NULL;
}

TEST(links_are_marked_with_their_branch_types)
{
    const Graph *graph = graph_of("S *S;1: *B;A/P;.25: *B;B/P;.75:"
                                  "A *A;1: *B;B/1;A(1)>0?: *B;B/L: *B;TERM/D:"
                                  "B *A;1;*TERM:");
    ck_assert_int_eq(graph->link_count, 5);
    ck_assert_str_eq(link_between(graph, "S", "A")->label, "P 0.25");
    ck_assert_str_eq(link_between(graph, "A", "B")->label, "C, L");
    ck_assert_str_eq(link_between(graph, "A", "TERM:A")->label, "D");
    ck_assert_str_eq(link_between(graph, "B", "TERM:B")->label, "");
}

TEST(reneging_is_a_link_apart)
{
    const Graph *graph = graph_of("S *S;1: Q *Q;PATIENCE=2;RENEGE=F: F *F;;1;*TERM:");
    int32_t served = graph_link_between(graph, 1, 2, TIE_BRANCH);
    int32_t reneged = graph_link_between(graph, 1, 2, TIE_RENEGING);
    ck_assert_int_eq(graph->links[served].tie, TIE_BRANCH);
    ck_assert_str_eq(graph->links[reneged].label, "renege");
    ck_assert_int_eq(graph_link_between(graph, 0, 2, TIE_BRANCH), NO_INDEX);
    ck_assert_int_eq(graph_link_between(graph, 0, NODE_TERM, TIE_BRANCH), NO_INDEX);
}

TEST(a_computed_destination_leads_to_every_member)
{
    const Graph *graph = graph_of("S *S;1;*Q(A(1)): P *PROC(1-3): Q() *Q;*TERM: *ENDPROC:");
    ck_assert_int_eq(graph->boxes[0].link_count, 3);
    ck_assert(link_between(graph, "S", "Q(3)")->computed);
}

TEST(a_large_family_folds_into_one_box)
{
    const Graph *graph = graph_of("S *S;1;*Q(A(1)): P *PROC(3-52): Q() *Q;*TERM: *ENDPROC:");
    const Box *family = &graph->boxes[box_with_key(graph, "Q()")];
    ck_assert_int_eq(graph->box_count, 3);
    ck_assert_int_eq(graph->link_count, 2);
    ck_assert_str_eq(family->name, "Q(3-52)");
    ck_assert_int_eq(family->node_count, 50);
    ck_assert_int_eq(graph->box_of_node[50], 1);
}

typedef struct {
    const char *model, *from, *to;
    TieKind tie;
} Tied;

static const Tied TIED[] = {
    {"S *S;1: *B;TERM;;LAST(Q)=TRANS%: Q *Q;*TERM:", "S", "Q", TIE_MOVE},
    {"S *S;1: *B;TERM;;LAST(Q)=1(R)%: Q *Q;*TERM: R *Q;(1);*TERM:", "R", "Q", TIE_MOVE},
    {"S *S;1: *B;TERM;;LAST(Q)=1(R)%: Q *Q;*TERM: R *Q;(1);*TERM:", "S", "R", TIE_CONTROL},
    {"S *S;1: *B;TERM;;LAST(Q(A(1)))=TRANS%: P *PROC(1-3): Q() *Q;*TERM: *ENDPROC:", "S", "Q(3)",
     TIE_MOVE},
    {"S *S;1: *B;TERM;;T=SUSPEND%: T *S;1;*TERM:", "S", "T", TIE_CONTROL},
    {"S *S;1;*F: F *F;;1;*TERM: T *S;1: Q *Q: *B;TERM;LEN(F)=0?:", "F", "Q", TIE_CONDITION},
    {"S *S;1: *B;TERM;;X=1-X%: T *S;1: Q *Q: *B;TERM;X=0?:", "S", "Q", TIE_CONDITION},
};

TEST_EACH(what_is_no_branch_has_a_link_of_its_own_kind, TIED)
{
    const Graph *graph = graph_of(TIED[row].model);
    ck_assert_int_eq(link_between(graph, TIED[row].from, TIED[row].to)->tie, TIED[row].tie);
}

TEST(a_condition_on_the_next_node_needs_no_second_line)
{
    ck_assert_int_eq(graph_of("S *S;1: Q *Q: *B;F;LEN(F)=0?: F *F;;1;*TERM:")->link_count, 3);
}
