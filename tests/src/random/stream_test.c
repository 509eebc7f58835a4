#include "src/random/stream.h"

#include "tests/support/suite.h"

#include <math.h>

TEST(the_generator_gives_the_published_sequence)
{
    Stream stream = {{1, 2, 3, 4}};
    ck_assert_uint_eq(stream_bits(&stream), 41943041);
    ck_assert_uint_eq(stream_bits(&stream), 58720359);
    ck_assert_uint_eq(stream_bits(&stream), 3588806011781223);
}

/* Streams whose seed, replication or key differ by one must be unrelated from their first draw. */
TEST_ROWS(neighbouring_streams_are_uncorrelated, 3)
{
    enum { STREAMS = 100000 };
    double previous = 0, sum = 0, products = 0;
    for (uint64_t i = 0; i < STREAMS; i++) {
        uint64_t inputs[] = {0, 0, 0};
        inputs[row] = i;
        Stream stream = stream_seeded(inputs[0], inputs[1], inputs[2]);
        double standard = (stream_uniform(&stream) - 0.5) * sqrt(12);
        sum += standard;
        products += standard * previous;
        previous = standard;
    }
    ck_assert_double_eq_tol(sum, 0, 4 * sqrt(STREAMS));
    ck_assert_double_eq_tol(products, 0, 4 * sqrt(STREAMS));
}
