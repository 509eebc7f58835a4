#include "lang/text/decode.h"

#include "lang/base/vector.h"
#include "lang/text/foreign.h"

#include <stdint.h>
#include <string.h>

enum { CTRL_Z = 0x1A, BYTES_SAMPLED = 4096 };

typedef struct {
    StringBuilder text;
    VECTOR(LineFormat) lines;
    size_t end_counts[LINE_END_COUNT];
    bool has_legacy_lines;
} Decoder;

/* UTF-16 of mostly Latin text has zeros in every second byte. */
static Encoding guess_unmarked(const char *bytes, size_t length)
{
    size_t pairs = (length < BYTES_SAMPLED ? length : BYTES_SAMPLED) / 2, low = 0, high = 0;
    for (size_t i = 0; i < pairs; i++) {
        low += bytes[2 * i] && !bytes[2 * i + 1];
        high += !bytes[2 * i] && bytes[2 * i + 1];
    }
    if (low > pairs / 3 && low > 8 * high)
        return ENCODING_UTF16_LE;
    return high > pairs / 3 && high > 8 * low ? ENCODING_UTF16_BE : ENCODING_UTF8;
}

/* Gives the size of the byte-order mark. */
static size_t detect_encoding(const char *bytes, size_t length, TextFormat *format)
{
    static const struct {
        const char *bytes;
        size_t size;
        Encoding encoding;
    } MARKS[] = {
        {BYTE_ORDER_MARK, 3, ENCODING_UTF8},    {"\xFF\xFE\0\0", 4, ENCODING_UTF32_LE},
        {"\0\0\xFE\xFF", 4, ENCODING_UTF32_BE}, {"\xFF\xFE", 2, ENCODING_UTF16_LE},
        {"\xFE\xFF", 2, ENCODING_UTF16_BE},
    };
    for (size_t i = 0; i < COUNT_OF(MARKS); i++)
        if (length >= MARKS[i].size && memcmp(bytes, MARKS[i].bytes, MARKS[i].size) == 0) {
            *format = (TextFormat){.encoding = MARKS[i].encoding, .has_mark = true};
            return MARKS[i].size;
        }
    *format = (TextFormat){.encoding = guess_unmarked(bytes, length)};
    return 0;
}

static uint32_t code_unit(const char *bytes, Encoding encoding)
{
    bool big_end_first = encoding == ENCODING_UTF16_BE || encoding == ENCODING_UTF32_BE;
    size_t size = encoding_unit(encoding);
    uint32_t unit = 0;
    for (size_t i = 0; i < size; i++)
        unit = unit << 8 | (unsigned char)bytes[big_end_first ? i : size - 1 - i];
    return unit;
}

/* DOS ends a file with Ctrl-Z, which may be followed by padding or by a later editor's line end.
   Its `copy` adds a single such byte even to UTF-16. */
static size_t trailer_start(const char *bytes, size_t length, Encoding encoding)
{
    size_t size = encoding_unit(encoding);
    if (length % size == 1 && bytes[length - 1] == CTRL_Z)
        length--;
    size_t start = length;
    for (size_t end = length; end >= size && length % size == 0; end -= size) {
        uint32_t unit = code_unit(bytes + end - size, encoding);
        if (unit == CTRL_Z)
            start = end - size;
        else if (unit != '\r' && unit != '\n' && unit != 0)
            break;
    }
    return start;
}

/* Gives the line's length, and the size and kind of its end; the size is 0 where the text ends. */
static size_t find_line_end(const char *text, size_t length, LineEnd *end, size_t *end_size)
{
    for (size_t offset = 0; offset < length; offset++) {
        char first = text[offset];
        if (first != '\n' && first != '\r' && first != '\xC2' && first != '\xE2')
            continue;
        for (*end = 0; *end < LINE_END_COUNT; ++*end) {
            *end_size = strlen(encoding_line_end(*end));
            if (*end_size <= length - offset &&
                memcmp(text + offset, encoding_line_end(*end), *end_size) == 0)
                return offset;
        }
    }
    *end = LINE_END_LF;
    *end_size = 0;
    return length;
}

/* Whether a line with accents or typographic marks is valid UTF-8. Their lead bytes rule out the
   pairs that Windows-1252 makes by chance, such as a capital E acute before a no-break space. */
static bool has_utf8_line(const char *bytes, size_t length)
{
    bool has_lead = false;
    for (size_t start = 0, offset = 0; offset <= length; offset++) {
        unsigned char byte = offset < length ? (unsigned char)bytes[offset] : '\n';
        has_lead |= (byte >= 0xC2 && byte <= 0xC5) || byte == 0xE2;
        if (byte != '\n' && byte != '\r')
            continue;
        if (has_lead && encoding_valid_utf8_length(bytes + start, offset - start) == offset - start)
            return true;
        start = offset + 1;
        has_lead = false;
    }
    return false;
}

/* `text` is UTF-8, but for whole lines of Windows-1252. */
static void add_lines(Decoder *decoder, const char *text, size_t length)
{
    for (size_t end_size = 1; end_size;) {
        LineEnd end;
        size_t size = find_line_end(text, length, &end, &end_size);
        bool is_legacy = encoding_valid_utf8_length(text, size) < size;
        if (is_legacy)
            encoding_to_utf8(ENCODING_WINDOWS_1252, text, size, &decoder->text);
        else
            string_add_bytes(&decoder->text, text, size);
        decoder->has_legacy_lines |= is_legacy;
        VECTOR_PUSH(&decoder->lines, (LineFormat){(unsigned char)end, is_legacy});
        if (end_size) {
            string_add_bytes(&decoder->text, "\n", 1);
            decoder->end_counts[end]++;
        }
        text += size + end_size;
        length -= size + end_size;
    }
}

static bool decode_body(Decoder *decoder, const char *bytes, size_t length, TextFormat *format)
{
    if (format->encoding == ENCODING_UTF8 && !format->has_mark &&
        encoding_valid_utf8_length(bytes, length) < length && !has_utf8_line(bytes, length))
        format->encoding = ENCODING_WINDOWS_1252;
    if (format->encoding == ENCODING_UTF8) {
        add_lines(decoder, bytes, length);
        return true;
    }
    StringBuilder converted = {0};
    bool is_whole = encoding_to_utf8(format->encoding, bytes, length, &converted) == length;
    add_lines(decoder, converted.text ? converted.text : "", converted.length);
    string_free(&converted);
    return is_whole;
}

static void hand_over(Decoder *decoder, DecodedText *decoded)
{
    LineEnd *commonest = &decoded->format.line_end;
    for (LineEnd end = 0; end < LINE_END_COUNT; end++)
        if (decoder->end_counts[end] > decoder->end_counts[*commonest])
            *commonest = end;
    size_t last = decoder->lines.count - 1;
    decoder->lines.items[last].end = (unsigned char)*commonest;
    if (decoder->end_counts[*commonest] == last && !decoder->has_legacy_lines)
        VECTOR_FREE(&decoder->lines);
    decoded->lines = decoder->lines.items;
    decoded->length = decoder->text.length;
    decoded->text = string_take(&decoder->text);
}

bool text_decode(const char *bytes, size_t length, DecodedText *decoded, char **problem)
{
    *decoded = (DecodedText){0};
    if (!length)
        bytes = "";
    char *fault = foreign_file_problem(bytes, length);
    if (fault) {
        *problem = fault;
        return false;
    }
    size_t mark = detect_encoding(bytes, length, &decoded->format);
    size_t body = trailer_start(bytes + mark, length - mark, decoded->format.encoding);
    Decoder decoder = {0};
    bool is_whole = decode_body(&decoder, bytes + mark, body, &decoded->format);
    size_t line_count = decoder.lines.count;
    hand_over(&decoder, decoded);
    if (mark + body < length)
        string_add_bytes(&decoded->trailer, bytes + mark + body, length - mark - body);

    if (strlen(decoded->text) < decoded->length)
        fault = memory_format("holds binary data, not plain text");
    else if (!is_whole)
        fault = memory_format("is not whole %s text: it is damaged or cut short in line %zu",
                              encoding_name(decoded->format.encoding), line_count);
    if (fault) {
        text_free_decoded(decoded);
        *problem = fault;
    }
    return !fault;
}

void text_free_decoded(DecodedText *decoded)
{
    free(decoded->text);
    free(decoded->lines);
    string_free(&decoded->trailer);
    *decoded = (DecodedText){0};
}

/* Valid UTF-8 with no NUL or Ctrl-Z, and none of Unicode's own line ends. */
static bool is_plain_utf8(const StringBuilder *bytes)
{
    for (LineEnd end = LINE_END_NEL; end < LINE_END_COUNT; end++)
        if (strstr(bytes->text, encoding_line_end(end)))
            return false;
    return strlen(bytes->text) == bytes->length && !strchr(bytes->text, CTRL_Z) &&
           encoding_valid_utf8_length(bytes->text, bytes->length) == bytes->length;
}

static void unify_line_ends(StringBuilder *bytes)
{
    size_t mark = sizeof BYTE_ORDER_MARK - 1;
    const char *rest = bytes->text + (strncmp(bytes->text, BYTE_ORDER_MARK, mark) ? 0 : mark);
    char *kept = bytes->text;
    while (*rest) {
        size_t size = strcspn(rest, "\r");
        if (kept != rest)
            memmove(kept, rest, size);
        kept += size;
        rest += size;
        if (*rest) {
            rest += 1 + (rest[1] == '\n');
            *kept++ = '\n';
        }
    }
    *kept = '\0';
    bytes->length = (size_t)(kept - bytes->text);
}

bool text_decode_in_place(StringBuilder *bytes, char **problem)
{
    string_add(bytes, "");
    char *fault = foreign_file_problem(bytes->text, bytes->length);
    if (fault) {
        *problem = fault;
        return false;
    }
    if (is_plain_utf8(bytes)) {
        unify_line_ends(bytes);
        return true;
    }
    DecodedText decoded;
    if (!text_decode(bytes->text, bytes->length, &decoded, problem))
        return false;
    string_free(bytes);
    *bytes = (StringBuilder){decoded.text, decoded.length, decoded.length + 1};
    decoded.text = NULL;
    text_free_decoded(&decoded);
    return true;
}
