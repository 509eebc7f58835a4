/* Saving edited text. Where a file's lines differ in format, each new line is traced to the line
   that it was: by being unique in both texts, or by standing beside one that is (Heckel, 1978). */
#include "lang/base/vector.h"
#include "lang/text/decode.h"

#include <stdint.h>
#include <string.h>

#define UNPAIRED SIZE_MAX

typedef struct {
    const char *text;
    size_t length;
    size_t partner; /* its number in the other text */
} Line;

typedef VECTOR(Line) Lines;

/* A line of either text, for sorting. */
typedef struct {
    const Line *line;
    bool is_edited;
} Entry;

static Lines split_lines(const char *text, size_t length)
{
    Lines lines = {0};
    for (size_t start = 0, offset = 0; offset <= length; offset++)
        if (offset == length || text[offset] == '\n') {
            VECTOR_PUSH(&lines, (Line){text + start, offset - start, UNPAIRED});
            start = offset + 1;
        }
    return lines;
}

static int compare_lines(const Line *first, const Line *second)
{
    if (first->length != second->length)
        return first->length < second->length ? -1 : 1;
    return memcmp(first->text, second->text, first->length);
}

static int compare_entries(const void *first, const void *second)
{
    const Entry *a = first, *b = second;
    int order = compare_lines(a->line, b->line);
    return order ? order : a->is_edited - b->is_edited;
}

/* Either number may be out of range. */
static bool pair(Lines *old, size_t was, Lines *edited, size_t is, bool must_be_equal)
{
    if (was >= old->count || is >= edited->count || old->items[was].partner != UNPAIRED ||
        edited->items[is].partner != UNPAIRED ||
        (must_be_equal && compare_lines(&old->items[was], &edited->items[is]) != 0))
        return false;
    old->items[was].partner = is;
    edited->items[is].partner = was;
    return true;
}

static void pair_unique_lines(Lines *old, Lines *edited)
{
    size_t count = old->count + edited->count;
    Entry *entries = memory_zeroed(count, sizeof *entries);
    for (size_t i = 0; i < count; i++)
        entries[i] = i < old->count ? (Entry){&old->items[i], false}
                                    : (Entry){&edited->items[i - old->count], true};
    qsort(entries, count, sizeof *entries, compare_entries);
    for (size_t first = 0, end = 0; first < count; first = end) {
        while (end < count && compare_lines(entries[first].line, entries[end].line) == 0)
            end++;
        if (end - first == 2 && !entries[first].is_edited && entries[first + 1].is_edited)
            pair(old, (size_t)(entries[first].line - old->items), edited,
                 (size_t)(entries[first + 1].line - edited->items), true);
    }
    free(entries);
}

static void pair_neighbours(Lines *old, Lines *edited, bool must_be_equal)
{
    pair(old, 0, edited, 0, must_be_equal);
    for (size_t i = 0; i < edited->count; i++)
        if (edited->items[i].partner != UNPAIRED)
            pair(old, edited->items[i].partner + 1, edited, i + 1, must_be_equal);
    pair(old, old->count - 1, edited, edited->count - 1, must_be_equal);
    for (size_t i = edited->count; i-- > 0;)
        if (edited->items[i].partner != UNPAIRED)
            pair(old, edited->items[i].partner - 1, edited, i - 1, must_be_equal);
}

static void trace_lines(const DecodedText *original, Lines *edited)
{
    Lines old = split_lines(original->text, original->length);
    pair_unique_lines(&old, edited);
    pair_neighbours(&old, edited, true);
    pair_neighbours(&old, edited, false);
    VECTOR_FREE(&old);
}

/* A line stays in Windows-1252 only if it will be read back as such. */
static bool add_legacy_line(const Line *line, StringBuilder *out)
{
    StringBuilder bytes = {0};
    bool fits = encoding_from_utf8(ENCODING_WINDOWS_1252, line->text, line->length, &bytes) ==
                    line->length &&
                encoding_valid_utf8_length(bytes.text, bytes.length) < bytes.length;
    if (fits)
        string_add_bytes(out, bytes.text, bytes.length);
    string_free(&bytes);
    return fits;
}

static void add_encoded(Encoding encoding, const char *text, StringBuilder *out)
{
    encoding_from_utf8(encoding, text, strlen(text), out);
}

bool text_encode(const DecodedText *original, const char *text, size_t length, StringBuilder *bytes,
                 size_t *lacking)
{
    Encoding encoding = original->format.encoding;
    Lines lines = split_lines(text, length);
    if (original->lines)
        trace_lines(original, &lines);
    string_add(bytes, "");
    if (original->format.has_mark)
        add_encoded(encoding, BYTE_ORDER_MARK, bytes);

    bool fits = true;
    LineEnd previous = LINE_END_LF;
    for (size_t i = 0; fits && i < lines.count; i++) {
        const Line *line = &lines.items[i];
        LineFormat format = {(unsigned char)original->format.line_end, false};
        if (original->lines && line->partner != UNPAIRED)
            format = original->lines[line->partner];
        if (!format.is_legacy || !add_legacy_line(line, bytes)) {
            size_t done = encoding_from_utf8(encoding, line->text, line->length, bytes);
            fits = done == line->length;
            if (!fits)
                *lacking = (size_t)(line->text - text) + done;
        }
        /* An LF straight after a CR would be read back as part of it. */
        if (previous != LINE_END_CR || line->length || format.end != LINE_END_LF)
            previous = format.end;
        if (i + 1 < lines.count)
            add_encoded(encoding, encoding_line_end(previous), bytes);
    }
    string_add_bytes(bytes, original->trailer.text, original->trailer.length);
    VECTOR_FREE(&lines);
    return fits;
}
