#include "src/random/stream.h"

/* SplitMix64's output function: one to one, with every bit affecting every other. */
static uint64_t scramble(uint64_t word)
{
    word += 0x9E3779B97F4A7C15U;
    word = (word ^ word >> 30) * 0xBF58476D1CE4E5B9U;
    word = (word ^ word >> 27) * 0x94D049BB133111EBU;
    return word ^ word >> 31;
}

Stream stream_seeded(uint64_t seed, uint64_t replication, uint64_t key)
{
    /* Each step can be undone, so different inputs never share a state; two rounds make every word
       depend on all three. */
    Stream stream = {{seed, replication, key, 0}};
    for (int step = 0; step < 8; step++)
        stream.state[(step + 1) % 4] ^= scramble(stream.state[step % 4]);
    return stream;
}
