#include "src/experiment/running/history.h"

#include "src/engine/inspection/counts.h"

#include <string.h>

enum { MOST_HISTORY_ROWS = 4 * TREND_POINTS, LEAST_HISTORY_STEP = 8 };

static void keep_every_other_row(LengthHistory *history, size_t width)
{
    double *lengths = history->lengths.items;
    for (size_t row = 0; row < MOST_HISTORY_ROWS / 2; row++)
        memcpy(&lengths[row * width], &lengths[(2 * row + 1) * width], width * sizeof *lengths);
    history->lengths.count /= 2;
    history->step *= 2;
}

static void note_arrivals(LengthHistory *history, const Variant *variant, const Run *run)
{
    int64_t arrivals = 0;
    for (size_t i = 0; i < variant->inflow_count; i++)
        arrivals += count_entered(run, variant->inflows[i]);
    if (arrivals != history->arrivals)
        history->last_arrival = run_event_count(run);
    history->arrivals = arrivals;
}

void history_drop_draining(LengthHistory *history)
{
    size_t rows = history->step ? history->last_arrival / history->step : 0;
    /* The last of these rows has begun to drain too. */
    if (rows > LEAST_HISTORY_ROWS && rows * history->width < history->lengths.count)
        history->lengths.count = (rows - 1) * history->width;
}

uint64_t history_extend(LengthHistory *history, const Variant *variant, const Run *run)
{
    size_t width = history->width = variant->queue_count;
    if (!width)
        return UINT64_MAX;
    /* A row then costs less than the events between two, however large the model. */
    if (!history->step)
        history->step = LEAST_HISTORY_STEP + 2 * width;
    uint64_t events = run_event_count(run);
    /* The debugger may have taken the run back, or have been in the middle of this very event. */
    size_t sure = events ? (events - 1) / history->step * width : 0;
    if (history->lengths.count > sure)
        history->lengths.count = sure;
    while (history->lengths.count < events / history->step * width) {
        note_arrivals(history, variant, run);
        for (size_t i = 0; i < width; i++)
            VECTOR_PUSH(&history->lengths, (double)count_held(run, variant->queues[i]));
        if (history->lengths.count == MOST_HISTORY_ROWS * width)
            keep_every_other_row(history, width);
    }
    return history->step - events % history->step;
}
