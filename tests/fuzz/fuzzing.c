#include "tests/fuzz/fuzzing.h"

#include "lang/text/decode.h"
#include "lang/text/display.h"

#include <stdio.h>
#include <string.h>

void require(bool holds, const char *promise)
{
    if (holds)
        return;
    fprintf(stderr, "broken promise: %s\n", promise);
    abort();
}

static void require_safe_on_a_terminal(const char *text)
{
    for (size_t left = strlen(text); left;) {
        int32_t code;
        size_t size = text_read_character(text, left, &code);
        require(code == '\n' || code == '\t' || !text_is_control(code),
                "messages hold no control characters");
        text += size;
        left -= size;
    }
}

void require_printable(const Listing *listing, const Diagnostic *diagnostic)
{
    StringBuilder text = {0};
    diagnostic_render(&text, listing, diagnostic);
    require_safe_on_a_terminal(text.text);
    string_free(&text);
}

void accept_text(char *text)
{
    require(text, "there is a message");
    require_safe_on_a_terminal(text);
    free(text);
}

void require_reportable(const Report *report)
{
    for (int format = 0; format < REPORT_FORMATS; format++) {
        char *text = NULL;
        size_t length = 0;
        FILE *out = open_memstream(&text, &length);
        require(report_put(out, report, (ReportFormat)format), "a report can be written");
        fclose(out);
        accept_text(text);
    }
}

Listing *source_of_bytes(const uint8_t *bytes, size_t length)
{
    DecodedText decoded;
    char *problem = NULL;
    if (!text_decode((const char *)bytes, length, &decoded, &problem)) {
        free(problem);
        return NULL;
    }
    Listing *listing = listing_new("fuzz.net", decoded.text, decoded.length);
    text_free_decoded(&decoded);
    return listing;
}

bool take_option_line(Arena *arena, const uint8_t **bytes, size_t *length, OptionLine *line)
{
    const uint8_t *end = *length > 2 ? memchr(*bytes, '\n', *length) : NULL;
    if (!end || memcmp(*bytes, "--", 2) != 0)
        return false;
    char *name = arena_format(arena, "%.*s", (int)(end - *bytes - 2), (const char *)*bytes + 2);
    char *blank = strchr(name, ' ');
    if (blank)
        *blank = '\0';
    *line = (OptionLine){name, blank ? blank + 1 : ""};
    *length -= (size_t)(end + 1 - *bytes);
    *bytes = end + 1;
    return true;
}
