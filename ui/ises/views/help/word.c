#include "ui/ises/views/help/word.h"

#include "lang/vocabulary/statement_forms.h"
#include "ui/ises/screen/glyphs.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

enum { MOST_MEANINGS = 4 };

static bool is_word_byte(char byte)
{
    return isalnum((unsigned char)byte) || (unsigned char)byte > '~' || byte == '_' ||
           byte == '.' || byte == '#';
}

/* The cursor may stand just after it, or on the sign before it. */
static Span word_at(const char *text, uint32_t cursor)
{
    cursor += text[cursor] && strchr("$*", text[cursor]) && is_word_byte(text[cursor + 1]);
    Span word = {cursor, cursor};
    while (word.start > 0 && is_word_byte(text[word.start - 1]))
        word.start--;
    while (is_word_byte(text[word.end]))
        word.end++;
    return word;
}

/* The length of `word`, if the text has it at that place as a whole word; else 0. */
static size_t match_word(const char *text, const char *word)
{
    size_t length = glyphs_match(text, word, false);
    return length && !is_word_byte(text[length]) ? length : 0;
}

static void add_own_name(HelpPage *page, const Model *model, const char *name, const char *what,
                         Span span)
{
    help_add_entry(page, arena_format(&page->arena, "%s", name),
                   arena_format(&page->arena, "%s of this model, on line %u", what,
                                listing_position(model->listing, span.start).line));
}

/* A name may have blanks and a subscript, and may stand before a measure. */
static bool stands_at(const char *text, Span word, const char *name)
{
    char bare[128];
    snprintf(bare, sizeof bare, "%.*s", (int)strcspn(name, "("), name);
    for (uint32_t start = word.start > strlen(bare) ? word.start - (uint32_t)strlen(bare) : 0;
         start <= word.start; start++) {
        size_t end = start + glyphs_match(text + start, bare, false);
        if (end > word.start && (!start || !is_word_byte(text[start - 1])) &&
            (!is_word_byte(text[end]) || text[end] == '.'))
            return true;
    }
    return false;
}

#define ADD_FIRST(items, total, what)                          \
    for (int32_t i = 0; i < (total) && !page->list.count; i++) \
        if (stands_at(text, word, (items)[i].name))            \
    add_own_name(page, model, (items)[i].name, what, (items)[i].span)

static void add_own_names(HelpPage *page, const Model *model, Span word)
{
    const char *text = model->listing->text;
    ADD_FIRST(model->nodes, model->node_count,
              arena_format(&page->arena, "%s %s", STATEMENT_FORMS[model->nodes[i].kind].article,
                           STATEMENT_FORMS[model->nodes[i].kind].name));
    ADD_FIRST(model->resources, model->resource_count, "a resource");
    ADD_FIRST(model->states, model->state_count, "a continuous state");
    ADD_FIRST(model->variables, model->variable_count, "a variable");
    ADD_FIRST(model->schedules, model->schedule_count, "a schedule");
    ADD_FIRST(model->scalars, model->scalar_count,
              model->scalars[i].is_switch ? "a switch" : "a scalar");
    ADD_FIRST(model->arrays, model->array_count, "an array");
}

/* How many bytes at that place the item explains: `EX(mean)` explains EX, and `$RUNS=n:` $RUNS. */
static size_t match_item(const HelpItem *item, const char *text)
{
    const char *term = item->kind == HELP_ENTRY ? item->term : *item->text == '*' ? item->text : "";
    term += strspn(term, " ");
    char first[64];
    snprintf(first, sizeof first, "%.*s", (int)strcspn(term, *term == '$' ? " (=;:," : " (=;:,/"),
             term);
    return isalpha((unsigned char)*first) || ((*first == '$' || *first == '*') && first[1])
               ? match_word(text, first)
               : 0;
}

static void add_matches(HelpPage *page, const HelpPage *language, const char *text, size_t at_least)
{
    const HelpItem *heading = language->list.items,
                   *end = language->list.items + language->list.count;
    for (const HelpItem *item = language->list.items; item < end; item++) {
        heading = item->kind == HELP_HEADING ? item : heading;
        if (!at_least || match_item(item, text) < at_least || page->list.count >= MOST_MEANINGS)
            continue;
        if (item->kind == HELP_HEADING) {
            help_add_paragraph(page, item->text);
            for (const HelpItem *field = item + 1; field < end && field->kind == HELP_ENTRY;
                 field++)
                help_add_entry(page, field->term, field->text);
            return;
        }
        const char *topic = *heading->text == '*'
                                ? arena_format(&page->arena, "field of %.2s", heading->text)
                                : heading->text;
        help_add_entry(page, item->term + strspn(item->term, " "),
                       arena_format(&page->arena, "%s (%s)", item->text, topic));
    }
}

/* Where a section's word begins, if the word is a part of one such as $RUN-LENGTH. */
static uint32_t section_start(const char *text, uint32_t start)
{
    uint32_t at = start;
    while (at > 0 &&
           (isalpha((unsigned char)text[at - 1]) || text[at - 1] == '-' || text[at - 1] == '/'))
        at--;
    return at > 0 && text[at - 1] == '$' ? at - 1 : start;
}

void help_write_word(HelpPage *page, App *app, const HelpPage *language)
{
    const char *text = text_buffer_listing(app_text(app))->text;
    Span word = word_at(text, app_cursor(app));
    if (word.start == word.end)
        return;
    uint32_t start = section_start(text, word.start);
    /* A star and one letter that end a field are a marker. */
    if (start > 0 && text[start - 1] == '*' && word.end == start + 1 &&
        strchr(";:", text[word.end + strspn(text + word.end, " ")]))
        start--;
    if (start == word.start && app_build(app)->model)
        add_own_names(page, app_build(app)->model, word);
    bool is_own = page->list.count > 0;
    if (!is_own)
        add_matches(page, language, text + start, word.end - start);
    const char *dot = memchr(text + word.start, '.', word.end - word.start);
    if (dot && (is_own || !page->list.count))
        add_matches(page, language, dot + 1, (size_t)(text + word.end - dot - 1));
}
