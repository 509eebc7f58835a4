/* All the ways in which a model's nodes and resources bear on each other. */
#ifndef SRC_REPORT_NETWORK_TIES_H
#define SRC_REPORT_NETWORK_TIES_H

#include "lang/base/vector.h"
#include "lang/model/model.h"

typedef enum {
    TIE_BRANCH,
    TIE_RENEGING,
    TIE_PREEMPTION, /* to where its victims go */
    TIE_MOVE,       /* an assignment moves, copies or destroys transactions */
    TIE_CONDITION,  /* to a node whose condition reads this one, or what this one assigns */
    TIE_CONTROL,    /* an assignment changes the other, as by SUSPEND or SERVERS(F)= */
    TIE_RESOURCE,   /* from a resource to a node that takes or returns its units */
    TIE_KINDS,
} TieKind;

enum { EVERY_TIE = (1 << TIE_KINDS) - 1 };

typedef struct {
    const char *label;   /* on its link; a branch's is made from its kind */
    const char *meaning; /* for a key */
    bool carries;        /* transactions pass along it */
} TieInfo;

extern const TieInfo TIES[TIE_KINDS];

/* One node or resource, or any member of a family. */
typedef struct {
    int32_t first, count; /* `first` may be NODE_TERM */
    bool is_resource, is_computed;
} TieEnd;

typedef struct {
    TieKind kind;
    TieEnd from, to;
    const Branch *branch; /* of TIE_BRANCH */
} Tie;

typedef VECTOR(Tie) Ties;

/* Those of the kinds that have a bit in `kinds`. A tie may come more than once. */
Ties ties_find(const Model *model, unsigned kinds);

#endif
