/* Integrating a system's states, by GSL's odeiv2. */
#ifndef SRC_ENGINE_CONTINUOUS_STEPPERS_H
#define SRC_ENGINE_CONTINUOUS_STEPPERS_H

#include "src/engine/state/flow_state.h"

/* All are methods of one step, which remember nothing. So there is nothing to reset after a jump,
   and nothing for a checkpoint to save. */
typedef enum {
    STEPPER_CHEAP,    /* Cash and Karp's, for a stretch that an event may soon cut short */
    STEPPER_ACCURATE, /* Prince and Dormand's, of order 8 */
    STEPPER_IMPLICIT, /* Bader and Deuflhard's, for stiff systems */
} StepperKind;

/* What is known of one integrated state over a stretch. */
typedef struct {
    double values[CURVE_POINTS];
    double error;       /* the worst of a step */
    double sensitivity; /* how much its rate changes, for a share by which all the states do */
} Passage;

/* One for each of the system's integrated states; the first values must be set. */
Passage *steppers_passages(Run *run, const FlowSystem *system);

/* These two move the clock, and may fail: see following_look_ahead. */

/* Fills in the values and errors. */
void steppers_integrate(Run *run, const FlowSystem *system, StepperKind kind, double span);
/* Fills in the sensitivities. With `wants_rate`, gives the rate of the system's fastest motion. */
double steppers_probe(Run *run, const FlowSystem *system, bool wants_rate);

void steppers_free(Steppers *steppers);

#endif
