#include "lang/check/names/classes.h"

#include "lang/check/names/lookup.h"
#include "lang/check/names/symbols.h"
#include "lang/check/names/table.h"
#include "lang/check/names/trees.h"
#include "lang/check/state/draft.h"
#include "lang/check/state/faults.h"

static const Classes *entry_at(const Checker *checker, int32_t entry)
{
    return &checker->draft->classes.items[entry - 1];
}

static const char *attribute_of(Checker *checker, int32_t entry)
{
    int32_t attribute = entry_at(checker, entry)->attribute;
    const char *name = checker->draft->attribute_names[attribute - 1];
    return name ? name : arena_format(checker->scratch, "A(%d)", attribute);
}

static const char *class_list(Checker *checker, int32_t entry)
{
    const int32_t most_named = 8;
    const Classes *classes = entry_at(checker, entry);
    const char *list = classes->names[0];
    for (int32_t i = 1; i < classes->count && i <= most_named; i++)
        list = arena_format(checker->scratch, "%s, %s", list,
                            i < most_named ? classes->names[i] : "...");
    return list;
}

const char *classes_nearest(Checker *checker, const char *name, int32_t entry)
{
    Suggestion suggestion = {.wanted = name};
    for (int32_t each = 1; each <= (int32_t)checker->draft->classes.count; each++)
        for (int32_t i = 0; (!entry || each == entry) && i < entry_at(checker, each)->count; i++)
            lookup_consider(checker, &suggestion, entry_at(checker, each)->names[i]);
    return suggestion.best;
}

void classes_report_unknown(Checker *checker, Span span, int32_t entry)
{
    const char *name = tree_spelling(checker, span),
               *nearest = classes_nearest(checker, name, entry);
    const char *more =
        nearest ? syntax_did_you_mean(checker->syntax, nearest)
                : arena_format(checker->scratch, ", which has %s", class_list(checker, entry));
    syntax_offer_fix(
        checker->syntax,
        entry ? check_error(checker, span, "`%s` is not a class of %s%s", name,
                            attribute_of(checker, entry), more)
              : check_error(checker, span, "`%s` is never set, and is not a class%s", name, more),
        (Fix){span, nearest});
}

static void check_against(Checker *checker, const Tree *attribute, const Tree *value)
{
    const Symbol *symbol =
        symbol_counter(checker, attribute) ? NULL : symbol_named(checker, attribute);
    if (!symbol || symbol->kind != SYMBOL_ATTRIBUTE || !symbol->classes ||
        symbol_counter(checker, value))
        return;
    const Symbol *class = symbol_class(checker, value);
    Symbol *scalar = class ? NULL : symbol_named(checker, value);
    if (class && class->classes != symbol->classes)
        check_warn(checker, value->span, "%s is a class of %s, not of %s, which has %s",
                   class->name, attribute_of(checker, class->classes), symbol->name,
                   class_list(checker, symbol->classes));
    if (scalar && scalar->kind == SYMBOL_SCALAR)
        scalar->classes = symbol->classes;
}

void classes_check_pair(Checker *checker, const Tree *one, const Tree *other)
{
    if (!checker->draft->classes.count)
        return;
    check_against(checker, one, other);
    check_against(checker, other, one);
}
