#include "src/engine/nodes/rate.h"

#include "src/engine/nodes/source.h"
#include "src/engine/state/run_errors.h"

static const Code *steady_rate(const Node *declared)
{
    return declared->source.peak ? declared->source.peak : declared->source.rate;
}

void rate_prepare(Run *run, NodeState *node)
{
    SourceState *source = &node->source;
    source->stream = run_stream(run, node->declared->stream_key + STREAM_OF_ARRIVALS);
    source->listener.waiter.turn.key = FIRST_RATE_TURN + (uint64_t)node->index;
    signal_add_reads(run, &source->listener, steady_rate(node->declared));
    source->next_by_rate = run->rate_sources;
    run->rate_sources = node;
}

static void schedule(Run *run, NodeState *node)
{
    SourceState *source = &node->source;
    source->since = run->now;
    double time = source->rate > 0 ? run->now + source->effort / source->rate : INFINITY;
    if (!node->declared->source.peak)
        source_schedule_at(run, node, time);
    else if (time <= source->last_time)
        calendar_add(&run->calendar, time, EVENT_CANDIDATE, &source->timer);
}

void rate_draw(Run *run, NodeState *node)
{
    node->source.effort = ziggurat_exponential(&node->source.stream);
    schedule(run, node);
}

static double checked_rate(Run *run, const NodeState *node, const Code *code)
{
    double rate = evaluate(run, code, run->nobody);
    /* 1-.9-.1 is no mistake. */
    if (rate < -1e-12 || isinf(rate))
        run_fail(run, code->span,
                 "the rate of %s is %.15g, but a rate must be finite and not negative; MAX(0,...) "
                 "keeps it so",
                 node->declared->name, rate);
    return fmax(rate, 0);
}

void rate_follow(Run *run, NodeState *node)
{
    SourceState *source = &node->source;
    double rate = checked_rate(run, node, steady_rate(node->declared)), old_rate = source->rate;
    source->rate = rate;
    if (rate == old_rate || source->is_suspended || run->creation.source == node)
        return;
    calendar_cancel(&run->calendar, &source->timer);
    source->effort = fmax(0, source->effort - old_rate * (run->now - source->since));
    schedule(run, node);
}

bool rate_keeps_candidate(Run *run, NodeState *node)
{
    const Code *code = node->declared->source.rate;
    double rate = checked_rate(run, node, code), peak = node->source.rate;
    if (rate > peak * (1 + 1e-12))
        run_fail(run, code->span,
                 "the rate of %s is %.10g, above its PEAK of %.10g; raise PEAK to the most that "
                 "the rate can be",
                 node->declared->name, rate, peak);
    run_count_step(run, node);
    if (stream_uniform(&node->source.stream) * peak < rate)
        return true;
    rate_draw(run, node);
    return false;
}
