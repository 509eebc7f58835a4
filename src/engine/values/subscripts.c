#include "src/engine/values/subscripts.h"

#include "src/engine/state/run_errors.h"

void subscript_fail(Run *run, Span span, const char *name, double subscript, int32_t low,
                    int32_t count)
{
    run_fail(run, span, "the subscript of %s is %.15g, outside %d to %d", name, subscript, low,
             low + count - 1);
}
