/* The fields of nodes, branches and declarations. */
#ifndef LANG_VOCABULARY_STATEMENT_FORMS_H
#define LANG_VOCABULARY_STATEMENT_FORMS_H

#include "lang/model/node.h"

/*
 * X(step, name, role, meaning, letter, keyword), with a step on the field's Site. The output rule
 * has none, since it needs the branches first. A field's number is its row's, and seeds its draws,
 * so a new row goes last.
 */
#define SOURCE_FIELD_ROWS(X)                                                                      \
    X(node_time, "interarrival time", "its interarrival time", "the time between creations", 0,   \
      NULL)                                                                                       \
    X(node_first_creation, "first creation", "the time of its first creation",                    \
      "its time; 0 by default", 0, NULL)                                                          \
    X(node_mark, "mark", "the attribute to mark",                                                 \
      "n puts the clock in A(n), and -n a serial number", 0, NULL)                                \
    X(NULL, "output rule", "its output rule", "which S-branch is taken", 's', NULL)               \
    X(uses_compile, "resources", "its resources", "units returned, as R(units,time)", 'r', NULL)  \
    X(node_mult, "batch size", "how many it creates at a time", "transactions per creation", 'm', \
      "MULT")                                                                                     \
    X(node_limit, "limit", "its limit", "n creations, or with -t none after time t", 'l', "LIM")  \
    X(arrivals_rate, "rate", "its rate of arrivals",                                              \
      "Poisson arrivals at this rate, in place of fields 1 and 2", 0, "RATE")                     \
    X(arrivals_peak, "peak rate", "the most that its rate can be",                                \
      "the most that a RATE which uses the clock can be", 0, "PEAK")                              \
    X(arrivals_when, "condition", "the condition on which it creates",                            \
      "creates each time that this becomes true, in place of fields 1 and 2", 0, "WHEN")          \
    X(replay_compile, "replay", "the rows that it replays",                                       \
      "(file,column,attribute=column,...): one for each row, at its time", 0, "REPLAY")

#define QUEUE_FIELD_ROWS(X)                                                                      \
    X(node_size, "capacity", "its capacity", "capacity(initial number); no limit by default", 0, \
      NULL)                                                                                      \
    X(node_accumulate, "accumulate", "how many to accumulate",                                   \
      "n(rule): the first n leave as one", 0, NULL)                                              \
    X(node_discipline, "discipline", "its discipline", "the order of leaving; FIFO by default",  \
      'd', NULL)                                                                                 \
    X(NULL, "output rule", "its output rule", "which S-branch is taken", 's', NULL)              \
    X(uses_compile, "resources", "its resources", "units returned, as R(units,time)", 'r', NULL) \
    X(node_time, "patience", "how long a transaction will wait",                                 \
      "how long a transaction will wait", 0, "PATIENCE")                                         \
    X(node_renege, "renege", "where an impatient transaction goes",                              \
      "where it then goes; TERM by default", 0, "RENEGE")                                        \
    X(holding_seize, "units taken", "the units that it waits for",                               \
      "R(units): leaving waits for these, which are then held", 0, "SEIZE")                      \
    X(holding_release, "units given back", "the held units that it gives back",                  \
      "R(units): held units given back on leaving; all by default", 0, "RELEASE")                \
    X(leaving_pick, "pick", "which of them may leave",                                           \
      "FIRST, LO(e) or HI(e): any that can leave may, not just the head", 0, "PICK")             \
    X(leaving_timeout, "time limit", "how long it waits for a full batch",                       \
      "once the head has waited this long, a short batch may leave", 0, "TIMEOUT")

#define FACILITY_FIELD_ROWS(X)                                                                   \
    X(rule_compile_input, "input rule", "its input rule", "which queue it takes from", 0, NULL)  \
    X(node_time, "service time", "its service time", "0 by default", 0, NULL)                    \
    X(node_size, "servers", "its number of servers", "servers(initially busy); 1 by default", 0, \
      NULL)                                                                                      \
    X(NULL, "output rule", "its output rule", "which S-branch is taken", 's', NULL)              \
    X(uses_compile, "resources", "its resources",                                                \
      "R(units,time to arrive,returned,time to return)", 'r', NULL)                              \
    X(holding_release, "units given back", "the held units that it gives back",                  \
      "R(units): held units given back on leaving; all by default", 0, "RELEASE")                \
    X(servers_shift, "change of shift", "what happens when its servers change",                  \
      "FINISH, RELIEVE or PAUSE: what happens when the servers change", 0, "SHIFT")              \
    X(servers_uptime, "time to failure", "the time until a server fails",                        \
      "each server fails this long after its last repair", 0, "UPTIME")                          \
    X(servers_wear, "busy time to failure", "the busy time until a server fails",                \
      "each server fails after this much busy time", 0, "WEAR")                                  \
    X(servers_repair, "repair time", "the time to mend a server",                                \
      "how long mending a server takes", 0, "REPAIR")                                            \
    X(servers_crew, "repair crew", "the resource that mends its servers",                        \
      "a resource, of which a repair needs one unit", 0, "CREW")                                 \
    X(servers_preempted, "victims go to", "where a preempted transaction goes",                  \
      "where a victim of preemption goes; by default it stays", 0, "PREEMPTED")                  \
    X(servers_remaining, "time left", "the attribute for a victim's unfinished time",            \
      "the attribute that gets that victim's unfinished time", 0, "REMAINING")                   \
    X(servers_shared, "processor sharing", "whether all are served at once",                     \
      "ON: all are served at once, sharing the servers", 0, "SHARED")

#define AUXILIARY_FIELD_ROWS(X)                                                                  \
    X(node_time, "delay", "its delay", "none by default", 0, NULL)                               \
    X(NULL, "output rule", "its output rule", "which S-branch is taken", 's', NULL)              \
    X(uses_compile, "resources", "its resources", "units returned, as R(units,time)", 'r', NULL) \
    X(holding_release, "units given back", "the held units that it gives back",                  \
      "R(units): held units given back on leaving; all by default", 0, "RELEASE")                \
    X(leaving_unpack, "unpack", "whether it unpacks groups",                                     \
      "ON: a group that enters gives way to its members", 0, "UNPACK")

#define BRANCH_FIELD_ROWS(X)                                                                     \
    X(branch_heading, "destination/type", "its destination",                                     \
      "a node or TERM, and the type of branch", 0, NULL)                                         \
    X(branch_condition, "condition?", "its condition",                                           \
      "when it is eligible; for type P, the probability", 0, NULL)                               \
    X(branch_assignments, "assignments%", "its assignments", "what is done on the way", 0, NULL) \
    X(branch_collected, "variables%", "the variables to collect", "those recorded on the way",   \
      'v', NULL)                                                                                 \
    X(uses_compile, "resources", "its resources", "units returned, as R(units,time)", 'r', NULL)

typedef struct {
    const char *name; /* NULL where the statement has no such field */
    const char *role; /* as in "field 2 is ..." */
    const char *meaning;
    char letter;         /* that jumps to it, or 0 */
    const char *keyword; /* that names it, as in LIM=, or NULL */
} FieldForm;

/* One more than the fields that a statement can have, since they count from 1. */
enum { MOST_FIELDS = 16 };

typedef struct {
    const char *article, *name, *marker, *meaning;
    int positions; /* later fields are reached only by their keywords */
    FieldForm fields[MOST_FIELDS];
} StatementForm;

/* A form is a NodeKind, or that of a branch. */
enum { BRANCH_FORM = NODE_AUXILIARY + 1, STATEMENT_FORM_COUNT };
extern const StatementForm STATEMENT_FORMS[STATEMENT_FORM_COUNT];
extern const StatementForm FORM_OF_VARIABLE;
extern const StatementForm FORM_OF_SWITCH;
extern const StatementForm FORM_OF_RESOURCE;
extern const StatementForm FORM_OF_SCHEDULE;
extern const StatementForm FORM_OF_STATE;
extern const StatementForm FORM_OF_CLASSES;

/* The field's number, or 0. The words may be in either case. */
int form_field_by_letter(const StatementForm *form, const char *word);
int form_field_by_keyword(const StatementForm *form, const char *word);

#endif
