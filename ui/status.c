#include "ui/status.h"

#include "lang/text/display.h"

#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

static void say_and_free(const char *severity, char *message)
{
    char *shown = display_safe(message);
    fprintf(stderr, "simnet: %s: %s\n", severity, shown);
    free(shown);
    free(message);
}

void status_complain(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    say_and_free("error", memory_vformat(format, arguments));
    va_end(arguments);
}

void status_caution(char *caution)
{
    if (caution)
        say_and_free("warning", caution);
}

ExitStatus status_usage_failure(char *problem)
{
    status_complain("%s", problem);
    free(problem);
    return STATUS_USAGE;
}

bool status_reader_has_gone(void)
{
    struct pollfd output = {.fd = STDOUT_FILENO, .events = POLLOUT};
    return poll(&output, 1, 0) > 0 && output.revents & (POLLERR | POLLHUP);
}

ExitStatus status_output_failure(bool is_standard, char *problem)
{
    if (!is_standard || !status_reader_has_gone())
        return status_usage_failure(problem);
    free(problem);
    return STATUS_USAGE;
}
