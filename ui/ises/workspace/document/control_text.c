#include "ui/ises/workspace/document/control_text.h"

#include "lang/syntax/grammar.h"
#include "lang/syntax/syntax.h"
#include "src/files/number_text.h"

#include <string.h>
#include <strings.h>

static bool is_control(Section section)
{
    return section >= SECTION_RUN_LENGTH && section <= SECTION_RUNS;
}

/* The section that follows the last control statement, or else the model's last statement; or the
   end of the text. A new section can stand there without cutting another short. */
static uint32_t place_for_new(const Syntax *syntax)
{
    const Statement *last = NULL;
    for (size_t i = 0; i < syntax->statements.count; i++) {
        const Statement *statement = &syntax->statements.items[i];
        if (!last || is_control(statement->section) || !is_control(last->section))
            last = statement;
    }
    const Tree *at = syntax->tokens.items;
    while (at->kind &&
           (at->kind != TOKEN_SECTION || strcasecmp(at->word, SECTIONS[SECTION_END].word) == 0 ||
            (last && at->span.start < last->span.end)))
        at++;
    return at->kind ? at->span.start : syntax->listing->length;
}

static char *with_control(const Listing *listing, ControlSetting setting)
{
    Arena arena = {0};
    Diagnostics ignored = {0};
    Syntax syntax = {.listing = listing, .arena = &arena, .diagnostics = &ignored};
    syntax_scan(&syntax);
    syntax_read(&syntax, SECTION_NONE);
    const char *text = listing->text;
    NumberText value = number_text(setting.value);
    char *changed = NULL;
    for (size_t i = 0; !changed && i < syntax.statements.count; i++) {
        Span span = syntax.statements.items[i].span;
        if (syntax.statements.items[i].section == setting.section)
            changed = memory_format("%.*s%s%s", (int)span.start, text, value.text, text + span.end);
    }
    if (!changed && !setting.is_default) {
        uint32_t at = place_for_new(&syntax);
        changed =
            memory_format("%.*s%s%s=%s:\n%s", (int)at, text, at && text[at - 1] != '\n' ? "\n" : "",
                          SECTIONS[setting.section].word, value.text, text + at);
    }
    VECTOR_FREE(&syntax.tokens);
    diagnostics_free(&ignored);
    arena_free(&arena);
    return changed ? changed : memory_format("%s", text);
}

char *control_text_with(const Listing *listing, const ControlSetting *settings, size_t count)
{
    char *text = memory_format("%s", listing->text);
    for (size_t i = 0; i < count; i++) {
        Listing *before = listing_new(listing->name, text, strlen(text));
        free(text);
        text = with_control(before, settings[i]);
        listing_free(before);
    }
    return text;
}
