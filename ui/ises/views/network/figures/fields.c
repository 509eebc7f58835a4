#include "ui/ises/views/network/figures/fields.h"

#include "lang/base/string_builder.h"
#include "lang/vocabulary/statement_forms.h"
#include "lang/vocabulary/terms.h"

#include <ctype.h>
#include <stdlib.h>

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

static void add_use(Writer *writer, const ResourceUse *use)
{
    const Code *codes[] = {&use->returned, &use->return_time};
    if (use->resource.index == NO_INDEX)
        add_source(writer, use->resource.span);
    else
        string_add(&writer->out, writer->model->resources[use->resource.index].name);
    for (size_t i = 0; i < COUNT_OF(codes); i++)
        add_code(writer, i ? "," : "(", codes[i], "");
    if (code_present(codes[0]))
        string_add(&writer->out, ")");
}

static void add_uses(Writer *writer, ResourceUses uses)
{
    for (int32_t i = 0; i < uses.count && has_room(writer); i++) {
        string_add(&writer->out, i ? "," : "");
        add_use(writer, &uses.items[i]);
    }
}

/* The fields that can name an attribute by its number. */
enum { SOURCE_MARK = 3, QUEUE_DISCIPLINE = 3 };

const char *field_default(const Node *node, int number)
{
    static const char *const DEFAULTS[][MOST_FIELDS] = {
        [NODE_SOURCE] = {[1] = "0", [2] = "0", [6] = "1"},
        [NODE_QUEUE] = {[1] = "INF", [2] = "1", [3] = "FIFO"},
        [NODE_FACILITY] = {[2] = "0", [3] = "1"},
        [NODE_AUXILIARY] = {[1] = "NIL"},
    };
    return DEFAULTS[node->kind][number] ? DEFAULTS[node->kind][number] : "-";
}

static bool is_written(const Node *node, int number)
{
    return node->fields[number].start < node->fields[number].end;
}

/* An attribute goes by its name, even where the text gives its number. */
static void add_field(Writer *writer, const Node *node, int number)
{
    const Discipline *discipline = &node->queue.discipline;
    bool is_discipline = node->kind == NODE_QUEUE && number == QUEUE_DISCIPLINE;
    bool is_mark = node->kind == NODE_SOURCE && number == SOURCE_MARK;
    int32_t attribute = is_discipline ? discipline->attribute
                        : is_mark     ? abs(node->source.mark)
                                      : 0;
    const char *name = attribute > 0 ? writer->model->attribute_names[attribute - 1] : NULL;
    if (name && is_discipline)
        string_format(&writer->out, "%s(%s)", TERM_DISCIPLINES[discipline->kind].word, name);
    else if (name)
        string_format(&writer->out, "%s%s", node->source.mark < 0 ? "-" : "", name);
    else if (is_written(node, number))
        add_source(writer, node->fields[number]);
    else if (node->kind == NODE_QUEUE && code_present(&node->time) &&
             number == form_field_by_keyword(&STATEMENT_FORMS[NODE_QUEUE], "RENEGE"))
        add_destination(writer, &node->queue.renege);
}

char *field_text(const Model *model, const Node *node, int number)
{
    Writer writer = {.model = model};
    add_field(&writer, node, number);
    return string_take(&writer.out);
}

char *field_in_brief(const Model *model, const Node *node)
{
    static const int CHIEF[] = {[NODE_SOURCE] = 1,
                                [NODE_QUEUE] = QUEUE_DISCIPLINE,
                                [NODE_FACILITY] = 2,
                                [NODE_AUXILIARY] = 1};
    /* Each of these says more than the field that it stands in for. */
    static const char *const KEYWORDS[] = {"RATE", "WHEN", "REPLAY", "PICK"};
    Writer writer = {.model = model};
    for (size_t i = 0; i < COUNT_OF(KEYWORDS) && !writer.out.length; i++) {
        int number = form_field_by_keyword(&STATEMENT_FORMS[node->kind], KEYWORDS[i]);
        if (number && is_written(node, number)) {
            string_format(&writer.out, "%s=", KEYWORDS[i]);
            add_field(&writer, node, number);
        }
    }
    if (!writer.out.length)
        add_field(&writer, node, CHIEF[node->kind]);
    if (!writer.out.length && node->kind == NODE_QUEUE)
        string_add(&writer.out, field_default(node, QUEUE_DISCIPLINE));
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
    add_uses(&writer, branch->returns);
    return string_take(&writer.out);
}
