#include "src/optimising/search/decision.h"

void decision_free(Decision *decision)
{
    VECTOR_FREE(&decision->close);
    VECTOR_FREE(&decision->doubtful);
    VECTOR_FREE(&decision->neighbours);
    VECTOR_FREE(&decision->milestones);
    arena_free(&decision->arena);
}
