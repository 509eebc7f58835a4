/* READ and WRITE. */
#include "src/engine/actions/specials.h"
#include "src/engine/state/run_errors.h"
#include "src/engine/values/subscripts.h"

void special_read(const Special *special)
{
    Run *run = special->run;
    const Instruction *at = special->at;
    size_t row = run->rows_read[at->d];
    if (row >= run->model->data.unit_rows[at->d])
        run_fail(run, instruction_span(run, at),
                 "unit %d has no line left to read, after %zu; test EOF first",
                 run->model->units[at->d].number, row);
    const DataAnswer *answer = run->model->data.reads[at->b];
    if (answer->problem)
        run_fail(run, instruction_span(run, at), "%s", answer->problem);
    if (isnan(answer->series->values[row]))
        run_fail_with(run, instruction_span(run, at), answer->describe_fault(answer, row));
    for (int32_t i = 0; i < at->c; i++)
        run->cells[at->a + i] = answer->series[i].values[row];
    run->rows_read[at->d]++;
    signal_fire(run, &run->unit_signals[at->d]);
}

void special_write(const Special *special)
{
    Run *run = special->run;
    const Instruction *at = special->at;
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
