#include "ui/cli/delivery.h"

#include "src/files/paths.h"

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

/* The name of another output that goes to the same place, or NULL. */
static const char *rival_of(const Delivery *delivery, const char *path, FILE *stream)
{
    for (size_t i = 0; i < delivery->side_files.count; i++) {
        const SideFile *other = &delivery->side_files.items[i];
        if (output_stream(other->file) == stream || path_same_file(other->path, path))
            return other->what;
    }
    return output_stream(delivery->output) == stream ? "report" : NULL;
}

FILE *delivery_open_side_file(Delivery *delivery, const char *what, const char *path)
{
    char *problem = NULL;
    OutputFile *file = units_open_other(delivery->units, &delivery->files, path, &problem);
    if (!file) {
        status_usage_failure(problem);
        return NULL;
    }
    FILE *stream = output_stream(file);
    const char *rival = rival_of(delivery, path, stream);
    if (rival) {
        status_complain("the %s and the %s cannot share %s%s", what, rival,
                        stream == stdout ? "standard output" : path,
                        strcmp(rival, "report") == 0 ? "; give -o FILE" : "");
        output_abandon(file);
        return NULL;
    }
    if (stream == stdout)
        units_move_screen(delivery->units, stderr);
    VECTOR_PUSH(&delivery->side_files, (SideFile){what, path, file});
    return stream;
}

static ExitStatus commit(OutputFile **file)
{
    char *problem = NULL;
    bool is_standard = output_stream(*file) == stdout;
    bool is_whole = output_commit(*file, &problem);
    *file = NULL;
    return is_whole ? STATUS_DONE : status_output_failure(is_standard, problem);
}

/* All are flushed first, so that a full disk replaces none. */
static ExitStatus commit_files(Delivery *delivery)
{
    char *problem = NULL;
    for (size_t i = 0; i < delivery->side_files.count; i++) {
        OutputFile *file = delivery->side_files.items[i].file;
        if (output_stream(file) != stdout && !output_flush(file, &problem))
            return status_usage_failure(problem);
    }
    if (!units_commit(delivery->units, &problem))
        return status_usage_failure(problem);
    for (size_t i = 0; i < delivery->side_files.count; i++) {
        OutputFile **file = &delivery->side_files.items[i].file;
        if (output_stream(*file) != stdout && commit(file) != STATUS_DONE)
            return STATUS_USAGE;
    }
    return STATUS_DONE;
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
    if (report.results && !report.results->is_partial && commit_files(delivery) != STATUS_DONE)
        return STATUS_USAGE;
    return status == STATUS_DONE ? delivery_commit(delivery) : status;
}

bool delivery_lists_runs(ReportFormat format)
{
    return format == REPORT_JSON || format == REPORT_CSV;
}

ExitStatus delivery_commit(Delivery *delivery)
{
    return commit(&delivery->output);
}

void delivery_close(Delivery *delivery)
{
    for (size_t i = 0; i < delivery->side_files.count; i++)
        output_abandon(delivery->side_files.items[i].file);
    VECTOR_FREE(&delivery->side_files);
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
