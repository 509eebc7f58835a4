#include "src/files/problem.h"

#include "lang/base/memory.h"

char *file_problem(const char *path, const char *cause)
{
    char *text = memory_format("%s: %s", path, cause);
    for (char *at = text; *at; at++)
        if ((unsigned char)*at < ' ' || *at == '\x7f')
            *at = '?';
    return text;
}
