#include "src/report/network/places.h"
#include "tests/support/suite.h"

static PlacesStatus read_text(const char *text, Places *places)
{
    char *problem = NULL;
    PlacesStatus status = places_read(text, strlen(text), places, &problem);
    ck_assert((status == PLACES_READ) == (problem == NULL));
    free(problem);
    return status;
}

TEST(places_survive_writing_and_a_change_of_spelling)
{
    Places places = {.scale = SCALE_LARGE}, again;
    places_put(&places, (const char *[]){"Z", "Café Bar", "a\"\\"},
               (LayoutPoint[]){{1, 2}, {3, 4}, {5, 6}}, 3);
    places_put(&places, (const char *[]){"z", "MACH(2)"},
               (LayoutPoint[]){{-7, 8}, {2 * FARTHEST_PLACE, 0}}, 2);
    char *text = places_write(&places);
    ck_assert_int_eq(read_text(text, &again), PLACES_READ);
    ck_assert_int_eq(again.scale, SCALE_LARGE);
    ck_assert_uint_eq(again.sorted.count, 4);
    ck_assert_int_eq(places_find(&again, "Z")->at.x, -7);
    ck_assert_int_eq(places_find(&again, "CAFÉBAR")->at.y, 4);
    ck_assert_int_eq(places_find(&again, "a\"\\")->at.y, 6);
    ck_assert_int_eq(places_find(&again, "mach(2)")->at.x, FARTHEST_PLACE);
    ck_assert_ptr_null(places_find(&again, "MACH(1)"));
    free(text);
    places_free(&places);
    places_free(&again);
}

#define WITH_PLACES(members) "{\"format\": 1, \"size\": \"small\", \"places\": {" members "}}"

TEST(a_file_saved_by_notepad_is_read)
{
    Places places;
    ck_assert_int_eq(read_text("\xEF\xBB\xBF" WITH_PLACES("\r\n\"Q\": [1, 2]\r\n"), &places),
                     PLACES_READ);
    ck_assert_int_eq(places_find(&places, "q")->at.y, 2);
    places_free(&places);
}

static const char *const DAMAGED[] = {
    "",
    "[]",
    "\x01\x02\xFF",
    "{\"format\": 1, \"size\": \"small\", \"places\": {\"q\": [1, 2]",
    "{\"format\": \"1\", \"size\": \"small\", \"places\": {}}",
    "{\"format\": 1, \"size\": \"huge\", \"places\": {}}",
    "{\"format\": 1, \"size\": \"small\"}",
    WITH_PLACES("\"p\": [1, 2], \"q\": [1]"),
    WITH_PLACES("\"q\": [1, 2.5]"),
    WITH_PLACES("\"q\": [1, 1000001]"),
    WITH_PLACES("\"q\": [4294967297, 1]"),
    WITH_PLACES("\"q\": [1, 2], \"Q\": [3, 4]"),
};

TEST_EACH(a_damaged_file_gives_no_places, DAMAGED)
{
    Places places;
    ck_assert_int_eq(read_text(DAMAGED[row], &places), PLACES_DAMAGED);
    ck_assert_uint_eq(places.sorted.count, 0);
}

TEST(a_later_format_is_not_called_damaged)
{
    Places places;
    ck_assert_int_eq(read_text("{\"format\": 2, \"boxes\": []}", &places), PLACES_TOO_NEW);
}
