/* Maximises  l - slope (psi - centre) - stiffness (psi - centre)^2 / 2,  an augmented Lagrangian.
 *
 * Any maximum of that lies exactly on the profile, wherever its psi lands, so no constraint has to be met. That also
 * serves where psi cannot reach the centre at all. Unlike the fit's, this Newton's method stops as early as the caller
 * allows, and counts a supremum at the edge of the parameter space as an answer.
 *
 * Sources: the augmented Lagrangian, and Newton's method with a modified Hessian, are as in Nocedal and Wright
 * (2006). */
#ifndef WS_PENALISED_H
#define WS_PENALISED_H

#include "profile.h"

typedef struct {
    double centre, slope, stiffness;
} ws_penalty;

typedef struct {
    ws_penalty penalty;
    double tolerance;
    const char *held;    /* NULL, or a flag for each coordinate that must stay as it is */
    int depth;           /* how many ascents this one is nested in */
    double value;        /* of the objective at `at`; to begin with, what the first step must beat */
    ws_evaluation at;    /* only its coordinates are needed to begin with */
    vec *step, *factors; /* Newton's from `at`; to begin with, the first step to try */
    vec *interior;       /* the last point from which an ascent toward the edge could still turn back */
    double multiplier, decrement, damping;
    double error;        /* this and the next are as in ws_local */
    int at_edge;
    int at_pole;         /* it failed because an end of a support came up against a value */
} ws_ascent;

WS_INLINE int ascent_size(int p) { return p * (p + 2); }

/* An ascent that has nothing to beat and no first step, with its arrays in `room`. */
WS_INLINE ws_ascent ascent_in(vec *room, int p, ws_evaluation at, ws_penalty penalty, double tolerance) {
    clear(room, p);
    return (ws_ascent){.penalty = penalty, .tolerance = tolerance, .value = -INFINITY, .at = at,
                       .step = room, .interior = room + p, .factors = room + 2 * p};
}

WS_INLINE double penalised(ws_penalty penalty, double log_likelihood, double psi) {
    double off = psi - penalty.centre;
    return log_likelihood - off * (penalty.slope + 0.5 * penalty.stiffness * off);
}

/* As an end moves off to infinity, the likelihood's valley curves so tightly that Newton's method cannot come back. */
int ws_is_remote(const ws_profile *profile, const vec *phi);

/* Both return 0 on failure. */
int ws_evaluate_profile(const ws_profile *profile, ws_evaluation at);
int ws_ascend(const ws_profile *profile, ws_ascent *ascent);

#endif
