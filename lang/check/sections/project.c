#include "lang/check/sections/project.h"

#include "lang/check/names/trees.h"

void project_read(Checker *checker)
{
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
