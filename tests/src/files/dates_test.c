#include "src/files/data/dates.h"
#include "tests/support/suite.h"

#include <time.h>

static CellValue read_date(const char *text)
{
    return dates_read((CellText){text, text + strlen(text)}, DATES_DMY);
}

/* From 1899 to 2101, which takes in two centuries that are no leap years and one that is. */
TEST(every_day_is_where_the_c_library_has_it)
{
    for (time_t day = -25900; day < 48000; day++) {
        time_t moment = day * DAY_SECONDS;
        char text[32];
        strftime(text, sizeof text, "%Y-%m-%d", gmtime(&moment));
        CellValue read = read_date(text);
        if (read.form != FORM_DATE || read.number != (double)moment)
            ck_abort_msg("%s gave %.0f", text, read.number);
    }
    ck_assert_int_eq(read_date("1900-02-29").form, FORM_WORDS);
    ck_assert_int_eq(read_date("2100-02-29").form, FORM_WORDS);
}

static const struct {
    const char *text;
    int minutes;
} OFFSETS[] = {{"2026-03-02 08:00+05:45", 345},
               {"2026-03-02 08:00-03:30", -210},
               {"2026-03-02 08:00 -0030", -30},
               {"2026-03-02 08:00 PST", -480}};

TEST_EACH(an_offsets_sign_is_that_of_its_minutes_too, OFFSETS)
{
    CellValue read = read_date(OFFSETS[row].text);
    ck_assert(read.has_offset);
    ck_assert_double_eq(read.offset, OFFSETS[row].minutes * 60);
}
