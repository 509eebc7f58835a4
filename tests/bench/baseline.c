/*
 * Event loops specialised to the benchmark models beside this file: the yardstick
 * for speed. They keep only a mean time in system and the queues' areas.
 *
 *   cc -O2 -o baseline baseline.c -lm && ./baseline mm1|network|crowd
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

int main(int argc, char **argv)
{
    build_ziggurat();
    if (argc == 2 && !strcmp(argv[1], "mm1"))
        mm1();
    else if (argc == 2 && !strcmp(argv[1], "network"))
        network();
    else if (argc == 2 && !strcmp(argv[1], "crowd"))
        crowd();
    else
        return fputs("usage: baseline mm1|network|crowd\n", stderr), 2;
    printf("served %.0f, mean time in system %.6g, first queue's area %.6g\n", served,
           total_time / served, stations[0].area);
    return 0;
}
