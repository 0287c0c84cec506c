#include "chains.h"

#define DISPERSION 2.0
#define MOST_STARTS 200

/* Never 0, so that its log is finite. */
static double uniform(const ws_chains *chains) {
    return fmax(chains->uniforms->next_double(chains->uniforms->state), 0x1p-54);
}

static vec log_proposal(const ws_chains *chains, const vec *phi) {
    const ws_proposal *proposal = &chains->proposal;
    vec noise[WS_FREE], value = {0}, product = splat(1);
    for (int i = 0; i < chains->size; i++) {
        noise[i] = phi[chains->slot[i]] - proposal->centre[i];
        for (int j = 0; j < i; j++) noise[i] -= proposal->root[i * chains->size + j] * noise[j];
        noise[i] /= proposal->root[i * chains->size + i];
        value -= vabs(noise[i]), product *= 1 + vexp(-vabs(noise[i]));
    }
    return value - 2 * vlog(product);
}

/* Moves up to LANES states by `stride` times the proposal's noise, and evaluates them there. */
static void displace_lanes(const ws_chains *chains, ws_state *states, size_t count, double stride) {
    int size = chains->size;
    vec phi[WS_FREE] = {{0}}, noise[WS_FREE];
    ws_conditional given[2];
    for (size_t lane = 0; lane < LANES; lane++)
        for (int i = 0; i < size; i++) {
            noise[i][lane] = lane >= count ? noise[i][0] : stride ? uniform(chains) : 0.5;
            phi[chains->slot[i]][lane] = states[lane < count ? lane : 0].at[i];
        }
    for (int i = 0; i < size; i++) {
        noise[i] = stride * vlog(noise[i] / (1 - noise[i]));
        for (int j = 0; j <= i; j++) phi[chains->slot[i]] += chains->proposal.root[i * size + j] * noise[j];
    }
    vec value = ws_log_marginal(&chains->target, phi, given);
    value = choose(is_finite(value), value, splat(-INFINITY));
    vec importance = value - log_proposal(chains, phi);
    for (size_t lane = 0; lane < count; lane++) {
        ws_state *state = &states[lane];
        for (int i = 0; i < size; i++) state->at[i] = phi[chains->slot[i]][lane];
        state->log_density = value[lane], state->log_importance = importance[lane];
        for (int s = 0; s < 2; s++) {
            if (chains->target.posterior->multiplier[s] != WS_CONJUGATE) continue;
            state->given[s].count = given[s].count[lane], state->given[s].slope = given[s].slope[lane];
            state->given[s].coordinate = given[s].coordinate[lane];
        }
    }
}

static void displace(const ws_chains *chains, ws_state *states, size_t count, double stride) {
    size_t width = chains->target.data.dealt ? 1 : LANES;
    for (size_t i = 0; i < count; i += width)
        displace_lanes(chains, states + i, count - i < width ? count - i : width, stride);
}

static void scatter(const ws_chains *chains, ws_state *states, size_t count, double stride) {
    for (size_t n = 0; n < count; n++)
        for (int i = 0; i < chains->size; i++) states[n].at[i] = chains->proposal.centre[i];
    displace(chains, states, count, stride);
}

int ws_disperse_chains(ws_chains *chains) {
    for (ws_state *state = chains->state; state < chains->state + chains->count; state++) {
        int starts = 0;
        do scatter(chains, state, 1, DISPERSION * pow(0.9, starts));
        while (state->log_density == -INFINITY && ++starts < MOST_STARTS);
        if (starts == MOST_STARTS) return 0;
    }
    return 1;
}

void ws_renew_proposal(ws_chains *chains) {
    chains->pooled = 0;
    displace(chains, chains->state, chains->count, 0);
}

static int accepts(const ws_chains *chains, double gain) {
    double chance = uniform(chains);
    return gain >= 0 || chance < 1 + gain || chance < exp(gain);
}

double ws_jump(ws_chains *chains) {
    double accepted = 0;
    for (ws_state *state = chains->state; state < chains->state + chains->count; state++) {
        if (!chains->pooled) scatter(chains, chains->pool, chains->pooled = WS_POOL, 1);
        const ws_state *trial = &chains->pool[--chains->pooled];
        if (accepts(chains, trial->log_importance - state->log_importance)) *state = *trial, accepted++;
    }
    return accepted / (double)chains->count;
}

double ws_stroll(ws_chains *chains) {
    ws_state *state = chains->state, *trial = chains->trial;
    double accepted = 0;
    for (size_t n = 0; n < chains->count; n++) trial[n] = state[n];
    displace(chains, trial, chains->count, chains->proposal.stride);
    for (size_t n = 0; n < chains->count; n++)
        if (accepts(chains, trial[n].log_density - state[n].log_density)) state[n] = trial[n], accepted++;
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
    const ws_state *state = &chains->state[chain];
    for (int i = 0; i < chains->size; i++) phi[chains->slot[i]] = state->at[i];
    for (int s = 0; s < 2; s++) {
        int slot = multiplier_slot(chains->target.posterior, s, WS_CONJUGATE);
        if (slot < 0) continue;
        phi[slot] = state->given[s].coordinate + draw_log_gamma(chains, state->given[s].count) / state->given[s].slope;
    }
}
