#include "ui/cli/progress.h"

#include "lang/base/bounds.h"
#include "lang/text/display.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

enum { BAR_COLUMNS = 20, USUAL_COLUMNS = 80, MINUTE = 60, HOUR = 3600, DAY = 86400 };

static void add_time_left(StringBuilder *line, double seconds)
{
    if (isnan(seconds))
        return;
    if (seconds < 2 * MINUTE)
        string_format(line, ", %.0f s left", ceil(seconds));
    else if (seconds < 2 * HOUR)
        string_format(line, ", %.0f min left", seconds / MINUTE);
    else if (seconds < 2 * DAY)
        string_format(line, ", %.0f h left", seconds / HOUR);
    else
        string_format(line, ", %.0f days left", seconds / DAY);
}

/* A line that filled the terminal would wrap, and could not be drawn over. */
static int room(void)
{
    struct winsize size = {0};
    ioctl(STDERR_FILENO, TIOCGWINSZ, &size);
    return (size.ws_col ? size.ws_col : USUAL_COLUMNS) - 1;
}

static bool is_in_background(void)
{
    pid_t foreground = tcgetpgrp(STDERR_FILENO);
    return foreground > 0 && foreground != getpgrp();
}

void progress_bar_show(ProgressBar *bar, double fraction, const char *what)
{
    if (!isatty(STDERR_FILENO) || is_in_background())
        return;
    StringBuilder line = {0};
    string_add(&line, "[");
    for (int i = 0; i < BAR_COLUMNS; i++)
        string_add(&line, i + 1 <= fraction * BAR_COLUMNS ? "#" : ".");
    string_format(&line, "] %3.0f%%  ", floor(100 * fraction));
    display_add_safe(&line, what, strlen(what));

    int columns = room();
    line.text[display_prefix(line.text, (size_t)columns)] = '\0';
    int width = (int)display_width(line.text);
    bar->width = least(greatest(bar->width, width), columns);
    fprintf(stderr, "\r%s%*s", line.text, bar->width - width, "");
    string_free(&line);
}

static void draw(Monitor *monitor, const Progress *progress)
{
    StringBuilder what = {0};
    string_format(&what, "%" PRId64 " of %s%" PRId64 " %s%s", progress->finished,
                  progress->stage == STAGE_PRECISION ? "about " : "", progress->planned,
                  progress->stage == STAGE_PILOTS ? "pilot" : "run",
                  progress->planned == 1 ? "" : "s");
    add_time_left(&what, progress->seconds_left);
    if (progress->note)
        string_format(&what, "; %s", progress->note);
    progress_bar_show((ProgressBar *)monitor, progress->fraction, what.text);
    string_free(&what);
}

Monitor *progress_bar_start(ProgressBar *bar)
{
    *bar = (ProgressBar){.monitor = {draw}};
    return isatty(STDERR_FILENO) ? &bar->monitor : NULL;
}

void progress_bar_clear(ProgressBar *bar)
{
    /* Two more, for the ^C that the terminal may have shown. */
    if (bar->width)
        fprintf(stderr, "\r%*s\r", bar->width + 2 < room() ? bar->width + 2 : room(), "");
    bar->width = 0;
}
