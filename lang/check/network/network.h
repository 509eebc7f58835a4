/* What only the compiler needs to know of the nodes. */
#ifndef LANG_CHECK_NETWORK_NETWORK_H
#define LANG_CHECK_NETWORK_NETWORK_H

#include "lang/check/names/table.h"
#include "lang/check/network/fields.h"
#include "lang/check/state/draft.h"

typedef struct {
    const Statement *statement;
    const Symbol *symbol;
} NodeStatement;

typedef struct {
    const Statement *statement;
    const Fields *fields; /* once they are sorted */
    int32_t last_lister;  /* the facility or resource that listed it last, from 1 */
    bool is_faulty;
} Written;

struct Network {
    VECTOR(NodeStatement) node_statements;
    Written *written; /* one for each node */
    size_t branch_count;
};

static inline Written *network_written(const Checker *checker, const Node *node)
{
    return &checker->network->written[node - checker->draft->nodes.items];
}

#endif
