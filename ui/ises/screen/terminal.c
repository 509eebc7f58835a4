/* SIGWINCH and the window's size are beyond X/Open, so macOS shows them only when asked, and the
   BSDs only when no standard is named. */
#if defined(__APPLE__) && !defined(_DARWIN_C_SOURCE)
#define _DARWIN_C_SOURCE 1
#elif defined(__FreeBSD__) || defined(__DragonFly__) || defined(__NetBSD__) || defined(__OpenBSD__)
#undef _XOPEN_SOURCE
#undef _POSIX_C_SOURCE
#endif

#include "ui/ises/screen/terminal.h"

#include "ui/ises/milliseconds.h"
#include "ui/ises/screen/input.h"
#include "ui/ises/screen/paint.h"
#include "ui/ises/screen/terminfo.h"

#include <curses.h>
#include <errno.h>
#include <fcntl.h>
#include <locale.h>
#include <poll.h>
#include <signal.h>
#include <string.h>
#include <sys/ioctl.h>
#include <term.h>
#include <termios.h>
#include <unistd.h>
#include <wchar.h>

enum { DOUBLE_CLICK_TIME = 400, READ_SIZE = 16384, LARGEST_SIDE = 2000 };

/* Mouse buttons and drags, in the form that has no limit on columns, and bracketed paste. */
#define REPORTS_ON "\033[?1002h\033[?1006h\033[?2004h"
#define REPORTS_OFF "\033[?2004l\033[?1006l\033[?1002l"

static const int handled_signals[] = {SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGTSTP, SIGCONT, SIGWINCH};

static struct {
    Console console;
    SCREEN *screen;
    Palette palette;
    struct termios shell_modes;
    struct sigaction shell_actions[COUNT_OF(handled_signals)];
    int signal_pipe[2]; /* wakes the wait for input, whichever thread a signal lands on */
    volatile sig_atomic_t ending_signal;
    bool is_ours; /* not the shell's, as it is while the job is suspended */
    InputDecoder input;
    KeyModes key_modes;
    int64_t last_byte_time, last_press_time;
    InputEvent last_press;
} terminal;

static void emit(const char *text)
{
    /* A terminal that has gone is noticed on reading. */
    if (write(STDOUT_FILENO, text, strlen(text)) < 0)
        return;
}

static void pass_signal(int number)
{
    int interrupted_errno = errno;
    unsigned char byte = (unsigned char)number;
    if (number != SIGTSTP && number != SIGCONT && number != SIGWINCH)
        terminal.ending_signal = number;
    if (write(terminal.signal_pipe[1], &byte, 1) < 0)
        errno = interrupted_errno;
}

static void catch_signal(int number, struct sigaction *previous)
{
    struct sigaction action = {.sa_handler = pass_signal, .sa_flags = SA_RESTART};
    sigaction(number, &action, previous);
}

static void measure(void)
{
    struct winsize size;
    if (ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_row && size.ws_col)
        resize_term(clamp(size.ws_row, 1, LARGEST_SIDE), clamp(size.ws_col, 1, LARGEST_SIDE));
    terminal.console.width = COLS;
    terminal.console.height = LINES;
    clearok(curscr, TRUE);
}

static void take_over(void)
{
    terminal.is_ours = true;
    reset_prog_mode();
    emit(REPORTS_ON);
    emit(terminal.key_modes.on);
    measure();
}

static void give_back(void)
{
    terminal.is_ours = false;
    emit(REPORTS_OFF);
    emit(terminal.key_modes.off);
    /* With no second screen to leave, ours would stay behind the shell's prompt. */
    if (!tigetstr("rmcup")) {
        erase();
        refresh();
    }
    endwin();
    /* Flushing drops mouse reports that the shell would take for typing. */
    tcsetattr(STDIN_FILENO, TCSAFLUSH, &terminal.shell_modes);
}

static bool is_in_background(void)
{
    pid_t foreground = tcgetpgrp(STDIN_FILENO);
    return foreground > 0 && foreground != getpgrp();
}

static void show(Console *console, const Canvas *canvas)
{
    (void)console;
    if (terminal.is_ours)
        paint_canvas(canvas, terminal.palette);
}

static void forget(Console *console)
{
    (void)console;
    measure();
}

static void suspend(Console *console)
{
    (void)console;
    give_back();
    emit("simnet is suspended: type fg to return to it. (Undo is Ctrl-U.)\n");
    signal(SIGTSTP, SIG_DFL);
    do
        kill(0, SIGTSTP);
    while (is_in_background() && !terminal.ending_signal);
    catch_signal(SIGTSTP, NULL);
    /* Touching the terminal from the background would stop the job before its text is rescued. */
    if (!terminal.ending_signal)
        take_over();
}

static InputEvent take_signal(void)
{
    unsigned char number;
    if (read(terminal.signal_pipe[0], &number, 1) != 1)
        return (InputEvent){0};
    if (terminal.ending_signal)
        return (InputEvent){.kind = EVENT_CLOSED};
    if (number == SIGTSTP)
        suspend(&terminal.console);
    else if (number == SIGCONT)
        take_over();
    else
        measure();
    return (InputEvent){.kind = EVENT_RESIZE};
}

static void take_bytes(void)
{
    char bytes[READ_SIZE];
    ssize_t length = read(STDIN_FILENO, bytes, sizeof bytes);
    if (length > 0) {
        input_add(&terminal.input, bytes, (size_t)length);
        terminal.last_byte_time = milliseconds_now();
    } else if (length == 0 || (errno != EINTR && errno != EAGAIN)) {
        terminal.ending_signal = SIGHUP;
    }
}

static InputEvent count_clicks(InputEvent event)
{
    if (event.kind != EVENT_PRESS)
        return event;
    const InputEvent *last = &terminal.last_press;
    if (last->clicks == 1 && last->at.x == event.at.x && last->at.y == event.at.y &&
        terminal.last_byte_time - terminal.last_press_time < DOUBLE_CLICK_TIME)
        event.clicks = 2;
    terminal.last_press = event;
    terminal.last_press_time = terminal.last_byte_time;
    return event;
}

static int time_until(int64_t deadline)
{
    int64_t left = deadline - milliseconds_now();
    return left > 0 ? (int)left : 0;
}

static InputEvent read_event(Console *console, int timeout)
{
    (void)console;
    int64_t deadline = milliseconds_now() + timeout;
    for (;;) {
        InputEvent event = input_next(&terminal.input, false);
        if (event.kind != EVENT_NONE)
            return count_clicks(event);
        if (terminal.ending_signal)
            return (InputEvent){.kind = EVENT_CLOSED};
        int wait = timeout == WAIT_FOR_INPUT ? timeout : time_until(deadline);
        int patience = input_patience(&terminal.input);
        int rest_due = time_until(terminal.last_byte_time + patience);
        bool awaits_rest = patience && (wait == WAIT_FOR_INPUT || rest_due <= wait);
        struct pollfd sources[] = {{.fd = STDIN_FILENO, .events = POLLIN},
                                   {.fd = terminal.signal_pipe[0], .events = POLLIN}};
        if (poll(sources, COUNT_OF(sources), awaits_rest ? rest_due : wait) == 0)
            return input_next(&terminal.input, awaits_rest);
        if (sources[1].revents)
            return take_signal();
        if (sources[0].revents)
            take_bytes();
    }
}

/* Over ssh and in containers, the variables often name a UTF-8 locale that is not installed. */
static void choose_locale(void)
{
    static const char *const variables[] = {"LC_ALL", "LC_CTYPE", "LANG"};
    if (setlocale(LC_CTYPE, ""))
        return;
    for (size_t i = 0; i < COUNT_OF(variables); i++) {
        const char *name = getenv(variables[i]);
        if (!name || !*name)
            continue;
        if (strstr(name, "UTF") || strstr(name, "utf"))
            setlocale(LC_CTYPE, "C.UTF-8");
        return;
    }
}

/* The Linux console's font has no braille and few blocks, whatever the locale. */
static bool needs_stand_ins(void)
{
    return wcwidth(L'─') != 1 || strncmp(termname(), "linux", strlen("linux")) == 0;
}

static bool can_be_drawn_on(void)
{
    int cause;
    if (setupterm(NULL, STDOUT_FILENO, &cause) != OK)
        return false;
    bool moves_cursor = tigetstr("cup") != NULL;
    del_curterm(cur_term);
    return moves_cursor;
}

Console *terminal_open(const char **reason)
{
    *reason = "the environment needs a terminal";
    if (!isatty(STDOUT_FILENO) || tcgetattr(STDIN_FILENO, &terminal.shell_modes) != 0 ||
        pipe(terminal.signal_pipe) != 0)
        return NULL;
    fcntl(terminal.signal_pipe[1], F_SETFL, O_NONBLOCK);
    choose_locale();
    /* Curses leaves alone the signals that already have a handler. */
    for (size_t i = 0; i < COUNT_OF(handled_signals); i++)
        catch_signal(handled_signals[i], &terminal.shell_actions[i]);
    terminal.screen = can_be_drawn_on() ? newterm(NULL, stdout, stdin) : NULL;
    if (!terminal.screen) {
        *reason = "TERM names no terminal that the environment can draw on";
        terminal_close();
        return NULL;
    }
    raw();
    noecho();
    nonl();
    typeahead(-1);
    def_prog_mode();
    terminal.palette = paint_start();
    terminfo_teach_keys(&terminal.input, termname());
    terminal.key_modes = terminfo_key_modes();
    terminal.console = (Console){.ascii = needs_stand_ins(),
                                 .monochrome = terminal.palette == PALETTE_MONOCHROME,
                                 .show = show,
                                 .read = read_event,
                                 .suspend = suspend,
                                 .forget = forget};
    take_over();
    return &terminal.console;
}

int terminal_restore(void)
{
    if (terminal.is_ours)
        give_back();
    delscreen(terminal.screen);
    return terminal.ending_signal;
}

void terminal_close(void)
{
    for (size_t i = 0; i < COUNT_OF(handled_signals); i++)
        sigaction(handled_signals[i], &terminal.shell_actions[i], NULL);
    close(terminal.signal_pipe[0]);
    close(terminal.signal_pipe[1]);
    input_free(&terminal.input);
}

void terminal_abandon(void)
{
    emit(terminal.key_modes.off);
    /* Plain text, the cursor and the shell's screen. */
    emit(REPORTS_OFF "\033[0m\033[?25h\033[?1049l");
    tcsetattr(STDIN_FILENO, TCSAFLUSH, &terminal.shell_modes);
}
