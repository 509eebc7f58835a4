#include "ui/cli/delivery.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

ExitStatus delivery_open(Delivery *delivery, const Options *options, const Model *model,
                         UnitSetup files)
{
    files.report_path = options->output_path;
    files.screen = options->format == REPORT_TEXT ? stdout : stderr;
    char *problem = NULL;
    *delivery = (Delivery){.files = files, .units = units_open(model, &files, &problem)};
    if (delivery->units)
        delivery->output = output_open(options->output_path ? options->output_path : "-", &problem);
    return delivery->output ? STATUS_DONE : status_usage_failure(problem);
}

ExitStatus delivery_report(Delivery *delivery, const Results *results, ReportFormat format)
{
    FILE *out = output_stream(delivery->output);
    Results shown = *results;
    /* The warnings are on the screen already. */
    if (format == REPORT_TEXT && isatty(fileno(out)) && isatty(STDERR_FILENO))
        shown.warnings = (Diagnostics){0};
    if (!report_write(out, &shown, format))
        return status_usage_failure(
            memory_format("the report cannot be written: %s", strerror(errno)));
    char *problem = NULL;
    if (!results->is_partial && !units_commit(delivery->units, &problem))
        return status_usage_failure(problem);
    return delivery_commit(delivery);
}

ExitStatus delivery_commit(Delivery *delivery)
{
    char *problem = NULL;
    OutputFile *output = delivery->output;
    delivery->output = NULL;
    return output_commit(output, &problem) ? STATUS_DONE : status_usage_failure(problem);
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
