#include "src/files/data/scan.h"

#include "lang/text/display.h"
#include "lang/text/names.h"

bool scan_blanks(Scan *scan)
{
    const char *first = scan->start;
    for (size_t size; !scan_is_done(scan) && (size = cell_blank_size(scan->start));)
        scan->start += size;
    return scan->start > first;
}

static size_t letter_size(const Scan *scan)
{
    char next = scan_peek(scan);
    if ((unsigned char)next < 0x80)
        return (next | ' ') >= 'a' && (next | ' ') <= 'z';
    int32_t code;
    size_t size = text_read_character(scan->start, cell_length(*scan), &code);
    return cell_has_letter((CellText){scan->start, scan->start + size}) ? size : 0;
}

CellText scan_word(Scan *scan)
{
    const char *first = scan->start;
    for (size_t size; (size = letter_size(scan));)
        scan->start += size;
    return (CellText){first, scan->start};
}

bool scan_word_among(Scan *scan, const char *const *words)
{
    Scan rest = *scan;
    CellText word = scan_word(&rest);
    if (!cell_length(word) || !cell_is_among(word, words))
        return false;
    *scan = rest;
    return true;
}

bool scan_minus(Scan *scan)
{
    if ((unsigned char)scan_peek(scan) < 0x80)
        return scan_character(scan, '-');
    int32_t code;
    size_t size = text_read_character(scan->start, cell_length(*scan), &code);
    scan->start += text_is_minus(code) ? size : 0;
    return text_is_minus(code);
}
