/* Models with one fault each, and the one diagnostic that it must draw. */
#ifndef TESTS_SUPPORT_FAULTS_H
#define TESTS_SUPPORT_FAULTS_H

#include "tests/support/suite.h"

#define NODES(text) "$BEGIN: IN *S;LIM=1:\n" text "\n$END:"
#define DOING(text) NODES("*B;TERM;;" text "%:")
#define PLAIN NODES("*B;TERM:")
/* With a queue, a facility and an auxiliary to name. */
#define IN_SHOP(text) NODES("Q *Q: F *F: W *A: *B;TERM;;" text "%:")
#define FAMILY(text) NODES("*B;Q(1): *PROC(1-3): Q() *Q;*TERM: *ENDPROC: " text)

typedef enum {
    AN_ERROR,
    A_WARNING,
    MENDED_ERROR, /* applying its fix leaves no error */
    MENDED_WARNING,
} FaultKind;

typedef struct {
    FaultKind kind;
    const char *model;   /* `@` stands where the diagnostic points, `~` where its note does, and a
                            backquote for a true `@` */
    const char *message; /* a part of it */
} Fault;

void assert_fault(const Fault *fault);
/* Each `@` must draw an error, and nothing else may draw any diagnostic. */
void assert_errors_at_marks(const char *model);

#endif
