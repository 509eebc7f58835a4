#include "src/engine/state/run_errors.h"

void run_fail_with(Run *run, Span span, char *message)
{
    free(run->host.message);
    run->host.message = message;
    run->host.message_span = span;
    longjmp(*run->host.escape, 1);
}

void run_fail(Run *run, Span span, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *message = memory_vformat(format, arguments);
    va_end(arguments);
    run_fail_with(run, span, message);
}

void run_fail_stuck_source(Run *run, const NodeState *source, const char *remark)
{
    run_fail(run, source->declared->time.span,
             "the clock cannot advance: the time between the creations of %s is always 0, or too "
             "small to move the clock, and it has no LIM%s",
             source->declared->name, remark);
}

/* A source that creates again and again at this instant is the likely cause of either limit. */
static void blame_stuck_source(Run *run, const char *remark)
{
    enum { SUSPECT_GAPS = 1000 };
    for (const NodeState *node = run->nodes; node < node_term(run); node++)
        if (node->kind == NODE_SOURCE && source_is_stuck(&node->source, run->now, SUSPECT_GAPS))
            run_fail_stuck_source(run, node, remark);
}

void run_fail_endless(Run *run, const NodeState *node)
{
    blame_stuck_source(run, " (if they are meant to stop, --max-steps raises the limit)");
    run_fail(
        run, node->declared->span,
        "the clock cannot advance: transactions keep moving through %s in no time, or in times "
        "too small to move the clock (the limit is %lld steps at one instant; --max-steps "
        "raises it)",
        node->declared->name, (long long)run->setup.max_steps);
}

static Notice *add_notice(Run *run)
{
    if (run->notice_count == run->notice_capacity) {
        size_t capacity = 2 * run->notice_capacity + 4;
        run->notices =
            region_grow(&run->host.region, run->notices, run->notice_capacity * sizeof(Notice),
                        capacity * sizeof(Notice));
        run->notice_capacity = capacity;
    }
    return &run->notices[run->notice_count++];
}

void run_notice(Run *run, NoticeKind kind, Span span, const char *format, ...)
{
    for (size_t i = 0; i < run->notice_count; i++) {
        Notice *notice = &run->notices[i];
        if (notice->kind == kind && notice->span.start == span.start) {
            notice->count++;
            return;
        }
    }
    va_list arguments;
    va_start(arguments, format);
    char *message = memory_vformat(format, arguments);
    va_end(arguments);
    size_t bytes = strlen(message) + 1;
    const char *kept = memcpy(region_allocate(&run->host.region, bytes, 1), message, bytes);
    free(message);
    *add_notice(run) = (Notice){kind, span, kept, 1};
}

static const NodeState *fullest_node(const Run *run, const NodeState *unless_another)
{
    const NodeState *fullest = unless_another;
    for (const NodeState *node = run->nodes; node < node_term(run); node++)
        fullest = node->length > fullest->length ? node : fullest;
    return fullest;
}

void run_fail_for_memory(Run *run)
{
    enum { NOTABLE_LENGTH = 10000 };
    const NodeState *fullest = run->nodes ? fullest_node(run, node_term(run)) : NULL;
    if (!fullest || fullest->length < NOTABLE_LENGTH)
        run_fail(run, run->model->node_count ? run->model->nodes->span : NO_SPAN,
                 "the run is out of memory");
    run_fail(run, fullest->declared->span,
             "the run is out of memory, with too many transactions alive: %s holds %d",
             fullest->declared->name, fullest->length);
}

void run_fail_crowded(Run *run, const NodeState *node)
{
    blame_stuck_source(run, " (if they are meant to stop, --max-transactions raises the limit)");
    const NodeState *fullest = fullest_node(run, node);
    run_fail(run, fullest->declared->span,
             "too many transactions alive: %s holds %d (the limit is %lld in all; "
             "--max-transactions raises it)",
             fullest->declared->name, fullest->length, (long long)run->setup.max_transactions);
}
