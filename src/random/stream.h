/* Streams of random numbers: xoshiro256++ (Blackman and Vigna). */
#ifndef SRC_RANDOM_STREAM_H
#define SRC_RANDOM_STREAM_H

#include <stdint.h>

typedef struct {
    uint64_t state[4];
} Stream;

/* Any difference in the three gives an unrelated stream. */
Stream stream_seeded(uint64_t seed, uint64_t replication, uint64_t key);

static inline uint64_t rotate_left(uint64_t word, int places)
{
    return word << places | word >> (64 - places);
}

/* The next bits, which stay the next. */
static inline uint64_t stream_foresee(const Stream *stream)
{
    return rotate_left(stream->state[0] + stream->state[3], 23) + stream->state[0];
}

static inline uint64_t stream_bits(Stream *stream)
{
    const uint64_t *old = stream->state;
    uint64_t bits = stream_foresee(stream);
    uint64_t even = old[2] ^ old[0], odd = old[3] ^ old[1];
    *stream = (Stream){{old[0] ^ odd, old[1] ^ even, even ^ old[1] << 17, rotate_left(odd, 45)}};
    return bits;
}

/* Strictly between 0 and 1, on a grid symmetric about one half, so that 1 - u is exact. */
static inline double stream_uniform(Stream *stream)
{
    return (double)(int64_t)(stream_bits(stream) >> 11 | 1) * 0x1p-53;
}

#endif
