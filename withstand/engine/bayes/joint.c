#include "joint.h"

#include <stdlib.h>

#include "math/chain_rule.h"
#include "math/matrix.h"
#include "math/newton.h"

/* The priors count as this many observations in the scale of Newton's tolerances. */
#define PRIOR_SCALE 10

int ws_joint_open(ws_joint *joint, const ws_posterior *posterior, const ws_target *target, const ws_batch *batch,
                  int one_row) {
    const ws_model *model = posterior->model;
    vec *room = malloc((2 * model->size + model->sides * WS_FAMILY_PARAMETERS) * sizeof(vec));
    *joint = (ws_joint){.posterior = posterior, .model = model, .target = target, .estimate = room};
    if (!room) return -1;
    joint->spread = room + model->size, joint->declared = (void *)(room + 2 * model->size);
    return ws_data_open(&joint->data, model, batch, one_row);
}

void ws_joint_close(ws_joint *joint) { ws_data_close(&joint->data), free(joint->estimate); }

void ws_joint_target(const ws_joint *joint, const vec *phi, mask wanted, int order, vec *jet) {
    if (joint->data.one_row) wanted &= first_lanes(1);
    mask holds = ws_target_holds(joint->model, joint->target, phi, wanted, order, jet);
    jet[0] = choose(holds, jet[0], splat(NAN));
    for (int n = 0; n < dense_size(joint->model->size, order) && joint->data.one_row; n++) jet[n] = splat(jet[n][0]);
}

/* The log of a quantity whose range starts at 0. */
static void add_log_target(const ws_joint *joint, const vec *phi, mask wanted, vec *jet) {
    int p = joint->model->size;
    ws_range range = range_of(joint->target);
    vec psi[dense_size(p, 2)], log_jacobian;
    ws_joint_target(joint, phi, wanted, 2, psi);
    ws_slopes slopes = log_above_slopes(range, psi[0]);
    chain_in_place(slopes.d[1], slopes.d[2], p, 2, psi);
    psi[0] = point_on_line(range, psi[0], &log_jacobian).log_above;
    for (int n = 0; n < dense_size(p, 2); n++) jet[n] += psi[n];
}

void ws_log_posterior(const ws_joint *joint, int density, const vec *phi, mask wanted, int order, vec *jet) {
    int p = joint->model->size;
    ws_log_likelihood(joint->model, &joint->data, phi, order, jet);
    for (int i = 0; i < p; i++) {
        vec own[4];
        ws_prior_jet(&joint->posterior->prior[i], phi[i], density != WS_OF_PARAMETERS, own);
        ws_add_packed(own, 1, &i, 1, order, p, jet);
    }
    if (density == WS_TIMES_TARGET) add_log_target(joint, phi, wanted, jet);
}

typedef struct {
    const ws_joint *joint;
    int density, held;
} ascent;

static void evaluate(void *context, const vec *phi, mask active, vec *jet) {
    const ascent *problem = context;
    int p = problem->joint->model->size, held = problem->held;
    vec *hessian = jet + 1 + p;
    ws_log_posterior(problem->joint, problem->density, phi, active, 2, jet);
    if (held < 0) return;
    jet[1 + held] = splat(0);
    for (int i = 0; i < p; i++) hessian[i * p + held] = hessian[held * p + i] = splat(-(i == held));
}

mask ws_climb_posterior(const ws_joint *joint, int density, int held, mask active, vec *phi, vec *value) {
    ascent problem = {joint, density, held};
    int is_real[joint->model->size];
    ws_objective objective = {joint->model->size, is_real, splat(PRIOR_SCALE), evaluate, &problem, NULL, NULL};
    for (int s = 0; s < joint->model->sides; s++) objective.scale += joint->data.side[s].failures;
    for (int i = 0; i < objective.size; i++) is_real[i] = is_unbounded(&joint->posterior->prior[i]);
    return ws_maximise(&objective, active, phi, value);
}

mask ws_inside_priors(const ws_joint *joint, const vec *phi) {
    mask inside = ~(mask){0};
    for (int i = 0; i < joint->model->size; i++)
        inside &= (mask)(within_prior(&joint->posterior->prior[i], phi[i]) == phi[i]);
    return inside;
}

mask ws_covariance_of(int p, const vec *jet, vec *covariance) {
    vec information[p * p];
    for (int n = 0; n < p * p; n++) information[n] = -jet[1 + p + n];
    return invert(p, information, covariance);
}
