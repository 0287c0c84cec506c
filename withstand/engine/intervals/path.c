#include "path.h"

#include "../api/fit.h"
#include "../matrix.h"
#include "../reliability.h"

#define MAX_EVALUATIONS 600
#define LONGEST_STEP 2.0 /* in a log or a logit */
#define WORST_INTEGRAL 1e-6
/* The penalty's curvature over the profile's own. It must exceed any convexity of the profile. */
#define STIFFNESS 4.0

/* Limits on the Newton decrement, which is twice the gain still to come. */
#define RETURNABLE 1e-3 /* from here a climb toward the edge could still turn back */
#define QUADRATIC 1e-5  /* rounding may hide the gain, so a short step is trusted */
#define LEVELLED 1e-10  /* a step that is still long leads to the edge */

static int evaluate(const ws_path *path, ws_evaluation *at) {
    mask first_lane = {0};
    first_lane[0] = -1;
    int size = dense_size(path->model->size, 2);
    double poison = 0;
    ws_log_likelihood(path->model, &path->data, at->phi, 2, at->likelihood);
    for (int n = 0; n < size; n++) poison += 0 * at->likelihood[n][0];
    if (poison != 0) return 0;
    double error = ws_logit(path->model, at->phi, first_lane, 2, at->logit)[0];
    for (int n = 0; n < size; n++) at->logit[n] = splat(at->logit[n][0]), poison += 0 * at->logit[n][0];
    return poison == 0 && error < WORST_INTEGRAL;
}

static double longest(const ws_path *path, const vec *step) {
    double length = 0;
    for (int i = 0; i < path->model->size; i++)
        if (!path->is_real[i]) length = fmax(length, fabs(step[i][0]));
    return length;
}

typedef struct {
    vec step[WS_FREE], factors[WS_FREE * WS_FREE];
    double multiplier, decrement, damping;
} newton_step;

/* At a saddle, which symmetric data lead straight to, the gradient shows no way off. Inverse iteration finds one. */
static void leave_saddle(const ws_path *path, const vec *gradient, newton_step *newton) {
    int p = path->model->size;
    const vec *metric = path->at_summit.information;
    vec way[WS_FREE], image[WS_FREE];
    for (int i = 0; i < p; i++) way[i] = sin(1.0 + i * i) * vsqrt(path->covariance[i * p + i]);
    for (int round = 0; round < 6; round++) {
        for (int i = 0; i < p; i++) image[i] = splat(dot(p, metric + i * p, way));
        solve_factorised(p, newton->factors, image);
        vec length = vsqrt(bilinear(p, image, metric, image));
        for (int i = 0; i < p; i++) way[i] = image[i] / length;
    }
    double length = copysign(0.5, dot(p, way, gradient));
    for (int i = 0; i < p; i++) newton->step[i] += length * way[i];
}

/* Damps with the information at the fit, so that the step does not depend on units. */
static int find_step(const ws_path *path, ws_aim aim, ws_evaluation *at, newton_step *newton) {
    int p = path->model->size, definite = 0;
    const vec *a = at->logit + 1;
    vec gradient[WS_FREE];
    double multiplier = newton->multiplier = aim.slope + aim.stiffness * (at->logit[0][0] - aim.psi);
    for (int i = 0; i < p; i++) {
        newton->step[i] = gradient[i] = at->likelihood[1 + i] - multiplier * a[i];
        for (int j = 0, n = i * p; j < p; j++, n++)
            at->information[n] = multiplier * a[p + n] - at->likelihood[1 + p + n] + aim.stiffness * a[i] * a[j];
    }
    /* The least damping that works leaves the matrix nearly singular, so go one stage further. */
    for (newton->damping = 0; newton->damping < 1e30; newton->damping = fmax(3 * newton->damping, 1e-11)) {
        for (int n = 0; n < p * p; n++)
            newton->factors[n] = at->information[n] + newton->damping * path->at_summit.information[n];
        if (factorise(p, newton->factors)[0] && (definite++ || newton->damping == 0)) break;
    }
    solve_factorised(p, newton->factors, newton->step);
    newton->decrement = dot(p, newton->step, gradient);
    if (newton->damping > 1e-7 && newton->decrement < QUADRATIC) leave_saddle(path, gradient, newton);
    return definite && isfinite(newton->decrement);
}

/* Describes the point that the last Newton step leads to, which is nearer the path than the last evaluation. */
static void arrive(const ws_path *path, ws_aim aim, const newton_step *newton, ws_station *to) {
    int p = path->model->size;
    const ws_evaluation *at = &path->last;
    const vec *step = newton->step, *a = at->logit + 1, *score = at->likelihood + 1;
    to->psi = at->logit[0][0], to->log_likelihood = at->likelihood[0][0], to->slope = newton->multiplier;
    if (!to->at_edge) {
        for (int i = 0; i < p; i++) to->phi[i] = at->phi[i] + step[i];
        to->psi += dot(p, a, step) + 0.5 * bilinear(p, step, a + p, step)[0];
        to->log_likelihood += dot(p, score, step) + 0.5 * bilinear(p, step, score + p, step)[0];
        to->slope += aim.stiffness * dot(p, a, step);
    }
    to->root = signed_root(path, to->log_likelihood, to->psi);
    for (int i = 0; i < p; i++) to->tangent[i] = a[i];
    solve_factorised(p, newton->factors, to->tangent);
    double pace = dot(p, a, to->tangent);
    for (int i = 0; i < p; i++) to->tangent[i] /= pace;
    to->bend = 1 / pace - aim.stiffness;
}

/* Tries `first_step` from `start`, where the objective is `best`, and goes on by Newton's method. */
static int climb(ws_path *path, const vec *start, const vec *first_step, double best, ws_aim aim, double tolerance,
                 ws_station *to) {
    int p = path->model->size, trusted = 0, started = 0, returnable = 0;
    ws_evaluation *at = &path->last, trial;
    newton_step newton = {.decrement = INFINITY};
    for (int i = 0; i < p; i++) at->phi[i] = start[i], newton.step[i] = first_step[i];
    double length = longest(path, newton.step), fraction = fmin(1, LONGEST_STEP / length);
    double rounding = 1e-15 * fabs(path->summit.log_likelihood);
    for (int evaluation = 0; evaluation < MAX_EVALUATIONS; evaluation++) {
        for (int i = 0; i < p; i++) trial.phi[i] = at->phi[i] + (fraction ? fraction * newton.step[i][0] : 0);
        double value = evaluate(path, &trial) ? aimed_value(aim, trial.likelihood[0][0], trial.logit[0][0]) : NAN;
        if (!(value > best || (trusted && value > best - 1e-6 - 100 * rounding))) {
            trusted = 0;
            if (!started && fraction == 0) return 0;
            fraction *= 0.3;
            if (!started && evaluation >= 2) fraction = 0, best = -INFINITY;
            if (!started || fraction * fmax(newton.decrement, newton.damping) > 1e-13) continue;
            /* Nothing more can be gained that rounding would show. */
            if (newton.decrement > 1e-6 + 100 * rounding) return 0;
            to->at_edge = newton.damping > 0 || length > 0.01, to->error = 0;
            return arrive(path, aim, &newton, to), 1;
        }
        double previous = newton.decrement;
        best = value, started = 1;
        for (int i = 0; i < p; i++) at->phi[i] = trial.phi[i];
        for (int n = 0; n < dense_size(p, 2); n++) at->likelihood[n] = trial.likelihood[n], at->logit[n] = trial.logit[n];
        if (!find_step(path, aim, at, &newton)) return 0;
        for (int i = 0; i < p && !returnable; i++) to->phi[i] = at->phi[i];
        returnable = newton.decrement < RETURNABLE;
        length = longest(path, newton.step), fraction = fmin(1, LONGEST_STEP / length);
        int proper = newton.damping == 0 && length < 0.01, levelled = newton.decrement < LEVELLED;
        to->error = fmax(sqrt(fmax(newton.decrement, 0)), length);
        to->at_edge = levelled && !proper && newton.damping <= 1e-7;
        if (to->at_edge || (proper && levelled && newton.decrement > 0.25 * previous)) to->error = 0;
        if (to->at_edge || (newton.damping == 0 && to->error < tolerance)) return arrive(path, aim, &newton, to), 1;
        trusted = newton.damping == 0 && ((newton.decrement < QUADRATIC && length < 0.1) || newton.decrement < 1e-8);
    }
    return 0;
}

int ws_path_climb(ws_path *path, const vec *start, ws_aim aim, double tolerance, ws_station *to) {
    const vec none[WS_FREE] = {{0}};
    return climb(path, start, none, -INFINITY, aim, tolerance, to);
}

int ws_path_follow(ws_path *path, const ws_station *from, ws_aim aim, double tolerance, ws_station *to) {
    if (from->at_edge) return ws_path_climb(path, from->phi, aim, tolerance, to);
    vec step[WS_FREE];
    for (int i = 0; i < path->model->size; i++) step[i] = (aim.psi - from->psi) * from->tangent[i];
    /* The station's own value is known only roughly, so a guess that is a little lower is still taken. */
    return climb(path, from->phi, step, aimed_value(aim, from->log_likelihood, from->psi) - 0.01, aim, tolerance, to);
}

double ws_path_width(const ws_path *path, const ws_station *at) {
    double widest = path->standard_error + fabs(at->psi - path->summit.psi), width = at->root / at->slope;
    if (fabs(at->root) < 0.01) return path->standard_error;
    return width > 0 ? fmin(width, widest) : widest;
}

ws_aim ws_path_aim(const ws_path *path, const ws_station *from, double psi, double firmness) {
    double width = ws_path_width(path, from), usual = 1 / (width * width), move = psi - from->psi;
    double bend = fabs(move) < 0.3 * width && fabs(from->bend) < 10 * usual ? from->bend : usual;
    return (ws_aim){psi, from->slope - bend * move, firmness * STIFFNESS * usual};
}

int ws_path_start(ws_path *path, const double *fit) {
    const ws_model *model = path->model;
    int p = model->size;
    ws_evaluation *at = &path->at_summit;
    ws_station *summit = &path->summit;
    for (int s = 0; s < 2; s++)
        for (int i = 0; i < model->side[s].kernel->size; i++)
            if (model->side[s].slot[i] >= 0) path->is_real[model->side[s].slot[i]] = model->side[s].kernel->is_real[i];
    for (int i = 0; i < p; i++) at->phi[i] = splat(fit[WS_FIT_COLUMNS + i]);
    if (!evaluate(path, at)) return 0;
    for (int n = 0; n < p * p; n++)
        at->information[n] = -at->likelihood[1 + p + n], path->covariance[n] = splat(fit[WS_FIT_COLUMNS + p + n]);
    double variance = bilinear(p, at->logit + 1, path->covariance, at->logit + 1)[0];
    path->standard_error = sqrt(variance);
    *summit = (ws_station){.psi = at->logit[0][0], .log_likelihood = at->likelihood[0][0], .bend = 1 / variance};
    for (int i = 0; i < p; i++) {
        summit->phi[i] = at->phi[i];
        summit->tangent[i] = splat(dot(p, path->covariance + i * p, at->logit + 1) / variance);
    }
    return variance > 0;
}
