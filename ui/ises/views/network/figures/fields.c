#include "ui/ises/views/network/figures/fields.h"

#include "lang/base/string_builder.h"
#include "lang/vocabulary/statement_forms.h"
#include "lang/vocabulary/terms.h"

#include <ctype.h>

/* No screen shows more of one field. */
enum { LONGEST_TEXT = 1000 };

typedef struct {
    const Model *model;
    StringBuilder out;
} Writer;

static bool has_room(const Writer *writer)
{
    return writer->out.length < LONGEST_TEXT;
}

/* On one line, without its comments. */
static void add_source(Writer *writer, Span span)
{
    const char *text = writer->model->listing->text;
    bool in_string = false, in_comment = false, wants_blank = false;
    for (uint32_t at = span.start; at < span.end && has_room(writer); at++) {
        in_comment = text[at] != '\n' && (in_comment || (text[at] == '!' && !in_string));
        in_string ^= text[at] == '"' && !in_comment;
        if (in_comment || (text[at] > 0 && isspace(text[at]))) {
            wants_blank = true;
            continue;
        }
        string_format(&writer->out, "%s%c", wants_blank ? " " : "", text[at]);
        wants_blank = false;
    }
}

static void add_code(Writer *writer, const char *before, const Code *code, const char *after)
{
    if (!code_present(code))
        return;
    string_add(&writer->out, before);
    add_source(writer, code->span);
    string_add(&writer->out, after);
}

static void add_destination(Writer *writer, const Reference *destination)
{
    if (destination->index == NO_INDEX)
        add_source(writer, destination->span);
    else if (destination->index == NODE_TERM)
        string_add(&writer->out, "TERM");
    else
        string_add(&writer->out, writer->model->nodes[destination->index].name);
}

static void add_ranked(Writer *writer, const Term *term, int32_t attribute)
{
    string_add(&writer->out, term->word);
    if (term->usage)
        string_format(&writer->out, "(%d)", attribute);
}

static void add_rule(Writer *writer, const Node *node, const Rule *rule)
{
    if (rule->kind == RULE_NONE)
        return;
    string_format(&writer->out, "%s(", TERM_SELECTION_RULES[rule->kind - RULE_POR].word);
    for (int32_t i = 0; i < rule->count && has_room(writer); i++) {
        const Candidate *candidate = &rule->candidates[i];
        string_add(&writer->out, i ? "," : "");
        add_destination(writer, rule == &node->output
                                    ? &node->branches[candidate->index].destination
                                    : &(Reference){.index = candidate->index});
        for (int32_t j = 0; j < candidate->companion_count; j++) {
            string_add(&writer->out, "+");
            add_destination(writer, &candidate->companions[j]);
        }
    }
    if (rule->kind == RULE_MAT)
        string_format(&writer->out, "/%d", rule->match_attribute);
    if (rule->kind == RULE_ASM) {
        string_add(&writer->out, "/");
        add_ranked(writer, &TERM_MERGE_RULES[rule->merge.kind], rule->merge.attribute);
    }
    string_add(&writer->out, ")");
}

static void add_use(Writer *writer, const ResourceUse *use, bool acquires)
{
    const Code *codes[] = {&use->acquired, &use->arrival_time, &use->returned, &use->return_time};
    if (use->resource.index == NO_INDEX)
        add_source(writer, use->resource.span);
    else
        string_add(&writer->out, writer->model->resources[use->resource.index].name);
    size_t first = acquires ? 0 : 2;
    for (size_t i = first; i < COUNT_OF(codes); i++)
        add_code(writer, i == first ? "(" : ",", codes[i], "");
    if (code_present(codes[first]))
        string_add(&writer->out, ")");
}

static void add_uses(Writer *writer, ResourceUses uses, bool acquires)
{
    for (int32_t i = 0; i < uses.count && has_room(writer); i++) {
        string_add(&writer->out, i ? "," : "");
        add_use(writer, &uses.items[i], acquires);
    }
}

typedef enum {
    FIELD_NONE,
    FIELD_TIME,
    FIELD_SIZE,
    FIELD_OUTPUT,
    FIELD_RESOURCES,
    FIELD_FIRST_CREATION,
    FIELD_MARK,
    FIELD_MULT,
    FIELD_LIMIT,
    FIELD_ACCUMULATE,
    FIELD_DISCIPLINE,
    FIELD_RENEGE,
    FIELD_INPUT,
} FieldKind;

static void add_field(Writer *writer, const Node *node, FieldKind kind)
{
    switch (kind) {
    case FIELD_NONE:
        break;
    case FIELD_TIME:
        add_code(writer, "", &node->time, "");
        break;
    case FIELD_SIZE:
        add_code(writer, "", &node->size, "");
        add_code(writer, "(", &node->initial, ")");
        break;
    case FIELD_OUTPUT:
        add_rule(writer, node, &node->output);
        break;
    case FIELD_RESOURCES:
        add_uses(writer, node->resources, node->kind == NODE_FACILITY);
        break;
    case FIELD_FIRST_CREATION:
        add_code(writer, "", &node->source.first_creation, "");
        break;
    case FIELD_MARK:
        if (node->source.mark)
            string_format(&writer->out, "%d", node->source.mark);
        break;
    case FIELD_MULT:
        add_code(writer, "", &node->source.mult, "");
        break;
    case FIELD_LIMIT:
        add_code(writer, "", &node->source.limit, "");
        break;
    case FIELD_ACCUMULATE:
        add_code(writer, "", &node->queue.accumulate, "(");
        if (code_present(&node->queue.accumulate)) {
            add_ranked(writer, &TERM_MERGE_RULES[node->queue.merge.kind],
                       node->queue.merge.attribute);
            string_add(&writer->out, ")");
        }
        break;
    case FIELD_DISCIPLINE:
        add_ranked(writer, &TERM_DISCIPLINES[node->queue.discipline.kind],
                   node->queue.discipline.attribute);
        break;
    case FIELD_RENEGE:
        if (code_present(&node->time))
            add_destination(writer, &node->queue.renege);
        break;
    case FIELD_INPUT:
        add_rule(writer, node, &node->facility.input);
        break;
    }
}

static const FieldKind FIELDS[][MOST_FIELDS - 1] = {
    [NODE_SOURCE] = {FIELD_TIME, FIELD_FIRST_CREATION, FIELD_MARK, FIELD_OUTPUT, FIELD_RESOURCES,
                     FIELD_MULT, FIELD_LIMIT},
    [NODE_QUEUE] = {FIELD_SIZE, FIELD_ACCUMULATE, FIELD_DISCIPLINE, FIELD_OUTPUT, FIELD_RESOURCES,
                    FIELD_TIME, FIELD_RENEGE},
    [NODE_FACILITY] = {FIELD_INPUT, FIELD_TIME, FIELD_SIZE, FIELD_OUTPUT, FIELD_RESOURCES},
    [NODE_AUXILIARY] = {FIELD_TIME, FIELD_OUTPUT, FIELD_RESOURCES}};

const char *field_default(const Node *node, int number)
{
    switch (FIELDS[node->kind][number - 1]) {
    case FIELD_TIME:
        return node->kind == NODE_AUXILIARY ? "NIL" : node->kind == NODE_QUEUE ? "-" : "0";
    case FIELD_SIZE:
        return node->kind == NODE_QUEUE ? "INF" : "1";
    case FIELD_FIRST_CREATION:
        return "0";
    case FIELD_MULT:
    case FIELD_ACCUMULATE:
        return "1";
    default:
        return "-";
    }
}

char *field_text(const Model *model, const Node *node, int number)
{
    Writer writer = {.model = model};
    add_field(&writer, node, FIELDS[node->kind][number - 1]);
    return string_take(&writer.out);
}

char *field_in_brief(const Model *model, const Node *node)
{
    Writer writer = {.model = model};
    add_field(&writer, node, node->kind == NODE_QUEUE ? FIELD_DISCIPLINE : FIELD_TIME);
    return string_take(&writer.out);
}

char *field_destination_text(const Model *model, const Reference *destination)
{
    Writer writer = {.model = model};
    add_destination(&writer, destination);
    return string_take(&writer.out);
}

const char *field_branch_kind_name(BranchKind kind)
{
    static const char *const NAMES[] = {"always",    "select",    "conditional", "probability",
                                        "dependent", "exclusive", "last choice"};
    return NAMES[kind];
}

char *field_branch_text(const Model *model, const Node *node, const Branch *branch)
{
    Writer writer = {.model = model};
    if (branch->kind != BRANCH_ALWAYS || node->branch_count > 1)
        string_format(&writer.out, "  %s", field_branch_kind_name(branch->kind));
    add_code(&writer, branch->kind == BRANCH_PROBABILISTIC ? " " : "  if ", &branch->condition, "");
    if (code_present(&branch->assignments)) {
        /* The span of a list marks only its start, so the rest is shown as written. */
        string_add(&writer.out, "  do ");
        add_source(&writer, (Span){branch->assignments.span.start, branch->span.end});
        return string_take(&writer.out);
    }
    for (int32_t i = 0; i < branch->collected_count && has_room(&writer); i++) {
        string_add(&writer.out, i ? "," : "  collect ");
        add_source(&writer, branch->collected[i].span);
    }
    string_add(&writer.out, branch->returns.count ? "  return " : "");
    add_uses(&writer, branch->returns, false);
    return string_take(&writer.out);
}
