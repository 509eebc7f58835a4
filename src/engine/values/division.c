#include "src/engine/values/division.h"

#include "src/engine/state/run_errors.h"

#include <string.h>

/* What follows the last `/` outside brackets; NULL unless all is on one short line. */
static const char *divisor_in(const char *start, const char *end)
{
    enum { LONGEST = 60 };
    const char *divisor = NULL;
    int depth = 0;
    for (const char *at = start; at < end; at++) {
        if (*at == '\n' || at - start > LONGEST)
            return NULL;
        depth += (*at == '(') - (*at == ')');
        divisor = *at == '/' && !depth ? at + 1 + strspn(at + 1, " \t") : divisor;
    }
    return divisor && divisor < end && (*divisor < '0' || *divisor > '9') ? divisor : NULL;
}

void division_fail(Run *run, Span span, double dividend)
{
    const Listing *listing = run->model->listing;
    /* A measure that is asked for at the end is only missing, and a probe is not in the listing. */
    bool has_remedy = run->host.escape == &run->host.outermost && span.end <= listing->length;
    const char *start = has_remedy ? listing->text + span.start : NULL;
    const char *end = has_remedy ? listing->text + span.end : NULL;
    const char *divisor = has_remedy ? divisor_in(start, end) : NULL;
    if (!divisor)
        run_fail(run, span, "division by zero: %.15g / 0", dividend);
    run_fail(run, span,
             "division by zero: %.15g / 0; say what is meant then, as in IF(%.*s=0,0,%.*s)",
             dividend, (int)(end - divisor), divisor, (int)(end - start), start);
}
