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
