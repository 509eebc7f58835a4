#include "src/experiment/warnings.h"

#include <inttypes.h>

static MergedNotice *merged_notice(NoticeLog *log, const Notice *notice)
{
    for (size_t i = 0; i < log->notices.count; i++) {
        const Notice *known = &log->notices.items[i].notice;
        if (known->kind == notice->kind && known->span.start == notice->span.start &&
            known->span.end == notice->span.end)
            return &log->notices.items[i];
    }
    Notice first = {.kind = notice->kind,
                    .span = notice->span,
                    .message = arena_format(&log->arena, "%s", notice->message)};
    VECTOR_PUSH(&log->notices, (MergedNotice){.notice = first});
    return &log->notices.items[log->notices.count - 1];
}

void notice_log_add(NoticeLog *log, const Run *run)
{
    size_t count = 0;
    const Notice *notices = run_notices(run, &count);
    for (size_t i = 0; i < count; i++) {
        MergedNotice *merged = merged_notice(log, &notices[i]);
        merged->notice.count += notices[i].count;
        merged->runs++;
    }
    log->runs++;
}

void notice_log_close(NoticeLog *log, Diagnostics *warnings)
{
    for (size_t i = 0; i < log->notices.count; i++) {
        const MergedNotice *merged = &log->notices.items[i];
        StringBuilder often = {0};
        if (merged->notice.count == 1)
            string_add(&often, "once");
        else
            string_format(&often, "%" PRIu64 " times", merged->notice.count);
        if (log->runs > 1)
            string_format(&often, ", in %" PRIu64 " of %" PRIu64 " runs", merged->runs, log->runs);
        diagnostics_add(warnings, SEVERITY_WARNING, merged->notice.span, "%s (%s)",
                        merged->notice.message, often.text);
        string_free(&often);
    }
    VECTOR_FREE(&log->notices);
    arena_free(&log->arena);
}

static double slot_total(const Results *results, int32_t slot)
{
    double total = 0;
    for (size_t i = 0; i < results->scenario_count; i++) {
        const Scenario *scenario = &results->scenarios[i];
        for (size_t k = 0; k < scenario->observations.count; k++)
            total += scenario->observations.items[k].observation.values[slot];
    }
    return total;
}

void results_warn_of_losses(Results *results)
{
    bool one_run = results->scenario_count == 1 && results->scenarios[0].replications == 1;
    for (int32_t i = 0; i < results->model->node_count; i++) {
        const Node *node = &results->model->nodes[i];
        double lost =
            slot_total(results, measure_slot(&results->layout->subjects[i], MEASURE_LOST));
        if (lost > 0)
            diagnostics_add(&results->warnings, SEVERITY_WARNING, node->span,
                            "%.0f %s lost at %s%s", lost,
                            lost > 1 ? "transactions were" : "transaction was", node->name,
                            one_run ? "" : ", over all runs");
    }
}
