#include "src/fitting/arrivals.h"

#include "src/fitting/families/family.h"
#include "src/random/gamma_beta.h"

#include <math.h>

/* A moment this near the start of a period, in periods, has missed it only by rounding. */
static const double ROUNDING = 1e-7;
static const double INTERVAL_TAIL = 0.025;
/* With fewer than this in the usual period, its rate is known to no better than a third or so. */
static const double FEW_ARRIVALS = 30;
/* A first or last cycle is cut short if its empty end usually has this share of the arrivals, and
   so many that chance would not leave it empty. */
static const double MISSING_SHARE = 0.1, MISSING_ARRIVALS = 10;

/* A point for each period of the calendar that has arrivals, counted from time 0. */
static PointList count_by_period(ArrivalData data)
{
    PointList counts = {0};
    for (size_t i = 0; i < data.count; i++) {
        FitPoint point = {floor(data.moments[i] / data.every + ROUNDING),
                          data.counts ? data.counts[i] : 1};
        if (counts.count && counts.items[counts.count - 1].value == point.value)
            counts.items[counts.count - 1].weight += point.weight;
        else if (point.weight > 0)
            VECTOR_PUSH(&counts, point);
    }
    points_sort(&counts);
    return counts;
}

static size_t place_in_cycle(const Arrivals *arrivals, FitPoint point)
{
    double periods = (double)arrivals->period_count, place = fmod(point.value, periods);
    return (size_t)(place < 0 ? place + periods : place);
}

/* Given a period's total, Pearson's statistic has a known mean and variance, even if that is small.
   Their sum over the periods is taken to be a gamma variable. */
static void test_dispersion(Arrivals *arrivals, const double *squares)
{
    double cycles = (double)arrivals->cycles, statistic = 0, mean = 0, variance = 0;
    for (size_t i = 0; i < arrivals->period_count; i++) {
        double total = arrivals->periods[i].count;
        if (total == 0)
            continue;
        statistic += fmax(squares[i] * cycles / total - total, 0);
        mean += cycles - 1;
        variance += 2 * (cycles - 1) * fmax(1 - 1 / total, 0);
    }
    arrivals->dispersion = arrivals->p_value = NAN;
    if (arrivals->cycles < 2)
        return;
    arrivals->dispersion = statistic / mean;
    arrivals->p_value = variance > 0 ? family_gamma_tail(mean * mean / variance,
                                                         statistic * mean / variance, TAIL_ABOVE)
                                     : 0.5;
}

/* Poisson's exact interval, widened if the counts vary more than his do. */
static void estimate_rate(const Arrivals *arrivals, ArrivalPeriod *period)
{
    double time = arrivals->every * (double)arrivals->cycles;
    double bunch = arrivals->p_value < FIT_LEVEL ? arrivals->dispersion : 1;
    Split tail = {INTERVAL_TAIL, 1 - INTERVAL_TAIL};
    period->rate = period->count / time;
    if (period->count == 0)
        return;
    period->low = bunch * gamma_quantile(period->count / bunch, tail) / time;
    period->high = bunch * gamma_quantile(period->count / bunch + 1, split_reversed(tail)) / time;
}

static void on_dispersion(Arrivals *arrivals, const char *cycle)
{
    Remarks *remarks = &arrivals->remarks;
    if (arrivals->cycles < 2)
        remarks_add(remarks,
                    "One %s is too few to tell whether the counts vary more than Poisson's do.",
                    cycle);
    else if (arrivals->p_value < FIT_LEVEL)
        remarks_add(remarks,
                    "The counts vary more than Poisson's do: from %s to %s their variance is %.3g "
                    "times their mean. RATE= alone would make the queues too short. Fit unlike %ss "
                    "apart, or multiply the rate by a factor that is drawn for each %s.",
                    cycle, cycle, arrivals->dispersion, cycle, cycle);
    else if (arrivals->p_value > 1 - FIT_LEVEL)
        remarks_add(remarks,
                    "The counts vary less than Poisson's do, as booked arrivals would: from %s to "
                    "%s their variance is %.3g times their mean. RATE= would make the queues too "
                    "long.",
                    cycle, cycle, arrivals->dispersion);
    else
        remarks_add(remarks,
                    "The counts vary no more than Poisson's do, so RATE= suits them: from %s to %s "
                    "their variance is %.3g times their mean.",
                    cycle, cycle, arrivals->dispersion);
}

static void on_cut_cycle(Arrivals *arrivals, size_t from, size_t to, const char *which,
                         const char *cycle)
{
    double missing = 0;
    for (size_t i = from; i < to; i++)
        missing += arrivals->periods[i].count;
    if (missing > MISSING_SHARE * arrivals->total &&
        missing > MISSING_ARRIVALS * (double)(arrivals->cycles - 1))
        remarks_add(&arrivals->remarks,
                    "The %s %s seems to be cut short, yet counts as a whole one. That makes some "
                    "rates up to %.2g%% too low, and the counts seem to vary more: leave it out.",
                    which, cycle, 100 / (double)arrivals->cycles);
}

/* They were closed, if chance could not have left them empty. */
static void on_empty_cycles(Arrivals *arrivals, double spanned, const char *cycle)
{
    double cycles = (double)arrivals->cycles;
    if (spanned <= cycles)
        return;
    if (arrivals->total < MISSING_ARRIVALS * cycles)
        remarks_add(
            &arrivals->remarks,
            "Of the %.0f %ss from the first to the last, %.0f had no arrival, and do not count. If "
            "that was chance, and not closing, the rates are too high: multiply them by %.3g.",
            spanned, cycle, spanned - cycles, cycles / spanned);
    else
        remarks_add(&arrivals->remarks,
                    "Of the %.0f %ss from the first to the last, %.0f had no arrival, and do not "
                    "count. The schedule makes every %s a working one.",
                    spanned, cycle, spanned - cycles, cycle);
}

static void on_fewness(Arrivals *arrivals)
{
    double used = 0;
    for (size_t i = 0; i < arrivals->period_count; i++)
        used += arrivals->periods[i].count > 0;
    if (arrivals->total < FEW_ARRIVALS * used)
        remarks_add(&arrivals->remarks,
                    "With %.2g arrivals behind the usual period's rate, there are too few for it "
                    "to be sure. Wider periods, or more data, would steady it.",
                    arrivals->total / used);
}

/* A table of counts, with a row for each five minutes, looks like arrivals by the clock. */
static void on_even_gaps(Arrivals *arrivals, ArrivalData data)
{
    const double *moments = data.moments;
    size_t alike = 0;
    for (size_t i = 2; i < data.count; i++) {
        double gap = moments[i] - moments[i - 1];
        alike += gap != 0 && fabs(gap - (moments[i - 1] - moments[i - 2])) < 1e-4 * fabs(gap);
    }
    if (!data.counts && alike > data.count / 4 * 3 + 2)
        remarks_add(&arrivals->remarks,
                    "The rows come at even gaps, and each was taken for one arrival. If the file "
                    "has a count for each interval, name that column with --counts.");
}

Arrivals arrivals_by_period(ArrivalData data)
{
    Arrivals arrivals = {.every = data.every,
                         .periods = memory_zeroed(data.periods, sizeof *arrivals.periods),
                         .period_count = data.periods};
    PointList counts = count_by_period(data);
    double *squares = memory_zeroed(data.periods, sizeof *squares), cycle_start = NAN;
    for (size_t i = 0; i < counts.count; i++) {
        FitPoint point = counts.items[i];
        size_t place = place_in_cycle(&arrivals, point);
        arrivals.cycles += point.value - (double)place != cycle_start;
        cycle_start = point.value - (double)place;
        arrivals.total += point.weight;
        arrivals.periods[place].count += point.weight;
        squares[place] += point.weight * point.weight;
    }
    test_dispersion(&arrivals, squares);
    for (size_t i = 0; i < data.periods; i++)
        estimate_rate(&arrivals, &arrivals.periods[i]);

    on_even_gaps(&arrivals, data);
    on_dispersion(&arrivals, data.cycle_name);
    if (arrivals.cycles > 1) {
        double first_start =
            counts.items[0].value - (double)place_in_cycle(&arrivals, counts.items[0]);
        on_empty_cycles(&arrivals, (cycle_start - first_start) / (double)data.periods + 1,
                        data.cycle_name);
        on_cut_cycle(&arrivals, 0, place_in_cycle(&arrivals, counts.items[0]), "first",
                     data.cycle_name);
        on_cut_cycle(&arrivals, place_in_cycle(&arrivals, counts.items[counts.count - 1]) + 1,
                     data.periods, "last", data.cycle_name);
    }
    on_fewness(&arrivals);
    free(squares);
    VECTOR_FREE(&counts);
    return arrivals;
}

void arrivals_free(Arrivals *arrivals)
{
    free(arrivals->periods);
    remarks_free(&arrivals->remarks);
}
