/* Any bytes give places or a message, and places that are saved read back the same. */
#include "src/report/network/places.h"
#include "tests/fuzz/fuzzing.h"

#include <string.h>

static void require_round_trip(const Places *places)
{
    char *saved = places_write(places), *problem = NULL;
    Places again = {0};
    require(places_read(saved, strlen(saved), &again, &problem) == PLACES_READ,
            "what is saved can be read");
    char *saved_again = places_write(&again);
    require(strcmp(saved, saved_again) == 0, "saving loses nothing");
    free(saved);
    free(saved_again);
    places_free(&again);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length)
{
    Places places = {0};
    char *problem = NULL;
    if (places_read((const char *)bytes, length, &places, &problem) == PLACES_READ)
        require_round_trip(&places);
    else
        accept_text(problem);
    places_free(&places);
    return 0;
}
