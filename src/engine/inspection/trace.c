#include "src/engine/inspection/trace.h"

void trace_narrate(StringBuilder *text, const Model *model, const Move *move)
{
    static const char *const DEEDS[] = {
        [MOVE_CREATED] = "is created at",   [MOVE_TRAVELLED] = "leaves",
        [MOVE_STARTED] = "starts at",       [MOVE_FINISHED] = "finishes at",
        [MOVE_BLOCKED] = "is blocked in",   [MOVE_LOST] = "is lost at",
        [MOVE_RENEGED] = "reneges from",    [MOVE_TRANSFERRED] = "is moved from",
        [MOVE_DELETED] = "is deleted from", [MOVE_MERGED] = "is merged at",
        [MOVE_GRANTED] = "is granted, at",  [MOVE_PREEMPTED] = "is preempted at"};
    if (move->kind == MOVE_RETURNED) {
        string_format(text, "%s gets back %g", model->resources[move->other].name, move->value);
        return;
    }
    string_format(text, "#%llu %s %s", (unsigned long long)move->transaction, DEEDS[move->kind],
                  model->nodes[move->node].name);
    if (move->kind == MOVE_GRANTED)
        string_format(text, ", %g of %s", move->value, model->resources[move->other].name);
    else if (move->kind == MOVE_STARTED)
        string_format(text, ", until %.10g", move->value);
    else if (move->other != NO_INDEX)
        string_format(text, " for %s",
                      move->other == NODE_TERM ? "TERM" : model->nodes[move->other].name);
    if (move->relative)
        string_format(text, " (%s #%llu)", move->kind == MOVE_MERGED ? "into" : "a copy of",
                      (unsigned long long)move->relative);
}

char *trace_describe(const Run *run, const Model *model, const Move *move)
{
    StringBuilder text = {0};
    string_format(&text, "%12.10g  ", run_clock(run));
    trace_narrate(&text, model, move);
    for (int32_t i = 0; move->kind == MOVE_TRAVELLED && i < model->attribute_count; i++)
        string_format(&text, "%s%g", i ? "," : "  A=", move->attributes[i]);
    return string_take(&text);
}
