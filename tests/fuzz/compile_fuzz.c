/* Any bytes give a model or an error, and text that is saved unchanged keeps its bytes. */
#include "lang/compile.h"
#include "lang/text/decode.h"
#include "tests/fuzz/fuzzed_data.h"
#include "tests/fuzz/fuzzing.h"

#include <string.h>

static void require_round_trip(const char *bytes, size_t length)
{
    DecodedText decoded;
    char *problem = NULL;
    if (!text_decode(bytes, length, &decoded, &problem)) {
        free(problem);
        return;
    }
    StringBuilder saved = {0};
    size_t lacking;
    require(text_encode(&decoded, decoded.text, decoded.length, &saved, &lacking) &&
                saved.length == length && (!length || memcmp(saved.text, bytes, length) == 0),
            "saving unchanged text changes no byte");
    string_free(&saved);
    text_free_decoded(&decoded);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length)
{
    require_round_trip((const char *)bytes, length);
    Listing *listing = source_of_bytes(bytes, length);
    if (!listing)
        return 0;
    Diagnostics diagnostics = {0};
    Model *model = compile_with_data(listing, &diagnostics);
    require(!model == (diagnostics.error_count > 0), "there is a model unless there is an error");
    for (size_t i = 0; i < diagnostics.list.count; i++)
        require_printable(listing, &diagnostics.list.items[i]);
    if (model)
        model_free(model);
    diagnostics_free(&diagnostics);
    listing_free(listing);
    return 0;
}
