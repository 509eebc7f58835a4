/* pit.net on GSL's odeiv2, with the tolerance that simnet gives each step. It keeps only counts. */
#include <gsl/gsl_errno.h>
#include <gsl/gsl_odeiv2.h>
#include <gsl/gsl_randist.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

enum { PLACES = 10, FURNACE = PLACES, STATES };
static const double LENGTH = 100000, READY = 2200, TOLERANCE = 1e-9;

static double uptake[PLACES];

static int rates(double time, const double heat[], double rate[], void *context)
{
    (void)time;
    (void)context;
    for (int i = 0; i < PLACES; i++)
        rate[i] = uptake[i] * (heat[FURNACE] - heat[i]);
    rate[FURNACE] = .2 * (2600 - heat[FURNACE]);
    return GSL_SUCCESS;
}

/* -1 if the pit is empty. */
static int hottest(const double heat[])
{
    int best = -1;
    for (int i = 0; i < PLACES; i++)
        best = uptake[i] > 0 && (best < 0 || heat[i] > heat[best]) ? i : best;
    return best;
}

static void load(gsl_rng *chance, double heat[])
{
    int place = 0;
    while (uptake[place] > 0)
        place++;
    heat[place] = gsl_ran_flat(chance, 400, 500);
    uptake[place] = gsl_ran_flat(chance, .1, .14);
    heat[FURNACE] -= (heat[FURNACE] - heat[place]) / 20;
}

/* By Newton's method, stepping again from the start. Gives how long the step then is. */
static double step_to_ready(gsl_odeiv2_driver *driver, const double start[], double heat[],
                            double step)
{
    double errors[STATES];
    for (int i = hottest(heat); fabs(heat[i] - READY) > TOLERANCE * READY; i = hottest(heat)) {
        step -= (heat[i] - READY) / (uptake[i] * (heat[FURNACE] - heat[i]));
        memcpy(heat, start, STATES * sizeof *heat);
        gsl_odeiv2_step_apply(driver->s, 0, step, heat, errors, NULL, NULL, driver->sys);
    }
    return step;
}

int main(void)
{
    gsl_odeiv2_system system = {rates, NULL, STATES, NULL};
    gsl_odeiv2_driver *driver =
        gsl_odeiv2_driver_alloc_y_new(&system, gsl_odeiv2_step_rk8pd, 1, TOLERANCE, TOLERANCE);
    gsl_rng *chance = gsl_rng_alloc(gsl_rng_taus2);
    double heat[STATES] = {[FURNACE] = 1650}, start[STATES], now = 0, arrival = 0, step = 1;
    long waiting = 0, inside = 0, done = 0;
    while (now < LENGTH) {
        if (now >= arrival) {
            waiting++;
            arrival += gsl_ran_exponential(chance, 2.5);
        }
        for (; waiting && inside < PLACES; waiting--, inside++)
            load(chance, heat);
        double before = now;
        memcpy(start, heat, sizeof heat);
        gsl_odeiv2_evolve_reset(driver->e);
        gsl_odeiv2_evolve_apply(driver->e, driver->c, driver->s, &system, &now, arrival, &step,
                                heat);
        if (inside && heat[hottest(heat)] >= READY) {
            now = before + step_to_ready(driver, start, heat, now - before);
            uptake[hottest(heat)] = 0;
            inside--;
            done++;
        }
    }
    printf("%ld ingots\n", done);
    gsl_rng_free(chance);
    gsl_odeiv2_driver_free(driver);
    return 0;
}
