#include "src/report/fitting/fit_records.h"

#include "src/files/csv.h"
#include "src/files/number_text.h"
#include "src/fitting/columns/samples.h"
#include "src/fitting/families/family.h"

#include <math.h>

static void put_sentences(JsonWriter *json, const char *key, const char *const *items, size_t count)
{
    json_open_array(json, key);
    for (size_t i = 0; i < count; i++)
        json_put_string(json, NULL, items[i]);
    json_close(json);
}

static void put_remarks(JsonWriter *json, const Remarks *remarks)
{
    json_new_line(json);
    put_sentences(json, "notes", (const char *const *)remarks->items, remarks->count);
}

static void put_fit(JsonWriter *json, const Fit *fit)
{
    const FitFamily *family = family_for(&fit->fitted);
    json_new_line(json);
    json_open_object(json, NULL);
    json_put_string(json, "family", family->name);
    json_put_numbers(json, "parameters", fit->fitted.parameters, family->parameter_count, 1);
    json_put_number(json, "shift", fit->fitted.shift);
    if (family->is_scaled)
        json_put_number(json, "scale", fit->fitted.scale);
    json_put_string(json, "expression", fitted_text(&fit->fitted).text);
    json_put_number(json, "mean", fitted_mean(&fit->fitted));
    json_put_number(json, "sd", fitted_sd(&fit->fitted));
    json_put_number(json, "log_likelihood", fit->log_likelihood);
    json_put_number(json, "bic", fit->bic);
    json_put_number(json, "p_value", fit->p_value);
    json_close(json);
}

static void put_ranking(JsonWriter *json, const FitRanking *ranking)
{
    json_new_line(json);
    json_open_array(json, "fits");
    for (size_t i = 0; i < ranking->fits.count; i++)
        put_fit(json, &ranking->fits.items[i]);
    json_close(json);
    json_new_line(json);
    json_open_array(json, "not_fitted");
    for (size_t i = 0; i < ranking->refusals.count; i++) {
        const FitRefusal *refusal = &ranking->refusals.items[i];
        json_open_object(json, NULL);
        json_put_string(json, "family", refusal->family);
        json_put_truth(json, "shifted", refusal->is_shifted);
        json_put_string(json, "reason", refusal->reason);
        json_close(json);
    }
    json_close(json);
}

static void put_sample(JsonWriter *json, const ColumnSample *sample, ClockUnit unit)
{
    const Analysis *analysis = &sample->analysis;
    char *recommended = sample_recommended(sample);
    json_new_line(json);
    json_open_object(json, NULL);
    json_put_string(json, "column", sample->column);
    json_put_string(json, "group", sample->group);
    json_put_string(json, "unit", sample->are_lengths ? clock_unit_name(unit) : NULL);
    json_put_unsigned(json, "n", analysis->count);
    json_put_unsigned(json, "censored", analysis->censored_count);
    json_put_number(json, "mean", analysis->mean);
    json_put_number(json, "sd", analysis->sd);
    json_put_number(json, "min", analysis->least);
    json_put_number(json, "max", analysis->greatest);
    json_put_string(json, "recommended", recommended);
    json_put_string(json, "files", analysis_choice(analysis) ? NULL : sample->files);
    put_remarks(json, &analysis->remarks);
    put_ranking(json, &analysis->ranking);
    json_close(json);
    free(recommended);
}

static void put_arrivals(JsonWriter *json, const ColumnArrivals *arrivals, ClockUnit unit)
{
    const Arrivals *rates = &arrivals->rates;
    json_open_object(json, "arrivals");
    json_put_string(json, "column", arrivals->column);
    json_put_string(json, "unit", clock_unit_name(unit));
    json_put_number(json, "n", rates->total);
    json_put_number(json, "every", rates->every);
    json_put_number(json, "cycle", number_rounded(rates->every * (double)rates->period_count, 14));
    json_put_unsigned(json, "cycles", rates->cycles);
    json_new_line(json);
    json_open_array(json, "rates");
    for (size_t i = 0; i < rates->period_count; i++)
        json_put_number(json, NULL, rates->periods[i].rate);
    json_close(json);
    json_new_line(json);
    json_put_number(json, "dispersion", rates->dispersion);
    json_put_number(json, "p_value", rates->p_value);
    json_put_string(json, "schedule", arrivals->schedule);
    put_remarks(json, &rates->remarks);
    json_close(json);
}

void fit_records_put_json(JsonWriter *json, const ColumnFits *fits)
{
    put_sentences(json, "warnings", fits->warnings.items, fits->warnings.count);
    json_new_line(json);
    if (fits->arrivals) {
        put_arrivals(json, fits->arrivals, fits->unit);
        return;
    }
    json_open_array(json, "samples");
    for (size_t i = 0; i < fits->samples.count; i++)
        put_sample(json, &fits->samples.items[i], fits->unit);
    json_close(json);
    json_new_line(json);
    json_open_array(json, "passed_over");
    for (size_t i = 0; i < fits->passed_over.count; i++) {
        json_open_object(json, NULL);
        json_put_string(json, "column", fits->passed_over.items[i].column);
        json_put_string(json, "holds", fits->passed_over.items[i].holds);
        json_close(json);
    }
    json_close(json);
}

static void add_number(StringBuilder *line, double value)
{
    string_format(line, "%s,", isfinite(value) ? number_text(value).text : "");
}

static void add_text(StringBuilder *line, const char *text)
{
    if (text)
        csv_add_text(line, text);
    string_add(line, ",");
}

/* The last field has what the other formats say in words. */
static void end_row(FILE *out, StringBuilder *line, const ColumnFits *fits, const Remarks *remarks)
{
    StringBuilder notes = {0};
    for (size_t i = 0; i < fits->warnings.count && remarks; i++)
        string_format(&notes, "%sWarning: %s.", notes.length ? " " : "", fits->warnings.items[i]);
    for (size_t i = 0; remarks && i < remarks->count; i++)
        string_format(&notes, "%s%s", notes.length ? " " : "", remarks->items[i]);
    if (notes.length)
        csv_add_text(line, notes.text);
    (void)fprintf(out, "%s\n", line->text);
    string_free(&notes);
    string_free(line);
}

static void add_fit(StringBuilder *line, const Fit *fit)
{
    const FitFamily *family = family_for(&fit->fitted);
    add_text(line, family->name);
    add_text(line, fitted_text(&fit->fitted).text);
    for (size_t i = 0; i < FITTED_MAX_PARAMETERS; i++)
        add_number(line, i < family->parameter_count ? fit->fitted.parameters[i] : NAN);
    add_number(line, fit->fitted.shift);
    add_number(line, fit->fitted.scale);
    add_number(line, fit->log_likelihood);
    add_number(line, fit->bic);
    add_number(line, fit->p_value);
}

/* A row for each fit, or one empty row if there is none. */
static void write_sample(FILE *out, const ColumnFits *fits, const ColumnSample *sample)
{
    const Analysis *analysis = &sample->analysis;
    char *recommended = sample_recommended(sample);
    for (size_t i = 0; i == 0 || i < analysis->ranking.fits.count; i++) {
        StringBuilder line = {0};
        add_text(&line, sample->column);
        add_text(&line, sample->group);
        add_number(&line, (double)analysis->count);
        add_number(&line, analysis->mean);
        add_number(&line, analysis->sd);
        add_text(&line, recommended);
        if (analysis->ranking.fits.count) {
            add_number(&line, (double)i + 1);
            add_fit(&line, &analysis->ranking.fits.items[i]);
        } else {
            string_add(&line, ",,,,,,,,,,,");
        }
        end_row(out, &line, fits, i ? NULL : &analysis->remarks);
    }
    free(recommended);
}

static void write_arrivals(FILE *out, const ColumnFits *fits, const Arrivals *rates)
{
    (void)fputs("period,start,end,count,rate,low,high,notes\n", out);
    for (size_t i = 0; i < rates->period_count; i++) {
        const ArrivalPeriod *period = &rates->periods[i];
        const double numbers[] = {(double)i + 1,
                                  rates->every * (double)i,
                                  rates->every * (double)(i + 1),
                                  period->count,
                                  period->rate,
                                  period->low,
                                  period->high};
        StringBuilder line = {0};
        for (size_t k = 0; k < COUNT_OF(numbers); k++)
            add_number(&line, numbers[k]);
        end_row(out, &line, fits, i ? NULL : &rates->remarks);
    }
}

void fit_records_put_csv(FILE *out, const ColumnFits *fits)
{
    if (fits->arrivals) {
        write_arrivals(out, fits, &fits->arrivals->rates);
        return;
    }
    (void)fputs("column,group,n,mean,sd,recommended,rank,family,expression,parameter1,parameter2,"
                "parameter3,shift,scale,log_likelihood,bic,p_value,notes\n",
                out);
    for (size_t i = 0; i < fits->samples.count; i++)
        write_sample(out, fits, &fits->samples.items[i]);
}
