#include "mode.h"

#include "conditional.h"

/* Proper priors at their medians, and reducible multipliers where the data then put them. */
static void start_from_priors(const ws_target *target, vec *phi) {
    const ws_posterior *posterior = target->posterior;
    ws_conditional given[2];
    for (int i = 0; i < target->model->size; i++) {
        const ws_prior *prior = &posterior->prior[i];
        phi[i] = target->estimate[i];
        if (prior->kernel && isfinite(prior->median)) phi[i] = splat(prior->median);
    }
    ws_condition(target, WS_REDUCIBLE, phi, given);
    for (int s = 0; s < 2; s++) {
        int slot = multiplier_slot(posterior, s, WS_REDUCIBLE);
        if (slot >= 0 && (posterior->multiplier[s] == WS_CONJUGATE || !posterior->prior[slot].kernel))
            phi[slot] = given[s].coordinate;
    }
}

/* The climb starts at the MLE. If the priors are too far from there for it to arrive, it starts again from them. */
mask ws_find_mode(const ws_target *target, int density, mask active, vec *phi, vec *value) {
    int p = target->model->size;
    for (int i = 0; i < p; i++) phi[i] = within_prior(&target->posterior->prior[i], target->estimate[i]);
    mask found = ws_climb_posterior(target, density, -1, active, phi, value), lost = active & ~found;
    if (!any(lost)) return found;
    vec other[WS_FREE], height;
    start_from_priors(target, other);
    mask arrived = ws_climb_posterior(target, density, -1, lost, other, &height);
    mask better = lost & (mask)(height > *value - 1e-6);
    for (int i = 0; i < p; i++) phi[i] = choose(better, other[i], phi[i]);
    *value = choose(better, height, *value);
    return found | (arrived & better);
}
