/* Seeded keys, clicks and sizes, and every command of every area, on a console with no terminal. */
#include "src/files/paths.h"
#include "tests/support/scratch.h"
#include "tests/support/suite.h"
#include "tests/ui/ises/rows.h"
#include "ui/ises/actions/file.h"
#include "ui/ises/frame/frame.h"
#include "ui/ises/registry.h"
#include "ui/ises/workspace/document/document.h"
#include "ui/ises/workspace/settings.h"

#include <sys/stat.h>
#include <unistd.h>
#include <utf8proc.h>

enum { SEEDS = 8, SESSIONS = 9, STEPS = 120 };
/* A dialog is cancelled after so many events. The test works more folders deep than that, and types
   no path, so no file dialog can climb out of the scratch folder. */
enum { MOST_DIALOG_EVENTS = 24, FOLDER_DEPTH = MOST_DIALOG_EVENTS + 2 };

static const char MODEL[] = "! Größe 待合室 e\u0301\ttab\n"
                            "$VARIABLES: STAY;OBS.BASED/5/1/1;TRANSIT(1):\n"
                            "$RESOURCES: CLERK;1(DESK): $SWITCHES: OPEN;ON:\n"
                            "$BEGIN:\n"
                            "  DOOR *S;EX(2);;1:\n"
                            "  LINE *Q;4:\n"
                            "  DESK *F;;EX(1.5);2;/r/CLERK:\n"
                            "       *B;LINE/P;.2?;N=N+1%:\n"
                            "       *B;TERM/L;/v/STAY%:\n"
                            "$END:\n"
                            "$RUN-LENGTH=60: $RUNS=2: $PLOT=LEN(LINE):\n";

static const char DAY[] =
    "$CLOCK: MINUTES: $CLASSES: kind;A1,B1: $SCHEDULES: ROTA;EVERY=9;2,0,1:\n"
    "$RESOURCES: BED;3: $STATES: FUEL;9;-LEN(DESK):\n"
    "$BEGIN: DOOR *S;RATE=.5: *B;LINE(N);;kind=1+(RND<.5)%:\n"
    "  ALL *PROC(1-N): LINE() *Q;SEIZE=BED;PATIENCE=4;*BUS: *ENDPROC:\n"
    "  BUS *Q;;2(KEEP);TIMEOUT=3:\n"
    "  DESK *F;;EX(2);ROTA;SHIFT=PAUSE;UPTIME=EX(9);REPAIR=2;*TERM:\n"
    "$END: $CONSTANTS: N=1: $SCENARIOS: ONE: THREE;N=3: $RUN-LENGTH=40: $PERIODS=10:\n";
static const char NO_NODES[] = "$STATES: X;1;V: V;0;-X: $RUN-LENGTH=9:\n";

typedef struct {
    Console console;
    App *app;
    unsigned short seed[3];
    int dialog_events; /* since the last step began */
    bool asked_about_changes;
} Monkey;

static int below(Monkey *monkey, size_t limit)
{
    return (int)((size_t)nrand48(monkey->seed) % limit);
}

#define ANY_OF(monkey, choices) ((choices)[below(monkey, COUNT_OF(choices))])

static const Command *any_command(Monkey *monkey)
{
    return monkey->app->commands.items[below(monkey, monkey->app->commands.count)];
}

static Key any_key(Monkey *monkey)
{
    static const Key typed[] = {' ', ';', ':', '!',  '$',   '*',   '(',    '1',
                                '2', '+', '-', 'a',  'c',   'e',   'n',    'o',
                                'r', 'y', 'Q', U'é', U'待', 0x301, 0x200B, 0x1F600};
    static const Key modifiers[] = {0, 0, 0, K_SHIFT, K_CONTROL, K_SHIFT | K_CONTROL};
    switch (below(monkey, 6)) {
    case 0:
        return any_command(monkey)->keys[0];
    case 1:
        return K_ENTER;
    case 2:
    case 3:
        return (Key)(K_ENTER + below(monkey, K_F1 - K_ENTER)) | ANY_OF(monkey, modifiers);
    default:
        return ANY_OF(monkey, typed);
    }
}

static InputEvent any_event(Monkey *monkey)
{
    static const EventKind kinds[] = {EVENT_KEY,     EVENT_KEY,   EVENT_KEY,   EVENT_KEY,
                                      EVENT_KEY,     EVENT_PRESS, EVENT_PRESS, EVENT_DRAG,
                                      EVENT_RELEASE, EVENT_WHEEL, EVENT_PASTE, EVENT_RESIZE};
    static const char *const pastes[] = {"X *A;1:\n", "\n\n", "\t待\u0301", "$END:", "LINE"};
    static const Point sizes[] = {{80, 24}, {80, 24}, {80, 24}, {200, 60}, {40, 12},
                                  {21, 6},  {7, 3},   {1, 1},   {2, 30},   {120, 2}};
    Console *console = &monkey->console;
    InputEvent event = {.kind = ANY_OF(monkey, kinds)};
    if (event.kind == EVENT_KEY) {
        event.key = any_key(monkey);
    } else if (event.kind == EVENT_PASTE) {
        event.text = ANY_OF(monkey, pastes);
    } else if (event.kind == EVENT_RESIZE) {
        Point size = ANY_OF(monkey, sizes);
        console->width = size.x;
        console->height = size.y;
    } else {
        event.at.x = below(monkey, console->width + 2) - 1;
        event.at.y = below(monkey, console->height + 2) - 1;
        event.clicks = event.kind == EVENT_PRESS ? 1 + below(monkey, 2) : 0;
        event.wheel.y = event.kind == EVENT_WHEEL ? 2 * below(monkey, 2) - 1 : 0;
    }
    return event;
}

/* On a small screen the title cannot be read, so any dialog may have been that one. */
static bool may_ask_about_changes(const Canvas *canvas)
{
    bool found = canvas->width < 30 || canvas->height < 6;
    for (int y = 0; y < canvas->height && !found; y++) {
        char *row = canvas_row_text(canvas, y);
        found = strstr(row, "Unsaved changes");
        free(row);
    }
    return found;
}

static void show(Console *console, const Canvas *canvas)
{
    Monkey *monkey = (Monkey *)console;
    monkey->asked_about_changes |= may_ask_about_changes(canvas);
}

/* Little is typed ahead, so that the areas get to work. */
static InputEvent read_event(Console *console, int timeout)
{
    Monkey *monkey = (Monkey *)console;
    if (timeout == 0 && below(monkey, 8))
        return (InputEvent){0};
    show(console, &monkey->app->frame->canvas);
    if (monkey->dialog_events++ >= MOST_DIALOG_EVENTS)
        return (InputEvent){.kind = EVENT_KEY, .key = K_CTRL('C')};
    return any_event(monkey);
}

static char *current_text(const App *app)
{
    return memory_format("%s", text_buffer_listing(app_text(app))->text);
}

static bool holds(const App *app, const char *text)
{
    return !strcmp(text_buffer_listing(app_text(app))->text, text);
}

/* Walks the whole history, and comes back. */
static bool history_holds(const App *app, const char *text)
{
    bool (*const ways[])(TextBuffer *, uint32_t *) = {text_buffer_undo, text_buffer_redo};
    bool found = holds(app, text);
    uint32_t cursor;
    for (int way = 0; way < 2 && !found; way++) {
        int steps = 0;
        for (; !found && ways[way](app_text(app), &cursor); steps++)
            found = holds(app, text);
        while (steps--)
            ways[!way](app_text(app), &cursor);
    }
    return found;
}

static void assert_is_utf8(const Listing *listing)
{
    ck_assert_uint_eq(strlen(listing->text), listing->length);
    ck_assert(utf8proc_decompose((const utf8proc_uint8_t *)listing->text, listing->length, NULL, 0,
                                 0) >= 0);
}

/* Unsaved text may go only with the user's leave, and text called saved is in the file. */
static void take_step(Monkey *monkey)
{
    App *app = monkey->app;
    char *before = current_text(app);
    bool was_modified = text_buffer_is_modified(app_text(app));
    monkey->dialog_events = 0;
    monkey->asked_about_changes = false;
    if (below(monkey, 4))
        frame_dispatch(app, frame_next_event(app, NULL, WAIT_FOR_INPUT));
    else
        command_run(app, any_command(monkey));
    /* An answer that was typed ahead leaves the question drawn, but never shown. */
    show(&monkey->console, &app->frame->canvas);

    bool is_modified = text_buffer_is_modified(app_text(app));
    assert_is_utf8(text_buffer_listing(app_text(app)));
    if (was_modified && !monkey->asked_about_changes) {
        ck_assert(!app->quitting);
        ck_assert(is_modified || history_holds(app, before));
    }
    if (!is_modified && app_path(app) && access(app_path(app), F_OK) == 0 && !holds(app, ""))
        ck_assert(was_modified == is_modified || holds(app, scratch_read(app_path(app))));
    free(before);
}

static bool is_at_home(const App *app)
{
    char *folder = path_folder(app_path(app) ? app_path(app) : "");
    bool at_home = path_same_file(folder, ".");
    free(folder);
    return at_home;
}

static void run_session(Monkey *monkey, const char *model)
{
    char *problem = NULL;
    scratch_write("model.net", model);
    monkey->console = (Console){80, 24, below(monkey, 2), .show = show, .read = read_event};
    Design design = design_default();
    ExperimentSettings settings = {.design = &design};
    App *app = monkey->app = app_new(registry_areas, &monkey->console, "./simnet", &settings);
    if (below(monkey, 6))
        ck_assert(file_load(app, "model.net", &problem));
    file_welcome(app);
    for (int step = 0; step < STEPS && is_at_home(app); step++) {
        take_step(monkey);
        app->quitting = false;
    }
    char *last = current_text(app);
    ck_assert(!history_holds(app, "never typed"));
    ck_assert_msg(holds(app, last), "undoing and redoing everything changed the text");
    free(last);
    app_free(app);
}

TEST_ROWS(random_events_neither_crash_nor_lose_text, SEEDS)
{
    scratch_enter();
    for (int i = 0; i < FOLDER_DEPTH; i++)
        ck_assert(mkdir("d", S_IRWXU) == 0 && chdir("d") == 0);
    ck_assert(setenv("HOME", ".", 1) == 0 && unsetenv("XDG_STATE_HOME") == 0);
    Monkey monkey = {.seed = {(unsigned short)row, (unsigned short)row, (unsigned short)row}};
    for (int session = 0; session < SESSIONS; session++)
        run_session(&monkey, (const char *[]){MODEL, DAY, NO_NODES}[session % 3]);
}
