#include "branches.h"

#include "likelihood/search.h"

/* A branch for one side needs a loss of likelihood that is large for the smallest sample: r^2 over its size. */
#define BRANCHING 0.1
/* From this loss on, a side can move so far that a penalty this much firmer than usual is needed to lead it there. */
#define FAR_BRANCHING 0.25
#define BRANCH_FIRMNESS 10
/* The ascents to such a branch grow more exact, so that most are given up cheaply. */
#define HELD_TOLERANCE 0.3
#define ROUGH_TOLERANCE 0.03
#define FINE_TOLERANCE 1e-6
/* It must beat the first branch by this, and with a side held may fall short by this share of r^2. */
#define MARGIN 1e-5
#define HELD_SHORTFALL 0.25
/* The search from a lower peak starts this many standard errors from it, since r has no slope at the peak itself. */
#define OFF_PEAK 0.3
/* In r: a whole standard error. */
#define LARGE_SHIFT 1.0

void ws_find_peaks(ws_profile *profile, ws_peaks *peaks) {
    const ws_model *model = profile->model;
    ws_group groups[model->sides];
    double found[WS_MOST_PEAKS][model->size];
    int count = 0, group_count = ws_find_groups(model, &profile->data, groups);
    for (int g = 0; g < group_count; g++)
        count += ws_lower_peaks(&groups[g], profile->at_fit.phi, WS_MOST_PEAKS - count, found[count]);
    peaks->count = 0;
    ws_penalty none = {0, 0, 0};
    for (int n = 0; n < count; n++)
        peaks->count += ws_land(profile, found[n], NULL, none, FINE_TOLERANCE, &peaks->peak[peaks->count]);
}

static double side_likelihood(const ws_profile *profile, int side, const double *at) {
    const ws_model *model = profile->model;
    vec phi[model->size], value = {0};
    for (int i = 0; i < model->size; i++) phi[i] = splat(at[i]);
    ws_add_blocks(model, &profile->data, (uint64_t)1 << side, phi, NULL, 0, model->size, &value);
    return value[0];
}

/* r^2 over the size of the smallest sample, or 0 where the profile has but one branch. */
static double relative_loss(const ws_profile *profile, const ws_local *at) {
    double least = INFINITY;
    int estimated = 0, kind = profile->target->kind;
    for (const ws_sample *side = profile->data.side; side < profile->data.side + profile->model->sides; side++)
        if (side->terms) estimated++, least = fmin(least, side->failures[0] > 0 ? side->failures[0] : side->units[0]);
    int of_all_sides = (kind == WS_RELIABILITY && !profile->model->power) || kind == WS_LOAD_FACTOR;
    return estimated > 1 && of_all_sides ? at->root * at->root / least : 0;
}

/* Holds the coordinates that belong only to the side that has lost most likelihood. Returns 0 if none or all do. */
static int hold_most_moved(const ws_profile *profile, const ws_profile_point *at, char *held) {
    int moved = 0, count = 0, p = profile->model->size;
    double most = -INFINITY;
    for (int s = 0; s < profile->model->sides; s++) {
        double loss = side_likelihood(profile, s, profile->fit.phi) - side_likelihood(profile, s, at->phi);
        if (loss >= most) most = loss, moved = s;
    }
    for (int i = 0; i < p; i++) count += held[i] = profile->owners[i] == (uint64_t)1 << moved;
    return count && count < p;
}

enum { NOT_REACHED, NO_HIGHER, HIGHER };

/* From the fit to the psi of `at`: first with some coordinates held, and then with all free. */
static int climb_to_branch(ws_profile *profile, const ws_local *at, const char *held, double firmness,
                           ws_profile_point *other) {
    ws_penalty penalty = ws_penalty_toward(profile, at, at->psi, firmness);
    const double tolerances[] = {HELD_TOLERANCE, ROUGH_TOLERANCE, FINE_TOLERANCE};
    for (int stage = 0; stage < 3; stage++) {
        const double *start = stage ? other->phi : profile->fit.phi;
        double to_beat = at->log_likelihood + MARGIN - (stage ? 0 : HELD_SHORTFALL * at->root * at->root);
        if (!ws_land(profile, start, stage ? NULL : held, penalty, tolerances[stage], other)) return NOT_REACHED;
        if (penalised(penalty, other->is.log_likelihood, other->is.psi) < to_beat) return NO_HIGHER;
    }
    return HIGHER;
}

/* Looks for a higher branch at the same psi, on which the other sides move and that side stays near its fit. Under the
 * usual penalty the ascent can stay at the fit, if psi hardly depends on those sides there, or slide back to the first
 * branch. A firmer one prevents both, but its ascent takes longer and fails more often. */
static int find_other_branch(ws_profile *profile, const ws_profile_point *at, ws_profile_point *other) {
    char held[profile->model->size];
    double loss = relative_loss(profile, &at->is);
    if (!(loss >= BRANCHING) || !hold_most_moved(profile, at, held)) return 0;
    int outcome = NOT_REACHED;
    if (loss >= FAR_BRANCHING) outcome = climb_to_branch(profile, &at->is, held, BRANCH_FIRMNESS, other);
    if (outcome == NOT_REACHED) outcome = climb_to_branch(profile, &at->is, held, 1, other);
    return outcome == HIGHER;
}

static int is_better(const ws_profile *profile, ws_goal goal, ws_end end, ws_end best) {
    if (goal.of_psi) return fabs(end.root) < fabs(best.root);
    return fabs(end.psi - profile->fit.is.psi) > fabs(best.psi - profile->fit.is.psi);
}

static ws_end search_from_fit(ws_profile *profile, ws_goal goal, ws_profile_point *at) {
    int entered = is_certain(profile) && at->is.psi == profile->fit.is.psi;
    if (entered) {
        int is_beyond = !goal.of_psi && goal.value * at->is.psi <= 0;
        int outcome = is_beyond ? WS_END_OPEN : ws_enter_profile(profile, at);
        if (outcome) return (ws_end){outcome, outcome == WS_END_OPEN ? profile->at_fit.psi[0][0] : NAN, NAN};
    }
    ws_end first = ws_search_branch(profile, goal, at, entered);
    ws_profile_point other;
    if (first.outcome > WS_END_HELD || !find_other_branch(profile, at, &other)) return first;
    if (goal.modification) goal.modification->far[0].known = goal.modification->far[1].known = 0;
    ws_end second = ws_search_branch(profile, goal, &other, 1);
    if (second.outcome <= WS_END_OPEN && !is_better(profile, goal, second, first)) return first;
    copy_point(profile, &other, at);
    return second;
}

/* r* has no meaning round a lower peak, so the search is for the r that the first end has. */
static ws_end search_from_peak(ws_profile *profile, const ws_profile_point *peak, ws_goal goal, ws_end first) {
    ws_profile_point at;
    double outward = first.psi > profile->fit.is.psi ? 1 : -1;
    double psi = peak->is.psi + outward * OFF_PEAK * fmin(profile->standard_error, 1 / sqrt(peak->is.curvature));
    if (!ws_follow(profile, peak, ws_penalty_toward(profile, &peak->is, psi, 1), ROUGH_TOLERANCE, &at))
        return (ws_end){WS_END_UNSOLVED, NAN, NAN};
    return ws_search_branch(profile, (ws_goal){goal.of_psi, goal.of_psi ? goal.value : first.root, NULL}, &at, 1);
}

/* A large modification shows that the expansion behind it has failed. It is not believed where it shortens the interval
 * and was held besides, nor where it puts a lower bound of R above the estimate. */
static int is_overcorrected(const ws_profile *profile, ws_goal goal, ws_end end) {
    if (!goal.modification || end.outcome > WS_END_HELD) return 0;
    double inward = (goal.value - end.root) * copysign(1, goal.value);
    int is_optimistic = profile->target->kind == WS_RELIABILITY && goal.value > 0 && end.root < 0;
    return inward > LARGE_SHIFT && (end.outcome == WS_END_HELD || is_optimistic);
}

ws_end ws_search_profile(ws_profile *profile, const ws_peaks *peaks, ws_goal goal, ws_profile_point *at) {
    ws_end first = search_from_fit(profile, goal, at), best = first;
    if (is_overcorrected(profile, goal, first)) return (ws_end){WS_END_NO_MODIFICATION, NAN, NAN};
    for (const ws_profile_point *peak = peaks->peak; peak < peaks->peak + peaks->count; peak++) {
        if (first.outcome > WS_END_HELD || fabs(peak->is.root) >= fabs(first.root)) continue;
        if (peak->is.root * first.root < 0) continue; /* it lies toward the other end */
        ws_end end = search_from_peak(profile, peak, goal, first);
        if (end.outcome > WS_END_OPEN && !goal.of_psi) end = (ws_end){WS_END_FOUND, peak->is.psi, peak->is.root};
        if (is_better(profile, goal, end, best)) best = end;
        if (best.outcome < WS_END_SECOND_PEAK) best.outcome = WS_END_SECOND_PEAK;
    }
    /* An ascent that was cut short may have passed for one that had levelled off, or hidden a higher branch. */
    return is_spent(profile) ? (ws_end){WS_END_UNSOLVED, NAN, NAN} : best;
}
