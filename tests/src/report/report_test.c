#include "lang/text/display.h"
#include "src/report/report.h"
#include "tests/support/suite.h"

#include <errno.h>
#include <jansson.h>
#include <math.h>
#include <stdlib.h>

enum { SLOTS = 64, POINTS = 200 };

/* A source, a queue, a facility and a variable, in two scenarios of two replications. */
typedef struct {
    Node nodes[3];
    Variable variable;
    Model model;
    MeasureLayout *layout;
    Variant variant;
    double values[SLOTS], times[POINTS], levels[POINTS];
    Summary summary[SLOTS];
    RunObservation rows[2];
    Scenario scenarios[2];
    Results results;
    char *output;
} Bank;

static void set_up_model(Bank *bank, const char *queue_name)
{
    static const Listing SOURCE = {.name = "bank.net"};
    static const PlotItem PLOT = {.label = "LEN(LINE)"};
    const char *names[] = {"DOOR", queue_name, "DESK"};
    const NodeKind kinds[] = {NODE_SOURCE, NODE_QUEUE, NODE_FACILITY};
    for (int i = 0; i < 3; i++)
        bank->nodes[i] = (Node){.name = names[i], .kind = kinds[i]};
    bank->variable = (Variable){.name = "STAY", .histogram = {2, 1, 2}};
    bank->model = (Model){&SOURCE,
                          "\"Bank\" & \033[2J",
                          "",
                          "",
                          bank->nodes,
                          3,
                          .variables = &bank->variable,
                          .variable_count = 1,
                          .plots = &PLOT,
                          .plot_count = 1};
    bank->layout = measure_layout_new(&bank->model);
    bank->variant = (Variant){.model = &bank->model, .layout = bank->layout};
}

static Bank *bank_new(const char *queue_name, double scale)
{
    static const Parameter TELLERS[] = {{"TELLERS", 2}, {"TELLERS", 3}};
    static double cells[] = {10, 20, 5, 5};
    Bank *bank = memory_zeroed(1, sizeof *bank);
    set_up_model(bank, queue_name);
    for (int slot = 0; slot < SLOTS; slot++) {
        bank->values[slot] = slot == 0 ? (double)NAN : scale / 3;
        bank->summary[slot] = (Summary){2, scale / 3, scale / 100, scale / 80, 0, scale};
    }
    for (int i = 0; i < POINTS; i++) {
        bank->times[i] = 25 * i;
        bank->levels[i] = scale * (i % 50);
    }
    for (int i = 0; i < 2; i++) {
        bank->rows[i] = (RunObservation){i + 1, i + 1, {1, 100, 5000, .values = bank->values}};
        bank->scenarios[i] = (Scenario){.variant = &bank->variant,
                                        .parameters = &TELLERS[i],
                                        .parameter_count = 1,
                                        .control.transient = 100,
                                        .replications = 2,
                                        .observations = {bank->rows, 2, 2},
                                        .summaries = bank->summary,
                                        .cells = cells,
                                        .plot = {POINTS, bank->times, bank->levels}};
    }
    bank->results = (Results){
        &bank->model, bank->layout, 7, 0.95, .scenarios = bank->scenarios, .scenario_count = 2};
    return bank;
}

static char *bank_write(Bank *bank, ReportFormat format)
{
    size_t length;
    FILE *out = open_memstream(&bank->output, &length);
    ck_assert(report_put(out, &(Report){.results = &bank->results}, format));
    ck_assert_int_eq(fclose(out), 0);
    ck_assert_ptr_null(strchr(bank->output, '\033'));
    return bank->output;
}

static void bank_free(Bank *bank)
{
    measure_layout_free(bank->layout);
    free(bank->output);
    free(bank);
}

TEST(text_gives_intervals_losses_and_figures)
{
    Bank *bank = bank_new("LINE", 1);
    const char *text = bank_write(bank, REPORT_TEXT);
    ASSERT_CONTAINS(text, "2 replications, observed from time 100 to 5000");
    ASSERT_CONTAINS(text, "0.333 +/- 0.013");
    ASSERT_CONTAINS(text, "Turned away   !! 0.333 +/- 0.013 at DOOR");
    ASSERT_CONTAINS(text, "1 to 3      20  50.0%   75.0%  ####");
    ASSERT_CONTAINS(text, "Plot of LEN(LINE)");
    ck_assert(strstr(text, "2: TELLERS=3") < strstr(text, "Queues"));
    bank_free(bank);
}

static const double SCALES[] = {1, 1e-300, -1e300, 3e11, -3e-4, 0};

TEST_EACH(text_keeps_to_80_columns, SCALES)
{
    StringBuilder name = {0};
    for (int i = 0; i < (row % 2 ? 60 : 15); i++)
        string_add(&name, "\xE7\xAA\x93"); /* two columns wide */
    Bank *bank = bank_new(name.text, SCALES[row]);
    char *rest = NULL;
    for (char *line = strtok_r(bank_write(bank, REPORT_TEXT), "\n", &rest); line;
         line = strtok_r(NULL, "\n", &rest))
        ck_assert_msg(display_width(line) <= 80, "too wide: %s", line);
    bank_free(bank);
    string_free(&name);
}

TEST(json_numbers_survive_and_the_undefined_is_null)
{
    Bank *bank = bank_new("LINE", 1);
    json_t *root = json_loads(bank_write(bank, REPORT_JSON), JSON_REJECT_DUPLICATES, NULL);
    double wait = 0, half_width = 0;
    int tellers = 0, cell = 0;
    ck_assert_int_eq(
        json_unpack(root, "{s:[{s:{s:i}, s:[{s:{s:n, s:F}}], s:{s:{s:F}}, s:{s:{s:[i]}}}]}",
                    "scenarios", "parameters", "TELLERS", &tellers, "observations", "measures",
                    "DOOR.entered", "LINE.mean_wait", &wait, "summary", "STAY.p99", "half_width",
                    &half_width, "histograms", "STAY", "counts", &cell),
        0);
    ck_assert(tellers == 2 && cell == 10 && wait == 1.0 / 3 && half_width == 1.0 / 80);
    json_decref(root);
    bank_free(bank);
}

TEST(csv_has_a_row_for_each_measure)
{
    Bank *bank = bank_new("T(1,2)", 1.5);
    const char *text = bank_write(bank, REPORT_CSV);
    ASSERT_CONTAINS(text, "scenario,parameter.TELLERS,run,replication,interval,start,end,measure,"
                          "value\n1,2,1,1,1,100,5000,DOOR.entered,\n");
    ASSERT_CONTAINS(text, "\n2,3,2,2,1,100,5000,\"T(1,2).mean_wait\",0.5\n");
    bank_free(bank);
}

TEST(a_failure_to_write_is_reported)
{
    Bank *bank = bank_new("LINE", 1);
    char room[16];
    for (int format = 0; format < REPORT_FORMATS; format++) {
        FILE *out = fmemopen(room, sizeof room, "w");
        ck_assert(!report_put(out, &(Report){.results = &bank->results}, (ReportFormat)format));
        ck_assert_int_ne(errno, 0);
        (void)fclose(out);
    }
    bank_free(bank);
}

TEST(a_format_is_known_by_its_ending)
{
    ck_assert_int_eq(report_format_of_path("a.b/out.JSON"), REPORT_JSON);
    ck_assert_int_eq(report_format_of_path("a.csv/out"), REPORT_TEXT);
}
