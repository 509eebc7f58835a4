/* Numbers and text as bytes that are the same on every machine: eight to a number, lowest first. */
#ifndef SRC_EXPERIMENT_SHARDS_WIRE_H
#define SRC_EXPERIMENT_SHARDS_WIRE_H

#include "lang/base/string_builder.h"
#include "src/experiment/planning/values.h"

enum { WIRE_WORD = 8 };

void wire_put_word(StringBuilder *out, uint64_t word);
void wire_put_number(StringBuilder *out, double value);
/* These two put the count first. */
void wire_put_numbers(StringBuilder *out, const double *values, size_t count);
void wire_put_text(StringBuilder *out, const char *text, size_t length);

/* After any fault it gives only zeros and empty text, so one check at the end is enough. */
typedef struct {
    const char *next, *end;
    bool is_faulty;
} WireReader;

/* Gives `holds`, and marks a fault if it does not. */
bool wire_require(WireReader *in, bool holds);
uint64_t wire_word(WireReader *in);
/* From 0 to `most`. */
int32_t wire_whole(WireReader *in, int32_t most);
/* Of items that take a word or more each. */
size_t wire_count(WireReader *in);
double wire_number(WireReader *in);
void wire_numbers(WireReader *in, Numbers *numbers);
/* Free of NUL bytes. The caller frees it. */
char *wire_text(WireReader *in);

#endif
