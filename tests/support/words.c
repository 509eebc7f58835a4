#include "tests/support/words.h"

#include "lang/syntax/statements.h"
#include "lang/vocabulary/builtins.h"
#include "lang/vocabulary/specials.h"

#include <string.h>

static void add(Words *words, WordKind kind, const char *text)
{
    for (size_t i = 0; text && i < words->count; i++)
        if (!strcmp(words->items[i].text, text))
            return;
    if (text && *text)
        VECTOR_PUSH(words, (Word){text, kind});
}

static void add_keywords(Words *words, const StatementForm *form)
{
    for (int number = 1; form && number < MOST_FIELDS; number++)
        add(words, WORD_KEYWORD, form->fields[number].keyword);
}

Words words_of_language(void)
{
    Words words = {0};
    for (size_t i = 0; i < BUILTIN_COUNT; i++)
        add(&words, WORD_FUNCTION, BUILTINS[i].name);
    for (const char *const *keyword = STATEMENT_KEYWORDS; *keyword; keyword++)
        add(&words, WORD_KEYWORD, *keyword);
    for (size_t i = 0; i < SPECIAL_COUNT; i++) {
        add(&words, WORD_KEYWORD, SPECIALS[i].target);
        add(&words, WORD_KEYWORD, SPECIALS[i].value);
    }
    for (int form = 0; form < STATEMENT_FORM_COUNT; form++)
        add_keywords(&words, &STATEMENT_FORMS[form]);
    for (Section section = SECTION_PROJECT; section < SECTION_KINDS; section++) {
        add(&words, WORD_SECTION, SECTIONS[section].word);
        add_keywords(&words, SECTIONS[section].form);
    }
    for (const TermList *list = TERM_LISTS; list->terms; list++)
        for (const Term *term = list->terms; term->word; term++)
            if (list->terms != TERM_BRANCH_TYPES)
                add(&words, WORD_CONSTANT, term->word);
    return words;
}
