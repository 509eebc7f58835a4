#include "lang/vocabulary/statement_forms.h"

#include <ctype.h>
#include <strings.h>

#define X(step, ...) {__VA_ARGS__},
const StatementForm STATEMENT_FORMS[STATEMENT_FORM_COUNT] = {
    [NODE_SOURCE] = {"a", "source", "*S", "creates transactions", 7, {{0}, SOURCE_FIELD_ROWS(X)}},
    [NODE_QUEUE] = {"a",
                    "queue",
                    "*Q",
                    "holds transactions until they can go on",
                    5,
                    {{0}, QUEUE_FIELD_ROWS(X)}},
    [NODE_FACILITY] = {"a",
                       "facility",
                       "*F",
                       "serves transactions, one to a server",
                       5,
                       {{0}, FACILITY_FIELD_ROWS(X)}},
    [NODE_AUXILIARY] = {"an",
                        "auxiliary",
                        "*A",
                        "delays any number of transactions at once",
                        3,
                        {{0}, AUXILIARY_FIELD_ROWS(X)}},
    [BRANCH_FORM] =
        {"a", "branch", "*B", "leads on from the node above it", 5, {{0}, BRANCH_FIELD_ROWS(X)}},
};
#undef X

const StatementForm FORM_OF_VARIABLE = {
    .article = "a",
    .name = "variable",
    .positions = 3,
    .fields = {[1] = {.name = "name", .role = "its name"},
               [2] = {.name = "type", .role = "its type"},
               [3] = {.name = "value", .role = "its value"}},
};

const StatementForm FORM_OF_SWITCH = {
    .article = "a",
    .name = "switch",
    .positions = 3,
    .fields = {[1] = {.name = "name", .role = "its name"},
               [2] = {.name = "ON or OFF", .role = "its first state"},
               [3] = {.name = "queues", .role = "the queues that it controls"}},
};

const StatementForm FORM_OF_RESOURCE = {
    .article = "a",
    .name = "resource",
    .positions = 3,
    .fields = {[1] = {.name = "name", .role = "its name"},
               [2] = {.name = "level(groups)", .role = "its level and priority groups"},
               [3] = {.name = "STRICT", .role = "its option"}},
};

const StatementForm FORM_OF_SCHEDULE = {
    .article = "a",
    .name = "schedule",
    .positions = 3,
    .fields = {[1] = {.name = "name", .role = "its name"},
               [2] = {.name = "EVERY=d or times", .role = "when it steps"},
               [3] = {.name = "values", .role = "its values"},
               [4] = {"cycle", "its cycle", "the time after which listed times come round again", 0,
                      "CYCLE"}},
};

const StatementForm FORM_OF_STATE = {
    .article = "a",
    .name = "state",
    .positions = 3,
    .fields = {[1] = {.name = "name", .role = "its name"},
               [2] = {.name = "initial value", .role = "its initial value"},
               [3] = {.name = "rate", .role = "its rate of change"}},
};

const StatementForm FORM_OF_CLASSES = {
    .article = "an",
    .name = "entry of $CLASSES",
    .positions = 2,
    .fields = {[1] = {.name = "attribute", .role = "its attribute"},
               [2] = {.name = "names", .role = "the names of its classes"}},
};

int form_field_by_letter(const StatementForm *form, const char *word)
{
    for (int number = 1; number < MOST_FIELDS && !word[1]; number++)
        if (form->fields[number].letter == tolower((unsigned char)word[0]))
            return number;
    return 0;
}

int form_field_by_keyword(const StatementForm *form, const char *word)
{
    for (int number = 1; number < MOST_FIELDS; number++)
        if (form->fields[number].keyword && !strcasecmp(form->fields[number].keyword, word))
            return number;
    return 0;
}
