/* How a scenario's figures were made. */
#include "src/report/content/parts.h"
#include "src/report/page/digits.h"

#include <math.h>

static bool is_subdivided(const Scenario *scenario)
{
    return scenario->observations.count > (size_t)scenario->replications;
}

/* ` minutes (08:00 to 18:00)`. */
static void add_clock_times(StringBuilder *text, const Model *model, ValueRange times)
{
    const Clock *clock = &model->clock;
    double day = view_clock(model).day;
    if (day == 0)
        return;
    string_format(text, " %s", clock_unit_name(clock->unit));
    bool is_dated = clock->start.kind == MOMENT_DATED;
    if (times.high > DAYS_IN_WEEK * day && !is_dated)
        return;
    ClockMomentKind kind = is_dated            ? MOMENT_DATED
                           : times.high >= day ? MOMENT_OF_WEEK
                                               : clock->start.kind;
    double minute = 60 / clock_unit_seconds(clock->unit);
    double end = times.high > 60 * minute ? minute * round(times.high / minute) : times.high;
    ClockText from = clock_text(clock, times.low, kind), to = clock_text(clock, end, kind);
    if (*to.text)
        string_format(text, " (%s to %s)", from.text, to.text);
}

const char *content_runs_in_words(ScenarioView *view)
{
    const Scenario *scenario = view->scenario;
    StringBuilder text = {0};
    if (scenario->replications > 1)
        string_format(&text, "%d replications", scenario->replications);
    else
        string_add(&text, "One run");
    string_format(&text, ", observed from time %s to %s", digits_of_result(view->observed.low).text,
                  digits_of_result(view->observed.high).text);
    add_clock_times(&text, view->model, view->observed);
    if (is_subdivided(scenario))
        string_format(&text, ", in %zu subintervals%s", scenario->observations.count,
                      scenario->replications > 1 ? " altogether" : "");
    if (scenario->observations.count > 1)
        string_format(&text, ". Counts are per %s",
                      is_subdivided(scenario) ? "subinterval" : "run");
    const char *words = arena_format(&view->arena, "%s.", text.text);
    string_free(&text);
    return words;
}

static void compose_warm_up(const ScenarioView *view)
{
    const Results *results = view->results;
    const Scenario *scenario = view->scenario;
    const WarmUp *warm_up = &scenario->warm_up;
    StringBuilder text = {0};
    string_format(&text, "The transient period of %s was found from %d pilot runs%s (MSER-5). ",
                  digits_of_result(scenario->control.transient).text, warm_up->pilots,
                  results->scenario_count > 1 ? " of each scenario" : "");
    if (warm_up->is_settled && warm_up->transient < scenario->control.transient)
        string_format(&text, "This one needs only %s. ", digits_of_result(warm_up->transient).text);
    if (warm_up->slot == NO_INDEX) {
        string_add(&text, "No measure showed a warm-up.");
    } else {
        char *name = measure_name(view->layout, warm_up->slot);
        string_format(&text, "%s %s.", name,
                      !warm_up->is_settled         ? "did not settle: the run is too short"
                      : warm_up->length_to_try > 0 ? "may need longer: the run is too short to tell"
                                                   : "took longest to settle");
        free(name);
    }
    view->page->paragraph(view->page, warm_up->is_settled ? EMPHASIS_NONE : EMPHASIS_ALERT,
                          text.text);
    string_free(&text);
}

static void compose_precision(const ScenarioView *view, const PrecisionOutcome *outcome)
{
    const Summary *summary = results_summary(view->results, view->scenario, outcome->slot);
    EstimateDigits digits = digits_of_estimate(summary->mean, summary->half_width);
    char *name = results_measure_name(view->results, outcome->slot);
    page_say(view->page, outcome->is_reached ? EMPHASIS_NONE : EMPHASIS_ALERT,
             "%s is %s%s%s: the precision of %s%s was %s.", name,
             isnan(summary->mean) ? "undefined" : digits.mean.text,
             *digits.half_width.text ? " +/- " : "", digits.half_width.text,
             digits_of_setting(outcome->width * (outcome->is_relative ? 100 : 1)).text,
             outcome->is_relative ? "%" : "", outcome->is_reached ? "reached" : "not reached");
    free(name);
}

void content_method(ScenarioView *view)
{
    const Scenario *scenario = view->scenario;
    if (scenario->warm_up.pilots)
        compose_warm_up(view);
    for (size_t i = 0; i < scenario->precision_count; i++)
        compose_precision(view, &scenario->precisions[i]);
    if (scenario->observations.count > 1)
        page_say(view->page, EMPHASIS_NONE,
                 "Every figure, counts and maxima too, is a mean per %s. After +/- stands the "
                 "half-width of its %s%% confidence interval: how far chance alone may have put it "
                 "from the true mean.",
                 is_subdivided(scenario) ? "subinterval" : "replication",
                 digits_of_setting(100 * view->results->confidence).text);
}
