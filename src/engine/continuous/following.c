#include "src/engine/continuous/following.h"

#include "src/engine/values/interpreter.h"

/* Quick code knows nothing of pieces. */
static void use_pieces(Run *run, bool are_used)
{
    run->pieces = are_used ? run->noted_pieces : NULL;
    run->quick = are_used || run->setup.without_shortcuts ? NULL : run->host.quick;
}

double following_begin(Run *run, Followed *followed)
{
    Pieces *pieces = run->noted_pieces;
    followed->first_piece = pieces->count;
    pieces->mode = PIECES_NOTED;
    use_pieces(run, followed->code->uses & (USES_STATES | USES_CLOCK));
    double value = evaluate(run, followed->code, followed->mover);
    use_pieces(run, false);
    followed->piece_count = pieces->count - followed->first_piece;
    return value;
}

static void rewind_pieces(Run *run, const Followed *followed, PiecesMode mode)
{
    use_pieces(run, true);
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
    use_pieces(run, false);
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
    use_pieces(run, false);
    return is_done;
}
