#include "src/engine/values/interpreter.h"

#include "lang/base/bounds.h"
#include "lang/model/arithmetic.h"
#include "lang/vocabulary/builtins.h"
#include "src/engine/state/belongings.h"
#include "src/engine/state/flow_state.h"
#include "src/engine/state/run_errors.h"
#include "src/engine/state/times.h"
#include "src/engine/values/division.h"
#include "src/engine/values/draws.h"
#include "src/engine/values/measures.h"
#include "src/engine/values/pieces.h"
#include "src/engine/values/queries.h"
#include "src/engine/values/search.h"
#include "src/engine/values/subscripts.h"

double interpreter_negative_time(Run *run, const Code *code)
{
    run_notice(run, NOTICE_NEGATIVE_TIME, code->span, "a negative time was taken as 0");
    return 0;
}

static _Noreturn void no_result(Run *run, const Instruction *at)
{
    static const char *const SIGNS[] = {[OP_ADD] = "+",    [OP_SUBTRACT] = "-", [OP_MULTIPLY] = "*",
                                        [OP_DIVIDE] = "/", [OP_MOD] = "MOD",    [OP_MATH] = "**"};
    double left = run->cells[at->b], right = run->cells[at->c];
    Span span = instruction_span(run, at);
    if (at->op == OP_MATH && at->d != MATH_POWER)
        run_fail(run, span, "%s(%.15g) is not a number", builtin_name(BUILTIN_MATH, at->d), left);
    if (at->op == OP_DIVIDE && right == 0)
        division_fail(run, span, left);
    bool divides = at->op == OP_MOD && right == 0;
    run_fail(run, span, "%s: %.15g %s %.15g",
             divides ? "division by zero" : "the result is not a number", left, SIGNS[at->op],
             right);
}

ALWAYS_INLINE double checked(Run *run, const Instruction *at, double result)
{
    if (UNLIKELY(isnan(result)))
        no_result(run, at);
    return result;
}

static Cell element(Run *run, const Instruction *at)
{
    const Array *array = &run->model->arrays[at->d];
    Span span = instruction_span(run, at);
    int32_t row =
        subscript_offset(run, span, array->name, run->cells[at->b], array->low, array->rows);
    if (at->c == NO_CELL)
        return array->first + row;
    return array->first + row * array->columns +
           subscript_offset(run, span, array->name, run->cells[at->c], 1, array->columns);
}

/* A bad subscript is left to the instruction that follows. */
static void bring_member(Run *run, const Instruction *at)
{
    const Array *family = &run->model->arrays[at->c];
    double offset = trunc(run->cells[at->b]) - family->low;
    if (offset >= 0 && offset < family->rows)
        flow_bring(run, at->d + (int32_t)offset);
}

static double look_up(Run *run, const Instruction *at)
{
    const DataSet *data = run->setup.data;
    const Table *table = &data->tables[subscript_offset(run, instruction_span(run, at), "TL",
                                                        run->cells[at->b], 1, data->table_count)];
    double x = run->cells[at->c];
    int32_t low = -1, high = table->count;
    while (high - low > 1) {
        int32_t middle = (low + high) / 2;
        *(table->x[middle] <= x ? &low : &high) = middle;
    }
    if (x <= table->x[0])
        low = -1;
    if (UNLIKELY(run->pieces))
        low = pieces_segment(run, at, table, low);
    high = low + 1;
    if (low < 0 || high == table->count)
        return table->y[greatest(low, 0)];
    return table->y[low] + (table->y[high] - table->y[low]) * (x - table->x[low]) /
                               (table->x[high] - table->x[low]);
}

static const Code *function_at(Run *run, const Instruction *at)
{
    const FunctionRow *row = run->setup.data->function_rows;
    int32_t rows = run->setup.data->function_row_count, total = 0, offset;
    Span span = instruction_span(run, at);
    if (at->c != NO_CELL) {
        row += subscript_offset(run, span, "FFUN's row", run->cells[at->b], 1, rows);
        offset = subscript_offset(run, span, "FFUN's column", run->cells[at->c], 1, row->count);
    } else {
        for (int32_t i = 0; i < rows; i++)
            total += row[i].count;
        offset = subscript_offset(run, span, "FUN", run->cells[at->b], 1, total);
        for (; offset >= row->count; row++)
            offset -= row->count;
    }
    return &run->model->functions[row->first + offset];
}

static double origin_of(const Transaction *mover, Elapsed elapsed)
{
    return elapsed == SINCE_START ? 0 : elapsed == SINCE_CREATION ? mover->born : mover->since;
}

/* If not, the moment at which it will is noted. */
static bool has_reached(Run *run, double origin, double threshold)
{
    double moment = time_after(run->grid, origin, threshold);
    if (moment <= run->now || origin + threshold == run->now)
        return true;
    run->earliest_threshold = fmin(run->earliest_threshold, moment);
    return false;
}

ALWAYS_INLINE bool loop_goes_on(Run *run, const Instruction *at)
{
    double step = run->cells[at->d];
    if (UNLIKELY(--run->steps_left < 0 || step == 0))
        run_fail(
            run, instruction_span(run, at), "%s",
            step == 0
                ? "this loop's step is 0"
                : "this loop goes past the limit of steps at one instant; --max-steps raises it");

    double beyond = run->cells[at->b] - run->cells[at->c];
    return (step == 1 ? beyond : beyond / step) <= LOOP_TOLERANCE;
}

static bool loop_steps_on(Run *run, const Instruction *at)
{
    run->cells[at->b] += run->cells[at->d];
    run_count_work(run, (uint32_t)(at - &run->model->program.instructions[at->a]));
    return loop_goes_on(run, at);
}

static bool takes_jump(Run *run, const Instruction *at)
{
    if (at->op == OP_JUMP)
        return true;
    if (at->op == OP_FOR || at->op == OP_NEXT)
        return at->op == OP_FOR ? !loop_goes_on(run, at) : loop_steps_on(run, at);
    double left = run->cells[at->b], right = run->cells[at->c];
    if (at->op == OP_JUMP_IF_EQUAL || at->op == OP_JUMP_IF_UNEQUAL)
        return (left == right) == (at->op == OP_JUMP_IF_EQUAL);
    return at->op == OP_JUMP_IF_LESS ? left < right : left <= right;
}

/* A difference of times is as rough as the clock's last digit. */
static double without_noise(const Run *run, double time)
{
    return time_within(run->grid, time, fmax(fabs(time), run->now) * 0x1p-51);
}

static double quotient(double dividend, double divisor)
{
    return divisor == 0 ? NAN : dividend / divisor;
}

static double remainder_of(Run *run, const Instruction *at)
{
    return run->pieces ? pieces_mod(run, at) : math_mod(run->cells[at->b], run->cells[at->c]);
}

static double math_of(Run *run, const Instruction *at)
{
    if (run->pieces)
        return pieces_math(run, at);
    return arithmetic_apply((MathFunction)at->d, run->cells[at->b], run->cells[at->c]);
}

static bool has_crossed(Run *run, const Instruction *at)
{
    if (run->pieces)
        return pieces_compare(run, at);
    double left = run->cells[at->b], right = run->cells[at->c];
    return at->mode ? left <= right : left < right;
}

static void store(Run *run, Cell cell, double value)
{
    run->cells[cell] = value;
    signal_cell_written(run, cell);
}

const Instruction *interpreter_run(Run *run, const Instruction *next, Transaction *mover)
{
    const Instruction *program = run->model->program.instructions;
    double *cells = run->cells, *attributes = mover->attributes;
    for (;;) {
        const Instruction *at = next++;
        switch ((Opcode)at->op) {
#define X(NAME, ...) case OP_##NAME:
            SPECIAL_ROWS(X)
#undef X
        case OP_RETURN:
        case OP_END:
            return at;
        case OP_MOVE:
            cells[at->a] = cells[at->b];
            break;
        case OP_ADD:
            cells[at->a] = checked(run, at, cells[at->b] + cells[at->c]);
            break;
        case OP_SUBTRACT:
            cells[at->a] = checked(run, at, cells[at->b] - cells[at->c]);
            break;
        case OP_MULTIPLY:
            cells[at->a] = checked(run, at, cells[at->b] * cells[at->c]);
            break;
        case OP_DIVIDE:
            cells[at->a] = checked(run, at, quotient(cells[at->b], cells[at->c]));
            break;
        case OP_MOD:
            cells[at->a] = checked(run, at, remainder_of(run, at));
            break;
        case OP_MATH:
            cells[at->a] = checked(run, at, math_of(run, at));
            break;
        case OP_JUMP:
        case OP_JUMP_IF_EQUAL:
        case OP_JUMP_IF_UNEQUAL:
        case OP_JUMP_IF_LESS:
        case OP_JUMP_IF_AT_MOST:
        case OP_FOR:
        case OP_NEXT:
            next = takes_jump(run, at) ? program + at->a : next;
            break;
        case OP_LOAD_ATTRIBUTE:
            cells[at->a] = attributes[at->b - 1];
            break;
        case OP_STORE_ATTRIBUTE:
            attributes[at->b - 1] = cells[at->a];
            break;
        case OP_LOAD_ATTRIBUTE_AT:
            cells[at->a] = attributes[attribute_offset(run, at, at->b)];
            break;
        case OP_STORE_ATTRIBUTE_AT:
            attributes[attribute_offset(run, at, at->b)] = cells[at->a];
            break;
        case OP_LOAD_ELEMENT:
            cells[at->a] = cells[element(run, at)];
            break;
        case OP_STORE_ELEMENT:
            store(run, element(run, at), cells[at->a]);
            break;
        case OP_MEMBER:
            cells[at->a] = family_member(run, at->d, cells[at->b], instruction_span(run, at));
            break;
        case OP_CLOCK:
            cells[at->a] = run->now;
            break;
        case OP_TRANSIT:
            cells[at->a] = time_between(run->grid, attributes[at->b - 1], run->now);
            break;
        case OP_ELAPSED:
            cells[at->a] = time_between(run->grid, origin_of(mover, (Elapsed)at->d), run->now);
            break;
        case OP_REACHED:
            cells[at->a] = has_reached(run, origin_of(mover, (Elapsed)at->d), cells[at->b]);
            break;
        case OP_DECIMAL:
            cells[at->a] = without_noise(run, cells[at->b]);
            break;
        case OP_CROSSING:
            cells[at->a] = has_crossed(run, at);
            break;
        case OP_FLOW:
            flow_bring(run, at->b);
            break;
        case OP_FLOW_AT:
            bring_member(run, at);
            break;
        case OP_MEMBERS:
            cells[at->a] = greatest(belongings_member_count(mover), 1);
            break;
        case OP_MEASURE:
        case OP_PERIOD_MEASURE:
        case OP_CLASS_MEASURE:
            cells[at->a] = measure_read(run, at);
            break;
        case OP_DRAW:
            cells[at->a] = draw_sample(run, at);
            break;
        case OP_LOOK_UP:
            cells[at->a] = look_up(run, at);
            break;
        case OP_FUNCTION:
            cells[at->a] = evaluate(run, function_at(run, at), mover);
            break;
        case OP_QUERY:
            cells[at->a] = query_answer(run, at, mover);
            break;
        case OP_PEEK:
            cells[at->a] = search_peek(run, at);
            break;
        case OP_LOCATE:
            cells[at->a] = search_locate(run, at);
            break;
        }
        next = interpreter_hurry(run, next, mover);
    }
}

double interpreter_finish(Run *run, int32_t next, Transaction *mover)
{
    const Instruction *end = interpreter_run(run, &run->model->program.instructions[next], mover);
    INVARIANT(end->op == OP_RETURN);
    return run->cells[end->b];
}

double interpreter_try(Run *run, const Code *code, Transaction *mover)
{
    jmp_buf escape, *outer = run->host.escape;
    /* The code may be an onlooker's own, and it may look at what each instruction left. */
    const QuickCode *quick = run->quick;
    run->quick = NULL;
    run->host.escape = &escape;
    volatile double value = NAN;
    if (!setjmp(escape))
        value = evaluate(run, code, mover);
    run->host.escape = outer;
    run->quick = quick;
    return value;
}

double interpreter_peek(Run *run, const Code *code, Transaction *mover)
{
    run->is_peeking = true;
    double value = interpreter_try(run, code, mover);
    run->is_peeking = false;
    return value;
}
