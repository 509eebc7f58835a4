#include "lang/text/foreign.h"

#include "lang/base/memory.h"

#include <stdbool.h>
#include <string.h>

typedef struct {
    const char *bytes;
    size_t length;
} Pattern;

#define PATTERN(literal)             \
    {                                \
        literal, sizeof(literal) - 1 \
    }
#define ZIP PATTERN("PK\x03\x04")
#define COMPOUND PATTERN("\xD0\xCF\x11\xE0")
#define ANYTHING PATTERN("")

static const char AS_TEXT[] = "; save it as plain text", AS_CSV[] = "; save the sheet as CSV",
                  UNPACK[] = "; unpack it first";

/* The first that fits is taken. */
static const struct {
    Pattern start, inside;
    const char *kind, *remedy;
} KINDS[] = {
    {ZIP, PATTERN("word/document"), "a Word document (.docx)", AS_TEXT},
    {ZIP, PATTERN("xl/workbook"), "an Excel workbook (.xlsx)", AS_CSV},
    {ZIP, PATTERN("ppt/presentation"), "a PowerPoint presentation (.pptx)", ""},
    {ZIP, PATTERN("opendocument.text"), "an OpenDocument text (.odt)", AS_TEXT},
    {ZIP, PATTERN("opendocument.spreadsheet"), "an OpenDocument spreadsheet (.ods)", AS_CSV},
    {ZIP, ANYTHING, "a ZIP archive, as a .docx or .xlsx is",
     "; save it as plain text or unpack it"},
    {COMPOUND, PATTERN("W\0o\0r\0d\0D\0o\0c"), "a Word document (.doc)", AS_TEXT},
    {COMPOUND, PATTERN("W\0o\0r\0k\0b\0o\0o\0k"), "an Excel workbook (.xls)", AS_CSV},
    {COMPOUND, ANYTHING, "a Word or Excel file (.doc, .xls)", AS_TEXT},
    {PATTERN("%PDF"), ANYTHING, "a PDF document (.pdf)", "; copy its text into a text file"},
    {PATTERN("{\\rtf"), ANYTHING, "a rich-text document (.rtf)", AS_TEXT},
    {PATTERN("<!DOCTYPE"), ANYTHING, "a web page (HTML)", AS_TEXT},
    {PATTERN("<!doctype"), ANYTHING, "a web page (HTML)", AS_TEXT},
    {PATTERN("<html"), ANYTHING, "a web page (HTML)", AS_TEXT},
    {PATTERN("<?xml"), ANYTHING, "an XML document", AS_TEXT},
    {PATTERN("\x89PNG"), ANYTHING, "a PNG image", ""},
    {PATTERN("\xFF\xD8\xFF"), ANYTHING, "a JPEG image", ""},
    {PATTERN("\x1F\x8B"), ANYTHING, "a gzip archive", UNPACK},
    {PATTERN("7z\xBC\xAF"), ANYTHING, "a 7-Zip archive", UNPACK},
    {PATTERN("\177ELF"), ANYTHING, "a program", ""},
};

static bool starts_with(const char *bytes, size_t length, Pattern pattern)
{
    return length >= pattern.length && memcmp(bytes, pattern.bytes, pattern.length) == 0;
}

static bool contains(const char *bytes, size_t length, Pattern pattern)
{
    for (size_t offset = 0; offset < length; offset++)
        if (starts_with(bytes + offset, length - offset, pattern))
            return true;
    return false;
}

char *foreign_file_problem(const char *bytes, size_t length)
{
    for (size_t i = 0; i < COUNT_OF(KINDS); i++)
        if (starts_with(bytes, length, KINDS[i].start) && contains(bytes, length, KINDS[i].inside))
            return memory_format("is %s, not plain text%s", KINDS[i].kind, KINDS[i].remedy);
    return NULL;
}
