#include "src/engine/actions/assignments.h"

#include "src/engine/actions/specials.h"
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
    for (;; at = interpreter_hurry(run, at + 1, mover)) {
        if (at->op != OP_END && !SPECIALS[at->op])
            at = interpreter_run(run, at, mover);
        if (at->op == OP_END)
            return;
        SPECIALS[at->op](&(Special){run, at, mover});
    }
}

void assignments_run(Run *run, const Code *code, Transaction *mover)
{
    const Instruction *program = run->model->program.instructions;
    assignments_finish(
        run, (int32_t)(interpreter_hurry(run, program + code->start, mover) - program), mover);
    for (int32_t i = 0; run->watched_cell_limit && i < code->write_count; i++)
        signal_cell_written(run, code->writes[i]);
}

const QuickList *assignments_prepare(Run *run, const Code *code)
{
    QuickList *list = region_allocate(&run->host.region, 1,
                                      sizeof *list + (size_t)code->write_count * sizeof(Cell));
    list->start = quick_start(run, code);
    for (const Cell *cell = code->writes; cell && cell < code->writes + code->write_count; cell++)
        if (*cell < run->watched_cell_limit && run->cell_watches[*cell])
            list->watched[list->watched_count++] = *cell;
    return list;
}
