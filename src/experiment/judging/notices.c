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
