/* Tunes the chains' proposals during the warm-up, and then holds them fixed and draws.
 *
 * Sources: the proposal takes the covariance of earlier draws (Haario, Saksman and Tamminen 2001), and the random
 * walk's step is tuned toward a rate of acceptance, 0.44 in one dimension (Roberts and Rosenthal 2001). The schedule
 * is our own. */
#include <stdlib.h>
#include <string.h>

#include "chains.h"
#include "math/matrix.h"
#include "mode.h"

/* Logistic noise of this scale has a standard deviation a little above 1, so the proposal covers the posterior. */
#define NOISE_SCALE 0.6
/* The proposal before a window counts as this many of its draws. */
#define MEMORY 20.0
#define MOST_SWEEPS 16
/* When more than this share of the independence moves is accepted, random walks are needed only to leave the far
 * tails. */
#define GOOD_JUMPS 0.8
#define RARE_WALKS 16

/* Leaves the proposal as it is if the covariance is not positive definite. */
static void set_root(ws_chains *chains, const double *covariance) {
    int q = chains->size;
    vec factors[q * q];
    for (int n = 0; n < q * q; n++) factors[n] = splat(covariance[n]);
    if (!factorise(q, factors)[0]) return;
    for (int i = 0; i < q; i++)
        for (int j = 0; j <= i; j++)
            chains->proposal.root[i * q + j] =
                NOISE_SCALE * (i == j ? 1 : factors[i * q + j][0]) / sqrt(factors[j * q + j][0]);
}

/* The first proposal is the normal approximation at the mode, or failing that the MLE with its standard errors. */
static void approximate(ws_chains *chains, double *covariance) {
    const ws_joint *joint = &chains->joint;
    int p = joint->model->size, q = chains->size;
    vec mode[p], value, jet[dense_size(p, 2)], full[p * p];
    ws_find_mode(joint, WS_OF_COORDINATES, joint->located, mode, &value);
    ws_log_posterior(joint, WS_OF_COORDINATES, mode, joint->located, 2, jet);
    int curved = ws_covariance_of(p, jet, full)[0] != 0;
    for (int i = 0; i < q; i++) {
        int slot = chains->slot[i];
        double spread = joint->spread[slot][0];
        chains->proposal.centre[i] = within_prior(&joint->posterior->prior[slot], mode[slot])[0];
        chains->proposal.root[i * q + i] = NOISE_SCALE * spread;
        for (int j = 0; j < q; j++)
            covariance[i * q + j] = curved ? full[slot * p + chains->slot[j]][0] : (i == j) * spread * spread;
    }
    set_root(chains, covariance);
    chains->proposal.stride = 2.2 / sqrt(fmax(q, 1));
}

/* How a chain moves between draws: `sweeps` independence moves, with a random walk after every `jumps_a_walk` of
 * them. */
typedef struct {
    size_t sweeps, jumps_a_walk;
} routine;

/* Runs a window of the warm-up, fits the proposal to its draws, and says what it would take to halve the largest
 * autocorrelation. */
static routine tune(ws_chains *chains, size_t sweeps, double *covariance, double *previous) {
    int q = chains->size;
    double sum[q], products[q * q], moves[q], at[q], jumped = 0, worst = 0;
    memset(sum, 0, sizeof sum), memset(products, 0, sizeof products), memset(moves, 0, sizeof moves);
    double *centre = chains->proposal.centre, wanted = q == 1 ? 0.44 : 0.3, count = (double)(sweeps * chains->count);
    for (size_t sweep = 0; sweep < sweeps && !chains->joint.data.batch->stop; sweep++) {
        for (size_t n = 0; n < chains->count * q; n++)
            previous[n] = chains->state[n / q * chains->width + WS_AT + n % q];
        jumped += ws_independence_move(chains);
        chains->proposal.stride *= exp((ws_random_walk_move(chains) - wanted) / sqrt(10.0 + (double)sweep));
        for (size_t chain = 0; chain < chains->count; chain++)
            for (int i = 0; i < q; i++) {
                double now = chains->state[chain * chains->width + WS_AT + i], move = now - previous[chain * q + i];
                sum[i] += at[i] = now - centre[i], moves[i] += move * move;
                for (int j = 0; j <= i; j++) products[i * q + j] += at[i] * at[j];
            }
    }
    for (int i = 0; i < q && sweeps; i++) {
        for (int j = 0; j <= i; j++) {
            double scatter = products[i * q + j] - sum[i] * sum[j] / count;
            covariance[i * q + j] = covariance[j * q + i] =
                (MEMORY * covariance[i * q + j] + scatter) / (MEMORY + count);
        }
        centre[i] += sum[i] / (MEMORY + count);
        worst = fmax(worst, 1 - 0.5 * moves[i] / count / covariance[i * q + i]);
    }
    set_root(chains, covariance);
    ws_renew_proposal(chains);
    if (worst < 0.5) return (routine){1, jumped > GOOD_JUMPS * (double)sweeps ? RARE_WALKS : 1};
    return (routine){worst < 0.99 ? (size_t)fmin(ceil(log(0.5) / log(worst)), MOST_SWEEPS) : MOST_SWEEPS, 1};
}

static routine warm_up(ws_chains *chains, size_t warmup, double *covariance, double *previous) {
    routine plan = {1, 1};
    for (int halvings = 4; halvings > 0; halvings--) plan = tune(chains, warmup >> halvings, covariance, previous);
    /* A posterior that is slow to explore gets a warm-up longer in proportion. */
    for (int window = 0; window < 2 && plan.sweeps > 1; window++) {
        routine next = tune(chains, warmup / 2 * plan.sweeps, covariance, previous);
        if (next.sweeps > plan.sweeps) plan = next;
    }
    return plan;
}

static void run(ws_chains *chains, size_t warmup, size_t draws, double *previous, double *phi) {
    size_t p = chains->joint.model->size;
    double covariance[chains->size * chains->size + 1];
    if (chains->size) approximate(chains, covariance);
    if (!chains->joint.located[0] || !ws_disperse_chains(chains)) {
        for (size_t n = 0; n < chains->count * draws * p; n++) phi[n] = NAN;
        return;
    }
    routine plan = {0, 1};
    if (chains->size) plan = warm_up(chains, warmup, covariance, previous);
    for (size_t draw = 0, jumps = 0; draw < draws && !chains->joint.data.batch->stop; draw++) {
        for (size_t sweep = 0; sweep < plan.sweeps; sweep++) {
            ws_independence_move(chains);
            if (++jumps % plan.jumps_a_walk == 0) ws_random_walk_move(chains);
        }
        for (size_t chain = 0; chain < chains->count; chain++)
            ws_draw_from_chain(chains, chain, phi + (chain * draws + draw) * p);
    }
}

int ws_sample_posterior(const ws_posterior *posterior, const ws_batch *batch, const double *fits, size_t row,
                        size_t count, size_t warmup, size_t draws, ws_uniforms *uniforms, double *phi) {
    const ws_model *model = posterior->model;
    ws_chains chains = {.uniforms = uniforms, .count = count};
    size_t q = chains.size = ws_other_slots(posterior, WS_CONJUGATE, chains.slot);
    size_t width = chains.width = WS_AT + q + WS_GIVEN * model->sides;
    double *room = calloc((2 * count + WS_POOL) * width + q * (1 + q + count), sizeof(double));
    /* Proposals fill the lanes as rows would. */
    int one_row = ws_prefer_one_row(model, batch, WS_POOL);
    int failed = ws_joint_open(&chains.joint, posterior, NULL, batch, one_row) || !room;
    if (!failed) {
        chains.state = room, chains.trial = room + count * width, chains.pool = room + 2 * count * width;
        chains.proposal.centre = chains.pool + WS_POOL * width, chains.proposal.root = chains.proposal.centre + q;
        ws_load_posterior(&chains.joint, fits, row, row + 1);
        run(&chains, warmup, draws, chains.proposal.root + q * q, phi);
    }
    ws_joint_close(&chains.joint), free(room);
    return -failed;
}
