#include "ui/status.h"

#include "lang/text/display.h"

#include <stdio.h>
#include <stdlib.h>

void complain(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *message = memory_vformat(format, arguments);
    va_end(arguments);
    char *shown = display_safe(message);
    fprintf(stderr, "simnet: error: %s\n", shown);
    free(shown);
    free(message);
}

ExitStatus usage_failure(char *problem)
{
    complain("%s", problem);
    free(problem);
    return STATUS_USAGE;
}
