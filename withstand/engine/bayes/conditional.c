#include "conditional.h"

/* Stirling's series is exact to the last digit from here on. */
#define STIRLING 16

int ws_other_slots(const ws_posterior *posterior, int standing, int *slots) {
    int count = 0;
    for (int i = 0; i < posterior->model->size; i++)
        if (i != multiplier_slot(posterior, WS_STRENGTH, standing) &&
            i != multiplier_slot(posterior, WS_STRESS, standing))
            slots[count++] = i;
    return count;
}

/* Any multiplier would do, if theta T stayed within range. The MLE of the declared one ensures that: a Weibull scale
 * suits every shape, but a rate in pascals suits only its own. */
static void anchor_multiplier(const ws_target *target, int s, vec *own) {
    const ws_kernel *kernel = target->model->side[s].kernel;
    int m = kernel->multiplier;
    own[m] = target->estimate[target->model->side[s].slot[m]];
    if (!kernel->to_declared) return;
    vec declared[WS_FAMILY_PARAMETERS], moved[WS_FAMILY_PARAMETERS];
    kernel->to_declared(own, declared);
    declared[m] = target->declared[s][m];
    kernel->from_declared(declared, moved);
    own[m] = moved[m];
}

static vec condition_side(const ws_target *target, int s, vec *own, ws_conditional *given) {
    const ws_side *side = &target->model->side[s];
    int m = side->kernel->multiplier;
    vec rest[WS_JET_SIZE], total[WS_JET_SIZE], log_theta[WS_JET_SIZE];
    anchor_multiplier(target, s, own);
    ws_side_power_sums(side->kernel, &target->data, s, own, 0, rest, total);
    side->kernel->log_multiplier(own, log_theta);
    vec slope = log_theta[1 + m], count = target->data.side[s].failures, log_total = vlog(total[0]), value = rest[0];
    if (target->posterior->multiplier[s] == WS_CONJUGATE) {
        const ws_prior *prior = &target->posterior->prior[side->slot[m]];
        count += prior->linear / slope, value += prior->linear * own[m];
        if (prior->log_rate > -INFINITY) log_total = vlogaddexp(log_total, prior->log_rate + slope * own[m]);
    }
    vec shift = vlog(count) - log_total;
    *given = (ws_conditional){count, log_theta[0] + shift, own[m] + shift / slope, slope};
    return value + count * (shift - 1);
}

vec ws_condition(const ws_target *target, int standing, const vec *phi, ws_conditional *given) {
    int slots[WS_FREE], others = ws_other_slots(target->posterior, standing, slots);
    vec value = {0}, own[WS_FAMILY_PARAMETERS], jet[WS_JET_SIZE];
    for (int n = 0; n < others; n++) value += ws_log_prior(&target->posterior->prior[slots[n]], phi[slots[n]]);
    for (int s = 0; s < 2; s++) {
        side_coordinates(&target->model->side[s], phi, own);
        if (target->posterior->multiplier[s] >= standing) {
            value += condition_side(target, s, own, &given[s]);
        } else {
            ws_side_likelihood(target->model->side[s].kernel, &target->data, s, own, 0, jet);
            value += jet[0];
        }
    }
    return value;
}

/* log Gamma(a) - a log a + a, without the cancellation. */
static vec stirling(vec a) {
    vec r = 1 / a, r2 = r * r;
    return 0.5 * vlog(2 * M_PI * r) +
           r * (1.0 / 12 - r2 * (1.0 / 360 - r2 * (1.0 / 1260 - r2 * (1.0 / 1680 - r2 / 1188))));
}

vec ws_log_gamma_mass(vec count) {
    mask large = (mask)(count >= STIRLING);
    if (all(large)) return stirling(count);
    vec raised = count + STIRLING, product = splat(1);
    for (int i = 0; i < STIRLING; i++) product *= count + (double)i;
    vec lowered = raised * vlog(raised) - STIRLING - vlog(product) - count * vlog(count);
    return stirling(choose(large, count, raised)) + choose(large, splat(0), lowered);
}

vec ws_log_marginal(const ws_target *target, const vec *phi, ws_conditional *given) {
    vec value = ws_condition(target, WS_CONJUGATE, phi, given);
    for (int s = 0; s < 2; s++)
        if (target->posterior->multiplier[s] == WS_CONJUGATE)
            value += ws_log_gamma_mass(given[s].count) - vlog(vabs(given[s].slope));
    return value;
}
