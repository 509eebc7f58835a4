#include "lang/text/diagnostic.h"

#include "lang/text/display.h"

#include <stdio.h>
#include <string.h>

/* A longer line is shown in part, around the caret. These count characters. */
enum { LONGEST_EXCERPT = 110, SHOWN_BEFORE_CARET = 40, LONGEST_QUOTE = 40, TAB_WIDTH = 8 };

static const char ELLIPSIS[] = "...";

Diagnostic *diagnostics_add(Diagnostics *diagnostics, Severity severity, Span span,
                            const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *text = memory_vformat(format, arguments);
    va_end(arguments);
    const char *message = arena_copy(&diagnostics->arena, text, strlen(text) + 1, 1);
    free(text);
    VECTOR_PUSH(&diagnostics->list, (Diagnostic){.severity = severity,
                                                 .span = span,
                                                 .message = message,
                                                 .fix_span = span,
                                                 .note_span = NO_SPAN});
    diagnostics->error_count += severity == SEVERITY_ERROR;
    return &diagnostics->list.items[diagnostics->list.count - 1];
}

Diagnostic *diagnostics_copy_one(Diagnostics *diagnostics, const Diagnostic *diagnostic)
{
    Diagnostic *copy = diagnostics_add(diagnostics, diagnostic->severity, diagnostic->span, "%s",
                                       diagnostic->message);
    Arena *arena = &diagnostics->arena;
    copy->fix = diagnostic->fix ? arena_format(arena, "%s", diagnostic->fix) : NULL;
    copy->fix_span = diagnostic->fix_span;
    copy->note = diagnostic->note ? arena_format(arena, "%s", diagnostic->note) : NULL;
    copy->note_span = diagnostic->note_span;
    copy->is_about_data = diagnostic->is_about_data;
    return copy;
}

void diagnostics_free(Diagnostics *diagnostics)
{
    VECTOR_FREE(&diagnostics->list);
    arena_free(&diagnostics->arena);
    *diagnostics = (Diagnostics){0};
}

static void add_safe(StringBuilder *out, const char *text)
{
    display_add_safe(out, text, strlen(text));
}

static void add_repeated(StringBuilder *out, char character, size_t count)
{
    while (count--)
        string_add_bytes(out, &character, 1);
}

/* Where the excerpt of a line starts. */
static size_t excerpt_start(const Listing *listing, ListingPosition position, size_t caret)
{
    if (position.column < LONGEST_EXCERPT - SHOWN_BEFORE_CARET / 2)
        return listing->line_starts[position.line - 1];
    for (int i = 0; i < SHOWN_BEFORE_CARET; i++)
        caret = text_character_before(listing->text, caret);
    return caret;
}

/* Tabs become blanks, so that the marks line up whatever the terminal's tab stops. */
static void add_excerpt(StringBuilder *out, const Listing *listing, Span span,
                        ListingPosition position)
{
    size_t offset = excerpt_start(listing, position, span.start), column = 0;
    size_t first_marked = 0, marked = 0;
    int gutter = snprintf(NULL, 0, "%5u", position.line);
    string_format(out, "%5u | ", position.line);
    if (offset > listing->line_starts[position.line - 1]) {
        string_add(out, ELLIPSIS);
        column = strlen(ELLIPSIS);
    }
    for (int shown = 0; offset < listing->length && listing->text[offset] != '\n'; shown++) {
        if (shown == LONGEST_EXCERPT) {
            string_add(out, ELLIPSIS);
            break;
        }
        int32_t code;
        size_t size = text_read_character(listing->text + offset, listing->length - offset, &code);
        size_t width =
            code == '\t' ? TAB_WIDTH - column % TAB_WIDTH : (size_t)text_character_width(code);
        if (code == '\t')
            add_repeated(out, ' ', width);
        else
            display_add_safe(out, listing->text + offset, size);
        column += width;
        if (offset < span.start)
            first_marked = column;
        else if (offset < span.end)
            marked += width;
        offset += size;
    }
    string_format(out, "\n%*s | %*s^", gutter, "", (int)first_marked, "");
    add_repeated(out, '~', marked ? marked - 1 : 0);
    string_add(out, "\n");
}

static void add_message(StringBuilder *out, const Listing *listing, Span span, const char *kind,
                        const char *message)
{
    bool has_place = span.start <= listing->length;
    ListingPosition position =
        has_place ? listing_position(listing, span.start) : (ListingPosition){0};
    add_safe(out, listing->name);
    if (has_place)
        string_format(out, ":%u:%u", position.line, position.column);
    string_format(out, ": %s: ", kind);
    add_safe(out, message);
    string_add(out, "\n");
    if (has_place && listing->length)
        add_excerpt(out, listing, span, position);
}

static void add_quote(StringBuilder *out, const char *text, size_t length)
{
    size_t shown = 0;
    int32_t code;
    for (int i = 0; i < LONGEST_QUOTE && shown < length; i++)
        shown += text_read_character(text + shown, length - shown, &code);
    string_add(out, " `");
    display_add_safe(out, text, shown);
    string_format(out, "%s`", shown < length ? ELLIPSIS : "");
}

static void add_fix(StringBuilder *out, const Listing *listing, const Diagnostic *diagnostic)
{
    Span span = diagnostic->fix_span;
    if (span.start > span.end || span.end > listing->length)
        return;
    bool removes = span.end > span.start, inserts = diagnostic->fix[0] != '\0';
    string_format(out, "  suggestion: %s", !removes ? "insert" : inserts ? "replace" : "remove");
    if (removes)
        add_quote(out, listing->text + span.start, span.end - span.start);
    if (removes && inserts)
        string_add(out, " with");
    if (inserts) {
        string_add(out, " `");
        add_safe(out, diagnostic->fix);
        string_add(out, "`");
    }
    if (span.start != diagnostic->span.start) {
        ListingPosition position = listing_position(listing, span.start);
        string_format(out, " at line %u, column %u", position.line, position.column);
    }
    string_add(out, "\n");
}

void diagnostic_render(StringBuilder *out, const Listing *listing, const Diagnostic *diagnostic)
{
    add_message(out, listing, diagnostic->span,
                diagnostic->severity == SEVERITY_ERROR ? "error" : "warning", diagnostic->message);
    if (diagnostic->fix)
        add_fix(out, listing, diagnostic);
    if (diagnostic->note)
        add_message(out, listing, diagnostic->note_span, "note", diagnostic->note);
}
