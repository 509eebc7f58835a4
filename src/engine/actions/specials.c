/* The interpreter's special assignments. */
#include "src/engine/actions/variables.h"
#include "src/engine/nodes/queue.h"
#include "src/engine/nodes/resource.h"
#include "src/engine/nodes/source.h"
#include "src/engine/run/observation.h"
#include "src/engine/state/run_errors.h"
#include "src/engine/values/interpreter.h"

static void read_line(Run *run, const Instruction *at)
{
    size_t row = run->rows_read[at->d];
    if (row >= rows_of_unit(run, at->d))
        run_fail(run, instruction_span(run, at),
                 "unit %d has no line left to read, after %zu; test EOF first",
                 run->model->units[at->d].number, row);
    char *problem = NULL;
    if (!data_file_read(run->setup.inputs[at->d], row, (size_t)at->c, &run->cells[at->a], &problem))
        run_fail_with(run, instruction_span(run, at), problem);
    run->rows_read[at->d]++;
    signal_fire(run, &run->unit_signals[at->d]);
}

static void write_line(Run *run, const Instruction *at)
{
    enum { STEPS_TO_WRITE_A_VALUE = 8 };
    run->steps_left -= STEPS_TO_WRITE_A_VALUE * at->c;
    RunSink *sink = run->setup.sink;
    if (!sink || !sink->write)
        return;
    WrittenField *fields = memory_zeroed((size_t)at->c, sizeof *fields);
    for (int32_t i = 0; i < at->c; i++) {
        const WriteItem *item = &run->model->program.write_items[at->b + i];
        fields[i] = (WrittenField){item->text, item->text ? 0 : run->cells[item->value]};
    }
    sink->write(sink, at->d, run->lines_written++, fields, (size_t)at->c);
    free(fields);
}

void perform_special(Run *run, const Instruction *instruction, double *attributes)
{
    const Instruction *at = instruction;
    Span span = instruction_span(run, at);
    switch (at->op) {
    case OP_SUSPEND:
        source_suspend(run, sizing_node_in(run, at->b));
        break;
    case OP_RESUME:
        source_resume(run, sizing_node_in(run, at->b));
        break;
    case OP_SET_CAPACITY:
    case OP_SET_SERVERS:
        node_resize(run, sizing_node_in(run, at->b), run->cells[at->a], span);
        break;
    case OP_SET_ACCUMULATE:
        queue_set_accumulate(run, sizing_node_in(run, at->b), run->cells[at->a], span);
        break;
    case OP_SET_DISCIPLINE:
        sizing_node_in(run, at->b)->queue.discipline =
            (Discipline){(DisciplineKind)at->mode, at->c};
        break;
    case OP_SET_LEVEL:
        resource_set_level(run, sizing_resource_in(run, at->b), run->cells[at->a]);
        break;
    case OP_SET_RUN_LENGTH:
        observation_set_length(run, run->cells[at->a]);
        break;
    case OP_STOP:
        run->is_stopping = run->is_unsettled = true;
        break;
    case OP_SAVE_ATTRIBUTES:
        memcpy(run->saved_attributes, attributes, attribute_bytes(run));
        run->has_saved = true;
        break;
    case OP_RESTORE_ATTRIBUTES:
        if (run->has_saved)
            memcpy(attributes, run->saved_attributes, attribute_bytes(run));
        break;
    case OP_COLLECT:
        variable_collect(run, &run->variables[(int32_t)run->cells[at->b]], attributes);
        break;
    case OP_READ:
        read_line(run, at);
        break;
    case OP_WRITE:
        write_line(run, at);
        break;
    default:
        manipulate(run, at, attributes);
    }
}
