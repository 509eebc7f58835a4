/*
 * Event loops specialised to the benchmark models beside this file: the yardstick
 * for speed. They keep only a mean time in system and the queues' areas.
 *
 *   cc -O2 -o baseline baseline.c -lm && ./baseline mm1|network|crowd|calls|shop
 */
#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* xoshiro256++ (Blackman and Vigna). */
static uint64_t state[4] = {0x9e3779b97f4a7c15u, 0xbf58476d1ce4e5b9u, 0x94d049bb133111ebu, 1990};

static inline uint64_t rotate(uint64_t x, int k)
{
    return x << k | x >> (64 - k);
}

static inline uint64_t bits(void)
{
    uint64_t out = rotate(state[0] + state[3], 23) + state[0], shifted = state[1] << 17;
    state[2] ^= state[0];
    state[3] ^= state[1];
    state[1] ^= state[2];
    state[0] ^= state[3];
    state[2] ^= shifted;
    state[3] = rotate(state[3], 45);
    return out;
}

static inline double uniform(void)
{
    return (double)(int64_t)(bits() >> 11) * 0x1p-53;
}

/* Unit exponential by a 256-layer ziggurat (Marsaglia and Tsang). */
static const double TAIL = 7.697117470131487, LAYER_AREA = 3.949659822581572e-3;
static double edge[257], height[257];

static void build_ziggurat(void)
{
    edge[0] = LAYER_AREA * exp(TAIL);
    edge[1] = TAIL;
    for (int i = 2; i < 256; i++)
        edge[i] = -log(LAYER_AREA / edge[i - 1] + exp(-edge[i - 1]));
    for (int i = 0; i <= 256; i++)
        height[i] = exp(-edge[i]);
}

static inline double exponential(void)
{
    for (;;) {
        uint64_t u = bits();
        unsigned i = u & 255;
        double x = (double)(int64_t)(u >> 11) * 0x1p-53 * edge[i];
        if (x < edge[i + 1])
            return x;
        if (i == 0)
            return TAIL - log1p(-uniform());
        if (height[i] + uniform() * (height[i + 1] - height[i]) < exp(-x))
            return x;
    }
}

/* Binary heap of pending events; `born` is the transaction's only attribute. */
typedef struct {
    double time, born;
    int where;
} Event;
static Event heap[1 << 21];
static size_t pending;

static inline void schedule(Event e)
{
    size_t i = ++pending;
    for (; i > 1 && heap[i / 2].time > e.time; i /= 2)
        heap[i] = heap[i / 2];
    heap[i] = e;
}

static inline Event next_event(void)
{
    Event first = heap[1], last = heap[pending--];
    size_t i = 1;
    for (size_t child; (child = 2 * i) <= pending; i = child) {
        child += child < pending && heap[child + 1].time < heap[child].time;
        if (heap[child].time >= last.time)
            break;
        heap[i] = heap[child];
    }
    heap[i] = last;
    return first;
}

enum { RING = 1024, STATIONS = 100 };
typedef struct {
    double born[RING], area, since;
    unsigned head, tail;
    int busy;
} Station;
static Station stations[STATIONS];

static inline void account(Station *s, double now)
{
    s->area += (s->tail - s->head) * (now - s->since);
    s->since = now;
}

static inline void join(Station *s, double now, double born)
{
    account(s, now);
    s->born[s->tail++ % RING] = born;
    if (s->tail - s->head == RING)
        abort();
}

static inline double leave(Station *s, double now)
{
    account(s, now);
    return s->born[s->head++ % RING];
}

static double total_time, served;

static void mm1(void)
{
    Station *s = stations;
    double arrival = 0, departure = INFINITY, born = 0, now;
    while ((now = arrival < departure ? arrival : departure) <= 11111111) {
        if (now == arrival) {
            if (departure == INFINITY)
                born = now, departure = now + exponential();
            else
                join(s, now, now);
            arrival = now + exponential() / 0.9;
        } else {
            total_time += now - born, served++;
            departure = INFINITY;
            if (s->head != s->tail)
                born = leave(s, now), departure = now + exponential();
        }
    }
}

static inline void visit(int where, double now, double born)
{
    Station *s = &stations[where];
    if (s->busy == 2)
        join(s, now, born);
    else
        s->busy++, schedule((Event){now + 1.6 * exponential(), born, where});
}

static void network(void)
{
    schedule((Event){0, 0, -1});
    for (Event e; (e = next_event()).time <= 100000;) {
        if (e.where < 0) {
            schedule((Event){e.time + exponential() / 10, 0, -1});
            visit((int)(uniform() * STATIONS), e.time, e.time);
            continue;
        }
        Station *s = &stations[e.where];
        if (s->head != s->tail)
            schedule((Event){e.time + 1.6 * exponential(), leave(s, e.time), e.where});
        else
            s->busy--;
        if (uniform() < 0.1)
            total_time += e.time - e.born, served++;
        else
            visit((int)(uniform() * STATIONS), e.time, e.born);
    }
}

static void crowd(void)
{
    schedule((Event){0, 0, -1});
    for (Event e; (e = next_event()).time <= 5000000;) {
        if (e.where < 0) {
            schedule((Event){e.time + exponential(), 0, -1});
            schedule((Event){e.time + 1000000 * exponential(), e.time, 0});
        } else {
            total_time += e.time - e.born, served++;
        }
    }
}

/* Callers wait in a ring for each class. One who hangs up is marked, and skipped at the head. */
static void calls(void)
{
    enum { ARRIVAL = -1, BELL = -2, DONE = -3, PLACES = 4096 };
    static const double PER_MINUTE[] = {8, 10, 12, 12, 10, 9, 11, 8};
    static const int ROTA[] = {32, 39, 46, 46, 39, 36, 42, 32};
    static double born[2][PLACES]; /* -1 once the caller has gone */
    unsigned head[2] = {0}, tail[2] = {0};
    int hour = 0, busy = 0, waiting = 0;
    Station *s = stations;
    schedule((Event){0, 0, ARRIVAL});
    schedule((Event){60, 0, BELL});
    for (Event e; (e = next_event()).time <= 500000;) {
        s->area += waiting * (e.time - s->since), s->since = e.time;
        if (e.where == ARRIVAL) {
            schedule((Event){e.time + exponential() / 12, 0, ARRIVAL});
            if (12 * uniform() >= PER_MINUTE[hour])
                continue;
            if (busy < ROTA[hour]) {
                busy++, schedule((Event){e.time + 1 + 6 * uniform(), e.time, DONE});
                continue;
            }
            int class = uniform() >= 0.3, place = (int)(tail[class]++ % PLACES);
            born[class][place] = e.time, waiting++;
            schedule((Event){e.time + 3 * exponential(), e.time, class * PLACES + place});
        } else if (e.where == BELL) {
            hour = (hour + 1) % 8;
            schedule((Event){e.time + 60, 0, BELL});
        } else if (e.where == DONE) {
            total_time += e.time - e.born, served++, busy--;
        } else if (born[e.where / PLACES][e.where % PLACES] == e.born) {
            born[e.where / PLACES][e.where % PLACES] = -1, waiting--;
        }
        while (waiting && busy < ROTA[hour]) {
            int class = head[0] == tail[0];
            double *caller = &born[class][head[class]++ % PLACES];
            if (*caller >= 0) {
                schedule((Event){e.time + 1 + 6 * uniform(), *caller, DONE});
                *caller = -1, waiting--, busy++;
            }
        }
    }
}

/* A job is its place in ROUTES and its time of birth. Machines wait for an operator in turn. */
enum { MACHINES = 10 };
static const int ROUTES[] = {1, 2, 3, 4, 5, 0, 6,  7, 8, 9, 10, 0,
                             1, 3, 5, 7, 9, 0, 10, 8, 6, 4, 2,  0};
static const double MINUTES[] = {0, .8, .9, 1, 1.1, 1.2, 1.2, 1.1, 1, .9, .8};
static int steps[MACHINES + 1][RING];
static Event unattended[16];
static unsigned first_unattended, last_unattended;

static inline void load(int step, double born)
{
    stations[ROUTES[step]].busy = 1;
    unattended[last_unattended++ % 16] = (Event){0, born, step};
}

static inline void route(int step, double now, double born)
{
    Station *s = &stations[ROUTES[step]];
    if (!ROUTES[step])
        total_time += now - born, served++;
    else if (s->busy)
        steps[ROUTES[step]][s->tail % RING] = step, join(s, now, born);
    else
        load(step, born);
}

static void shop(void)
{
    int crew = 6;
    schedule((Event){0, 0, -1});
    for (Event e; (e = next_event()).time <= 1000000;) {
        if (e.where < 0) {
            schedule((Event){e.time + exponential(), 0, -1});
            route(6 * (int)(4 * uniform()), e.time, e.time);
        } else {
            Station *s = &stations[ROUTES[e.where]];
            s->busy = 0, crew++;
            if (s->head != s->tail) {
                int step = steps[ROUTES[e.where]][s->head % RING];
                load(step, leave(s, e.time));
            }
            route(e.where + 1, e.time, e.born);
        }
        for (; crew && first_unattended != last_unattended; crew--) {
            Event job = unattended[first_unattended++ % 16];
            job.time = e.time + MINUTES[ROUTES[job.where]] * exponential();
            schedule(job);
        }
    }
}

int main(int argc, char **argv)
{
    build_ziggurat();
    if (argc == 2 && !strcmp(argv[1], "mm1"))
        mm1();
    else if (argc == 2 && !strcmp(argv[1], "network"))
        network();
    else if (argc == 2 && !strcmp(argv[1], "crowd"))
        crowd();
    else if (argc == 2 && !strcmp(argv[1], "calls"))
        calls();
    else if (argc == 2 && !strcmp(argv[1], "shop"))
        shop();
    else
        return fputs("usage: baseline mm1|network|crowd|calls|shop\n", stderr), 2;
    printf("served %.0f, mean time in system %.6g, first queue's area %.6g\n", served,
           total_time / served, stations[0].area);
    return 0;
}
