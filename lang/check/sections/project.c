#include "lang/check/sections/project.h"

#include "lang/check/names/trees.h"
#include "lang/check/state/faults.h"

#include <string.h>

static void warn_of_hidden_end(Checker *checker, Span free_text)
{
    const char *text = checker->syntax->listing->text, *after = text + free_text.end;
    const char *mark = memchr(text + free_text.start, '!', free_text.end - free_text.start);
    if (!mark || after[strspn(after, " \t\n")] == ':' || strcspn(mark, ":") >= strcspn(mark, "\n"))
        return;
    Span span = {(uint32_t)(mark - text), (uint32_t)(mark - text) + 1};
    syntax_offer_fix(checker->syntax,
                     check_warn(checker, span,
                                "`!` begins a comment, even in $PROJECT, so the rest of this line "
                                "is left out, with its `:`"),
                     (Fix){span, "."});
}

void project_read(Checker *checker)
{
    warn_of_hidden_end(checker, checker->syntax->project);
    Model *model = checker->model;
    const char **parts[] = {&model->title, &model->date, &model->author},
               *text = model->listing->text;
    Span rest = checker->syntax->project;
    for (size_t i = 0; i < COUNT_OF(parts); i++) {
        Span part = {rest.start + (rest.start < rest.end), rest.start + (rest.start < rest.end)};
        while (part.end < rest.end && text[part.end] != '!' &&
               (text[part.end] != ';' || i + 1 == COUNT_OF(parts)))
            part.end++;
        *parts[i] = tree_spelling(checker, part);
        while (part.end < rest.end && text[part.end] != ';')
            part.end++;
        rest.start = part.end;
    }
}
