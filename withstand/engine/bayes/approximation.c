/* Lindley's and Tierney and Kadane's approximations of the posterior mean, a row a lane.
 *
 * Sources: Lindley (1980); Tierney and Kadane (1986). */
#include <stdlib.h>

#include "math/matrix.h"
#include "mode.h"
#include "propriety.h"

typedef struct {
    vec status, mean, rest; /* `rest` is the end of the range less the mean */
} answer;

static void refuse(answer *out, mask where, int status) {
    out->status = choose(where & (mask)(out->status == (double)WS_ANSWERED), splat(status), out->status);
}

static mask answered(const answer *out) { return (mask)(out->status == (double)WS_ANSWERED); }

/* E u = u + u_ij s_ij / 2 + (rho_k + L_ijk s_ij / 2) s_kl u_l at the peak of L, whose third-order `jet` is given, with
 * s the inverse of -L_ij and rho the rest of the log posterior. It is the same in all coordinates. */
static void expand(const ws_joint *joint, const vec *phi, const vec *jet, vec *rho, answer *out) {
    int p = joint->model->size;
    vec covariance[p * p], psi[dense_size(p, 2)], log_jacobian, bend = {0};
    refuse(out, ~ws_covariance_of(p, jet, covariance), WS_NO_MODE);
    ws_joint_target(joint, phi, answered(out), 2, psi);
    refuse(out, (mask)(psi[0] != psi[0]), WS_ROUGH_INTEGRAL);
    const vec *third = jet + dense_size(p, 2);
    for (int n = 0; n < p * p; n++) {
        bend += psi[1 + p + n] * covariance[n];
        for (int k = 0; k < p; k++) rho[k] += 0.5 * third[n * p + k] * covariance[n];
    }
    ws_range range = range_of(joint->target);
    ws_point point = point_on_line(range, psi[0], &log_jacobian);
    bend += jacobian_slope(range, psi[0]) * bilinear(p, psi + 1, covariance, psi + 1);
    vec correction = vexp(log_jacobian) * (0.5 * bend + bilinear(p, rho, covariance, psi + 1));
    out->mean = point.x + correction, out->rest = vexp(point.log_below) - correction;
}

static void lindley(const ws_joint *joint, vec *jet, answer *out) {
    const vec *phi = joint->estimate;
    refuse(out, ~joint->has_mle, WS_NOT_FITTED);
    vec rho[joint->model->size];
    for (int i = 0; i < joint->model->size; i++) {
        const ws_prior *prior = &joint->posterior->prior[i];
        rho[i] = ws_prior_slope(prior, phi[i]) + ws_jacobian_slope(prior, phi[i]);
        refuse(out, ~((mask)(phi[i] > prior->low) & (mask)(phi[i] < prior->high) & is_finite(rho[i])),
               WS_OUTSIDE_PRIOR);
    }
    ws_log_likelihood(joint->model, &joint->data, phi, 3, jet);
    expand(joint, phi, jet, rho, out);
}

/* The peak of the target times the posterior is sought from the posterior's own, which `phi` then holds. */
static void climb(const ws_joint *joint, int density, int order, vec *phi, vec *jet, answer *out) {
    vec value;
    mask found;
    if (density == WS_TIMES_TARGET)
        found = ws_climb_posterior(joint, density, -1, answered(out), phi, &value);
    else
        found = ws_find_mode(joint, density, answered(out), phi, &value);
    refuse(out, ~(found & ws_inside_priors(joint, phi)), WS_NO_MODE);
    ws_log_posterior(joint, density, phi, answered(out), order, jet);
}

/* The posterior of the parameters takes the likelihood's place, and a flat prior on them is the Jacobian. */
static void lindley_at_mode(const ws_joint *joint, vec *phi, vec *jet, answer *out) {
    vec rho[joint->model->size];
    climb(joint, WS_OF_PARAMETERS, 3, phi, jet, out);
    for (int i = 0; i < joint->model->size; i++) rho[i] = ws_jacobian_slope(&joint->posterior->prior[i], phi[i]);
    expand(joint, phi, jet, rho, out);
}

/* The log of Laplace's approximation to the integral of a density, less a constant. */
static vec laplace(const ws_joint *joint, int density, vec *phi, vec *jet, answer *out) {
    int p = joint->model->size;
    climb(joint, density, 2, phi, jet, out);
    vec *information = jet + 1 + p, log_integral = jet[0];
    for (int n = 0; n < p * p; n++) information[n] = -information[n];
    refuse(out, ~factorise(p, information), WS_NO_MODE);
    for (int i = 0; i < p; i++) log_integral += 0.5 * vlog(information[i * p + i]);
    return log_integral;
}

static void tierney_kadane(const ws_joint *joint, vec *phi, vec *jet, answer *out) {
    vec log_mean = -laplace(joint, WS_OF_COORDINATES, phi, jet, out);
    log_mean += laplace(joint, WS_TIMES_TARGET, phi, jet, out);
    out->mean = vexp(log_mean), out->rest = 0 - vexpm1(log_mean);
}

int ws_approximate_means(const ws_posterior *posterior, const ws_target *target, const ws_batch *batch,
                         const double *fits, size_t first, size_t last, int method, double *answers) {
    const ws_model *model = posterior->model;
    vec phi[model->size], *jet = malloc(dense_size(model->size, method == WS_PROPRIETY ? 0 : 3) * sizeof(vec));
    ws_joint joint;
    int failed = ws_joint_open(&joint, posterior, target, batch, ws_prefer_one_row(model, batch, batch->rows)) || !jet;
    for (size_t row = first, rows; row < last && !failed && !batch->stop; row += rows) {
        rows = ws_load_posterior(&joint, fits, row, last);
        answer out = {splat(WS_ANSWERED), {0}, {0}};
        refuse(&out, ~joint.located, WS_NOT_FITTED);
        refuse(&out, ~ws_is_proper(&joint), WS_IMPROPER);
        if (method == WS_LINDLEY) lindley(&joint, jet, &out);
        if (method == WS_LINDLEY_MODE) lindley_at_mode(&joint, phi, jet, &out);
        if (method == WS_TIERNEY_KADANE) tierney_kadane(&joint, phi, jet, &out);
        refuse(&out, ~is_finite(out.mean), WS_NO_MODE);
        vec columns[] = {out.status, choose(answered(&out), out.mean, splat(NAN)),
                         choose(answered(&out), out.rest, splat(NAN))};
        scatter_rows(columns, 3, rows, 3, answers + 3 * row);
    }
    ws_joint_close(&joint);
    free(jet);
    return -failed;
}
