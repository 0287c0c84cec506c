#include "chains.h"

#include <string.h>

/* Chains start at this many times the proposal's spread, and nearer by a factor after each start that fails. */
#define DISPERSION 2.0
#define NEARER 0.9
#define MOST_STARTS 200

/* Never 0, so that its log is finite. */
static double uniform(const ws_chains *chains) {
    return fmax(chains->uniforms->next_double(chains->uniforms->state), 0x1p-54);
}

static vec log_proposal(const ws_chains *chains, const vec *phi) {
    const ws_proposal *proposal = &chains->proposal;
    vec noise[chains->size + 1], value = {0}, product = splat(1);
    for (int i = 0; i < chains->size; i++) {
        noise[i] = phi[chains->slot[i]] - proposal->centre[i];
        for (int j = 0; j < i; j++) noise[i] -= proposal->root[i * chains->size + j] * noise[j];
        noise[i] /= proposal->root[i * chains->size + i];
        value -= vabs(noise[i]), product *= 1 + vexp(-vabs(noise[i]));
    }
    return value - 2 * vlog(product);
}

/* Moves up to LANES states by `stride` times the proposal's noise, and evaluates them there. */
static void displace_lanes(const ws_chains *chains, double *states, size_t count, double stride) {
    const ws_model *model = chains->joint.model;
    int size = chains->size;
    vec phi[model->size], noise[size + 1];
    ws_conditional given[model->sides];
    clear(phi, model->size);
    for (size_t lane = 0; lane < LANES; lane++)
        for (int i = 0; i < size; i++) {
            noise[i][lane] = lane >= count ? noise[i][0] : stride ? uniform(chains) : 0.5;
            phi[chains->slot[i]][lane] = states[(lane < count ? lane : 0) * chains->width + WS_AT + i];
        }
    for (int i = 0; i < size; i++) {
        noise[i] = stride * vlog(noise[i] / (1 - noise[i]));
        for (int j = 0; j <= i; j++) phi[chains->slot[i]] += chains->proposal.root[i * size + j] * noise[j];
    }
    vec value = ws_log_marginal(&chains->joint, phi, given);
    value = choose(is_finite(value), value, splat(-INFINITY));
    vec importance = value - log_proposal(chains, phi);
    for (size_t lane = 0; lane < count; lane++) {
        double *state = states + lane * chains->width, *law = state + WS_AT + size;
        state[WS_LOG_DENSITY] = value[lane], state[WS_LOG_IMPORTANCE] = importance[lane];
        for (int i = 0; i < size; i++) state[WS_AT + i] = phi[chains->slot[i]][lane];
        for (int s = 0; s < model->sides; s++, law += WS_GIVEN)
            if (chains->joint.posterior->multiplier[s] == WS_CONJUGATE)
                law[0] = given[s].count[lane], law[1] = given[s].coordinate[lane], law[2] = given[s].slope[lane];
    }
}

static void displace(const ws_chains *chains, double *states, size_t count, double stride) {
    size_t lanes = chains->joint.data.one_row ? 1 : LANES;
    for (size_t i = 0; i < count; i += lanes)
        displace_lanes(chains, states + i * chains->width, count - i < lanes ? count - i : lanes, stride);
}

static void scatter(const ws_chains *chains, double *states, size_t count, double stride) {
    for (size_t n = 0; n < count; n++)
        for (int i = 0; i < chains->size; i++) states[n * chains->width + WS_AT + i] = chains->proposal.centre[i];
    displace(chains, states, count, stride);
}

int ws_disperse_chains(ws_chains *chains) {
    for (size_t n = 0; n < chains->count; n++) {
        double *state = chains->state + n * chains->width;
        int starts = 0;
        do scatter(chains, state, 1, DISPERSION * pow(NEARER, starts));
        while (state[WS_LOG_DENSITY] == -INFINITY && ++starts < MOST_STARTS);
        if (starts == MOST_STARTS) return 0;
    }
    return 1;
}

void ws_renew_proposal(ws_chains *chains) {
    chains->pooled = 0;
    displace(chains, chains->state, chains->count, 0);
}

/* Takes the trial with the chance that its gain in the given entry sets. */
static int metropolis(const ws_chains *chains, double *state, const double *trial, int entry) {
    double chance = uniform(chains), gain = trial[entry] - state[entry];
    int accepted = gain >= 0 || chance < 1 + gain || chance < exp(gain);
    if (accepted) memcpy(state, trial, chains->width * sizeof *state);
    return accepted;
}

double ws_independence_move(ws_chains *chains) {
    double accepted = 0;
    for (size_t n = 0; n < chains->count; n++) {
        if (!chains->pooled) scatter(chains, chains->pool, chains->pooled = WS_POOL, 1);
        const double *trial = chains->pool + --chains->pooled * chains->width;
        accepted += metropolis(chains, chains->state + n * chains->width, trial, WS_LOG_IMPORTANCE);
    }
    return accepted / (double)chains->count;
}

double ws_random_walk_move(ws_chains *chains) {
    double accepted = 0;
    memcpy(chains->trial, chains->state, chains->count * chains->width * sizeof(double));
    displace(chains, chains->trial, chains->count, chains->proposal.stride);
    for (size_t at = 0; at < chains->count * chains->width; at += chains->width)
        accepted += metropolis(chains, chains->state + at, chains->trial + at, WS_LOG_DENSITY);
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
    const double *state = chains->state + chain * chains->width, *law = state + WS_AT + chains->size;
    for (int i = 0; i < chains->size; i++) phi[chains->slot[i]] = state[WS_AT + i];
    for (int s = 0; s < chains->joint.model->sides; s++, law += WS_GIVEN) {
        int slot = multiplier_slot(chains->joint.posterior, s, WS_CONJUGATE);
        if (slot >= 0) phi[slot] = law[1] + draw_log_gamma(chains, law[0]) / law[2];
    }
}
