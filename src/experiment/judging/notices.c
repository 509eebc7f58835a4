#include "src/experiment/judging/notices.h"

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

void notice_log_add(NoticeLog *log, const Notice *notices, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        MergedNotice *merged = merged_notice(log, &notices[i]);
        merged->notice.count += notices[i].count;
        merged->runs++;
    }
    log->runs++;
}

NoticeLog notice_log_copy(const NoticeLog *log)
{
    NoticeLog copy = {.runs = log->runs};
    for (size_t i = 0; i < log->notices.count; i++) {
        MergedNotice merged = log->notices.items[i];
        merged.notice.message = arena_format(&copy.arena, "%s", merged.notice.message);
        VECTOR_PUSH(&copy.notices, merged);
    }
    return copy;
}

void notice_log_warn(const NoticeLog *log, Diagnostics *warnings)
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
}

void notice_log_free(NoticeLog *log)
{
    VECTOR_FREE(&log->notices);
    arena_free(&log->arena);
}

Diagnostic *diagnostics_add_copy(Diagnostics *diagnostics, const Diagnostic *diagnostic)
{
    Diagnostic *copy = diagnostics_add(diagnostics, diagnostic->severity, diagnostic->span, "%s",
                                       diagnostic->message);
    Arena *arena = &diagnostics->arena;
    copy->fix = diagnostic->fix ? arena_format(arena, "%s", diagnostic->fix) : NULL;
    copy->fix_span = diagnostic->fix_span;
    copy->note = diagnostic->note ? arena_format(arena, "%s", diagnostic->note) : NULL;
    copy->note_span = diagnostic->note_span;
    return copy;
}

bool finding_add(Finding *finding, size_t scenario)
{
    if (finding->count < MOST_SCENARIOS_NAMED)
        finding->scenarios[finding->count] = scenario;
    return finding->count++ == 0;
}

void finding_close(Finding *finding, Results *results, Span span)
{
    if (!finding->count)
        return;
    StringBuilder *text = &finding->text;
    if (results->scenario_count > 1) {
        Arena arena = {0};
        string_format(text, " (in scenario %s",
                      results_scenario_label(&arena, results, finding->scenarios[0]));
        arena_free(&arena);
        for (size_t i = 1; i < finding->count && i < MOST_SCENARIOS_NAMED; i++)
            string_format(text, "%s %zu", i > 1 ? "," : "; also in", finding->scenarios[i] + 1);
        if (finding->count > MOST_SCENARIOS_NAMED)
            string_format(text, " and %zu more", finding->count - MOST_SCENARIOS_NAMED);
        string_add(text, ")");
    }
    diagnostics_add(&results->warnings, SEVERITY_WARNING, span, "%s", text->text);
    string_free(text);
}

static bool node_is_random(const Node *node)
{
    for (int32_t i = 0; i < node->branch_count; i++)
        if (node->branches[i].kind == BRANCH_PROBABILISTIC)
            return true;
    return node->output.kind == RULE_RAN || node->facility.input.kind == RULE_RAN ||
           node->queue.discipline.kind == DISCIPLINE_RAN;
}

bool model_is_random(const Model *model)
{
    for (int32_t i = 0; !model->program.draw_count && i < model->node_count; i++)
        if (node_is_random(&model->nodes[i]))
            return true;
    return model->program.draw_count > 0;
}
