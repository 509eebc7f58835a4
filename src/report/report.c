#include "src/report/report.h"

#include "src/report/formats.h"

#include <errno.h>
#include <string.h>
#include <strings.h>

const ReportFormatInfo REPORT_FORMAT_INFO[REPORT_FORMATS] = {
    [REPORT_TEXT] = {"text", .needs_plots = true},
    [REPORT_JSON] = {"json", .needs_plots = true},
    [REPORT_CSV] = {"csv", .needs_plots = false},
    [REPORT_HTML] = {"html", .needs_plots = true},
};

bool report_format_named(const char *name, ReportFormat *format)
{
    for (int candidate = 0; candidate < REPORT_FORMATS; candidate++) {
        if (strcasecmp(name, REPORT_FORMAT_INFO[candidate].name) == 0) {
            *format = (ReportFormat)candidate;
            return true;
        }
    }
    return false;
}

ReportFormat report_format_of_path(const char *path)
{
    const char *dot = strrchr(path, '.');
    if (dot && strcasecmp(dot, ".htm") == 0)
        return REPORT_HTML;
    ReportFormat format;
    return dot && report_format_named(dot + 1, &format) ? format : REPORT_TEXT;
}

static bool finish(FILE *out)
{
    if (fflush(out) == 0 && !ferror(out))
        return true;
    /* Arithmetic since an earlier failure may have overwritten its cause. */
    if (errno == 0 || errno == EDOM || errno == ERANGE)
        errno = EIO;
    return false;
}

bool report_put(FILE *out, const Report *report, ReportFormat format)
{
    static void (*const WRITERS[REPORT_FORMATS])(FILE *, const Report *) = {
        [REPORT_TEXT] = report_write_text,
        [REPORT_JSON] = report_write_json,
        [REPORT_CSV] = report_write_csv,
        [REPORT_HTML] = report_write_html,
    };
    errno = 0;
    WRITERS[format](out, report);
    return finish(out);
}

bool report_write_dot(FILE *out, const Model *model)
{
    errno = 0;
    report_draw_dot(out, model);
    return finish(out);
}
