#include "tests/support/faults.h"

#include "lang/compile.h"

enum { MOST_MARKS = 16 };

typedef struct {
    Listing *listing;
    Diagnostics diagnostics;
    char *rendered;
    uint32_t marks[MOST_MARKS], note;
    size_t mark_count;
} Outcome;

static Outcome compile_marked(const char *marked)
{
    Outcome outcome = {.note = NO_SPAN.start};
    StringBuilder text = {0}, rendered = {0};
    for (string_add(&text, ""); *marked; marked++) {
        if (*marked == '@')
            outcome.marks[outcome.mark_count++] = (uint32_t)text.length;
        else if (*marked == '~')
            outcome.note = (uint32_t)text.length;
        else
            string_add_bytes(&text, *marked == '`' ? "@" : marked, 1);
    }
    char *plain = string_take(&text);
    outcome.listing = listing_new("m.net", plain, strlen(plain));
    Model *model = compile_model(outcome.listing, NULL, &outcome.diagnostics);
    ck_assert_int_eq(model == NULL, outcome.diagnostics.error_count > 0);
    string_format(&rendered, "%s\n", plain);
    for (size_t i = 0; i < outcome.diagnostics.list.count; i++)
        diagnostic_render(&rendered, outcome.listing, &outcome.diagnostics.list.items[i]);
    outcome.rendered = string_take(&rendered);
    model_free(model);
    free(plain);
    return outcome;
}

static void outcome_free(Outcome *outcome)
{
    diagnostics_free(&outcome->diagnostics);
    listing_free(outcome->listing);
    free(outcome->rendered);
}

static void assert_mended(const Outcome *faulty)
{
    const Diagnostic *diagnostic = faulty->diagnostics.list.items;
    const char *text = faulty->listing->text;
    ck_assert_msg(diagnostic->fix, "no fix in\n%s", faulty->rendered);
    char *mended = memory_format("%.*s%s%s", (int)diagnostic->fix_span.start, text, diagnostic->fix,
                                 text + diagnostic->fix_span.end);
    for (char *at = mended; (at = strchr(at, '@'));)
        *at = '`';
    Outcome outcome = compile_marked(mended);
    ck_assert_msg(diagnostic->severity == SEVERITY_ERROR ? !outcome.diagnostics.error_count
                                                         : !outcome.diagnostics.list.count,
                  "the fix leaves\n%s", outcome.rendered);
    outcome_free(&outcome);
    free(mended);
}

void assert_fault(const Fault *fault)
{
    Outcome outcome = compile_marked(fault->model);
    const Diagnostic *diagnostic = outcome.diagnostics.list.items;
    bool is_error = fault->kind == AN_ERROR || fault->kind == MENDED_ERROR;
    ck_assert_msg(outcome.diagnostics.list.count == 1 &&
                      outcome.diagnostics.error_count == is_error &&
                      strstr(diagnostic->message, fault->message),
                  "wanted only \"%s\" of\n%s", fault->message, outcome.rendered);
    ck_assert_msg(outcome.mark_count == 1 && diagnostic->span.start == outcome.marks[0] &&
                      diagnostic->note_span.start == outcome.note,
                  "wrong place in\n%s", outcome.rendered);
    if (fault->kind == MENDED_ERROR || fault->kind == MENDED_WARNING)
        assert_mended(&outcome);
    outcome_free(&outcome);
}

void assert_errors_at_marks(const char *model)
{
    Outcome outcome = compile_marked(model);
    bool agrees = outcome.diagnostics.list.count == outcome.mark_count &&
                  outcome.diagnostics.error_count == outcome.mark_count;
    for (size_t i = 0; agrees && i < outcome.mark_count; i++)
        agrees = outcome.diagnostics.list.items[i].span.start == outcome.marks[i];
    ck_assert_msg(agrees, "wanted %zu errors at the marks of\n%s", outcome.mark_count,
                  outcome.rendered);
    outcome_free(&outcome);
}
