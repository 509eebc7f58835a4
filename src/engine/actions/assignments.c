#include "src/engine/actions/assignments.h"

#include "src/engine/actions/specials.h"
#include "src/engine/state/signal.h"
#include "src/engine/values/interpreter.h"

static void (*const SPECIALS[])(const Special *) = {
#define X(NAME, handler, ...) [OP_##NAME] = special_##handler,
    SPECIAL_ROWS(X)
#undef X
};

void assignments_finish(Run *run, int32_t next, Transaction *mover)
{
    run->has_saved = false;
    const Instruction *at = &run->model->program.instructions[next];
    for (; (at = interpreter_run(run, at, mover))->op != OP_END;
         at = interpreter_hurry(run, at + 1, mover))
        SPECIALS[at->op](&(Special){run, at, mover});
}

void assignments_signal(Run *run, const Code *code)
{
    for (int32_t i = 0; i < code->write_count; i++)
        signal_cell_written(run, code->writes[i]);
}

void assignments_run(Run *run, const Code *code, Transaction *mover)
{
    if (run->quick) {
        assignments_run_quickly(run, code, quick_start(run, code), mover);
    } else {
        assignments_finish(run, code->start, mover);
        assignments_signal(run, code);
    }
}
