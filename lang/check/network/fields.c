/* Sorting a statement's fields, and saying what a field is for when its value is wrong. */
#include "lang/check/compiler.h"

static const char *field_summary(Compiler *compiler, const StatementForm *form)
{
    const char *summary = form->fields[1].name;
    for (int number = 2; number < MOST_FIELDS && form->fields[number].name; number++) {
        const FieldForm *field = &form->fields[number];
        summary = arena_format(compiler->syntax.arena, field->keyword ? "%s; %s=" : "%s; %s",
                               summary, field->keyword ? field->keyword : field->name);
    }
    return summary;
}

static _Noreturn void fail_field(Compiler *compiler, const StatementForm *form, Span span, Fix fix)
{
    fail_fixing(compiler, span, fix, "%s %s has no such field; its fields are: %s", form->article,
                form->name, field_summary(compiler, form));
}

static int jump_target(Compiler *compiler, const StatementForm *form, const Tree *jump)
{
    int number = jump->word                   ? field_by_letter(form, jump->word)
                 : jump->number < MOST_FIELDS ? (int)jump->number
                                              : 0;
    if (!number)
        fail_field(compiler, form, jump->span, NO_FIX);
    return number;
}

static int named_field(Compiler *compiler, const StatementForm *form, const Tree *name)
{
    int number = name->kind == TOKEN_NAME ? field_by_keyword(form, name->word) : 0;
    if (number)
        return number;
    Suggestion suggestion = {.wanted = name->kind == TOKEN_NAME ? name->word : ""};
    for (int i = 1; i < MOST_FIELDS; i++)
        if (form->fields[i].keyword)
            name_consider_suggestion(&suggestion, form->fields[i].keyword);
    if (is_word(name, "limit") && field_by_keyword(form, "LIM"))
        suggestion.best = "LIM";
    fail_field(compiler, form, name->span, (Fix){name->span, suggestion.best});
}

/* A field too many at the start of a line is likely to be the next entry. */
static Fix end_before(const Compiler *compiler, const Tree *item)
{
    const char *text = compiler->syntax.listing->text;
    uint32_t end = item->span.start;
    while (end && strchr(" \t\n", text[end - 1]))
        end--;
    bool is_likely = end && text[end - 1] == ';' && head_of(item)->starts_line;
    return is_likely ? (Fix){{end - 1, end}, ":"} : NO_FIX;
}

Fields sort_fields(Compiler *compiler, const Statement *statement, const StatementForm *form)
{
    bool is_node = statement->marker && statement->marker->kind == TOKEN_KIND;
    Fields fields = {0};
    int position = 1;
    for (const Tree *field = statement->fields; field; field = field->next) {
        const Tree *item = field->body;
        position = field->left ? jump_target(compiler, form, field->left) : position;
        if (item && fields.transfer)
            fail(compiler, item->span,
                 "the transfer field must be the last; it may list several "
                 "destinations, as in *N1,N2");
        if (item && item->kind == TOKEN_TRANSFER && !is_node)
            fail_fixing(compiler, item->span, (Fix){item->span, ""},
                        "only a node has a transfer field");
        if (item && item->kind == TOKEN_TRANSFER) {
            fields.transfer = field;
            continue;
        }
        bool is_named = item && item->kind == TOKEN_EQUAL && is_node;
        int number =
            is_named ? named_field(compiler, form, only_item(compiler, field)->left) : position++;
        if (!item)
            continue;
        if (!is_named && number > form->positions)
            fail_field(compiler, form, item->span,
                       statement->marker ? NO_FIX : end_before(compiler, item));
        if (fields.at[number])
            fail_noting(compiler, item->span, fields.at[number]->span,
                        "field %d of %s %s, %s, is given twice", number, form->article, form->name,
                        form->fields[number].role);
        fields.at[number] = is_named ? tree_field(&compiler->syntax, item->right) : field;
    }
    return fields;
}

const char *field_in_words(Compiler *compiler, const Site *site)
{
    const StatementForm *form = site->form;
    const FieldForm *field = &form->fields[site->number];
    if (field->keyword && site->number > form->positions)
        return arena_format(compiler->syntax.arena, "%s= is %s", field->keyword, field->role);
    return arena_format(compiler->syntax.arena, "field %d of %s %s is %s", site->number,
                        form->article, form->name, field->role);
}

/* The letter that jumps to the field in which this would make sense, or 0. */
static char home_of(const Compiler *compiler, const Tree *item)
{
    const Tree *name = head_of(item);
    const Symbol *symbol = symbol_named(compiler, name);
    if (symbol && symbol->kind != SYMBOL_SCALAR)
        return symbol->subject == A_RESOURCE ? 'r' : symbol->subject == AN_OBSERVED ? 'v' : '\0';
    if (find_term(name, DISCIPLINES) >= 0 && !(is_word(name, "ran") && item != name))
        return 'd';
    int rule = find_term(name, SELECTION_RULES);
    return rule >= 0 && RULE_POR + rule <= RULE_LIC ? 's' : '\0';
}

static bool is_destination(const Compiler *compiler, const Tree *tree)
{
    const Symbol *symbol = symbol_named(compiler, head_of(tree));
    return is_word(tree, "term") || (symbol && symbol->subject & A_DESTINATION);
}

static void reword(Compiler *compiler, Diagnostic *error, const char *start, const char *end)
{
    error->message = arena_format(&compiler->diagnostics->arena, "%s; %s", start, end);
}

/* Rewords the error if the value plainly belongs in another field. */
static bool sends_home(Compiler *compiler, const Site *site, Diagnostic *error)
{
    const Tree *field = site->field, *item = field->body;
    const char *here = field_in_words(compiler, site), letter[] = {home_of(compiler, item), '\0'};
    int home = letter[0] ? field_by_letter(site->form, letter) : 0;
    bool is_last = site->form != &STATEMENT_FORMS[BRANCH_FORM] && !field->next &&
                   site->number <= site->form->positions;
    Fix fix;
    bool is_input_rule = site->form == &STATEMENT_FORMS[NODE_FACILITY] && site->number == 1;
    if (home && home != site->number && !(is_input_rule && letter[0] == 's')) {
        const char *jump = arena_format(compiler->syntax.arena, "/%s/", letter);
        fix = field->left ? (Fix){field->left->span, jump} : insert_before(item->span, jump);
        reword(compiler, error, here,
               arena_format(compiler->syntax.arena,
                            "this belongs in field %d, %s, to which %s jumps", home,
                            site->form->fields[home].role, jump));
    } else if (is_last && is_destination(compiler, item)) {
        fix = insert_before(item->span, "*");
        reword(compiler, error, here, "the next node is written with `*` before it");
    } else if (is_last && item->kind == TOKEN_STAR && is_destination(compiler, item->right)) {
        fix = insert_after(item->left->span, ";");
        reword(compiler, error, here, "`;` is missing between it and the transfer field");
    } else {
        return false;
    }
    offer_fix(&compiler->syntax, error, fix);
    return true;
}

static void explain(Compiler *compiler, const Site *site, Diagnostic *error)
{
    const Tree *item = site->field->body;
    if (item->kind == TOKEN_ASSIGNMENTS || item->kind == TOKEN_TRANSFER ||
        sends_home(compiler, site, error))
        return;
    if (!error->fix && error->span.start == item->span.start && !strstr(error->message, "field "))
        reword(compiler, error, error->message, field_in_words(compiler, site));
}

/* A word that stands alone in a field and is never set may have been meant for another field. */
static void note_lone_scalar(Compiler *compiler, const Site *site)
{
    const Tree *item = site->field->body;
    Symbol *symbol = symbol_named(compiler, item);
    if (symbol && symbol->kind == SYMBOL_SCALAR && symbol->span.start == item->span.start)
        symbol->field = field_in_words(compiler, site);
}

bool compile_field(Compiler *compiler, Step step, const Site *site)
{
    if (!site->field)
        return true;
    Diagnostics *all = compiler->diagnostics;
    size_t errors = all->error_count;
    enter_field(compiler, site->stream_key, (uint64_t)site->number);
    if (attempt(compiler, step, site)) {
        note_lone_scalar(compiler, site);
        return all->error_count == errors;
    }
    if (all->error_count > errors && !compiler->is_past_limit)
        explain(compiler, site, &all->list.items[all->list.count - 1]);
    return false;
}
