#include "src/engine/inspection/readings.h"

#include "lang/model/arrays.h"
#include "src/engine/inspection/inspect.h"
#include "src/engine/values/interpreter.h"
#include "src/engine/values/subscripts.h"

#include <ctype.h>
#include <string.h>

typedef VECTOR(char *) Readings;

/* On one line, and without comments. */
static char *quote(const Listing *listing, Span span)
{
    StringBuilder text = {0};
    bool is_comment = false, follows_blank = false;
    for (const char *at = listing->text + span.start; at < listing->text + span.end; at++) {
        is_comment = *at == '!' || (is_comment && *at != '\n');
        bool is_blank = is_comment || isspace((unsigned char)*at);
        if (!is_blank && follows_blank && text.length)
            string_add(&text, " ");
        if (!is_blank)
            string_add_bytes(&text, at, 1);
        follows_blank = is_blank;
    }
    return string_take(&text);
}

/* Takes over `name`. */
static void add_reading(Readings *readings, char *name, double value, bool is_switch)
{
    char *reading = is_switch ? memory_format("%s is %s", name, value != 0 ? "ON" : "OFF")
                              : memory_format("%s is %.10g", name, value);
    free(name);
    for (size_t i = 0; i < readings->count; i++) {
        if (!strcmp(readings->items[i], reading)) {
            free(reading);
            return;
        }
    }
    VECTOR_PUSH(readings, reading);
}

static void read_cell(Readings *readings, const Run *run, Cell cell)
{
    const Model *model = run->model;
    for (const Scalar *each = model->scalars; each < model->scalars + model->scalar_count; each++)
        if (each->cell == cell)
            add_reading(readings, memory_format("%s", each->name), inspect_cell(run, cell),
                        each->is_switch);
    for (int32_t i = 0; i < model->schedule_count; i++)
        if (model->schedules[i].cell == cell)
            add_reading(readings, memory_format("%s", model->schedules[i].name),
                        inspect_cell(run, cell), false);
    for (const Array *each = model->arrays; each < model->arrays + model->array_count; each++)
        if (cell >= each->first && cell < each->first + array_size(each))
            add_reading(readings, array_element_name(each, cell - each->first),
                        inspect_cell(run, cell), each->is_switch);
}

static bool reads_state(const Instruction *instruction)
{
    static const Opcode READERS[] = {
        OP_LOAD_ATTRIBUTE, OP_LOAD_ATTRIBUTE_AT, OP_LOAD_ELEMENT, OP_CLOCK, OP_TRANSIT,
        OP_LOOK_UP,        OP_FUNCTION,          OP_QUERY,        OP_PEEK,  OP_LOCATE,
        OP_ELAPSED,        OP_REACHED,           OP_MEMBERS};
    for (size_t i = 0; i < COUNT_OF(READERS); i++)
        if (instruction->op == READERS[i])
            return true;
    return false;
}

/* What is read within a SUM or the like has no one value. */
static const Instruction *next_outside_loops(const Run *run, const Instruction *at)
{
    return at->op == OP_FOR ? &run->model->program.instructions[at->a] : at + 1;
}

static void read_elapsed(Readings *readings, const Run *run, const Transaction *mover, Elapsed kind)
{
    static const char *const NAMES[] = {
        [SINCE_START] = "CUR.TIME", [SINCE_CREATION] = "AGE", [SINCE_ENTRY] = "WAITED"};
    double start = kind == SINCE_START ? 0 : kind == SINCE_CREATION ? mover->born : mover->since;
    add_reading(readings, memory_format("%s", NAMES[kind]), run->now - start, false);
}

static void read_result(Readings *readings, const Run *run, const Transaction *mover,
                        const Instruction *at)
{
    if (!reads_state(at) || isnan(run->cells[at->a]))
        return;
    if (at->op == OP_CLOCK || at->op == OP_ELAPSED || at->op == OP_REACHED)
        read_elapsed(readings, run, mover, at->op == OP_CLOCK ? SINCE_START : (Elapsed)at->d);
    else
        add_reading(readings, quote(run->model->listing, instruction_span(run, at)),
                    run->cells[at->a],
                    at->op == OP_LOAD_ELEMENT && run->model->arrays[at->d].is_switch);
}

void readings_describe_false(StringBuilder *text, Run *run, const Code *condition,
                             Transaction *mover)
{
    const Instruction *first = &run->model->program.instructions[condition->start], *end = first;
    /* What stays NaN was passed over by an AND or an OR. */
    for (; end->op != OP_RETURN; end++)
        if (reads_state(end))
            run->cells[end->a] = NAN;
    interpreter_peek(run, condition, mover);
    Readings readings = {0};
    for (int32_t i = 0; i < condition->read_count; i++)
        if (condition->reads[i].kind == READS_CELL)
            read_cell(&readings, run, condition->reads[i].index);
    /* In the order written, which is not always that of the code. */
    for (uint32_t start = condition->span.start; start < condition->span.end; start++)
        for (const Instruction *at = first; at < end; at = next_outside_loops(run, at))
            if (instruction_span(run, at).start == start)
                read_result(&readings, run, mover, at);
    char *words = quote(run->model->listing, condition->span);
    string_format(text, "%s is false", words);
    free(words);
    for (size_t i = 0; i < readings.count; i++) {
        string_format(text, "%s%s%s", i ? ", " : " (", readings.items[i],
                      i + 1 == readings.count ? ")" : "");
        free(readings.items[i]);
    }
    VECTOR_FREE(&readings);
}
