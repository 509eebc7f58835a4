#include "src/files/number_text.h"

#include "src/random/stream.h"
#include "tests/support/suite.h"

#include <math.h>
#include <stdlib.h>

static const struct {
    double value;
    const char *text;
} FORMS[] = {
    {3, "3"},        {-0.0, "0"},         {0.1, "0.1"},       {0.1 + 0.2, "0.30000000000000004"},
    {1e-7, "1e-07"}, {1e22, "1e+22"},     {5e-324, "5e-324"}, {123456789012.0, "123456789012"},
    {NAN, "nan"},    {-INFINITY, "-inf"},
};

TEST_EACH(numbers_take_their_shortest_form, FORMS)
{
    NumberText number = number_text(FORMS[row].value);
    ck_assert_str_eq(number.text, FORMS[row].text);
}

TEST(any_double_survives_a_round_trip)
{
    Stream stream = {{1, 2, 3, 4}};
    for (int i = 0; i < 20000; i++) {
        uint64_t bits = stream_bits(&stream);
        double value;
        memcpy(&value, &bits, sizeof value);
        if (!isnan(value) && strtod(number_text(value).text, NULL) != value)
            ck_abort_msg("%a", value);
    }
}
