#include "ui/ises/workspace/document/document.h"

#include "lang/base/fingerprint.h"
#include "lang/text/names.h"
#include "src/files/output_file.h"
#include "src/files/paths.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

enum { NO_FILE, UNREADABLE_FILE };

static Fingerprint fingerprint_of(InputStatus status, const DecodedText *decoded)
{
    if (status != INPUT_OK)
        return status == INPUT_MISSING ? NO_FILE : UNREADABLE_FILE;
    const TextFormat *format = &decoded->format;
    const char kind[] = {(char)('0' + format->encoding), (char)('0' + format->line_end),
                         (char)('0' + format->has_mark), '\0'};
    return fingerprint_of_text(decoded->text) ^ fingerprint_of_text(kind);
}

static Fingerprint fingerprint_on_disk(const char *path)
{
    DecodedText decoded = {0};
    char *problem = NULL;
    Fingerprint fingerprint = fingerprint_of(input_model_text(path, &decoded, &problem), &decoded);
    text_free_decoded(&decoded);
    free(problem);
    return fingerprint;
}

/* Reading a pipe or a device a second time could wait for ever. */
static bool is_special_file(const char *path)
{
    struct stat status;
    return stat(path, &status) == 0 && !S_ISREG(status.st_mode);
}

static void belong_to(Document *document, const char *path, Fingerprint on_disk)
{
    char *copy = path ? memory_format("%s", path) : NULL;
    free(document->path);
    free(document->origin);
    build_release(document->build);
    document->path = copy;
    document->origin = NULL;
    document->build = NULL;
    document->on_disk = document->declined = on_disk;
    recovery_discard(&document->recovery);
    recovery_prepare(&document->recovery, copy, on_disk);
}

static void set_original(Document *document, DecodedText decoded)
{
    text_free_decoded(&document->original);
    document->original = decoded;
}

Document *document_new(const ExperimentSettings *settings)
{
    Document *document = memory_zeroed(1, sizeof *document);
    document->text = text_buffer_new();
    document->settings = settings;
    belong_to(document, NULL, NO_FILE);
    return document;
}

void document_free(Document *document)
{
    text_buffer_free(document->text);
    text_free_decoded(&document->original);
    build_release(document->build);
    data_store_let_go(document->data);
    recovery_free(&document->recovery);
    free(document->path);
    free(document->origin);
    free(document);
}

const char *document_name(const Document *document)
{
    const char *path = document->path ? document->path : document->origin;
    return path ? path_base(path) : "untitled" MODEL_ENDING;
}

static const char *compiled_name(const Document *document)
{
    const char *name = document->path ? document->path : document->origin;
    return name ? name : document_name(document);
}

static bool is_built(const Document *document)
{
    return document->build && document->build->revision == text_buffer_revision(document->text);
}

static void set_build(Document *document, Build *build, bool is_whole)
{
    build_release(document->build);
    document->build = build;
    document->is_build_whole = is_whole;
}

/* True if what was read before is of no more use. */
static bool renew_data(Document *document)
{
    if (document->data && !data_store_is_stale(document->data, compiled_name(document)))
        return false;
    const ExperimentSettings *settings = document->settings;
    data_store_let_go(document->data);
    document->data = data_store_new(
        &(BindingSet){compiled_name(document), settings->bindings, settings->binding_count}, false);
    return true;
}

static Build *compile(const Document *document, DataSupply *data)
{
    return build_new(compiled_name(document), document->text, document->settings->design, data);
}

Build *document_build(Document *document)
{
    if (!is_built(document)) {
        renew_data(document);
        set_build(document, compile(document, data_store_quick_supply(document->data)), false);
    }
    return document->build;
}

Build *document_build_whole(Document *document, const DataProgress *progress)
{
    if (!renew_data(document) && is_built(document) && document->is_build_whole)
        return document->build;
    set_build(document, build_empty(compiled_name(document), document->text), false);
    data_store_show_progress(document->data, progress);
    Build *build = compile(document, data_store_supply(document->data));
    data_store_show_progress(document->data, NULL);
    set_build(document, build, true);
    return build;
}

void document_start(Document *document, const char *text)
{
    text_buffer_reset(document->text, text);
    set_original(document, (DecodedText){0});
    belong_to(document, NULL, NO_FILE);
}

InputStatus document_open(Document *document, const char *path, char **problem)
{
    DecodedText decoded = {0};
    InputStatus status = input_model_text(path, &decoded, problem);
    if (status != INPUT_OK && status != INPUT_MISSING)
        return status;
    text_buffer_reset(document->text, status == INPUT_OK ? decoded.text : "");
    set_original(document, decoded);
    belong_to(document, path, fingerprint_of(status, &decoded));
    if (is_special_file(document->path))
        document_detach(document);
    return status;
}

void document_detach(Document *document)
{
    char *origin = document->path;
    document->path = NULL;
    belong_to(document, NULL, NO_FILE);
    document->origin = origin;
}

/* Whole lines, so that no character is cut in two. */
void document_set_text(Document *document, const char *text)
{
    const Listing *old = text_buffer_listing(document->text);
    Span span = {0, old->length};
    size_t end = strlen(text);
    if (strcmp(old->text, text) == 0)
        return;
    for (uint32_t at = 0; old->text[at] == text[at]; at++)
        if (text[at] == '\n')
            span.start = at + 1;
    for (size_t old_at = span.end, at = end;
         old_at > span.start && at > span.start && old->text[--old_at] == text[--at];) {
        if (text[at] == '\n') {
            span.end = (uint32_t)old_at;
            end = at;
        }
    }
    char *middle = memory_format("%.*s", (int)(end - span.start), text + span.start);
    text_buffer_edit(document->text, &(TextEdit){span, middle}, 1, UNDO_ALONE);
    free(middle);
}

bool document_reload(Document *document, char **problem)
{
    DecodedText decoded = {0};
    if (input_model_text(document->path, &decoded, problem) != INPUT_OK)
        return false;
    document_set_text(document, decoded.text);
    text_buffer_mark_saved(document->text);
    set_original(document, decoded);
    belong_to(document, document->path, fingerprint_of(INPUT_OK, &decoded));
    return true;
}

bool document_changed_on_disk(const Document *document)
{
    if (is_special_file(document->path))
        return false;
    Fingerprint now = fingerprint_on_disk(document->path);
    return now != NO_FILE && now != document->on_disk;
}

bool document_has_news(const Document *document)
{
    return document->path && document_changed_on_disk(document) &&
           fingerprint_on_disk(document->path) != document->declined;
}

void document_decline_news(Document *document)
{
    document->declined = fingerprint_on_disk(document->path);
}

SaveResult document_save(Document *document, const char *path)
{
    const Listing *listing = text_buffer_listing(document->text);
    StringBuilder bytes = {0};
    SaveResult result = {SAVE_DONE, 0, NULL};
    size_t lacking;
    string_add(&bytes, "");
    if (!text_encode(&document->original, listing->text, listing->length, &bytes, &lacking)) {
        result = (SaveResult){SAVE_LACKS_CHARACTER, (uint32_t)lacking, NULL};
    } else if (is_special_file(path)) {
        result = (SaveResult){SAVE_FAILED, 0, memory_format("%s is not an ordinary file", path)};
    } else if (!output_save(path, bytes.text, bytes.length, &result.problem)) {
        result.status = SAVE_FAILED;
    } else {
        text_buffer_mark_saved(document->text);
        belong_to(document, path, fingerprint_on_disk(path));
    }
    string_free(&bytes);
    return result;
}

void document_use_utf8(Document *document)
{
    DecodedText *original = &document->original;
    original->format.encoding = ENCODING_UTF8;
    for (size_t i = 0, line = 0; original->lines && i <= original->length; i++)
        if (i == original->length || original->text[i] == '\n')
            original->lines[line++].is_legacy = false;
}
