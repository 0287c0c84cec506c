/* The targets of a limit state: logit R, and the log of the load factor that gives a wanted R.
 *
 * Derivatives are central differences on lines that are held fixed. That asks nothing of a law but its quantiles, and
 * holds across kinks and jumps of the formula. The load factor is one more coordinate in them, and its own derivatives
 * follow from the implicit function theorem.
 *
 * Values at two points differ by their sampling errors, which would keep a search from ever settling. So a search keeps
 * the last jet, and within a step of it gets the Taylor polynomial, which is smooth and as accurate. */
#include "targets/target.h"

#include <stdlib.h>

#include "math/roots.h"
#include "math/special.h"
#include "sampling.h"

/* A step moves no law by more than this many normal scores, and logit R by no more than about this. */
#define STEP_IN_SCORES 0.05
#define STEP_IN_LOGIT 0.25
/* The bracket of the log of the load factor grows from this step, by doubling, to this reach. */
#define FIRST_STEP 0.1
#define FARTHEST 100
/* What a fresh value takes from a search's budget, which then allows some hundreds. */
#define COST 1e4
#define CLOSE 0.05 /* in logit R: from here, one step of Newton's method arrives */

typedef struct {
    const ws_model *model;
    const ws_target *target;
    ws_space space;
    ws_sampling sampling;
    int size;                           /* of `at` */
    double at[WS_MOST_COORDINATES + 1]; /* the free coordinates, and then the log of any load factor */
    double step[WS_MOST_COORDINATES + 1];
} problem;

static int is_solved(const problem *p) { return p->target->kind == WS_LOAD_FACTOR; }

static void place(problem *p) {
    ws_space_place(&p->space, p->at);
    if (is_solved(p)) p->space.value[load_factor_register(p->model)] = splat(exp(p->at[p->model->size]));
}

static double logit_moved(problem *p, int i, double by_i, int j, double by_j) {
    double at_i = p->at[i], at_j = p->at[j];
    p->at[i] += by_i, p->at[j] += by_j;
    place(p);
    p->at[j] = at_j, p->at[i] = at_i;
    return ws_resample_logit(&p->sampling);
}

/* How far a step in a coordinate moves a law, in units of its own slope in the score. Near an end of the support that
 * slope vanishes, and the one at the median stands in. */
static double move_in_scores(const problem *p, const ws_variable *variable, int i, double step) {
    const ws_side *side = &p->model->side[variable->side];
    double moved[WS_FAMILY_PARAMETERS], x[3], shift[3];
    for (int k = 0; k < side->kernel->size; k++) moved[k] = variable->own[k] + (side->slot[k] == i ? step : 0);
    for (int n = 0; n < 3; n++) {
        x[n] = ws_values_at_scores(side, variable->own, splat(3 * (n - 1)))[0];
        shift[n] = fabs(ws_values_at_scores(side, moved, splat(3 * (n - 1)))[0] - x[n]);
    }
    double below = (x[1] - x[0]) / 3, above = (x[2] - x[1]) / 3;
    return fmax(fmax(shift[0] / below, shift[2] / above), shift[1] / fmin(below, above));
}

static double step_of_coordinate(const problem *p, int i) {
    double step = 1e-3 * fmax(1e-3, fabs(p->at[i]));
    for (int tries = 0; tries < 40; tries++) {
        double move = 0;
        for (const ws_variable *variable = p->space.variable; variable < p->space.variable + p->space.size;
             variable++) {
            const ws_side *side = &p->model->side[variable->side];
            for (int k = 0; k < side->kernel->size; k++)
                if (side->slot[k] == i) move = fmax(move, move_in_scores(p, variable, i, step));
        }
        if (move == 0 && tries > 20) break; /* as for a regression's slope, which no target sees */
        double factor = fmin(fmax(STEP_IN_SCORES / move, 0.01), 100);
        step *= factor;
        if (factor > 0.5 && factor < 2) break;
    }
    return step;
}

static void differentiate(problem *p, int order, vec *jet) {
    int q = p->size;
    vec *first = jet + 1, *second = first + q;
    double bend[q];
    place(p);
    double centre = ws_resample_logit(&p->sampling);
    for (int i = 0; i < p->model->size; i++) p->step[i] = step_of_coordinate(p, i);
    for (int i = 0; i < q; i++) {
        double up, down;
        for (int tries = 0; tries < 20; tries++) {
            up = logit_moved(p, i, p->step[i], i, 0) - centre, down = logit_moved(p, i, -p->step[i], i, 0) - centre;
            double change = fmax(fabs(up), fabs(down));
            if (change < 2 * STEP_IN_LOGIT || tries == 19) break;
            p->step[i] *= fmax(STEP_IN_LOGIT / change, 0.1);
        }
        first[i] = splat((up - down) / (2 * p->step[i])), bend[i] = up + down;
    }
    for (int i = 0; i < q && order > 1; i++) {
        second[i * q + i] = splat(bend[i] / (p->step[i] * p->step[i]));
        for (int j = 0; j < i; j++) {
            double both = logit_moved(p, i, p->step[i], j, p->step[j]) + logit_moved(p, i, -p->step[i], j, -p->step[j]);
            second[i * q + j] = second[j * q + i] =
                splat((both - 2 * centre - bend[i] - bend[j]) / (2 * p->step[i] * p->step[j]));
        }
    }
}

/* It rises with the load. */
static double shortfall(const void *context, double log_factor) {
    problem *p = (problem *)context;
    p->at[p->model->size] = log_factor;
    place(p);
    return p->target->level - ws_sample_logit(&p->sampling, &p->space, WS_CRUDE);
}

/* A log of the load factor that is close to the root; infinite if there is none. */
static double approach_root(problem *p) {
    double near = 0, near_value = shortfall(p, 0);
    int down = near_value > 0;
    for (double far = down ? -FIRST_STEP : FIRST_STEP; fabs(far) < FARTHEST; far *= 2) {
        double far_value = shortfall(p, far);
        if (isnan(far_value) || isnan(near_value)) return NAN;
        if ((far_value > 0) != down) {
            ws_bracket ends;
            ends.at[down] = near, ends.value[down] = near_value, ends.at[!down] = far, ends.value[!down] = far_value;
            return ws_find_root(shortfall, p, ends, CLOSE);
        }
        near = far, near_value = far_value;
    }
    return down ? -INFINITY : INFINITY;
}

/* From the jet of logit R in the coordinates and the load factor, that of the load factor in the coordinates. */
static void invert_jet(const problem *p, const vec *of_logit, int order, vec *jet) {
    int n = p->model->size, q = p->size;
    const vec *first = of_logit + 1, *second = first + q;
    vec along[q];
    along[0] = first[n];
    for (int i = 0; i < n && order > 0; i++)
        jet[1 + i] = first[i], along[1 + i] = order > 1 ? second[i * q + n] : splat(0);
    for (int i = 0; i < n && order > 1; i++)
        for (int j = 0; j < n; j++) jet[1 + n + i * n + j] = second[i * q + j];
    implicit_jet(along, order > 1 ? second[n * q + n] : splat(0), n, order, jet);
    jet[0] = p->at[n] + (p->target->level - of_logit[0]) / first[n];
}

static void evaluate(problem *p, int order, int accuracy, vec *jet) {
    clear(jet, dense_size(p->model->size, order));
    if (is_solved(p)) {
        jet[0] = splat(p->at[p->model->size] = approach_root(p));
        p->step[p->model->size] = FIRST_STEP / 4;
        if (!isfinite(jet[0][0])) return;
    }
    place(p);
    jet[0] = splat(ws_sample_logit(&p->sampling, &p->space, accuracy));
    if (!isfinite(jet[0][0])) return;
    if (!is_solved(p)) {
        if (order) differentiate(p, order, jet);
        return;
    }
    vec of_logit[dense_size(p->size, order > 1 ? 2 : 1)];
    of_logit[0] = jet[0];
    differentiate(p, order, of_logit);
    invert_jet(p, of_logit, order, jet);
}

/* Returns 0 if the point is more than a step from the centre. */
static int expand(const ws_expansion *kept, int n, const double *phi, int order, vec *jet) {
    double offset[n + 1], distance = 0;
    for (int i = 0; i < n; i++) offset[i] = phi[i] - kept->centre[i], distance += pow(offset[i] / kept->step[i], 2);
    if (!(distance <= 1)) return 0;
    const double *first = kept->jet + 1, *second = first + n;
    jet[0] = splat(kept->jet[0]);
    for (int i = 0; i < n; i++) {
        double change = 0;
        for (int j = 0; j < n; j++) change += second[i * n + j] * offset[j];
        jet[0] += (first[i] + change / 2) * offset[i];
        if (order > 0) jet[1 + i] = splat(first[i] + change);
        for (int j = 0; j < n && order > 1; j++) jet[1 + n + i * n + j] = splat(second[i * n + j]);
    }
    return 1;
}

static double jet_at_point(const ws_model *model, const ws_target *target, const double *phi, int order, vec *jet) {
    int n = model->size;
    ws_expansion *kept = model->expansion;
    if (kept && kept->is_set && expand(kept, n, phi, order, jet)) return kept->error;
    problem *p = malloc(sizeof *p);
    jet[0] = splat(NAN);
    if (!p) return 0;
    p->model = model, p->target = target, p->sampling.spreads = NULL, p->sampling.error = 0;
    p->size = n + is_solved(p);
    for (int i = 0; i < n; i++) p->at[i] = phi[i];
    /* A search's first jet is at the fit, and must be the fit's own. The later ones may be a little rougher. */
    int accuracy = kept && kept->is_set && model->accuracy == WS_FULL ? WS_FAIR : model->accuracy;
    if (!ws_space_open(&p->space, model)) evaluate(p, order, accuracy, jet);
    double error = p->sampling.error;
    if (kept && order == 2 && isfinite(jet[0][0])) {
        kept->is_set = 1, kept->error = error;
        for (int i = 0; i < n; i++) kept->centre[i] = phi[i], kept->step[i] = p->step[i];
        for (int k = 0; k < dense_size(n, 2); k++) kept->jet[k] = jet[k][0];
    }
    if (model->budget) *model->budget -= COST;
    ws_space_close(&p->space), free(p->sampling.spreads), free(p);
    return error;
}

vec ws_limit_state_jet(const ws_model *model, const ws_target *target, const vec *phi, mask wanted, int order,
                       vec *jet) {
    int size = dense_size(model->size, order);
    double point[model->size + 1];
    vec own[size], errors = {0};
    clear(jet, size);
    FOR_LANES(lane) {
        if (!wanted[lane]) continue;
        for (int i = 0; i < model->size; i++) point[i] = phi[i][lane];
        clear(own, size);
        errors[lane] = jet_at_point(model, target, point, order, own);
        for (int n = 0; n < size; n++) jet[n][lane] = own[n][0];
    }
    return errors;
}
