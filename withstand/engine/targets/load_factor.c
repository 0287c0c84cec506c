/* The log of the factor on every stress at which R has a given value. It asks nothing of R but its own jets under a
 * stretched stress, so it serves any system: the derivatives in the factor are five-point differences of those.
 *
 * The root is found by roots.h, and its derivatives follow from the implicit function theorem. */
#include "math/roots.h"
#include "reliability/reliability.h"
#include "target.h"

/* The bracket grows from the first step by doubling, until the factor has left the range of a double. */
#define FIRST_STEP 0.25
#define FARTHEST 700
/* In logit R, a little above the noise of an integral. */
#define TOLERANCE 1e-11
/* The differences take steps that move logit R by this much, which leaves errors near 1e-9. */
#define STEP 0.01
/* A step in the log of the factor that is short enough to find the slope for any law that doubles can state. */
#define PROBE 1e-7

typedef struct {
    const ws_model *model;
    const vec *phi; /* the same in every lane */
    double level, *error;
} problem;

static void logit_under(const problem *at, double log_factor, int order, vec *jet) {
    ws_model model = *at->model;
    ws_side sides[model.sides], *stress = &sides[stress_index(&model)];
    for (int s = 0; s < model.sides; s++) sides[s] = model.side[s];
    stress->shift *= exp(log_factor), stress->stretch *= exp(log_factor);
    model.side = sides, model.power = 0;
    *at->error = fmax(*at->error, ws_logit(&model, at->phi, first_lanes(1), order, jet)[0]);
}

/* It rises with the factor. */
static double shortfall(const void *context, double log_factor) {
    const problem *at = context;
    vec logit;
    logit_under(at, log_factor, 0, &logit);
    return at->level - logit[0];
}

static double solve(const problem *at) {
    double near = 0, near_value = shortfall(at, 0);
    int down = near_value > 0;
    for (double far = down ? -FIRST_STEP : FIRST_STEP; fabs(far) < FARTHEST; far *= 2) {
        double far_value = shortfall(at, far);
        if (isnan(far_value) || isnan(near_value)) return NAN;
        if ((far_value > 0) != down) {
            ws_bracket ends;
            ends.at[down] = near, ends.value[down] = near_value, ends.at[!down] = far, ends.value[!down] = far_value;
            return ws_find_root(shortfall, at, ends, TOLERANCE);
        }
        near = far, near_value = far_value;
    }
    return down ? -INFINITY : INFINITY;
}

static void differentiate(const problem *at, double log_factor, int order, vec *jet) {
    static const double first[] = {1, -8, 0, 8, -1}, second[] = {-1, 16, -30, 16, -1};
    int p = at->model->size;
    double slope = (shortfall(at, log_factor + PROBE) - shortfall(at, log_factor - PROBE)) / (2 * PROBE);
    double h = STEP / fmax(1, fabs(slope));
    vec along[p + 1], moved[p + 1];
    logit_under(at, log_factor, order, jet);
    vec bend = second[2] / (12 * h * h) * jet[0];
    clear(along, p + 1);
    for (int i = 0; i < 5; i++) {
        if (i == 2) continue;
        logit_under(at, log_factor + (i - 2) * h, order - 1, moved);
        for (int n = 0; n < dense_size(p, order - 1); n++) along[n] += first[i] / (12 * h) * moved[n];
        bend += second[i] / (12 * h * h) * moved[0];
    }
    implicit_jet(along, bend, p, order, jet);
}

vec ws_load_factor_jet(const ws_model *model, const ws_target *target, const vec *phi, mask wanted, int order,
                       vec *jet) {
    int p = model->size, size = dense_size(p, order);
    vec one[p + 1], own[size], errors = {0};
    clear(jet, size);
    FOR_LANES(lane) {
        if (!wanted[lane]) continue;
        double error = 0;
        for (int i = 0; i < p; i++) one[i] = splat(phi[i][lane]);
        problem at = {model, one, target->level, &error};
        double log_factor = jet[0][lane] = solve(&at);
        if (!isfinite(log_factor)) continue;
        error = 0; /* only the integral at the root counts */
        if (order) differentiate(&at, log_factor, order, own);
        else shortfall(&at, log_factor);
        for (int n = 1; n < size; n++) jet[n][lane] = own[n][0];
        errors[lane] = error;
    }
    return errors;
}
