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

static const struct {
    double value;
    const char *text;
} QUICK[] = {
    {0, "0"},
    {-0.0, "0"},
    {1200, "1200"},
    {-0.00125, "-0.00125"},
    {0.1 + 0.2, "0.3"},
    {2.0 / 3, "0.666666666666667"},
    {9.9999999999999982, "10"},
    {123456789012.125, "123456789012.125"},
    {1e-7, "1e-07"},
    {1e20, "1e+20"},
    {INFINITY, "inf"},
};

TEST_EACH(the_quick_form_has_fifteen_digits, QUICK)
{
    NumberText number = number_text_quickly(QUICK[row].value);
    ck_assert_str_eq(number.text, QUICK[row].text);
}
