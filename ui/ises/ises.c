#include "ui/ises/ises.h"

#include "ui/ises/actions/file.h"
#include "ui/ises/frame/frame.h"
#include "ui/ises/registry.h"
#include "ui/ises/screen/terminal.h"
#include "ui/ises/workspace/document/document.h"
#include "ui/status.h"

#include <signal.h>
#include <string.h>
#include <unistd.h>

enum { STATUS_SIGNAL_BASE = 128, SPARE_STACK_BYTES = 1 << 17 };

static const int crash_signals[] = {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGABRT};

/* For the handlers, which are given no context. */
static const Document *open_document;
static struct sigaction usual_crash_actions[COUNT_OF(crash_signals)];

/* Safe in a signal handler, as are the next two. Controls in a path are left out. */
static void tell(const char *text)
{
    for (; *text; text++)
        if (((unsigned char)*text >= ' ' || *text == '\n') && write(STDERR_FILENO, text, 1) < 0)
            return;
}

static void rescue_text(void)
{
    if (!open_document || !text_buffer_is_modified(open_document->text))
        return;
    const char *file =
        recovery_write(&open_document->recovery, text_buffer_listing(open_document->text));
    open_document = NULL;
    if (!file) {
        tell("simnet: the unsaved changes could not be written to a recovery file\n");
        return;
    }
    tell("simnet: the unsaved changes will be offered at the next start. They are in ");
    tell(file);
    tell("\n");
}

static void stop_guarding(void)
{
    for (size_t i = 0; i < COUNT_OF(crash_signals); i++)
        sigaction(crash_signals[i], &usual_crash_actions[i], NULL);
}

static void on_crash(int number)
{
    stop_guarding();
    terminal_abandon();
    rescue_text();
    raise(number);
}

static void on_exhaustion(void)
{
    terminal_abandon();
    tell("simnet: error: out of memory\n");
    rescue_text();
    _exit(STATUS_RUN_ERROR);
}

static void guard(const Document *document)
{
    static char spare_stack[SPARE_STACK_BYTES]; /* for when the usual one has overflowed */
    stack_t present;
    if (sigaltstack(NULL, &present) == 0 && present.ss_flags & SS_DISABLE)
        sigaltstack(&(stack_t){.ss_sp = spare_stack, .ss_size = sizeof spare_stack}, NULL);
    open_document = document;
    memory_on_exhaustion(on_exhaustion);
    for (size_t i = 0; i < COUNT_OF(crash_signals); i++)
        sigaction(crash_signals[i],
                  &(struct sigaction){.sa_handler = on_crash, .sa_flags = SA_ONSTACK},
                  &usual_crash_actions[i]);
}

/* Returns why the model cannot be opened, or NULL. */
static char *open_model(App *app, const char *path)
{
    char *problem = NULL;
    if (strcmp(path, "-") == 0)
        return memory_format("the environment cannot edit standard input; use -b to run it");
    return file_load(app, path, &problem) ? NULL : problem;
}

static int run_session(App *app)
{
    const char *reason;
    app->console = terminal_open(&reason);
    if (!app->console) {
        status_complain("%s; use -b to run a model in batch", reason);
        return STATUS_USAGE;
    }
    guard(app->document);
    file_welcome(app);
    app_loop(app);
    int ending_signal = terminal_restore();
    if (app->frame->closed)
        rescue_text();
    open_document = NULL;
    stop_guarding();
    terminal_close();
    return ending_signal ? STATUS_SIGNAL_BASE + ending_signal : STATUS_DONE;
}

int ises_run(const char *program, const char *path, const ExperimentSettings *settings)
{
    App *app = app_new(registry_areas, NULL, program, settings);
    char *problem = path ? open_model(app, path) : NULL;
    int status = STATUS_USAGE;
    if (problem)
        status_complain("%s", problem);
    else
        status = run_session(app);
    free(problem);
    app_free(app);
    return status;
}
