#include "src/engine/inspection/trace.h"

#include "src/engine/state/run_state.h"

#include <stdio.h>

ClockText trace_time(const Run *run, double time)
{
    const Clock *clock = &run->model->clock;
    ClockText text = {0};
    if (clock->unit != CLOCK_NONE) {
        double seconds = clock_unit_seconds(clock->unit), start = clock->start.seconds;
        double days = fabs(floor((start + time * seconds) / SECONDS_IN_DAY) -
                           floor((start + run->now * seconds) / SECONDS_IN_DAY));
        if (days < DAYS_IN_WEEK)
            text = clock_text(clock, time, days > 0 ? MOMENT_OF_WEEK : MOMENT_OF_DAY);
    }
    if (!*text.text)
        snprintf(text.text, sizeof text.text, "%.10g", time);
    return text;
}

void trace_narrate(StringBuilder *text, const Model *model, const Move *move)
{
    static const char *const DEEDS[] = {
        [MOVE_CREATED] = "is created at",   [MOVE_TRAVELLED] = "leaves",
        [MOVE_STARTED] = "starts at",       [MOVE_FINISHED] = "finishes at",
        [MOVE_BLOCKED] = "is blocked in",   [MOVE_LOST] = "is lost at",
        [MOVE_RENEGED] = "reneges from",    [MOVE_TRANSFERRED] = "is moved from",
        [MOVE_DELETED] = "is deleted from", [MOVE_MERGED] = "is merged at",
        [MOVE_GRANTED] = "is granted, at",  [MOVE_PREEMPTED] = "is preempted at",
        [MOVE_PAUSED] = "stands still at",  [MOVE_RESUMED] = "goes on at",
        [MOVE_PACKED] = "is packed at",     [MOVE_UNPACKED] = "is unpacked at",
        [MOVE_FAILED] = "fails at",         [MOVE_REPAIRING] = "is under repair at",
        [MOVE_MENDED] = "is mended at"};
    if (move->kind == MOVE_STEPPED) {
        string_format(text, "%s becomes %g", model->schedules[move->other].name, move->value);
        return;
    }
    if (move->kind == MOVE_RETURNED) {
        string_format(text, "%s gets back %g", model->resources[move->other].name, move->value);
        return;
    }
    if (move->transaction)
        string_format(text, "#%llu", (unsigned long long)move->transaction);
    else
        string_format(text, "server %d", move->server);
    string_format(text, " %s %s", DEEDS[move->kind], model->nodes[move->node].name);
    if (move->kind == MOVE_GRANTED)
        string_format(text, ", %g of %s", move->value, model->resources[move->other].name);
    else if ((move->kind == MOVE_STARTED || move->kind == MOVE_RESUMED ||
              move->kind == MOVE_REPAIRING) &&
             !isnan(move->value))
        string_format(text, ", until %.10g", move->value);
    else if (move->kind == MOVE_PAUSED)
        string_format(text, ", with %.10g to go", move->value);
    else if (move->other != NO_INDEX)
        string_format(text, " for %s",
                      move->other == NODE_TERM ? "TERM" : model->nodes[move->other].name);
    if (move->relative)
        string_format(text, " (%s #%llu)",
                      move->kind == MOVE_TRAVELLED  ? "a copy of"
                      : move->kind == MOVE_UNPACKED ? "from"
                                                    : "into",
                      (unsigned long long)move->relative);
}

char *trace_describe(const Run *run, const Model *model, const Move *move)
{
    StringBuilder text = {0};
    string_format(&text, "%12.10g  ", run_clock(run));
    if (model->clock.unit != CLOCK_NONE)
        string_format(&text, "%-12s  ", clock_text(&model->clock, run->now, MOMENT_OF_WEEK).text);
    trace_narrate(&text, model, move);
    for (int32_t i = 0; move->kind == MOVE_TRAVELLED && i < model->attribute_count; i++)
        string_format(&text, "%s%g", i ? "," : "  A=", move->attributes[i]);
    return string_take(&text);
}
