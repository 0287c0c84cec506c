/* Whether a posterior falls far enough in every direction. It does if the profile of each coordinate does, both ways:
 * the region above that level then lies in a box.
 *
 * The test is our own. It is numerical, and no proof. */
#include "propriety.h"

#include "conditional.h"
#include "likelihood/kinks.h"
#include "mode.h"

/* In standard deviations: a normal density has fallen enough by the first, and the quick test gives up at the last. */
#define FIRST_STRIDE 7.5
#define LAST_STRIDE 40
/* In a log: the longest first stride, the farthest that the quick test trusts, and the farthest that the full one goes.
 * A few strides beyond that, parameters overflow and seem to fall. */
#define LONGEST_FIRST_STRIDE 4.0
#define FARTHEST_AT_ONCE 30
#define FARTHEST 125.0
/* The same for a real parameter, in standard deviations. */
#define FARTHEST_DEVIATE 1e7
#define MOST_STRIDES 60
/* A stride that loses the ridge is cut to this share. After this many cuts, a low value is believed without a peak. */
#define SHORTER 0.4
#define MOST_RETRIES 5
/* A density that falls as the distance to a power above this has a finite mass, if the power holds up to this share of
 * what it was. So has one whose power is at least LEAST_POWER and grows by the factor QUICKENING at each stride. */
#define INTEGRABLE_POWER 1.1
#define STEADY 0.9
#define LEAST_POWER 1e-3
#define QUICKENING 1.5

static int priors_are_proper(const ws_posterior *posterior) {
    for (int i = 0; i < posterior->model->size; i++)
        if (!posterior->prior[i].kernel) return 0;
    return 1;
}

/* Once conjugate multipliers are at their peaks, no side has two coordinates left, so a profile needs no search. */
static int profiles_are_closed(const ws_posterior *posterior) {
    for (int s = 0; s < posterior->model->sides; s++) {
        const ws_side *side = &posterior->model->side[s];
        int left = -(posterior->multiplier[s] == WS_CONJUGATE);
        for (int i = 0; i < side_size(side); i++) left += side->slot[i] >= 0;
        if (left > 1 || side->slopes) return 0;
    }
    return !posterior->model->copula;
}

/* Settles the usual cases in two evaluations a coordinate, by showing that even the marginal falls. It can only say
 * yes. */
static mask falls_at_once(const ws_joint *joint) {
    int slots[joint->model->size], count = ws_other_slots(joint->posterior, WS_CONJUGATE, slots);
    ws_conditional given[joint->model->sides];
    vec phi[joint->model->size];
    for (int i = 0; i < joint->model->size; i++) phi[i] = joint->estimate[i];
    vec level = ws_log_marginal(joint, phi, given) - WS_PROPER_FALL;
    mask proper = joint->located & is_finite(level);
    for (int n = 0; n < 2 * count; n++) {
        int i = slots[n / 2];
        mask open = proper;
        double stride = n % 2 ? FIRST_STRIDE : -FIRST_STRIDE;
        for (; any(open) && fabs(stride) < LAST_STRIDE; stride *= 2) {
            phi[i] = joint->estimate[i] + stride * joint->spread[i];
            vec value = ws_log_marginal(joint, phi, given);
            mask trusted = is_finite(value) & (mask)(vabs(stride * joint->spread[i]) < FARTHEST_AT_ONCE);
            open &= ~(trusted & (mask)(value < level));
        }
        phi[i] = joint->estimate[i];
        proper &= ~open;
    }
    return proper;
}

static int is_irregular(const ws_joint *joint) {
    ws_group groups[joint->model->sides];
    int irregular = 0;
    for (int g = ws_find_groups(joint->model, &joint->data, groups) - 1; g >= 0; g--) irregular |= groups[g].irregular;
    return irregular;
}

typedef struct {
    const ws_joint *joint;
    int held;
} section;

static void add_priors(const void *context, const vec *phi, vec *jet) {
    const section *problem = context;
    mask inside = is_finite(jet[0]);
    for (int i = 0; i < problem->joint->model->size; i++) {
        vec own[4];
        ws_prior_jet(&problem->joint->posterior->prior[i], phi[i], 1, own);
        jet[0] += own[0], jet[1 + i] += choose(inside, own[1], splat(0));
    }
    if (problem->held >= 0) jet[1 + problem->held] = splat(0);
}

/* As ws_climb_posterior. Where an end of a support or a kink stops Newton's method, the ellipsoid method goes on. */
static mask climb(const ws_joint *joint, int held, mask active, vec *phi, vec *value) {
    int p = joint->model->size;
    mask found = ws_climb_posterior(joint, WS_OF_COORDINATES, held, active, phi, value), lost = active & ~found;
    if (!any(lost) || !is_irregular(joint)) return found;
    ws_group whole = {.model = joint->model, .data = &joint->data, .size = p};
    for (int s = 0; s < joint->model->sides; s++) whole.sides |= (uint64_t)!!joint->data.side[s].terms << s;
    vec best[1 + p];
    best[0] = *value;
    for (int i = 0; i < p; i++) {
        whole.place[i] = whole.index[i] = i, whole.is_real[i] = is_unbounded(&joint->posterior->prior[i]);
        best[1 + i] = phi[i];
    }
    section problem = {joint, held};
    found |= ws_shrink_ellipsoids(&whole, &(ws_amendment){add_priors, &problem}, lost, best);
    *value = best[0];
    for (int i = 0; i < p; i++) phi[i] = best[1 + i];
    return found;
}

/* Follows the ridge along coordinate i with strides that double, and shrink again where the search loses it. */
static mask profile_falls(const ws_joint *joint, const vec *mode, vec peak, const vec *covariance, int i, double sign,
                          mask open) {
    int p = joint->model->size, is_real = is_unbounded(&joint->posterior->prior[i]);
    vec at[p], course[p], trial[p], value, height = peak, descent = {0}, retries = {0};
    vec deviation = vsqrt(covariance[i * p + i]), stride = FIRST_STRIDE * deviation;
    vec farthest = splat(FARTHEST);
    if (is_real)
        farthest = FARTHEST_DEVIATE * deviation;
    else
        stride = vmin(stride, splat(LONGEST_FIRST_STRIDE));
    for (int j = 0; j < p; j++) at[j] = mode[j], course[j] = sign * covariance[i * p + j] / covariance[i * p + i];
    mask fallen = {0};
    for (int n = 0; n < MOST_STRIDES && any(open); n++) {
        for (int j = 0; j < p; j++) trial[j] = at[j] + stride * course[j];
        mask found = climb(joint, i, open, trial, &value);
        mask high = (mask)(value >= peak - WS_PROPER_FALL);
        fallen |= open & ~high & (found | (is_finite(value) & (mask)(retries > MOST_RETRIES)));
        /* A density that is falling as a steady power of the distance, or ever faster, gets there in the end. */
        vec distance = vabs(trial[i] - mode[i]), slope = (height - value) / vlog(distance / vabs(at[i] - mode[i]));
        mask far = high & (mask)(distance > farthest);
        mask steady = (mask)(slope > INTEGRABLE_POWER) & (mask)(slope > STEADY * descent);
        fallen |= open & far & (steady | ((mask)(slope > LEAST_POWER) & (mask)(slope > QUICKENING * descent)));
        open &= ~fallen & ~far;
        for (int j = 0; j < p; j++) {
            course[j] = choose(high, (trial[j] - at[j]) / stride, course[j]);
            at[j] = choose(high, trial[j], at[j]);
        }
        height = choose(high, value, height), descent = choose(high, slope, descent), peak = vmax(height, peak);
        stride *= choose(high, splat(2), splat(SHORTER)), retries += choose(high, splat(0), splat(1));
    }
    return fallen;
}

/* The barrier makes it the density of the log of the gap at each end, which has no pole. The mode may lie at a kink, so
 * the fit's standard errors stand in for the curvature there. */
static mask irregular_falls(const ws_joint *joint, mask proper) {
    int p = joint->model->size;
    vec mode[p], peak, covariance[p * p];
    ws_joint fenced = *joint;
    fenced.data.barrier = 1;
    clear(covariance, p * p);
    for (int i = 0; i < p; i++) {
        mode[i] = within_prior(&joint->posterior->prior[i], joint->estimate[i]);
        covariance[i * p + i] = joint->spread[i] * joint->spread[i];
    }
    proper &= climb(&fenced, -1, proper, mode, &peak);
    proper &= is_finite(peak);
    for (int n = 0; n < 2 * p && any(proper); n++)
        proper &= profile_falls(&fenced, mode, peak, covariance, n / 2, n % 2 ? 1 : -1, proper);
    return proper;
}

mask ws_is_proper(const ws_joint *joint) {
    /* A likelihood with a maximum is bounded but for poles that integrate, so proper priors then need no test. */
    mask settled = priors_are_proper(joint->posterior) ? joint->has_mle : (mask){0};
    if (any(joint->located & ~settled) && profiles_are_closed(joint->posterior)) settled |= falls_at_once(joint);
    mask proper = joint->located & ~settled;
    if (!any(proper)) return settled;
    if (is_irregular(joint)) return settled | irregular_falls(joint, proper);
    int p = joint->model->size;
    vec mode[p], peak, jet[dense_size(p, 2)], covariance[p * p];
    proper &= ws_find_mode(joint, WS_OF_COORDINATES, proper, mode, &peak);
    ws_log_posterior(joint, WS_OF_COORDINATES, mode, proper, 2, jet);
    proper &= ws_covariance_of(p, jet, covariance);
    for (int n = 0; n < 2 * p && any(proper); n++)
        proper &= profile_falls(joint, mode, peak, covariance, n / 2, n % 2 ? 1 : -1, proper);
    return proper | settled;
}
