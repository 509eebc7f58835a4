#include "ui/ises/views/run/transient.h"

#include "src/files/number_text.h"
#include "src/report/page/digits.h"
#include "ui/ises/charts/time_plot.h"
#include "ui/ises/frame/bars.h"
#include "ui/ises/frame/frame.h"
#include "ui/ises/screen/draw_text.h"
#include "ui/ises/workspace/panels.h"
#include "ui/ises/workspace/simulation.h"
#include "ui/ises/workspace/study/pilots.h"

#include <math.h>

enum { PILOT_POLL = 100, TEXT_ROWS = 3, LONG_STRIDE = 10, TIME_DIGITS = 5 };

typedef struct {
    Overlay overlay;
    App *app;
    Pilots *pilots; /* or NULL once they are done */
    size_t channel;
    double time;
    double suggestion; /* or NaN */
    TimeScale scale;   /* as last drawn */
} Cursor;

static double clock_of(const Cursor *cursor)
{
    return run_clock(watched_run(simulation_watched(cursor->app->simulation)));
}

static double rounded_to(double time, double unit)
{
    return number_rounded(round(time / unit) * unit, 12);
}

/* As the status line shows it. */
static double shortened(double time)
{
    return time > 0 ? rounded_to(time, fmin(pow(10, floor(log10(time)) + 1 - TIME_DIGITS), 0.1))
                    : 0;
}

/* A round time, no longer than a column of the plot is. */
static double stride(const Cursor *cursor)
{
    double column = cursor->scale.end / cursor->scale.field.width;
    double power = pow(10, floor(log10(column)));
    return power * (column >= 5 * power ? 5 : column >= 2 * power ? 2 : 1);
}

static void move_to(Cursor *cursor, double time)
{
    if (cursor->scale.field.width && isnormal(stride(cursor)))
        cursor->time = rounded_to(fmin(fmax(time, 0), cursor->scale.end), stride(cursor));
}

static void draw_advice(const Cursor *cursor, Surface row)
{
    Digits time = digits_of_setting(cursor->suggestion);
    const char *waiting = cursor->pilots ? "; pilot runs are under way" : "";
    if (watched_ends_by_itself(simulation_watched(cursor->app->simulation)))
        draw_text(row, 1, 0, STYLE_WARNING,
                  "This model ends by itself, so its start usually counts: leave this at 0.");
    else if (!isnan(cursor->app->simulation->study->pilot_warm_up))
        draw_format(row, 1, 0, STYLE_MAGENTA, "▼ MSER-5 on pilot runs suggests %s", time.text);
    else if (!isnan(cursor->suggestion))
        draw_format(row, 1, 0, STYLE_MAGENTA, "▼ MSER-5 on this plot suggests %s%s", time.text,
                    waiting);
    else
        draw_format(row, 1, 0, STYLE_WARNING, "The plot shows no steady state so far%s", waiting);
}

static void draw_cursor(Overlay *overlay, Surface screen)
{
    Cursor *cursor = (Cursor *)overlay;
    static const KeyHelp KEYS[] = {
        {"←→", "Move"},    {"n", "Now"}, {"s", "Suggested"}, {"Tab", "Plot"}, {"Enter", "Choose"},
        {"Esc", "Cancel"}, {0}};
    Surface body = frame_cover_body(cursor->app, screen);

    Recording *recording = simulation_watched(cursor->app->simulation)->recording;
    const Channel *channel = &recording_channels(recording)->list.items[cursor->channel];
    Series series = recording_series(recording, channel);
    double of_pilots = cursor->app->simulation->study->pilot_warm_up;
    cursor->suggestion = isnan(of_pilots)
                             ? watched_warm_up(simulation_watched(cursor->app->simulation), &series)
                             : of_pilots;
    TimePlot plot = {channel->label,
                     &simulation_watched(cursor->app->simulation)->model->clock,
                     series,
                     cursor->time,
                     cursor->suggestion,
                     .has_cursor = true};

    int top = body.height > TEXT_ROWS ? body.height - TEXT_ROWS : 0;
    cursor->scale = time_plot_draw(surface_part(body, (Rect){0, 0, body.width, top}), &plot);
    int x = 1 + draw_format(body, 1, top, STYLE_GOOD, "The transient period ends at %s",
                            digits_of_setting(cursor->time).text);
    draw_text(body, x, top, STYLE_PLAIN, ": statistics will cover the time after it.");
    draw_advice(cursor, surface_part(body, (Rect){0, top + 1, body.width, 1}));
    bars_cover_keys(cursor->app, screen, KEYS);
}

static void press_key(Cursor *cursor, Key key)
{
    size_t channels =
        recording_channels(simulation_watched(cursor->app->simulation)->recording)->list.count;
    Key plain = key & ~(Key)K_SHIFT;
    int strides = plain == K_RIGHT ? 1 : plain == K_LEFT ? -1 : 0;
    if (key == K_PAGE_DOWN || key == K_PAGE_UP)
        strides = key == K_PAGE_DOWN ? LONG_STRIDE : -LONG_STRIDE;
    if (strides && cursor->scale.field.width)
        move_to(cursor,
                cursor->time + strides * (key & K_SHIFT ? LONG_STRIDE : 1) * stride(cursor));
    else if (key == K_HOME)
        cursor->time = 0;
    else if (key == 'n' || key == K_END)
        cursor->time = shortened(clock_of(cursor));
    else if (key == 's' && !isnan(cursor->suggestion))
        cursor->time = cursor->suggestion;
    else if (plain == K_TAB)
        cursor->channel = (cursor->channel + (key & K_SHIFT ? channels - 1 : 1)) % channels;
}

static void point_at(Cursor *cursor, const InputEvent *event)
{
    Rect field = cursor->scale.field;
    if (field.width && (event->kind == EVENT_DRAG || rect_contains(field, event->at)))
        move_to(cursor, (event->at.x - field.x + 0.5) / field.width * cursor->scale.end);
}

static void hear_from_pilots(Cursor *cursor)
{
    if (!cursor->pilots || !pilots_are_done(cursor->pilots))
        return;
    cursor->app->simulation->study->pilot_warm_up = pilots_end(cursor->pilots);
    cursor->pilots = NULL;
}

/* Now, unless that would leave nothing to observe, or cut off a part of the day. */
static double first_time(const Cursor *cursor)
{
    const WatchedRun *watched = simulation_watched(cursor->app->simulation);
    const Run *run = watched_run(watched);
    return run_status(run) == RUN_PAUSED && !watched_ends_by_itself(watched)
               ? shortened(run_clock(run))
               : run_control(run).transient;
}

bool transient_choose(App *app, double *transient)
{
    Cursor cursor = {.overlay = {.draw = draw_cursor},
                     .app = app,
                     .channel = panels_first_plotted(app->panels),
                     .suggestion = NAN};
    cursor.time = first_time(&cursor);
    if (isnan(app->simulation->study->pilot_warm_up))
        cursor.pilots = pilots_start(app->simulation->study);
    InputEvent event;
    do {
        hear_from_pilots(&cursor);
        event = frame_next_event(app, &cursor.overlay, cursor.pilots ? PILOT_POLL : WAIT_FOR_INPUT);
        if (event.kind == EVENT_KEY)
            press_key(&cursor, event.key);
        else if (event.kind == EVENT_PRESS || event.kind == EVENT_DRAG)
            point_at(&cursor, &event);
    } while (!event_cancels(&event) && !event_is_key(&event, K_ENTER) &&
             !event_is_key(&event, K_F(9)) && !(event.kind == EVENT_PRESS && event.clicks == 2));
    if (cursor.pilots)
        pilots_end(cursor.pilots);
    *transient = cursor.time;
    return !event_cancels(&event);
}
