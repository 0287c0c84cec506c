#include "reliability.h"

#include "math/chain_rule.h"

/* Beyond this the lattice has begun to underflow, and the integral, which works in logs, takes over. */
#define LATTICE_LOGIT 660
/* Room for a packed jet to second order in the coordinates of two kernels. */
#define PAIR_JET_SIZE ((2 * WS_FAMILY_PARAMETERS + 1) * (2 * WS_FAMILY_PARAMETERS + 2) / 2)

static void log_ratio(const ws_model *model, const vec *phi, int order, vec *jet) {
    vec own[WS_FAMILY_PARAMETERS], packed[WS_JET_SIZE];
    clear(jet, dense_size(model->size, order));
    for (int s = 0; s < 2; s++) {
        const ws_side *side = &model->side[s];
        side_coordinates(side, phi, own);
        side->kernel->log_multiplier(own, packed);
        ws_add_packed(packed, side->kernel->size, side->slot, s == WS_STRENGTH ? 1 : -1, order, model->size, jet);
    }
    jet[0] += model->log_ratio_offset;
}

static int is_plain(const ws_side *side) { return side->kernel && side->shift == 0 && side->stretch == 1; }

static int has_closed_form(const ws_model *model) {
    const ws_side *strength = &model->side[WS_STRENGTH], *stress = &model->side[WS_STRESS];
    return model->event == WS_S_OUT_OF_K && is_plain(strength) && is_plain(stress) &&
           strength->kernel == stress->kernel && strength->kernel->pair_logit && model->system.k == 1 &&
           model->system.stresses == 1 && strength->truncation == -INFINITY && stress->truncation == -INFINITY;
}

/* Where the lattice has underflowed, the integral gives logit R and its derivatives in the log of the ratio. They are
 * read off those in the strength's multiplier, in a model whose sides share nothing: in any other coordinate the
 * integral's would be a difference of large terms. */
static vec beyond_the_lattice(const ws_model *model, const vec *phi, mask wanted, int order, vec *outer) {
    const ws_kernel *kernel = model->side[WS_STRENGTH].kernel;
    int m = kernel->multiplier, p = kernel->size + model->side[WS_STRESS].kernel->size;
    ws_side sides[] = {model->side[WS_STRENGTH], model->side[WS_STRESS]};
    vec own[2 * WS_FAMILY_PARAMETERS], jet[dense_size(p, order)], theta[WS_JET_SIZE];
    for (int s = 0, n = 0; s < 2; s++) {
        side_coordinates(&model->side[s], phi, own + n);
        for (int i = 0; i < sides[s].kernel->size; i++) sides[s].slot[i] = n++;
    }
    ws_model apart = {.sides = 2, .size = p, .side = sides, .system = model->system};
    vec error = ws_event_logit(&apart, own, wanted, order, jet);
    kernel->log_multiplier(own, theta);
    outer[0] = choose(wanted, jet[0], outer[0]);
    if (order > 0) outer[1] = choose(wanted, jet[1 + m] / theta[1 + m], outer[1]);
    if (order > 1) {
        vec bend = jet[1 + p + m * p + m] - outer[1] * theta[packed_second(kernel->size, m, m)];
        outer[2] = choose(wanted, bend / (theta[1 + m] * theta[1 + m]), outer[2]);
    }
    return error;
}

static vec power_logit(const ws_model *model, const vec *phi, mask wanted, int order, vec *jet) {
    int p = model->size;
    vec error = {0}, outer[3];
    log_ratio(model, phi, order, jet);
    ws_power_logit(&model->system, model->power, jet[0], order, outer);
    wanted &= (mask)(vabs(outer[0]) > LATTICE_LOGIT);
    if (model->system.stresses > 1 && any(wanted)) error = beyond_the_lattice(model, phi, wanted, order, outer);
    chain_in_place(outer[1], outer[2], p, order, jet);
    jet[0] = outer[0];
    return error;
}

static void closed_logit(const ws_model *model, const vec *phi, int order, vec *jet) {
    vec own[2][WS_FAMILY_PARAMETERS], packed[PAIR_JET_SIZE];
    int slot[2 * WS_FAMILY_PARAMETERS], p = 0;
    for (int s = 0; s < 2; s++) {
        side_coordinates(&model->side[s], phi, own[s]);
        for (int i = 0; i < model->side[s].kernel->size; i++) slot[p++] = model->side[s].slot[i];
    }
    model->side[WS_STRENGTH].kernel->pair_logit(own[WS_STRENGTH], own[WS_STRESS], packed);
    clear(jet, dense_size(model->size, order));
    ws_add_packed(packed, p, slot, 1, order, model->size, jet);
}

vec ws_logit(const ws_model *model, const vec *phi, mask wanted, int order, vec *jet) {
    if (model->power) return power_logit(model, phi, wanted, order, jet);
    if (!has_closed_form(model)) return ws_event_logit(model, phi, wanted, order, jet);
    closed_logit(model, phi, order, jet);
    return splat(0);
}

double ws_given_logits(const ws_model *model, const double *laws, size_t rows, double *logits) {
    int count = model->sides + !!model->copula;
    ws_side sides[count];
    ws_model given = *model;
    given.side = sides, given.copula = model->copula ? sides + model->sides : NULL;
    for (int s = 0; s < count; s++) sides[s] = s < model->sides ? model->side[s] : *model->copula;
    double worst = 0;
    for (size_t row = 0; row < rows; row++) {
        for (ws_side *side = sides; side < sides + count; side++) {
            for (int i = 0; i < side_size(side); i++) side->slot[i] = -1, side->known[i] = *laws++;
            side->truncation = *laws++, side->shift = *laws++;
            if (!side->kernel || side->truncation <= side->kernel->low) side->truncation = -INFINITY;
        }
        given.power = model->event == WS_S_OUT_OF_K && ws_same_h(sides, sides + 1) ? ws_power_route(&given) : 0;
        vec logit;
        worst = fmax(worst, ws_logit(&given, NULL, first_lanes(1), 0, &logit)[0]);
        logits[row] = logit[0];
    }
    return worst;
}
