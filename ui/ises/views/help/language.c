/* The language in brief, from the tables that the compiler reads. */
#include "lang/vocabulary/builtins.h"
#include "lang/vocabulary/sections.h"
#include "lang/vocabulary/specials.h"
#include "lang/vocabulary/statement_forms.h"
#include "lang/vocabulary/terms.h"
#include "ui/ises/views/help/pages.h"

static void add_list(HelpPage *page, const TermList *list)
{
    help_add_heading(page, list->heading);
    for (const Term *term = list->terms; term->word; term++)
        help_add_entry(page, term->usage ? term->usage : term->word, term->meaning);
}

static void add_outline(HelpPage *page)
{
    help_add_heading(page, "A model");
    help_add_paragraph(
        page, "Transactions, such as customers, move through nodes along branches, and carry the "
              "attributes A(1), A(2) and so on. Declarations come first, then the nodes between "
              "$BEGIN: and $END:, then control statements and data. The manual page "
              "simnet-language has all the rules.");
    help_add_entry(page, "NAME *F;;EX(3);2:", "a node: `;` separates its fields, and `:` ends it");
    help_add_entry(page, ";;", "an empty field has its default");
    help_add_entry(page, "/3/ or /d/", "jumps to a field by its number or letter");
    help_add_entry(page, "*NEXT or *TERM", "a last field: where to go, if not to the node below");
    help_add_entry(page, "NAME *PROC(1-3):", "makes each NODE() up to *ENDPROC: for each INDX");
    help_add_entry(page, "! text", "a comment, to the end of the line");
}

static const char *field_term(Arena *arena, const StatementForm *form, int number)
{
    const FieldForm *field = &form->fields[number];
    if (field->keyword)
        return arena_format(arena, "  %s=", field->keyword);
    const char *term = arena_format(arena, "%d %s", number, field->name);
    return field->letter ? arena_format(arena, "%s /%c/", term, field->letter) : term;
}

static void add_form(HelpPage *page, const StatementForm *form)
{
    help_add_heading(page, arena_format(&page->arena, "%s  %s %s %s", form->marker, form->article,
                                        form->name, form->meaning));
    for (int number = 1; number < MOST_FIELDS && form->fields[number].name; number++)
        help_add_entry(page, field_term(&page->arena, form, number), form->fields[number].meaning);
}

static void add_builtins(HelpPage *page, const char *heading, BuiltinKind kind)
{
    help_add_heading(page, heading);
    for (const Builtin *builtin = BUILTINS; builtin < BUILTINS + BUILTIN_COUNT; builtin++) {
        if (builtin->kind != kind)
            continue;
        const char *usage = *builtin->arguments ? arena_format(&page->arena, "%s(%s)",
                                                               builtin->name, builtin->arguments)
                                                : builtin->name;
        help_add_entry(page, usage, builtin->meaning);
    }
}

static void add_assignments(HelpPage *page)
{
    help_add_heading(page, "Conditions and assignments");
    help_add_entry(page, "= <> < <= > >=", "comparisons, joined by ,AND, and ,OR,");
    help_add_entry(page, "X=X+1,A(2)=EX(4)%", "sets scalars, array cells, attributes and switches");
    help_add_entry(page, "IF,c,THEN,...,ELSE,...,ENDIF", "chooses between two lists");
    help_add_entry(page, "WHEN,c,DO,...,ENDWHEN", "does a list if the condition holds");
    help_add_entry(page, "FOR,I=1,TO,9,STEP,2,DO,...,NEXT", "repeats a list");
    help_add_heading(page, "Special assignments");
    for (size_t i = 0; i < SPECIAL_COUNT; i++)
        help_add_entry(page, SPECIALS[i].usage, SPECIALS[i].meaning);
}

void help_write_language(HelpPage *page)
{
    add_outline(page);
    for (int form = 0; form < STATEMENT_FORM_COUNT; form++)
        add_form(page, &STATEMENT_FORMS[form]);
    help_add_heading(page, "Sections");
    for (Section section = SECTION_PROJECT; section < SECTION_KINDS; section++)
        help_add_entry(page, SECTIONS[section].usage, SECTIONS[section].meaning);
    add_builtins(page, "Random values", BUILTIN_DRAW);
    add_builtins(page, "State and statistics", BUILTIN_QUERY);
    add_builtins(page, "Arithmetic", BUILTIN_MATH);
    add_builtins(page, "Other functions", BUILTIN_OTHER);
    add_assignments(page);
    for (const TermList *list = TERM_LISTS; list->terms; list++)
        add_list(page, list);
}
