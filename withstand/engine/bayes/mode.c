#include "mode.h"

#include "conditional.h"
#include "likelihood/search.h"

/* A second climb that ends this near the first one's height has reached the same peak. */
#define SAME_HEIGHT 1e-6

/* Proper priors at their medians, and reducible multipliers where the data then put them. */
static void start_from_priors(const ws_joint *joint, vec *phi) {
    const ws_posterior *posterior = joint->posterior;
    ws_conditional given[joint->model->sides];
    for (int i = 0; i < joint->model->size; i++) {
        const ws_prior *prior = &posterior->prior[i];
        phi[i] = joint->estimate[i];
        if (prior->kernel && isfinite(prior->median)) phi[i] = splat(prior->median);
    }
    ws_condition(joint, WS_REDUCIBLE, phi, given);
    for (int s = 0; s < joint->model->sides; s++) {
        int slot = multiplier_slot(posterior, s, WS_REDUCIBLE);
        if (slot >= 0 && (posterior->multiplier[s] == WS_CONJUGATE || !posterior->prior[slot].kernel))
            phi[slot] = given[s].coordinate;
    }
}

/* The climb starts at the MLE. If the priors are too far from there for it to arrive, it starts again from them. */
mask ws_find_mode(const ws_joint *joint, int density, mask active, vec *phi, vec *value) {
    int p = joint->model->size;
    for (int i = 0; i < p; i++) phi[i] = within_prior(&joint->posterior->prior[i], joint->estimate[i]);
    mask found = ws_climb_posterior(joint, density, -1, active, phi, value), lost = active & ~found;
    if (!any(lost)) return found;
    vec other[p], height;
    start_from_priors(joint, other);
    mask arrived = ws_climb_posterior(joint, density, -1, lost, other, &height);
    mask better = lost & (mask)(height > *value - SAME_HEIGHT);
    for (int i = 0; i < p; i++) phi[i] = choose(better, other[i], phi[i]);
    *value = choose(better, height, *value);
    return found | (arrived & better);
}

static void declare_estimate(ws_joint *joint) {
    for (int s = 0; s < joint->model->sides; s++) {
        const ws_side *side = &joint->model->side[s];
        vec own[WS_FAMILY_PARAMETERS];
        side_coordinates(side, joint->estimate, own);
        if (side->kernel && side->kernel->to_declared) side->kernel->to_declared(own, joint->declared[s]);
    }
}

/* From the coordinates of the fit to those that the priors name. */
static void convert_side(ws_joint *joint, const ws_side *from, const ws_side *to, const vec *phi,
                         const vec *covariance) {
    int diagonal = joint->model->size + 1;
    vec given[WS_FAMILY_PARAMETERS], own[WS_FAMILY_PARAMETERS];
    if (!to->kernel) return;
    side_coordinates(from, phi, given);
    convert_coordinates(from->kernel, to->kernel, given, own);
    for (int i = 0; i < to->kernel->size; i++) {
        if (to->slot[i] < 0) continue;
        joint->estimate[to->slot[i]] = own[i];
        joint->spread[to->slot[i]] = from->slot[i] < 0 ? splat(1) : vsqrt(covariance[from->slot[i] * diagonal]);
    }
    for (int k = 0; k < to->slopes; k++) {
        joint->estimate[to->slope[k].slot] = phi[from->slope[k].slot];
        joint->spread[to->slope[k].slot] = vsqrt(covariance[from->slope[k].slot * diagonal]);
    }
}

static void locate_without_mle(ws_joint *joint, mask lost) {
    int p = joint->model->size;
    vec phi[p], value, jet[dense_size(p, 2)], covariance[p * p];
    ws_group groups[joint->model->sides];
    for (int g = ws_find_groups(joint->model, &joint->data, groups) - 1; g >= 0; g--) ws_first_guess(&groups[g], phi);
    for (int i = 0; i < p; i++) joint->estimate[i] = choose(lost, phi[i], joint->estimate[i]);
    declare_estimate(joint);
    lost &= ws_find_mode(joint, WS_OF_COORDINATES, lost, phi, &value);
    ws_log_posterior(joint, WS_OF_COORDINATES, phi, lost, 2, jet);
    lost &= ws_covariance_of(p, jet, covariance);
    for (int i = 0; i < p; i++) {
        joint->estimate[i] = choose(lost, phi[i], joint->estimate[i]);
        joint->spread[i] = choose(lost, vsqrt(covariance[i * p + i]), joint->spread[i]);
    }
    joint->located |= lost;
}

size_t ws_load_posterior(ws_joint *joint, const double *fits, size_t first, size_t last) {
    size_t width = fit_width(joint->model), rows = ws_data_load(&joint->data, joint->model, first, last);
    vec fit[width], *phi = fit + WS_FIT_COLUMNS;
    gather_rows(fits + first * width, width, rows, width, fit);
    mask cause = __builtin_convertvector(fit[WS_FIT_STATUS], mask) & (WS_BLAME - 1);
    joint->located = joint->has_mle = (mask)(cause == 0);
    const ws_model *from = joint->posterior->fitted, *to = joint->model;
    for (int s = 0; s < to->sides; s++) convert_side(joint, &from->side[s], &to->side[s], phi, phi + to->size);
    if (to->copula) convert_side(joint, from->copula, to->copula, phi, phi + to->size);
    mask without_mle = (mask)(cause == WS_NO_MAXIMUM) | (mask)(cause == WS_SEARCH_FAILED);
    if (any(without_mle)) locate_without_mle(joint, without_mle);
    declare_estimate(joint);
    return rows;
}
