#include "search.h"

#include "api/fit.h"
#include "irregular.h"
#include "math/matrix.h"

/* Further starts for each coordinate of the objective, up to as many coordinates as two families have. */
#define STARTS 12
#define IRREGULAR_STARTS 4 /* each of which takes several climbs */
#define SCATTERED (2 * WS_FAMILY_PARAMETERS)
/* A family without a starting rule gets them at a flat peak, where a log or a logit has a larger variance than SHARP:
 * it is such a one that hides others. Where flatness cannot be judged, small samples get them. Huge ones never do. */
#define SHARP 0.1
#define SMALL 40.0
#define HUGE_SAMPLE 20000.0
/* Rounding shows as the spread of this many values, at points that differ in their last few places. */
#define NOISE_TRIALS 5
#define NUDGE 0x1p-50
#define NOISE_MARGIN 10
/* Toward the edge of the parameter space the log-likelihood is a difference of huge terms, and only this precise. */
#define EDGE_NOISE 1e-4
/* A climb that fails this much farther from the first guess than it began, in a log or in the sample's deviations, was
 * on its way to the edge. */
#define RAN_OFF 4
/* Heights that differ by less than this for each observation are the same. */
#define TIE 1e-9
/* Peaks nearer than this, in squared standard errors, are the same. */
#define SAME_PEAK 1e-4
/* The weight in a shared coordinate's guess of a side without scatter, and of one that is not favoured. */
#define FLAT_SHARE 1e-9
#define UNFAVOURED_SHARE 1e-12

typedef struct {
    const ws_group *group;
    vec *best, highest; /* `highest` is of all climbs, whether or not they found a maximum */
    mask found, varied; /* where any climb found a maximum, and where two came to different ends */
    const vec *centre;  /* the first guess */
    mask ran_off;       /* where a climb made for the edge of the parameter space */
    vec *edge;          /* the highest value that such a climb reached, and then the point */
    int peaks, most_peaks; /* the maxima that were passed over, if they are wanted */
    double *peak;
} search;

/* Equal values have no spread, but with a known or shared shape they can still be fitted. */
static vec spread_of(const ws_kernel *kernel, const ws_sample *sample) {
    vec size = kernel->low > -INFINITY || kernel->high < INFINITY ? splat(1) : vabs(sample->mean);
    return choose((mask)(sample->deviation == 0), choose((mask)(size > 0), size, splat(1)), sample->deviation);
}

/* A shared coordinate takes the mean of the sides' guesses, weighted by the samples' sizes; or that of the side
 * `favoured`, unless that is -1, and then the others start wide enough to reach across to it. Slopes and a
 * copula's coordinates start at 0. */
static void guess(const ws_group *group, int favoured, vec *start) {
    const ws_model *model = group->model;
    vec weight[model->size + 1], own[WS_FAMILY_PARAMETERS];
    clear(weight, model->size);
    for (int n = 0; n < group->size; n++) start[group->place[n]] = splat(0);
    FOR_SIDES(s, group->sides) {
        const ws_sample *sample = &group->data->side[s];
        const ws_side *side = &model->side[s];
        vec deviation = spread_of(side->kernel, sample);
        vec share = choose((mask)(sample->deviation == 0), splat(FLAT_SHARE), sample->units);
        if (favoured >= 0 && favoured != s) {
            share *= UNFAVOURED_SHARE;
            if (side->kernel->low == model->side[favoured].kernel->low)
                deviation += vabs(sample->mean - group->data->side[favoured].mean);
        }
        if (!side->kernel->start_within) side->kernel->start(&sample->mean, &deviation, own);
        else side->kernel->start_within(&sample->mean, &deviation, &sample->extreme[0], &sample->extreme[1], own);
        for (int i = 0; i < side->kernel->size; i++) {
            int slot = side->slot[i];
            if (slot < 0) continue;
            weight[slot] += share;
            if (group->index[slot] < 0) start[slot] = own[i];
            else start[slot] += share / weight[slot] * (own[i] - start[slot]);
        }
    }
}

void ws_first_guess(const ws_group *group, vec *start) { guess(group, -1, start), ws_make_feasible(group, start); }

/* Start number `index` of a low-discrepancy sequence around `centre`. Some lie near it, and some very far. */
static void scatter_start(const ws_group *group, const vec *centre, int index, vec *start) {
    static const double primes[SCATTERED] = {2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37}, radii[] = {2, 4, 8, 2, 4, 16};
    for (int n = 0; n < group->model->size; n++) start[n] = centre[n];
    for (int n = 0; n < group->size; n++) {
        double offset = radii[index % 6] * (2 * fmod(0.5 + (index + 1) * sqrt(primes[n % SCATTERED]), 1) - 1);
        vec unit = splat(1);
        if (group->is_real[n]) unit = 0.5 * group->data->side[__builtin_ctzll(group->sides)].deviation;
        start[group->place[n]] += offset * unit;
    }
}

/* Sides that share more than the shape of a power family may each pull the likelihood into a peak of their own. */
static int sides_may_disagree(const ws_group *group) {
    return __builtin_popcountll(group->sides) > 1 && group->concentrated != group->sides && !group->model->copula;
}

static mask is_sharp(const ws_group *group, const vec *maximum) {
    int p = group->model->size;
    vec information[p * p + 1], covariance[p * p + 1];
    for (int n = 0; n < p * p; n++) information[n] = maximum[1 + p + n];
    for (int n = 0; n < p * p; n += p + 1) /* another group's coordinates have none */
        information[n] = choose((mask)(information[n] == 0), splat(1), information[n]);
    mask sharp = invert(p, information, covariance);
    mask large = (mask)(ws_group_scale(group) > SMALL);
    for (int n = 0; n < group->size; n++)
        if (group->is_real[n] || group->irregular) sharp &= large;
        else sharp &= (mask)(covariance[group->place[n] * (p + 1)] < SHARP);
    return sharp;
}

static int lacks_declared_start(const ws_group *group) {
    FOR_SIDES(s, group->sides)
        if (!group->model->side[s].kernel->start_is_declared) return 1;
    return 0;
}

/* The lanes that get further starts even when all climbs so far have found the same maximum. The rule looks at the row
 * alone, so that its outcome does not depend on its batch. */
static mask may_have_more_peaks(const ws_group *group, const vec *maximum) {
    if (!lacks_declared_start(group)) return (mask){0};
    FOR_SIDES(s, group->sides)
        if (group->model->side[s].kernel->size > 2) return ~(mask){0};
    return (mask)(ws_group_scale(group) <= HUGE_SAMPLE) & ~is_sharp(group, maximum);
}

/* The height of a climb that found no maximum, less what may be rounding. Far out, the likelihood can be a difference
 * of huge terms, and the climb has then sought out the largest error. */
static vec sure_height(const ws_group *group, const vec *maximum, mask lost) {
    int p = group->model->size;
    vec phi[p + 1], least = splat(INFINITY), most = splat(-INFINITY);
    if (!any(lost & is_finite(maximum[0]))) return maximum[0];
    for (int trial = 0; trial < NOISE_TRIALS; trial++) {
        vec value = {0};
        for (int n = 0; n < p; n++) phi[n] = maximum[1 + n] * (1 + NUDGE * trial * sin(1.0 + trial + n));
        ws_add_blocks(group->model, group->data, group->sides, phi, NULL, 0, p, &value);
        least = vmin(value, least), most = vmax(value, most);
    }
    vec noise = choose(is_finite(most - least), most - least, splat(INFINITY));
    return choose(lost, maximum[0] - NOISE_MARGIN * noise, maximum[0]);
}

static int is_same_peak(int p, const vec *maximum, const double *other) {
    vec gap[p + 1];
    for (int n = 0; n < p; n++) gap[n] = maximum[1 + n] - other[n];
    return bilinear(p, gap, maximum + 1 + p, gap)[0] < SAME_PEAK;
}

static void note_peak(search *state, const vec *maximum) {
    int p = state->group->model->size;
    for (int n = 0; n < state->peaks; n++)
        if (is_same_peak(p, maximum, state->peak + n * p)) return;
    if (state->peaks < state->most_peaks) scatter_rows(maximum + 1, p, 1, p, state->peak + state->peaks++ * p);
}

/* A climb that finds no maximum shows that there is none only if it levelled off, or was still rising far out. One that
 * stuck on the way shows nothing. */
static void note_failure(search *state, const vec *start, const vec *end, mask failed, mask levelled) {
    const ws_group *group = state->group;
    if (!any(failed)) return;
    mask ran_off = levelled;
    for (int n = 0; n < group->size; n++) {
        int i = group->place[n];
        vec unit = group->is_real[n] ? group->data->side[__builtin_ctzll(group->sides)].deviation : splat(1);
        ran_off |= (mask)(vabs(end[1 + i] - state->centre[i]) - vabs(start[i] - state->centre[i]) > RAN_OFF * unit);
    }
    ran_off &= failed;
    state->ran_off |= ran_off;
    mask higher = ran_off & (mask)(end[0] > state->edge[0]);
    for (int n = 0; n <= group->model->size; n++) state->edge[n] = choose(higher, end[n], state->edge[n]);
}

/* Climbs again, and keeps the better maximum. */
static void try_start(search *state, const vec *start, mask active) {
    int size = dense_size(state->group->model->size, 2);
    ws_group group = *state->group;
    vec other[size], known[group.size + 1], *best = state->best;
    for (int n = 0; n < group.size; n++) known[n] = choose(state->found, best[1 + group.place[n]], splat(NAN));
    if (!group.irregular) group.known = known;
    *group.levelled = (mask){0};
    mask found = ws_climb_any(&group, start, active, other), returned = state->found & ~found;
    for (int n = 0; n < group.size; n++) returned &= (mask)(other[1 + group.place[n]] == known[n]);
    active &= ~returned;
    note_failure(state, start, other, active & ~found, *group.levelled);
    if (state->peak && found[0]) note_peak(state, other);
    mask better = found & (~state->found | (mask)(other[0] > best[0] + TIE * ws_group_scale(state->group)));
    state->varied |= active & ~(found & (mask)(vabs(other[0] - best[0]) < EDGE_NOISE));
    state->highest = vmax(sure_height(state->group, other, active & ~found), state->highest), state->found |= better;
    for (int n = 0; n < size; n++) best[n] = choose(better, other[n], best[n]);
}

static vec height_noise(const ws_group *group) { return EDGE_NOISE + TIE * ws_group_scale(group); }

/* Where there is a maximum, and no climb got higher. */
static mask is_top(const search *state) {
    return state->found & (mask)(state->highest < state->best[0] + height_noise(state->group));
}

/* A copula is still one at an end of its parameter's range, so a maximum there is an answer. */
static void try_copula_edges(search *state, const vec *centre, mask active) {
    const ws_model *model = state->group->model;
    int p = model->size;
    vec start[p + 1], other[dense_size(p, 2)];
    for (int end = 0; end < 2 * model->copula->kernel->size && any(active); end++) {
        int slot = model->copula->slot[end / 2];
        if (slot < 0 || model->copula->kernel->is_real[end / 2]) continue;
        ws_group rest = *state->group;
        ws_hold_coordinate(&rest, slot);
        for (int n = 0; n < p; n++) start[n] = centre[n];
        start[slot] = splat(end % 2 ? WS_EDGE : -WS_EDGE);
        mask found = ws_climb(&rest, start, active, other);
        found &= (mask)(other[0] > state->highest - EDGE_NOISE);
        other[1 + p + slot * (p + 1)] = splat(1); /* any information will do: nothing moves with it there */
        for (int n = 0; n < dense_size(p, 2); n++) state->best[n] = choose(found, other[n], state->best[n]);
        state->found |= found, active &= ~found;
    }
}

static void try_all_starts(search *state, mask active, vec *centre) {
    const ws_group *group = state->group;
    int p = group->model->size;
    vec start[p + 1];
    guess(group, -1, centre);
    state->found = ws_climb_any(group, centre, active, state->best);
    state->centre = centre;
    clear(state->edge, 1 + p), state->edge[0] = splat(-INFINITY);
    note_failure(state, centre, state->best, active & ~state->found, *group->levelled);
    state->highest = sure_height(group, state->best, active & ~state->found);
    if (state->peak && state->found[0]) note_peak(state, state->best);
    if (sides_may_disagree(group))
        FOR_SIDES(s, group->sides) {
            for (int n = 0; n < p; n++) start[n] = centre[n];
            guess(group, s, start);
            try_start(state, start, active);
        }
    if (group->model->copula) try_copula_edges(state, centre, active & ~state->found);
    mask unsettled = active & (~state->found | state->varied | may_have_more_peaks(group, state->best));
    int starts = (group->irregular ? IRREGULAR_STARTS : STARTS) * (group->size < SCATTERED ? group->size : SCATTERED);
    for (int index = 0; any(unsettled) && index < starts; index++) {
        scatter_start(group, centre, index, start);
        try_start(state, start, unsettled);
    }
    /* If the highest climb ran off, it may have been the copula's parameter that did. */
    if (group->model->copula) try_copula_edges(state, state->edge + 1, unsettled & state->ran_off & ~is_top(state));
}

mask ws_search(ws_group *group, mask active, vec *phi, vec *maximum) {
    ws_record record = {phi, splat(-INFINITY)};
    mask levelled = {0};
    vec edge[1 + group->model->size];
    search state = {.group = group, .best = maximum, .edge = edge};
    group->levelled = &levelled;
    if (!group->irregular && lacks_declared_start(group)) group->record = &record;
    try_all_starts(&state, active, phi);
    group->levelled = NULL, group->record = NULL;
    state.highest = vmax(record.highest, state.highest);
    for (int n = 0; n < group->model->size; n++) phi[n] = maximum[1 + n];
    mask has_none = state.ran_off & (mask)(edge[0] >= state.highest - height_noise(group));
    /* The best multiplier is in proportion to the failures, so without any it is at the edge. */
    FOR_SIDES(s, group->concentrated) has_none |= (mask)(group->data->side[s].failures == 0);
    return ~is_top(&state) & ((has_none & WS_NO_MAXIMUM) | (~has_none & WS_SEARCH_FAILED));
}

int ws_lower_peaks(ws_group *group, const vec *phi, int most, double *peaks) {
    if (!sides_may_disagree(group) && !lacks_declared_start(group)) return 0;
    int p = group->model->size;
    vec best[dense_size(p, 2)], centre[p + 1], edge[p + 1];
    double noted[(most + 1) * p + 1]; /* the fit comes first, so that it is not noted again */
    search state = {.group = group, .best = best, .edge = edge, .peaks = 1, .most_peaks = most + 1, .peak = noted};
    for (int n = 0; n < p; n++) centre[n] = phi[n], noted[n] = phi[n][0];
    mask levelled = {0};
    group->levelled = &levelled;
    try_all_starts(&state, ~(mask){0}, centre);
    group->levelled = NULL;
    for (int n = p; n < state.peaks * p; n++) peaks[n - p] = noted[n];
    return state.peaks - 1;
}
