#include "lang/text/encoding.h"

#include "lang/text/display.h"

#include <iconv.h>
#include <string.h>

static const struct {
    const char *name; /* which iconv knows too */
    size_t unit;
} ENCODINGS[] = {
    [ENCODING_UTF8] = {"UTF-8", 1},        [ENCODING_WINDOWS_1252] = {"Windows-1252", 1},
    [ENCODING_UTF16_LE] = {"UTF-16LE", 2}, [ENCODING_UTF16_BE] = {"UTF-16BE", 2},
    [ENCODING_UTF32_LE] = {"UTF-32LE", 4}, [ENCODING_UTF32_BE] = {"UTF-32BE", 4},
};

static const char *const LINE_ENDS[] = {
    [LINE_END_LF] = "\n",        [LINE_END_CRLF] = "\r\n",       [LINE_END_CR] = "\r",
    [LINE_END_NEL] = "\xC2\x85", [LINE_END_LS] = "\xE2\x80\xA8", [LINE_END_PS] = "\xE2\x80\xA9",
};

/* Windows reads these as the controls of the same number, after C2 in UTF-8; iconv refuses them. */
static const char UNASSIGNED_IN_1252[] = "\x81\x8D\x8F\x90\x9D";

const char *encoding_name(Encoding encoding)
{
    return ENCODINGS[encoding].name;
}

size_t encoding_unit(Encoding encoding)
{
    return ENCODINGS[encoding].unit;
}

const char *encoding_line_end(LineEnd end)
{
    return LINE_ENDS[end];
}

size_t encoding_valid_utf8_length(const char *bytes, size_t length)
{
    static const uint64_t NOT_ASCII = 0x8080808080808080U;
    size_t offset = 0;
    while (offset < length) {
        uint64_t eight = NOT_ASCII;
        if (length - offset >= sizeof eight)
            memcpy(&eight, bytes + offset, sizeof eight);
        if (!(eight & NOT_ASCII)) {
            offset += sizeof eight;
            continue;
        }
        int32_t code = (unsigned char)bytes[offset];
        size_t size = code < 0x80 ? 1 : text_read_character(bytes + offset, length - offset, &code);
        if (size == 1 && code == REPLACEMENT_CHARACTER)
            break;
        offset += size;
    }
    return offset;
}

/* Gives the bytes of input taken: none unless it starts with one of the unassigned five. */
static size_t pass_unassigned(Encoding from, Encoding to, const char *input, size_t length,
                              StringBuilder *out)
{
    if (from == ENCODING_WINDOWS_1252) {
        string_add_bytes(out, (char[]){'\xC2', input[0]}, 2);
        return 1;
    }
    if (to != ENCODING_WINDOWS_1252 || length < 2 || input[0] != '\xC2' ||
        !memchr(UNASSIGNED_IN_1252, input[1], sizeof UNASSIGNED_IN_1252 - 1))
        return 0;
    string_add_bytes(out, input + 1, 1);
    return 2;
}

/* musl and others write a stand-in for a character that the encoding lacks, and only count it. The
   count is lost if the call then fails, so such characters are converted one at a time. */
static size_t piece_length(Encoding to, const char *input, size_t length)
{
    enum { LONGEST_PIECE = 4096 };
    if (to != ENCODING_WINDOWS_1252)
        return length;
    size_t plain = 0;
    while (plain < length && plain < LONGEST_PIECE && (unsigned char)input[plain] < 0x80)
        plain++;
    return plain ? plain : text_read_character(input, length, &(int32_t){0});
}

/* Adds what it can convert of the start, and gives the number of bytes that it came from. */
static size_t convert_piece(iconv_t converter, const char *input, size_t length, StringBuilder *out)
{
    char chunk[4096], *end = chunk, *next = (char *)input;
    size_t room = sizeof chunk, inexact = iconv(converter, &next, &length, &end, &room);
    if (inexact != 0 && inexact != (size_t)-1)
        return 0;
    string_add_bytes(out, chunk, (size_t)(end - chunk));
    return (size_t)(next - input);
}

static size_t convert(Encoding from, Encoding to, const char *input, size_t length,
                      StringBuilder *out)
{
    if (from == to) {
        size_t valid = encoding_valid_utf8_length(input, length);
        string_add_bytes(out, input, valid);
        return valid;
    }
    iconv_t converter = iconv_open(encoding_name(to), encoding_name(from));
    if ((intptr_t)converter == -1)
        return 0;
    size_t done = 0;
    for (size_t taken = 1; taken && done < length; done += taken) {
        const char *rest = input + done;
        taken = convert_piece(converter, rest, piece_length(to, rest, length - done), out);
        if (!taken)
            taken = pass_unassigned(from, to, rest, length - done, out);
    }
    iconv_close(converter);
    return done;
}

size_t encoding_to_utf8(Encoding from, const char *bytes, size_t length, StringBuilder *out)
{
    return convert(from, ENCODING_UTF8, bytes, length, out);
}

size_t encoding_from_utf8(Encoding to, const char *text, size_t length, StringBuilder *out)
{
    return convert(ENCODING_UTF8, to, text, length, out);
}
