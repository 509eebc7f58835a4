#include "lang/check/network/fields.h"

#include "lang/check/code/piece.h"
#include "lang/check/code/quoted_times.h"
#include "lang/check/names/lookup.h"
#include "lang/check/names/symbols.h"
#include "lang/check/names/table.h"
#include "lang/check/names/trees.h"
#include "lang/check/state/faults.h"
#include "lang/syntax/grammar.h"

#include <string.h>

static const char *field_summary(Checker *checker, const StatementForm *form)
{
    const char *summary = form->fields[1].name;
    for (int number = 2; number < MOST_FIELDS && form->fields[number].name; number++) {
        const FieldForm *field = &form->fields[number];
        summary = arena_format(checker->scratch, field->keyword ? "%s; %s=" : "%s; %s", summary,
                               field->keyword ? field->keyword : field->name);
    }
    return summary;
}

static _Noreturn void fail_field(Checker *checker, const StatementForm *form, Span span, Fix fix)
{
    check_fail_fixing(checker, span, fix, "%s %s has no such field; its fields are: %s",
                      form->article, form->name, field_summary(checker, form));
}

static _Noreturn void fail_keyword(Checker *checker, const StatementForm *form, const Tree *keyword)
{
    Span name = {keyword->span.start,
                 keyword->span.start +
                     (uint32_t)strcspn(checker->syntax->listing->text + keyword->span.start, "=")};
    Suggestion suggestion = {.wanted = keyword->word};
    for (int i = 1; i < MOST_FIELDS; i++)
        if (form->fields[i].keyword)
            name_consider_suggestion(&suggestion, form->fields[i].keyword);
    if (!strcmp(keyword->word, "limit") && form_field_by_keyword(form, "LIM"))
        suggestion.best = "LIM";
    const Symbol *symbol = table_find(&checker->names->declared, keyword->word);
    if (symbol && symbol->kind == SYMBOL_ATTRIBUTE)
        check_fail(checker, name,
                   "%s %s has no such field; an attribute is set on a branch, as in *B;N;;%s=...%%",
                   form->article, form->name, symbol->name);
    const char *homes = NULL;
    for (const StatementForm *other = STATEMENT_FORMS; other < STATEMENT_FORMS + BRANCH_FORM;
         other++)
        if (form_field_by_keyword(other, keyword->word))
            homes = arena_format(checker->scratch, "%s%s%s %s", homes ? homes : "",
                                 homes ? " or " : "", other->article, other->name);
    if (homes)
        check_fail(checker, name, "%s %s has no such field; %s= belongs to %s", form->article,
                   form->name, tree_spelling(checker, name), homes);
    fail_field(checker, form, name, (Fix){name, suggestion.best});
}

static void check_jump(Checker *checker, const StatementForm *form, const Tree *jump)
{
    if (jump && (jump->word ? !form_field_by_letter(form, jump->word)
                            : jump->number < 1 || jump->number >= MOST_FIELDS))
        fail_field(checker, form, jump->span, NO_FIX);
}

/* A field too many at the start of a line is likely to be the next entry. */
static Fix end_before(const Checker *checker, const Tree *item)
{
    const char *text = checker->syntax->listing->text;
    uint32_t end = item->span.start;
    while (end && strchr(" \t\n", text[end - 1]))
        end--;
    bool is_likely = end && text[end - 1] == ';' && tree_head(item)->starts_line;
    return is_likely ? (Fix){{end - 1, end}, ":"} : NO_FIX;
}

Fields fields_sort(Checker *checker, const Statement *statement, const StatementForm *form)
{
    bool is_node = statement->marker && statement->marker->kind == TOKEN_KIND;
    Fields fields = {0};
    for (const Tree *field = statement->fields; field; field = field->next) {
        const Tree *item = field->body;
        check_jump(checker, form, field->left);
        if (item && fields.transfer)
            check_fail(checker, item->span,
                       "the transfer field must be the last; it may list several "
                       "destinations, as in *N1,N2");
        if (item && item->kind == TOKEN_TRANSFER && !is_node)
            check_fail_fixing(checker, item->span, (Fix){item->span, ""},
                              "only a node has a transfer field");
        if (item && item->kind == TOKEN_TRANSFER) {
            fields.transfer = field;
            continue;
        }
        int number = field->field;
        if (!item)
            continue;
        if (number == NO_SUCH_FIELD && field->third)
            fail_keyword(checker, form, field->third);
        if (is_node && !field->third && item->kind == TOKEN_EQUAL)
            fail_field(checker, form, item->left->span, NO_FIX);
        if (number == NO_SUCH_FIELD)
            fail_field(checker, form, item->span,
                       statement->marker ? NO_FIX : end_before(checker, item));
        if (fields.at[number])
            check_fail_noting(
                checker, field->third ? field->third->span : item->span, fields.at[number]->span,
                "%s, %s, is given twice",
                number > form->positions
                    ? arena_format(checker->scratch, "%s=", form->fields[number].keyword)
                    : arena_format(checker->scratch, "field %d of %s %s", number, form->article,
                                   form->name),
                form->fields[number].role);
        fields.at[number] = field;
    }
    return fields;
}

const Tree *field_named(const Fields *fields, const StatementForm *form, const char *keyword)
{
    return fields->at[form_field_by_keyword(form, keyword)];
}

Span field_span(const Node *node, const char *keyword)
{
    return node->fields[form_field_by_keyword(&STATEMENT_FORMS[node->kind], keyword)];
}

void field_warn_of_comparison(Checker *checker, const Site *site, const Tree *tree)
{
    if (tree && tree_is_condition(tree))
        check_warn(checker, tree->span,
                   "this is a comparison, and so 1 or 0, but %s; to choose between two values "
                   "write IF(condition,a,b)",
                   field_in_words(checker, site));
}

Code field_length_of_time(Checker *checker, const Site *site, unsigned forbidden)
{
    const Tree *time = tree_only_item(checker, site->field);
    quoted_refuse_as_length(checker, time);
    Code code = piece_of_expression(checker, time, forbidden);
    if (time->kind == TOKEN_CALL && tree_is_word(time->left, "exp") && !(code.uses & USES_CHANCE))
        syntax_offer_fix(checker->syntax,
                         check_warn(checker, time->left->span,
                                    "EXP(x) is e to the power x; an exponential time is EX(mean)"),
                         (Fix){time->left->span, "EX"});
    /* To hold some transactions for one unit and pass the rest is a likely wish. */
    if (site->node->kind != NODE_AUXILIARY || time->kind != TOKEN_OPEN ||
        !(code.uses & USES_ATTRIBUTES))
        field_warn_of_comparison(checker, site, time);
    field_warn_of_waited(checker, &code);
    return code;
}

void field_warn_of_waited(Checker *checker, const Code *code)
{
    if (code->uses & USES_WAITED)
        check_warn(checker, code->span,
                   "WAITED is 0 here, since this is worked out as the transaction enters; keep the "
                   "wait in an attribute on the queue's branch, as in *B;N;;wait=WAITED%%");
}

bool field_is_on(Checker *checker, const Site *site)
{
    return lookup_term(checker, tree_only_item(checker, site->field), TERM_SWITCH_STATES,
                       "a state");
}

const char *field_in_words(Checker *checker, const Site *site)
{
    const StatementForm *form = site->form;
    const FieldForm *field = &form->fields[site->number];
    if (field->keyword && site->number > form->positions)
        return arena_format(checker->scratch, "%s= is %s", field->keyword, field->role);
    return arena_format(checker->scratch, "field %d of %s %s is %s", site->number, form->article,
                        form->name, field->role);
}

/* The letter that jumps to the field in which this would make sense, or 0. */
static char home_of(const Checker *checker, const Tree *item)
{
    const Tree *name = tree_head(item);
    const Symbol *symbol = symbol_named(checker, name);
    if (symbol && symbol->kind != SYMBOL_SCALAR)
        return symbol->subject == A_RESOURCE ? 'r' : symbol->subject == AN_OBSERVED ? 'v' : '\0';
    if (tree_find_term(name, TERM_DISCIPLINES) >= 0 && !(tree_is_word(name, "ran") && item != name))
        return 'd';
    int rule = tree_find_term(name, TERM_SELECTION_RULES);
    return rule >= 0 && RULE_POR + rule <= RULE_LIC ? 's' : '\0';
}

static bool is_destination(const Checker *checker, const Tree *tree)
{
    const Symbol *symbol = symbol_named(checker, tree_head(tree));
    return tree_is_word(tree, "term") || (symbol && symbol->subject & A_DESTINATION);
}

static void reword(Checker *checker, Diagnostic *error, const char *start, const char *end)
{
    error->message = arena_format(&checker->diagnostics->arena, "%s; %s", start, end);
}

/* Rewords the error if the value plainly belongs in another field. */
static bool sends_home(Checker *checker, const Site *site, Diagnostic *error)
{
    const Tree *field = site->field, *item = field->body;
    const char *here = field_in_words(checker, site), letter[] = {home_of(checker, item), '\0'};
    int home = letter[0] ? form_field_by_letter(site->form, letter) : 0;
    bool is_last = site->form != &STATEMENT_FORMS[BRANCH_FORM] && !field->next &&
                   site->number <= site->form->positions;
    Fix fix;
    bool is_input_rule = site->form == &STATEMENT_FORMS[NODE_FACILITY] && site->number == 1;
    if (home && home != site->number && site->number <= site->form->positions &&
        !(is_input_rule && letter[0] == 's')) {
        const char *jump = arena_format(checker->scratch, "/%s/", letter);
        fix = field->left ? (Fix){field->left->span, jump} : insert_before(item->span, jump);
        reword(checker, error, here,
               arena_format(checker->scratch, "this belongs in field %d, %s, to which %s jumps",
                            home, site->form->fields[home].role, jump));
    } else if (is_last && is_destination(checker, item)) {
        fix = insert_before(item->span, "*");
        reword(checker, error, here, "the next node is written with `*` before it");
    } else if (is_last && item->kind == TOKEN_STAR && is_destination(checker, item->right)) {
        fix = insert_after(item->left->span, ";");
        reword(checker, error, here, "`;` is missing between it and the transfer field");
    } else {
        return false;
    }
    syntax_offer_fix(checker->syntax, error, fix);
    return true;
}

static void explain(Checker *checker, const Site *site, Diagnostic *error)
{
    const Tree *item = site->field->body;
    if (item->kind == TOKEN_ASSIGNMENTS || item->kind == TOKEN_TRANSFER ||
        sends_home(checker, site, error))
        return;
    if (!error->fix && error->span.start == item->span.start && !strstr(error->message, "field "))
        reword(checker, error, error->message, field_in_words(checker, site));
}

/* A word that stands alone in a field and is never set may have been meant for another field. */
static void note_lone_scalar(Checker *checker, const Site *site)
{
    const Tree *item = site->field->body;
    Symbol *symbol = symbol_named(checker, item);
    if (symbol && symbol->kind == SYMBOL_SCALAR && symbol->span.start == item->span.start)
        symbol->field =
            form_field_by_keyword(site->form, item->word) && !site->field->third
                ? arena_format(checker->scratch, "a named field has `=` and a value, as in %s=...",
                               symbol->name)
                : field_in_words(checker, site);
}

bool field_compile(Checker *checker, Step step, const Site *site)
{
    if (!site->field)
        return true;
    Diagnostics *all = checker->diagnostics;
    size_t errors = all->error_count;
    uint64_t stream = (uint64_t)site->number;
    piece_enter_field(checker, site->stream_key,
                      stream < FIRST_BRANCH_STREAM ? stream : stream << 32);
    if (check_attempt(checker, step, site)) {
        note_lone_scalar(checker, site);
        return all->error_count == errors;
    }
    if (all->error_count > errors && !checker->faults->is_past_limit &&
        !all->list.items[all->list.count - 1].is_about_data)
        explain(checker, site, &all->list.items[all->list.count - 1]);
    return false;
}
