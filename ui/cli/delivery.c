#include "ui/cli/delivery.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

static ExitStatus open_output(Delivery *delivery, const Options *options)
{
    char *problem = NULL;
    delivery->output = output_open(options->output_path ? options->output_path : "-", &problem);
    return delivery->output ? STATUS_DONE : status_usage_failure(problem);
}

ExitStatus delivery_open(Delivery *delivery, const Options *options, const Model *model,
                         UnitSetup files)
{
    files.report_path = options->output_path;
    files.screen = options->format == REPORT_TEXT ? stdout : stderr;
    char *problem = NULL;
    *delivery = (Delivery){.files = files, .units = units_open(model, &files, &problem)};
    return delivery->units ? open_output(delivery, options) : status_usage_failure(problem);
}

ExitStatus delivery_open_alone(Delivery *delivery, const Options *options)
{
    *delivery = (Delivery){0};
    return open_output(delivery, options);
}

ExitStatus delivery_report(Delivery *delivery, const Options *options, Report report)
{
    FILE *out = output_stream(delivery->output);
    Results shown = {0};
    /* The warnings are on the screen already. */
    if (report.results && options->format == REPORT_TEXT && isatty(fileno(out)) &&
        isatty(STDERR_FILENO)) {
        shown = *report.results;
        shown.warnings = (Diagnostics){0};
        report.results = &shown;
    }
    report.is_full = options->is_full;
    ExitStatus status = STATUS_DONE;
    if (!report_put(out, &report, options->format)) {
        status = status_output_failure(
            out == stdout, memory_format("the report cannot be written: %s", strerror(errno)));
        /* Whoever reads only the start of a report still wants the files. */
        if (out != stdout || !status_reader_has_gone())
            return status;
    }
    char *problem = NULL;
    if (report.results && !report.results->is_partial && !units_commit(delivery->units, &problem))
        return status_usage_failure(problem);
    return status == STATUS_DONE ? delivery_commit(delivery) : status;
}

bool delivery_lists_runs(ReportFormat format)
{
    return format == REPORT_JSON || format == REPORT_CSV;
}

ExitStatus delivery_commit(Delivery *delivery)
{
    char *problem = NULL;
    OutputFile *output = delivery->output;
    delivery->output = NULL;
    bool is_standard = output_stream(output) == stdout;
    return output_commit(output, &problem) ? STATUS_DONE
                                           : status_output_failure(is_standard, problem);
}

void delivery_close(Delivery *delivery)
{
    output_abandon(delivery->output);
    units_free(delivery->units);
}

void cli_print_diagnostics(const Listing *listing, const Diagnostics *diagnostics, size_t first)
{
    for (size_t i = first; i < diagnostics->list.count; i++) {
        StringBuilder text = {0};
        diagnostic_render(&text, listing, &diagnostics->list.items[i]);
        fputs(text.text, stderr);
        string_free(&text);
    }
}
