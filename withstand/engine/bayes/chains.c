#include "chains.h"

#define DISPERSION 2.0

/* Never 0, so that its log is finite. */
static double uniform(const ws_chains *chains) { return fmax(chains->uniforms->next_double(chains->uniforms->state), 0x1p-54); }

/* Chain by chain, so that a seed gives each the same numbers on every instruction set. Spare lanes repeat the last. */
static void draw_uniforms(const ws_chains *chains, size_t first, int count, vec *out) {
    FOR_LANES(lane) {
        int own = (size_t)lane < chains->width && first + lane < chains->count;
        for (int i = 0; i < count; i++) out[i][lane] = own ? uniform(chains) : out[i][lane ? lane - 1 : 0];
    }
}

static void evaluate(const ws_chains *chains, ws_state *state) {
    vec value = ws_condition(&chains->target, WS_CONJUGATE, state->phi, state->given);
    for (int s = 0; s < 2; s++)
        if (chains->target.posterior->multiplier[s] == WS_CONJUGATE)
            value += ws_log_gamma_mass(state->given[s].count) - vlog(vabs(state->given[s].slope));
    state->log_density = choose(is_finite(value), value, splat(-INFINITY));
}

static void adopt(const ws_chains *chains, ws_state *state, const ws_state *trial, mask where) {
    for (int i = 0; i < chains->size; i++) {
        int slot = chains->slot[i];
        state->phi[slot] = choose(where, trial->phi[slot], state->phi[slot]);
    }
    state->log_density = choose(where, trial->log_density, state->log_density);
    for (int s = 0; s < 2; s++) {
        ws_conditional *own = &state->given[s];
        const ws_conditional *other = &trial->given[s];
        own->count = choose(where, other->count, own->count), own->slope = choose(where, other->slope, own->slope);
        own->coordinate = choose(where, other->coordinate, own->coordinate);
    }
}

/* Evaluates a proposal about the centre, or about `trial` itself, made from these uniforms. */
static void propose(const ws_chains *chains, const vec *uniforms, int about_centre, double stride, ws_state *trial) {
    const ws_proposal *proposal = &chains->proposal;
    vec noise[WS_FREE];
    for (int i = 0; i < chains->size; i++) {
        vec *phi = &trial->phi[chains->slot[i]];
        noise[i] = stride * vlog(uniforms[i] / (1 - uniforms[i]));
        if (about_centre) *phi = splat(proposal->centre[i]);
        for (int j = 0; j <= i; j++) *phi += proposal->root[i * chains->size + j] * noise[j];
    }
    evaluate(chains, trial);
}

/* The log of the posterior's density over the independent proposal's. */
static vec log_importance(const ws_chains *chains, const ws_state *state) {
    const ws_proposal *proposal = &chains->proposal;
    vec noise[WS_FREE], value = state->log_density, product = splat(1);
    for (int i = 0; i < chains->size; i++) {
        noise[i] = state->phi[chains->slot[i]] - proposal->centre[i];
        for (int j = 0; j < i; j++) noise[i] -= proposal->root[i * chains->size + j] * noise[j];
        noise[i] /= proposal->root[i * chains->size + i];
        value += vabs(noise[i]), product *= 1 + vexp(-vabs(noise[i]));
    }
    return value + 2 * vlog(product);
}

int ws_disperse_chains(ws_chains *chains) {
    for (size_t first = 0; first < chains->count; first += chains->width) {
        ws_state *state = &chains->state[first / chains->width];
        vec uniforms[WS_FREE];
        *state = (ws_state){.log_density = splat(-INFINITY)};
        draw_uniforms(chains, first, chains->size, uniforms);
        mask lost = ~(mask){0};
        for (double stride = DISPERSION; any(lost); stride *= -0.7) {
            if (fabs(stride) < 1e-9) return 0;
            ws_state trial = *state;
            propose(chains, uniforms, 1, stride, &trial);
            adopt(chains, state, &trial, lost);
            lost = ~is_finite(state->log_density);
        }
    }
    return 1;
}

double ws_sweep_chains(ws_chains *chains) {
    int size = chains->size;
    double accepted = 0;
    for (size_t first = 0; first < chains->count; first += chains->width) {
        ws_state *state = &chains->state[first / chains->width], trial = *state;
        vec uniforms[2 * WS_FREE + 2];
        draw_uniforms(chains, first, 2 * size + 2, uniforms);
        propose(chains, uniforms, 1, 1, &trial);
        vec gain = log_importance(chains, &trial) - log_importance(chains, state);
        adopt(chains, state, &trial, (mask)(vlog(uniforms[2 * size]) < gain));
        for (int i = 0; i < size; i++) trial.phi[chains->slot[i]] = state->phi[chains->slot[i]];
        propose(chains, uniforms + size, 0, chains->proposal.stride, &trial);
        mask moved = (mask)(vlog(uniforms[2 * size + 1]) < trial.log_density - state->log_density);
        adopt(chains, state, &trial, moved);
        for (size_t lane = 0; lane < chains->width && first + lane < chains->count; lane++) accepted += moved[lane] != 0;
    }
    return accepted / (double)chains->count;
}

/* A draw of v (see ws_conditional), by Cheng's rejection from a logistic law. Being a log, it cannot underflow. */
static double draw_log_gamma(const ws_chains *chains, double count) {
    double sharpness = count > 1 ? sqrt(2 * count - 1) : count;
    for (;;) {
        double u = uniform(chains), v = log(u / (1 - u)) / sharpness;
        if (log(4 * u * (1 - u) * uniform(chains)) <= count * (v - expm1(v))) return v;
    }
}

void ws_draw_from_chain(const ws_chains *chains, size_t chain, double *phi) {
    const ws_conditional *given = chains->state[chain / chains->width].given;
    size_t lane = chain % chains->width;
    for (int i = 0; i < chains->size; i++) phi[chains->slot[i]] = chain_coordinate(chains, chain, i);
    for (int s = 0; s < 2; s++) {
        int slot = multiplier_slot(chains->target.posterior, s, WS_CONJUGATE);
        if (slot >= 0) phi[slot] = given[s].coordinate[lane] + draw_log_gamma(chains, given[s].count[lane]) / given[s].slope[lane];
    }
}
