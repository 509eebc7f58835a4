#include "ui/ises/workspace/document/document.h"

#include "tests/support/scratch.h"
#include "tests/support/suite.h"

static const char *text_of(const Document *document)
{
    return text_buffer_listing(document->text)->text;
}

static Document *opened(const char *text)
{
    char *problem = NULL;
    scratch_enter();
    scratch_write("m.net", text);
    Document *document = document_new(NULL);
    ck_assert_int_eq(document_open(document, "m.net", &problem), INPUT_OK);
    return document;
}

TEST(saving_keeps_the_line_ends_of_the_file)
{
    Document *document = opened("! one\r\n");
    document_set_text(document, "! one\n! two\n");
    ck_assert(text_buffer_is_modified(document->text));
    ck_assert_int_eq(document_save(document, document->path).status, SAVE_DONE);
    ck_assert_str_eq(scratch_read("m.net"), "! one\r\n! two\r\n");
    ck_assert(!text_buffer_is_modified(document->text) && !document_changed_on_disk(document));
    document_free(document);
}

TEST(a_file_changed_elsewhere_is_noticed_and_reloading_can_be_undone)
{
    Document *document = opened("! mine\n");
    char *problem = NULL;
    scratch_write("m.net", "! theirs\n");
    ck_assert(document_changed_on_disk(document) && document_reload(document, &problem));
    ck_assert_str_eq(text_of(document), "! theirs\n");
    ck_assert(!document_changed_on_disk(document));
    ck_assert(text_buffer_undo(document->text, &(uint32_t){0}));
    ck_assert_str_eq(text_of(document), "! mine\n");
    document_free(document);
}
