#include "lang/text/decode.h"

#include "src/random/stream.h"
#include "tests/support/suite.h"

#include <stdlib.h>

#define BYTES(literal) literal, sizeof(literal) - 1

static const struct {
    const char *bytes;
    size_t length;
    const char *text;
    Encoding encoding;
} FORMS[] = {
    {BYTES(""), "", ENCODING_UTF8},
    {BYTES("é\nb"), "é\nb", ENCODING_UTF8},
    {BYTES("\xEF\xBB\xBFé\r\nb\r\n"), "é\nb\n", ENCODING_UTF8},
    {BYTES("a\rb\r"), "a\nb\n", ENCODING_UTF8},
    {BYTES("a\r\nb\nc\rd\u2028e"), "a\nb\nc\nd\ne", ENCODING_UTF8},
    {BYTES("a\r\n\x1A"), "a\n", ENCODING_UTF8},
    {BYTES("a\x1A\x1A\0\r\n"), "a", ENCODING_UTF8},
    {BYTES("e\u0301"), "e\u0301", ENCODING_UTF8},
    {BYTES("\xE9 \x96\x80\x85\x81"), "é –€…\xC2\x81", ENCODING_WINDOWS_1252},
    {BYTES("\xC9\xA0:\n\xE9"), "É\u00A0:\né", ENCODING_WINDOWS_1252},
    {BYTES("é\n\xE9\n"), "é\né\n", ENCODING_UTF8},
    {BYTES("\xFF\xFE\xE9\0\r\0\n\0\x3D\xD8\x00\xDE"), "é\n😀", ENCODING_UTF16_LE},
    {BYTES("\xFF\xFEx\0\x1A"), "x", ENCODING_UTF16_LE},
    {BYTES("\xFE\xFF\0x\0\n\0\x1A"), "x\n", ENCODING_UTF16_BE},
    {BYTES("x\0y\0\n\0"), "xy\n", ENCODING_UTF16_LE},
    {BYTES("\0x\0y\0\n"), "xy\n", ENCODING_UTF16_BE},
    {BYTES("\xFF\xFE\0\0x\0\0\0"), "x", ENCODING_UTF32_LE},
};

static void assert_saves_as(const DecodedText *decoded, const char *text, const char *bytes,
                            size_t length)
{
    StringBuilder saved = {0};
    size_t lacking;
    ck_assert(text_encode(decoded, text, strlen(text), &saved, &lacking));
    ck_assert_uint_eq(saved.length, length);
    ck_assert_mem_eq(saved.text, bytes, length);
    string_free(&saved);
}

static DecodedText decode(const char *bytes, size_t length)
{
    DecodedText decoded;
    char *problem = NULL;
    ck_assert_msg(text_decode(bytes, length, &decoded, &problem), "%s", problem);
    return decoded;
}

TEST_EACH(each_form_decodes_and_saves_unchanged, FORMS)
{
    DecodedText decoded = decode(FORMS[row].bytes, FORMS[row].length);
    ck_assert_str_eq(decoded.text, FORMS[row].text);
    ck_assert_int_eq(decoded.format.encoding, FORMS[row].encoding);
    assert_saves_as(&decoded, decoded.text, FORMS[row].bytes, FORMS[row].length);
    text_free_decoded(&decoded);
}

TEST(whatever_decodes_saves_unchanged)
{
    static const char ALPHABET[] = "ab\r\n\n\x1A\xC2\xC3\xA9\x85\x81\xE2\x80\xA8\xFF\xFE";
    Stream stream = {{1, 2, 3, 4}};
    int accepted = 0;
    for (int trial = 0; trial < 5000; trial++) {
        char bytes[16], *problem = NULL;
        size_t length = stream_bits(&stream) % sizeof bytes;
        for (size_t i = 0; i < length; i++)
            bytes[i] = ALPHABET[stream_bits(&stream) % sizeof ALPHABET];
        DecodedText decoded;
        if (text_decode(bytes, length, &decoded, &problem)) {
            assert_saves_as(&decoded, decoded.text, bytes, length);
            accepted++;
        }
        text_free_decoded(&decoded);
        free(problem);
    }
    ck_assert_int_gt(accepted, 2500);
}

static const struct {
    const char *before, *edited, *after;
} EDITS[] = {
    {"a\r\nb\r\n\x1A", "a\nnew\nb\n", "a\r\nnew\r\nb\r\n\x1A"},
    {"a\nb\r\nc\nd\r\ne\n", "new\na\nb\nd\ne\nend\n", "new\na\nb\r\nd\r\ne\nend\n"},
    {"a\nb\r\nc\n", "a\nchanged\nc\n", "a\nchanged\r\nc\n"},
    {"a\n\r\nb\n\nc\n", "top\na\n\nb\n\nc\nend\n", "top\na\n\r\nb\n\nc\nend\n"},
    {"a\r\nb\nc\n", "b\nc\na\n", "b\nc\na\r\n"},
    {"a\rb\nc\n", "a\n\nb\nc\n", "a\r\rb\nc\n"},
    {"\xE9", "é€", "\xE9\x80"},
    {"é\n\xE9 x\n", "é\né y\n", "é\n\xE9 y\n"},
    {"é\n\xE9 x\n", "é\né λ\n", "é\né λ\n"},
};

TEST_EACH(saving_changes_only_what_was_edited, EDITS)
{
    DecodedText decoded = decode(EDITS[row].before, strlen(EDITS[row].before));
    assert_saves_as(&decoded, EDITS[row].edited, EDITS[row].after, strlen(EDITS[row].after));
    text_free_decoded(&decoded);
}

TEST(a_character_that_the_encoding_lacks_is_pointed_out)
{
    DecodedText original = {.format.encoding = ENCODING_WINDOWS_1252};
    StringBuilder saved = {0};
    size_t lacking = 0;
    ck_assert(!text_encode(&original, BYTES("é\nxλ"), &saved, &lacking));
    ck_assert_uint_eq(lacking, 4);
    string_free(&saved);
}

static const struct {
    const char *bytes;
    size_t length;
    const char *problem;
} REFUSED[] = {
    {BYTES("PK\x03\x04....word/document.xml"), "Word document (.docx)"},
    {BYTES("PK\x03\x04....xl/workbook.xml"), "Excel workbook (.xlsx)"},
    {BYTES("PK\x03\x04"), "ZIP"},
    {BYTES("%PDF-1.7\n"), "PDF"},
    {BYTES("{\\rtf1\\ansi"), ".rtf"},
    {BYTES("\xD0\xCF\x11\xE0"), ".doc"},
    {BYTES("some text\0\0\0 and more"), "binary"},
    {BYTES("\xFF\xFEx\0\n\0y"), "cut short in line 2"},
    {BYTES("\xFF\xFE\x3D\xD8x\0"), "UTF-16LE"},
};

TEST_EACH(other_kinds_of_file_are_named, REFUSED)
{
    DecodedText decoded;
    char *problem = NULL;
    ck_assert(!text_decode(REFUSED[row].bytes, REFUSED[row].length, &decoded, &problem));
    ASSERT_CONTAINS(problem, REFUSED[row].problem);
    free(problem);
}
