#include "ui/ises/views/fitting/pasting.h"

#include "lang/editing.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

/* The text, with blanks for its comments and strings. The caller frees it. */
static char *bare_text(const App *app)
{
    const Listing *listing = text_buffer_listing(app_text(app));
    TextRole *roles = memory_zeroed(listing->length + 1, sizeof *roles);
    editing_roles(listing, (Span){0, (uint32_t)listing->length}, roles);
    char *text = memory_zeroed(listing->length + 1, 1);
    for (size_t i = 0; i < listing->length; i++) {
        bool is_hidden = roles[i] == ROLE_COMMENT || roles[i] == ROLE_STRING;
        text[i] = (char)(is_hidden ? ' ' : toupper((unsigned char)listing->text[i]));
    }
    free(roles);
    return text;
}

ClockUnit pasting_clock_unit(const App *app)
{
    char *text = bare_text(app);
    const char *word = strstr(text, "$CLOCK");
    ClockUnit found = CLOCK_NONE;
    if (word) {
        word += strlen("$CLOCK");
        word += strspn(word, ":;= \t\n");
        for (ClockUnit unit = CLOCK_SECONDS; unit <= CLOCK_DAYS; unit++)
            if (strncasecmp(word, clock_unit_name(unit), strlen(clock_unit_name(unit)) - 1) == 0)
                found = unit;
    }
    free(text);
    return found;
}

size_t pasting_units_taken(const App *app)
{
    char *text = bare_text(app);
    size_t highest = 0;
    for (const char *at = text; (at = strstr(at, "$FILES"));)
        for (at++; *at && *at != '$'; at++)
            if (isdigit((unsigned char)*at) && strtoul(at, NULL, 10) > highest)
                highest = strtoul(at, NULL, 10);
    free(text);
    return highest;
}

void pasting_insert(App *app, const char *expression, const char *statements)
{
    app_insert(app, expression);
    if (!*statements)
        return;
    char *text = bare_text(app);
    const char *begin = strstr(text, "$BEGIN");
    uint32_t place = begin ? (uint32_t)(begin - text) : 0;
    text_buffer_edit(app_text(app), &(TextEdit){{place, place}, statements}, 1, UNDO_WITH_PREVIOUS);
    free(text);
}
