#include "ui/ises/workspace/document/recipe_text.h"

#include "lang/editing.h"
#include "lang/text/names.h"
#include "lang/vocabulary/sections.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#define NOWHERE UINT32_MAX

static void add_named(StringBuilder *out, const char *text, const char *ending)
{
    for (; *text; text++) {
        if (*text == '~')
            string_add(out, ending);
        else
            string_add_bytes(out, text, 1);
    }
}

char *recipe_text(const Recipe *recipe)
{
    StringBuilder text = {0};
    add_named(&text, recipe->declarations, "");
    add_named(&text, recipe->nodes, "");
    return string_take(&text);
}

/* `folded` has lost its case and blanks, as names do. */
static bool has_a_name_of(const char *folded, const char *part, const char *ending)
{
    bool found = false;
    for (const char *mark = strchr(part, '~'); mark && !found; mark = strchr(mark + 1, '~')) {
        const char *start = mark;
        while (start > part && isalpha((unsigned char)start[-1]))
            start--;
        char *name = memory_format("%.*s%s", (int)(mark - start), start, ending),
             *wanted = name_fold(name, strlen(name));
        found = strstr(folded, wanted) != NULL;
        free(wanted);
        free(name);
    }
    return found;
}

/* The caller frees it. */
static char *free_ending(const Recipe *recipe, const Listing *listing, const TextRole *roles)
{
    StringBuilder code = {0};
    string_add(&code, "");
    for (uint32_t at = 0; at < listing->length; at++)
        if (roles[at] != ROLE_COMMENT && roles[at] != ROLE_STRING)
            string_add_bytes(&code, listing->text + at, 1);
    char *folded = name_fold(code.text, code.length), *ending = memory_format("%s", "");
    for (int number = 2; has_a_name_of(folded, recipe->declarations, ending) ||
                         has_a_name_of(folded, recipe->nodes, ending);
         number++) {
        free(ending);
        ending = memory_format("%d", number);
    }
    free(folded);
    string_free(&code);
    return ending;
}

static uint32_t find_section(const Listing *listing, const TextRole *roles, Section section)
{
    for (uint32_t at = 0; at < listing->length; at++)
        if (listing->text[at] == '$' && roles[at] == ROLE_KEYWORD &&
            section_starting(listing->text + at) == section)
            return at;
    return NOWHERE;
}

static const char *line_break_at(const Listing *listing, uint32_t offset)
{
    return offset && listing->text[offset - 1] != '\n' ? "\n" : "";
}

uint32_t recipe_add(const Recipe *recipe, TextBuffer *text)
{
    const Listing *listing = text_buffer_listing(text);
    TextRole *roles = memory_zeroed(listing->length, sizeof *roles);
    editing_roles(listing, (Span){0, listing->length}, roles);
    uint32_t begin = find_section(listing, roles, SECTION_BEGIN),
             end = find_section(listing, roles, SECTION_END);
    bool has_begin = begin != NOWHERE, has_end = has_begin && end != NOWHERE && end > begin;
    begin = has_begin ? begin : listing->length;
    end = has_end ? end : listing->length;
    char *ending = free_ending(recipe, listing, roles);

    StringBuilder before = {0}, nodes = {0};
    string_add(&before, *recipe->declarations || !has_begin ? line_break_at(listing, begin) : "");
    add_named(&before, recipe->declarations, ending);
    string_add(&before, has_begin ? "" : "$BEGIN:\n");
    string_format(&nodes, "%s%s", has_begin ? line_break_at(listing, end) : "",
                  has_begin ? "\n" : "");
    uint32_t place = end + (uint32_t)(before.length + nodes.length);
    string_format(&nodes, "  ! %s\n", recipe->title);
    add_named(&nodes, recipe->nodes, ending);
    if (!has_end)
        string_format(&nodes, "$END:\n%s", recipe->control);
    TextEdit edits[] = {{{begin, begin}, before.text}, {{end, end}, nodes.text}};
    text_buffer_edit(text, edits, COUNT_OF(edits), UNDO_ALONE);

    string_free(&before);
    string_free(&nodes);
    free(ending);
    free(roles);
    return place;
}
