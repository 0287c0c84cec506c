#include "root_search.h"

#define MOST_STAGES 150
/* In r. It lets the first stage reach the end of a usual interval. */
#define LONGEST_STAGE 2.3
/* An end is open beyond WS_LAST_LOG, or this many standard errors from the estimate. */
#define LAST_DEVIATE 1e12
/* See levels_off. Below the logit PARTING the supports still overlap too much for that to be judged. */
#define DECAY_LENGTHS 3
#define PARTING 10
/* From this near in r, one more step along the slope leaves an error below 1e-6. It must be short in psi too. */
#define ARRIVED 1e-5
#define LAST_STEP 10
/* A miss tells on which side of the goal a point lies when it is this many times the point's own error. */
#define SURE 10
/* A log-likelihood this far above the fit's is no rounding error. */
#define HIGHER 1e-4

/* How near the profile a point must be to end the search, for r and for r*. Ascents aim for half of it once the miss is
 * below CLOSE; until then their error need only be small beside the miss that Newton's next step will leave. */
#define ROOT_ERROR 1e-4
#define RSTAR_ERROR 6e-6
#define CLOSE 0.01
#define ROUGH_ERROR 0.03
/* r* - r divides by r twice, so errors must shrink as r^2, though no further than to this share. */
#define LEAST_ERROR_SHARE 1e-3
/* A secant outside these is no guide to the slope of r* in r. */
#define LEAST_GAIN 0.1
#define MOST_GAIN 100

/* A stage is tried this often: shorter after an ascent that failed, and firmer after one that went astray. */
#define ATTEMPTS 12
#define SHORTER 0.3
#define FIRMER 10
#define FIRMEST 1e3
/* After this many ascents into a pole, the branch is taken to end there. */
#define MOST_POLES 4
/* Shares of the intended move: less than the first is a reason to be firmer, and less than the second is a stall.
 * After more stalls in a row than MOST_STALLS, the target has a bound short of the end of its range. */
#define SCANT_MOVE 0.01
#define NO_MOVE 1e-4
#define MOST_STALLS 2
/* In widths: rounding in psi, and a bracket that has closed. Across that, r may differ by JUMP before it has jumped. */
#define SLACK 1e-9
#define CLOSED 1e-7
#define JUMP 1e-4

typedef struct {
    ws_profile *profile;
    ws_goal goal;
    double psi[2], root[2]; /* the bracket: values known to lie below and above the goal, with r there */
    double shift, gain;     /* r* - r, and the slope of r* in r */
    double shift_root;      /* the r at which the shift was taken */
    double last_miss;
    int held, stalls;
} search;

/* How far a point is from the goal: its miss in r, and Newton's move in psi. */
typedef struct {
    double width, rate, miss, move;
} offset;

static double error_share(const search *state, double root) {
    return state->goal.modification ? fmin(1, fmax(root * root, LEAST_ERROR_SHARE)) : 1;
}

static int update_shift(search *state, const ws_local *at) {
    double shift = ws_modification_at(state->goal.modification, state->profile, at, &state->held);
    double secant = 1 + (shift - state->shift) / (at->root - state->shift_root);
    state->gain = secant > LEAST_GAIN ? fmin(secant, MOST_GAIN) : 1, state->shift = shift, state->shift_root = at->root;
    return !isnan(shift);
}

static offset offset_at(const search *state, const ws_local *at) {
    /* The rate is the slope of psi in -r, which unlike the width may be of any size. */
    offset to = {.width = ws_profile_width(state->profile, at), .rate = fabs(at->root / at->slope)};
    if (fabs(at->root) < WS_ROOT_OF_NOTHING)
        to.rate = 1 / sqrt(at->curvature > 0 ? at->curvature : state->profile->fit.is.curvature);
    if (state->goal.of_psi) to.move = state->goal.value - at->psi, to.miss = to.move / to.width;
    else to.miss = at->root + state->shift - state->goal.value, to.move = to.miss * to.rate / state->gain;
    return to;
}

static int has_arrived(const search *state, const ws_local *at, offset to) {
    double near = ARRIVED + at->shortfall, error = state->goal.modification ? RSTAR_ERROR : ROOT_ERROR;
    return fabs(to.miss) < near && fabs(to.move) < LAST_STEP * near * to.width &&
           at->error < error * error_share(state, at->root);
}

static int is_bracketed(const search *state) { return isfinite(state->psi[0]) && isfinite(state->psi[1]); }

/* As two supports part, R goes to 1 at a finite cost in likelihood, so the profile levels off. Its slope then decays
 * over a length in psi, and a goal that is several such lengths away along the tangent is never reached. */
static int levels_off(const search *state, const ws_local *at, offset to) {
    const ws_profile *profile = state->profile;
    if (!profile->ends_move || profile->target->kind != WS_RELIABILITY || to.move * at->psi <= 0) return 0;
    double lengths = to.move * at->curvature / at->slope;
    return lengths > DECAY_LENGTHS && at->error < CLOSE && (at->curvature < 0 || is_certain(profile)) &&
           fabs(at->psi) > PARTING;
}

static int is_open(const search *state, const ws_local *at, offset to) {
    const ws_profile *profile = state->profile;
    double outward = to.miss < 0 ? -1 : 1;
    int beyond = has_units(profile->target)
                     ? outward * (at->psi - profile->fit.is.psi) > LAST_DEVIATE * profile->standard_error
                     : outward * at->psi > WS_LAST_LOG;
    beyond |= levels_off(state, at, to);
    return !is_bracketed(state) && ((beyond && !state->goal.of_psi) || state->stalls > MOST_STALLS);
}

/* When the bracket closes on a jump in r* alone, that is the end. One in r is a change of branch: the lower likelihood
 * was not the profile's, and that side of the bracket is dropped. */
static int has_closed(search *state, double width) {
    if (!is_bracketed(state) || state->psi[1] - state->psi[0] >= CLOSED * width) return 0;
    if (fabs(state->root[0] - state->root[1]) < JUMP) return 1;
    int false_end = fabs(state->root[1]) > fabs(state->root[0]);
    state->psi[false_end] = false_end ? INFINITY : -INFINITY;
    return 0;
}

/* Newton's move, or bisection where that leaves the bracket or has stopped halving the miss. */
static double next_psi(const search *state, const ws_local *at, offset to) {
    double psi = at->psi + fmax(-LONGEST_STAGE * to.width, fmin(LONGEST_STAGE * to.width, to.move));
    int slow = fabs(to.miss) > fmax(0.5 * fabs(state->last_miss), ARRIVED);
    int inside = psi > state->psi[0] && psi < state->psi[1];
    return is_bracketed(state) && (slow || !inside) ? 0.5 * (state->psi[0] + state->psi[1]) : psi;
}

static double tolerance_for(const search *state, double miss, double root) {
    double last = 0.5 * (state->goal.modification ? RSTAR_ERROR : ROOT_ERROR);
    return error_share(state, root) * (fabs(miss) < CLOSE ? last : ROUGH_ERROR * fmin(1, miss * miss));
}

/* Goes one stage toward `psi`, more firmly or less far until it lands within the bracket. */
static int advance(search *state, ws_profile_point *at, double psi, double tolerance) {
    ws_profile_point next;
    double firmness = 1, from = at->is.psi, slack = SLACK * ws_profile_width(state->profile, &at->is);
    for (int attempt = 0; attempt < ATTEMPTS && state->profile->poles < MOST_POLES; attempt++) {
        ws_penalty penalty = ws_penalty_toward(state->profile, &at->is, psi, firmness);
        if (!ws_follow(state->profile, at, penalty, tolerance, &next)) {
            psi = from + SHORTER * (psi - from);
            continue;
        }
        int inside = next.is.psi > state->psi[0] - slack && next.is.psi < state->psi[1] + slack;
        int moved = fabs(next.is.psi - from) > SCANT_MOVE * fabs(psi - from) || fabs(psi - from) < slack;
        if ((inside && moved) || firmness > FIRMEST) {
            copy_point(state->profile, &next, at);
            return 1;
        }
        firmness *= FIRMER, tolerance /= FIRMER * FIRMER;
    }
    return 0;
}

/* Says whether the search ends at this point, whose miss is known, and otherwise narrows the bracket with it. */
static int ends_at(search *state, const ws_local *at, offset to, ws_end *end) {
    int found = state->held ? WS_END_HELD : WS_END_FOUND, above = to.miss < 0;
    if (has_arrived(state, at, to)) {
        *end = (ws_end){found, at->psi + to.move, at->root - to.move / to.rate};
        return 1;
    }
    if (fabs(to.miss) * error_share(state, at->root) > SURE * at->error)
        state->psi[above] = at->psi, state->root[above] = at->root;
    if (is_open(state, at, to)) {
        *end = (ws_end){WS_END_OPEN, above ? -INFINITY : INFINITY, NAN};
        return 1;
    }
    if (!has_closed(state, to.width)) return 0;
    *end = (ws_end){state->goal.modification && fabs(to.miss) > CLOSE ? WS_END_HELD : found, at->psi, at->root};
    return 1;
}

ws_end ws_search_branch(ws_profile *profile, ws_goal goal, ws_profile_point *at, int evaluated) {
    search state = {profile, goal, {-INFINITY, INFINITY}, {0, 0}, 0, 1, NAN, INFINITY, 0, 0};
    ws_end end;
    profile->poles = 0;
    for (int stage = 0; stage < MOST_STAGES; stage++, evaluated = 1) {
        ws_local here = at->is;
        if (here.log_likelihood > profile->fit.is.log_likelihood + HIGHER + here.error)
            return (ws_end){WS_END_HIGHER_LIKELIHOOD, NAN, NAN};
        if (goal.modification && evaluated && !update_shift(&state, &here))
            return (ws_end){WS_END_NO_MODIFICATION, NAN, NAN};
        int miss_is_known = evaluated || !goal.modification;
        offset to = offset_at(&state, &here);
        if (miss_is_known && ends_at(&state, &here, to, &end)) return end;
        double psi = next_psi(&state, &here, to), move = psi - here.psi;
        if (!advance(&state, at, psi, tolerance_for(&state, to.miss, here.root - move / to.width))) break;
        int stalled = fabs(at->is.psi - here.psi) < NO_MOVE * fabs(move) && fabs(to.miss) > ARRIVED;
        state.stalls = stalled ? state.stalls + 1 : 0, state.last_miss = miss_is_known ? to.miss : INFINITY;
    }
    return (ws_end){WS_END_UNSOLVED, NAN, NAN};
}
