#include "src/experiment/shards/wire.h"

#include <string.h>

void wire_put_word(StringBuilder *out, uint64_t word)
{
    unsigned char bytes[WIRE_WORD];
    for (int i = 0; i < WIRE_WORD; i++)
        bytes[i] = (unsigned char)(word >> 8 * i);
    string_add_bytes(out, (const char *)bytes, sizeof bytes);
}

void wire_put_number(StringBuilder *out, double value)
{
    uint64_t word;
    memcpy(&word, &value, sizeof word);
    wire_put_word(out, word);
}

void wire_put_numbers(StringBuilder *out, const double *values, size_t count)
{
    wire_put_word(out, count);
    for (size_t i = 0; i < count; i++)
        wire_put_number(out, values[i]);
}

void wire_put_text(StringBuilder *out, const char *text, size_t length)
{
    wire_put_word(out, length);
    if (length)
        string_add_bytes(out, text, length);
}

bool wire_require(WireReader *in, bool holds)
{
    in->is_faulty = in->is_faulty || !holds;
    return !in->is_faulty;
}

static size_t bytes_left(const WireReader *in)
{
    return (size_t)(in->end - in->next);
}

uint64_t wire_word(WireReader *in)
{
    uint64_t word = 0;
    if (wire_require(in, bytes_left(in) >= WIRE_WORD))
        for (int i = 0; i < WIRE_WORD; i++)
            word |= (uint64_t)(unsigned char)*in->next++ << 8 * i;
    return word;
}

int32_t wire_whole(WireReader *in, int32_t most)
{
    uint64_t word = wire_word(in);
    return wire_require(in, most >= 0 && word <= (uint64_t)most) ? (int32_t)word : 0;
}

size_t wire_count(WireReader *in)
{
    uint64_t count = wire_word(in);
    return wire_require(in, count <= bytes_left(in) / WIRE_WORD) ? (size_t)count : 0;
}

double wire_number(WireReader *in)
{
    uint64_t word = wire_word(in);
    double value;
    memcpy(&value, &word, sizeof value);
    return value;
}

void wire_numbers(WireReader *in, Numbers *numbers)
{
    for (size_t count = wire_count(in); count > 0; count--)
        VECTOR_PUSH(numbers, wire_number(in));
}

char *wire_text(WireReader *in)
{
    uint64_t length = wire_word(in);
    if (!wire_require(in, length <= bytes_left(in) && !memchr(in->next, '\0', (size_t)length)))
        length = 0;
    char *text = memcpy(memory_zeroed((size_t)length + 1, 1), in->next, (size_t)length);
    in->next += length;
    return text;
}
