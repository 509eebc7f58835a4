#include "lang/check/sections/files.h"

#include "lang/check/code/constants.h"
#include "lang/check/code/data_columns.h"
#include "lang/check/code/data_uses.h"
#include "lang/check/code/operands.h"
#include "lang/check/names/doubts.h"
#include "lang/check/names/trees.h"
#include "lang/check/state/draft.h"
#include "lang/check/state/faults.h"
#include "lang/syntax/grammar.h"
#include "lang/text/names.h"

typedef struct {
    const Tree *item;
    VECTOR(DataOrigin) bound; /* by the last field that bound any; named fields are for those */
    bool is_closed;           /* the next file that is bound starts afresh */
    DataOptions options;
    VECTOR(RowFilter) filters;
} Entry;

static void bind_file(Checker *checker, Entry *entry)
{
    const Tree *item = entry->item;
    if (entry->is_closed)
        *entry = (Entry){.item = item};
    int32_t index = operand_unit(checker, item->left);
    Unit *unit = &checker->draft->units.items[index];
    if (!unit->number)
        check_fail(checker, item->span, "unit 0 is the screen, and cannot be bound to a file");
    if (unit->path)
        check_fail_noting(checker, item->span, unit->span, "unit %d is bound twice", unit->number);
    unit->path = arena_format(checker->arena, "%s", item->right->word);
    unit->span = item->right->span;
    ARENA_PUSH(checker->scratch, &entry->bound, (DataOrigin){unit->number, unit->path});
    data_use_of_file(checker, entry->bound.items[entry->bound.count - 1]);
}

static void read_only(Checker *checker, Entry *entry, const Tree *value)
{
    const Tree *column = value->kind == TOKEN_OPEN ? value->body : NULL;
    if (!column || !column->next)
        check_fail(checker, value->span, "this is written ONLY=(column,\"text\",...)");
    const char **texts = ARENA_NEW(checker->scratch, const char *, (size_t)tree_count(column));
    RowFilter filter = {data_column_name(checker, column), texts, 0};
    for (const Tree *text = column->next; text; text = text->next) {
        const Tree *word = text->kind == TOKEN_NEGATE ? text->right : text;
        if (text->kind != TOKEN_STRING && text->kind != TOKEN_NAME && word->kind != TOKEN_NUMBER)
            check_fail(checker, text->span, "this must be a text that the column has, in quotes");
        texts[filter.text_count++] =
            text->kind == TOKEN_STRING ? text->word : tree_spelling(checker, text->span);
    }
    ARENA_PUSH(checker->scratch, &entry->filters, filter);
    entry->options.filters = entry->filters.items;
    entry->options.filter_count = entry->filters.count;
}

static void read_missing(Checker *checker, Entry *entry, const Tree *value)
{
    if (!tree_is_word(value, "skip"))
        check_fail_fixing(checker, value->span, (Fix){value->span, "SKIP"},
                          "MISSING= takes only SKIP; without it a missing cell is an error");
    entry->options.skips_missing = true;
}

static void read_dates(Checker *checker, Entry *entry, const Tree *value)
{
    if (!tree_is_word(value, "dmy") && !tree_is_word(value, "mdy"))
        check_fail(checker, value->span,
                   "DATES= takes DMY or MDY; dates that start with the year need neither");
    if (entry->options.dates)
        check_fail(checker, entry->item->span, "DATES= is given twice");
    entry->options.dates = tree_is_word(value, "dmy") ? DATES_DMY : DATES_MDY;
}

static const struct {
    const char *word, *keyword;
    void (*read)(Checker *checker, Entry *entry, const Tree *value);
} NAMED_FIELDS[] = {{"only", "ONLY", read_only},
                    {"missing", "MISSING", read_missing},
                    {"dates", "DATES", read_dates}};

static _Noreturn void fail_item(Checker *checker, const Entry *entry)
{
    const Tree *item = entry->item, *name = item->kind == TOKEN_EQUAL ? item->left : item;
    if (!entry->bound.count || name->kind != TOKEN_NAME)
        check_fail(checker, item->span, "a file is bound as in 50=\"arrivals.csv\"");
    Suggestion nearest = {.wanted = name->word};
    for (size_t i = 0; i < COUNT_OF(NAMED_FIELDS); i++)
        name_consider_suggestion(&nearest, NAMED_FIELDS[i].keyword);
    check_fail_fixing(checker, name->span, (Fix){name->span, name == item ? NULL : nearest.best},
                      "a file has no such field; its fields are ONLY=, MISSING= and DATES=");
}

static void read_item(Checker *checker, const void *subject)
{
    Entry *entry = *(Entry *const *)subject;
    const Tree *item = entry->item;
    if (item->kind != TOKEN_EQUAL)
        fail_item(checker, entry);
    size_t field = 0;
    while (field < COUNT_OF(NAMED_FIELDS) && !tree_is_word(item->left, NAMED_FIELDS[field].word))
        field++;
    /* A unit's number may be a constant of any name. */
    if (item->right->kind == TOKEN_STRING &&
        (field == COUNT_OF(NAMED_FIELDS) || constant_named(checker, item->left))) {
        bind_file(checker, entry);
        return;
    }
    if (field == COUNT_OF(NAMED_FIELDS))
        fail_item(checker, entry);
    if (!entry->bound.count)
        check_fail(checker, item->span, "%s= follows its file, as in 1=\"log.csv\"; %s=...",
                   NAMED_FIELDS[field].keyword, NAMED_FIELDS[field].keyword);
    entry->is_closed = true;
    NAMED_FIELDS[field].read(checker, entry, item->right);
    for (size_t i = 0; i < entry->bound.count; i++)
        data_use_of_file(checker, entry->bound.items[i])->options = entry->options;
}

void files_declare(Checker *checker, const void *statement)
{
    Entry *entry = ARENA_NEW(checker->scratch, Entry, 1);
    for (const Tree *field = ((const Statement *)statement)->fields; field; field = field->next) {
        if (field->body && field->body->kind == TOKEN_EQUAL &&
            field->body->right->kind == TOKEN_STRING)
            entry->is_closed = true;
        for (const Tree *item = field->body; item; item = item->next) {
            entry->item = item;
            if (!check_attempt(checker, read_item, &entry))
                doubt_names(checker, tree_copy(checker, *item));
        }
    }
}
