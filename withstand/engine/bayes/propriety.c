/* Whether a posterior falls far enough in every direction. It does if the profile of each coordinate does, both ways:
 * the region above that level then lies in a box. */
#include "propriety.h"

#include "conditional.h"
#include "mode.h"

#define FIRST_STRIDE 7.5 /* standard deviations: a normal density has fallen enough by then */
#define LONGEST_FIRST_STRIDE 4.0 /* in a log */
#define FARTHEST 125.0           /* in a log; a few strides beyond, parameters overflow and seem to fall */
#define MOST_STRIDES 60

static int priors_are_proper(const ws_posterior *posterior) {
    for (int i = 0; i < posterior->model->size; i++)
        if (!posterior->prior[i].kernel) return 0;
    return 1;
}

/* Once conjugate multipliers are at their peaks, no side has two coordinates left, so a profile needs no search. */
static int profiles_are_closed(const ws_posterior *posterior) {
    for (int s = 0; s < 2; s++) {
        const ws_side *side = &posterior->model->side[s];
        int left = -(posterior->multiplier[s] == WS_CONJUGATE);
        for (int i = 0; i < side->kernel->size; i++) left += side->slot[i] >= 0;
        if (left > 1) return 0;
    }
    return 1;
}

/* Settles the usual cases in two evaluations a coordinate, by showing that even the marginal falls. It can only say
 * yes. */
static mask falls_at_once(const ws_target *target) {
    int slots[WS_FREE], count = ws_other_slots(target->posterior, WS_CONJUGATE, slots);
    ws_conditional given[2];
    vec phi[WS_FREE];
    for (int i = 0; i < target->model->size; i++) phi[i] = target->estimate[i];
    vec level = ws_log_marginal(target, phi, given) - WS_PROPER_FALL;
    mask proper = target->fitted & is_finite(level);
    for (int n = 0; n < 2 * count; n++) {
        int i = slots[n / 2];
        mask open = proper;
        for (double stride = n % 2 ? FIRST_STRIDE : -FIRST_STRIDE; any(open) && fabs(stride) < 40; stride *= 2) {
            phi[i] = target->estimate[i] + stride * target->spread[i];
            vec value = ws_log_marginal(target, phi, given);
            open &= ~(is_finite(value) & (mask)(value < level) & (mask)(vabs(stride * target->spread[i]) < 30));
        }
        phi[i] = target->estimate[i];
        proper &= ~open;
    }
    return proper;
}

/* Follows the ridge along coordinate i with strides that double, and shrink again where the search loses it. */
static mask profile_falls(const ws_target *target, const vec *mode, vec peak, const vec *covariance, int i, double sign,
                          mask open) {
    int p = target->model->size, is_real = target->posterior->prior[i].domain == WS_PRIOR_REAL;
    vec at[WS_FREE], course[WS_FREE], trial[WS_FREE], value, height = peak, descent = {0}, retries = {0};
    vec deviation = vsqrt(covariance[i * p + i]), stride = FIRST_STRIDE * deviation;
    vec farthest = splat(FARTHEST);
    if (is_real)
        farthest = 1e7 * deviation;
    else
        stride = vmin(stride, splat(LONGEST_FIRST_STRIDE));
    for (int j = 0; j < p; j++) at[j] = mode[j], course[j] = sign * covariance[i * p + j] / covariance[i * p + i];
    mask fallen = {0};
    for (int n = 0; n < MOST_STRIDES && any(open); n++) {
        for (int j = 0; j < p; j++) trial[j] = at[j] + stride * course[j];
        mask found = ws_climb_posterior(target, WS_OF_COORDINATES, i, open, trial, &value);
        mask high = (mask)(value >= peak - WS_PROPER_FALL);
        fallen |= open & ~high & (found | (is_finite(value) & (mask)(retries > 5)));
        /* A density that is falling as a steady power of the distance, or ever faster, gets there in the end. */
        vec distance = vabs(trial[i] - mode[i]), slope = (height - value) / vlog(distance / vabs(at[i] - mode[i]));
        mask far = high & (mask)(distance > farthest), steady = (mask)(slope > 1.1) & (mask)(slope > 0.9 * descent);
        fallen |= open & far & (steady | ((mask)(slope > 1e-3) & (mask)(slope > 1.5 * descent)));
        open &= ~fallen & ~far;
        for (int j = 0; j < p; j++) {
            course[j] = choose(high, (trial[j] - at[j]) / stride, course[j]);
            at[j] = choose(high, trial[j], at[j]);
        }
        height = choose(high, value, height), descent = choose(high, slope, descent), peak = vmax(height, peak);
        stride *= choose(high, splat(2), splat(0.4)), retries += choose(high, splat(0), splat(1));
    }
    return fallen;
}

mask ws_is_proper(const ws_target *target) {
    if (priors_are_proper(target->posterior)) return target->fitted;
    mask settled = profiles_are_closed(target->posterior) ? falls_at_once(target) : (mask){0};
    mask proper = target->fitted & ~settled;
    if (!any(proper)) return settled;
    int p = target->model->size;
    vec mode[WS_FREE], peak, jet[WS_DENSE_SIZE], covariance[WS_FREE * WS_FREE];
    proper &= ws_find_mode(target, WS_OF_COORDINATES, proper, mode, &peak);
    ws_log_posterior(target, WS_OF_COORDINATES, mode, proper, 2, jet);
    proper &= ws_covariance_of(p, jet, covariance);
    for (int n = 0; n < 2 * p && any(proper); n++)
        proper &= profile_falls(target, mode, peak, covariance, n / 2, n % 2 ? 1 : -1, proper);
    return proper | settled;
}
