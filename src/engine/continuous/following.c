#include "src/engine/continuous/following.h"

#include "src/engine/values/interpreter.h"

double following_begin(Run *run, Followed *followed)
{
    Pieces *pieces = run->noted_pieces;
    followed->first_piece = pieces->count;
    pieces->mode = PIECES_NOTED;
    run->pieces = followed->code->uses & (USES_STATES | USES_CLOCK) ? pieces : NULL;
    double value = evaluate(run, followed->code, followed->mover);
    run->pieces = NULL;
    followed->piece_count = pieces->count - followed->first_piece;
    return value;
}

static void rewind_pieces(Run *run, const Followed *followed, PiecesMode mode)
{
    run->pieces = run->noted_pieces;
    run->pieces->next = followed->first_piece;
    run->pieces->end = followed->first_piece + followed->piece_count;
    run->pieces->mode = mode;
}

double following_value(Run *run, const Followed *followed)
{
    run->steps_left = run->steps_allowed;
    if (!followed->piece_count)
        return evaluate(run, followed->code, followed->mover);
    rewind_pieces(run, followed, PIECES_KEPT);
    double value = interpreter_try(run, followed->code, followed->mover);
    if (isnan(value)) {
        rewind_pieces(run, followed, PIECES_MEASURED);
        value = evaluate(run, followed->code, followed->mover);
    }
    run->pieces = NULL;
    return value;
}

bool following_look_ahead(Run *run, Foresight *foresight)
{
    jmp_buf escape, *outer = run->host.escape;
    double now = run->now;
    int64_t steps_left = run->steps_left;
    volatile bool is_done = false;
    run->host.escape = &escape;
    if (!setjmp(escape)) {
        foresight->look(run, foresight);
        is_done = true;
    }
    run->host.escape = outer;
    run->now = now;
    run->steps_left = steps_left;
    run->pieces = NULL;
    return is_done;
}
