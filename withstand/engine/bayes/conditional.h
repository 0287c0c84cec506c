/* The law of a reducible multiplier given the other parameters.
 *
 * It is the usual conjugacy of a gamma prior with an exponential rate. */
#ifndef WS_BAYES_CONDITIONAL_H
#define WS_BAYES_CONDITIONAL_H

#include "joint.h"

/* In v = log theta - `log_theta`, the log density is `count` (v - expm1(v)), times the prior unless that is conjugate
 * and so already counted. The multiplier's coordinate is `coordinate` + v / `slope`. */
typedef struct {
    vec count, log_theta, coordinate, slope;
} ws_conditional;

/* The place of a side's multiplier among the free coordinates if it is at least `standing`; else -1. */
WS_INLINE int multiplier_slot(const ws_posterior *posterior, int side, int standing) {
    if (posterior->multiplier[side] < standing) return -1;
    const ws_side *own = &posterior->model->side[side];
    return own->slot[own->kernel->multiplier];
}

/* Lists the other free coordinates, and returns their number. */
int ws_other_slots(const ws_posterior *posterior, int standing, int *slots);

/* The log posterior with those multipliers at v = 0, whatever `phi` holds for them, and without any prior of theirs
 * that is not conjugate. Writes their laws to `given`, by side. */
vec ws_condition(const ws_joint *joint, int standing, const vec *phi, ws_conditional *given);

/* The log posterior of the other coordinates, with the conjugate multipliers integrated out. */
vec ws_log_marginal(const ws_joint *joint, const vec *phi, ws_conditional *given);

/* The log of the integral over v of exp(count (v - expm1(v))). */
vec ws_log_gamma_mass(vec count);

#endif
