#include "newton.h"

#include "matrix.h"

#define MAX_EVALUATIONS 300
#define LONGEST_STEP 2.0 /* in a log or a logit */
/* After this many steps in a row that were cut to that length, the maximum is far off, and each may be longer. A climb
 * toward the edge has levelled off by then. */
#define LONG_MARCH 20

/* Limits on the Newton decrement g' H^-1 g, which is twice the gain still to come. */
#define CONVERGED 1e-16  /* times the scale */
#define NOISE_FLOOR 1e-9 /* times the scale: below it, a decrement that has stopped falling is rounding error */
#define QUADRATIC 1e-5   /* below it, rounding may hide the gain, so the step is trusted */
#define LEVELLED 1e-7    /* below it, long steps mean a supremum at infinity */
/* A climb is bound for a known maximum when, from a decrement below the first, its step ends within the second of
 * that, in squared standard errors. */
#define IN_SIGHT 1.0
#define ON_COURSE 0.02

/* Newton's step, damped where the Hessian is not negative definite. Says where it needed no damping. */
static mask find_step(const ws_objective *objective, const vec *jet, mask active, vec *step) {
    int p = objective->size;
    const vec *gradient = jet + 1, *hessian = gradient + p;
    vec factors[p * p + 1], damping = {0};
    mask undamped = {0};
    for (int attempt = 0; attempt < 24; attempt++) {
        for (int i = 0; i < p * p; i++) factors[i] = -hessian[i];
        for (int i = 0; i < p && attempt; i++) {
            vec least = vabs(gradient[i]);
            if (objective->is_real[i]) least *= least / objective->scale;
            factors[i * p + i] += damping * (vabs(hessian[i * p + i]) + 1e-3 * least + 1e-300);
        }
        mask definite = factorise(p, factors);
        if (attempt == 0) undamped = definite;
        if (!any(active & ~definite)) break;
        damping = choose(definite, damping, vmax(damping * 4, splat(5e-7)));
    }
    for (int i = 0; i < p; i++) step[i] = gradient[i];
    solve_factorised(p, factors, step);
    return undamped;
}

/* On a line, the slopes and curvatures here and at the point `back` from here fix a cubic for the slope. Its root is
 * much nearer the maximum than Newton's step reaches, which saves about one pass over the data in five. */
static vec refined_step(const vec *here, const vec *there, vec back, vec step) {
    vec chord = (there[1] - here[1]) / back, share = step / back;
    vec second = (3 * chord - 2 * here[2] - there[2]) * share, third = (there[2] + here[2] - 2 * chord) * share * share;
    vec correction = (second + third) / (here[2] + 2 * second + 3 * third);
    return choose((mask)(vabs(share) < 1) & (mask)(vabs(correction) < 0.3), step * (1 - correction), step);
}

static mask is_bound_for(const vec *known, int p, const vec *phi, const vec *step, const vec *jet) {
    vec gap[p + 1];
    for (int i = 0; i < p; i++) gap[i] = phi[i] + step[i] - known[i];
    return (mask)(-bilinear(p, gap, jet + 1 + p, gap) < ON_COURSE);
}

mask ws_maximise(const ws_objective *objective, mask active, vec *phi, vec *value) {
    int p = objective->size, size = dense_size(p, 2);
    vec trial[p + 1], step[p + 1], found[p + 1], jet[size], earlier[3] = {{0}};
    vec best = splat(-INFINITY), previous = splat(INFINITY), fraction = {0}, march = {0};
    mask converged = {0}, level = {0}, trusted = {0};
    for (int i = 0; i < p; i++) step[i] = splat(0);
    for (int evaluation = 0; evaluation < MAX_EVALUATIONS && any(active); evaluation++) {
        for (int i = 0; i < p; i++) trial[i] = phi[i] + fraction * step[i];
        objective->evaluate(objective->context, trial, active, jet);
        vec nan_if_not_finite = {0}, decrement = {0}, longest = {0};
        for (int n = 0; n < size; n++) nan_if_not_finite += 0 * jet[n];
        mask accepted = active & (mask)(nan_if_not_finite == 0) & (trusted | (mask)(jet[0] > best));
        mask undamped = find_step(objective, jet, accepted, found) & accepted;
        if (p == 1) {
            found[0] = choose(undamped, refined_step(jet, earlier, phi[0] - trial[0], found[0]), found[0]);
            for (int n = 1; n < 3; n++) earlier[n] = choose(accepted, jet[n], earlier[n]);
        }
        for (int i = 0; i < p; i++) {
            decrement += found[i] * jet[1 + i];
            if (!objective->is_real[i]) longest = vmax(longest, vabs(found[i]));
            phi[i] = choose(accepted, trial[i], phi[i]), step[i] = choose(accepted, found[i], step[i]);
        }
        best = choose(accepted, jet[0], best);
        mask stalled = (mask)(decrement < NOISE_FLOOR * objective->scale) & (mask)(decrement > 0.25 * previous);
        mask done = undamped & (mask)(longest < 1e-4) & ((mask)(decrement < CONVERGED * objective->scale) | stalled);
        mask levelled = accepted & (mask)(decrement < LEVELLED) & ((mask)(longest > 0.1) | ~undamped);
        for (int i = 0; i < p; i++) phi[i] = choose(done, phi[i] + step[i], phi[i]);
        if (objective->known) {
            mask bound = undamped & ~done & (mask)(decrement < IN_SIGHT);
            bound &= is_bound_for(objective->known, p, phi, step, jet), active &= ~bound;
            for (int i = 0; i < p; i++) phi[i] = choose(bound, objective->known[i], phi[i]);
        }
        previous = choose(accepted, decrement, previous);
        trusted = undamped & (mask)(decrement < QUADRATIC) & (mask)(longest < 0.1);
        march = choose(accepted & (mask)(longest > LONGEST_STEP), march + 1, choose(accepted, splat(0), march));
        vec limit = LONGEST_STEP * vmax(march - LONG_MARCH, splat(1));
        fraction = choose(accepted, vmin(limit / longest, splat(1)), fraction * 0.3);
        converged |= done, level |= levelled & ~done;
        /* A step too short to gain anything that rounding would show has met a wall, or a start that is not finite. */
        mask stuck = ~accepted & ~(mask)(fraction * previous > 1e-12);
        active &= ~done & ~levelled & ~stuck;
    }
    *value = best;
    if (objective->levelled) *objective->levelled |= level;
    return converged;
}
