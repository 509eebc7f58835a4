#include "src/engine/actions/assignments.h"

#include "src/engine/actions/specials.h"
#include "src/engine/state/signal.h"
#include "src/engine/values/interpreter.h"

static void (*const SPECIALS[])(const Special *) = {
#define X(NAME, handler, ...) [OP_##NAME] = special_##handler,
    SPECIAL_ROWS(X)
#undef X
};

void assignments_run(Run *run, const Code *code, Transaction *mover)
{
    run->has_saved = false;
    const Instruction *at = &run->model->program.instructions[code->start];
    for (; (at = interpreter_run(run, at, mover))->op != OP_END; at++)
        SPECIALS[at->op](&(Special){run, at, mover});
    for (int32_t i = 0; run->watched_cell_limit && i < code->write_count; i++)
        signal_cell_written(run, code->writes[i]);
}
