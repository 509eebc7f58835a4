#include "src/files/problem.h"

#include "lang/text/display.h"

#include <stdlib.h>

char *file_problem(const char *path, const char *cause)
{
    char *text = memory_format("%s: %s", path, cause), *shown = display_safe(text);
    free(text);
    return shown;
}
