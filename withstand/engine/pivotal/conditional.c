/* The density of a and log b is the likelihood over b. Each quantity is constant along straight lines in a and b, and
 * its own density is the integral along such a line. That stays smooth however far out the quantity lies, where an
 * integral over the other pivot would meet a step.
 *
 * Source: conditional inference for a location and a scale (Lawless 1982). The integral along these lines is our
 * own. */
#include <stdlib.h>

#include "api/pivotal.h"
#include "likelihood/likelihood.h"
#include "tabulation.h"

/* The trapezoid rule's step is at most this many standard deviations, which suits a normal curve. The skewed curve of a
 * small sample also needs it to be at most this in log b, and in units of one value's scatter. */
#define STEP_IN_DEVIATIONS 0.7
#define SMALL_STEP 0.3
/* How far the sums over its even and its odd nodes may differ. For a smooth density the rule's error is below the
 * square of that; for one with kinks, about as large. */
#define SMOOTH_TOLERANCE 1e-4
#define KINKED_TOLERANCE 3e-6
#define HALVINGS 7
/* The rule ends where the log of the integrand has fallen by this: e^-21 is 8e-10. */
#define DEPTH 21
#define MOST_STEPS 16384

typedef struct {
    const ws_model *model;
    const ws_data *data; /* one row, in every lane */
    int side, kind;
    vec fitted[WS_FAMILY_PARAMETERS];
    double centre, unit, scale_error, at;
    double origin, deviation, knee; /* see `quantity_at` */
    double *values;                 /* room for the rule's nodes */
} problem;

static vec log_likelihood(const problem *of, vec a, vec log_b) {
    const ws_side *side = &of->model->side[of->side];
    vec own[WS_FAMILY_PARAMETERS], phi[of->model->size], sum = {0}, log_stretch = -log_b;
    vec shift = of->centre - (of->centre + of->unit * a) * vexp(log_stretch);
    side->kernel->relocate(of->fitted, &shift, &log_stretch, own);
    for (int i = 0; i < side->kernel->size; i++)
        if (side->slot[i] >= 0) phi[side->slot[i]] = own[i];
    ws_add_blocks(of->model, of->data, (uint64_t)1 << of->side, phi, NULL, 0, of->model->size, &sum);
    return sum;
}

/* The line a + b t = w, or for the scale that on which log b is w. */
typedef struct {
    double t, w;
    double start, step; /* of the rule, in log b; for the scale, in a */
} line;

static vec log_integrand(const problem *of, const line *on, vec along) {
    if (of->kind == WS_PIVOT_SCALE) return log_likelihood(of, along, splat(on->w)) - on->w;
    vec value = log_likelihood(of, on->w - on->t * vexp(along), along);
    /* A quantile moves a at the rate b, which cancels the density's 1/b. */
    if (of->kind == WS_PIVOT_TAIL) value -= along;
    return value;
}

/* For a curve of this width, along which log b and a move at these rates. */
static double step_for(const problem *of, double width, double of_log_b, double of_a) {
    return 1 / hypot(1 / (STEP_IN_DEVIATIONS * width), hypot(of_log_b, of_a / of->knee) / SMALL_STEP);
}

/* The rule starts where a normal sample with the same information would have its peak, and takes that peak's width. */
static line line_of(const problem *of, double quantity) {
    if (of->kind == WS_PIVOT_SCALE) return (line){0, quantity, 0, step_for(of, 1, 0, 1)};
    double t = of->kind == WS_PIVOT_TAIL ? of->at : quantity, w = of->kind == WS_PIVOT_TAIL ? quantity : of->at;
    double size = 0.5 / (of->scale_error * of->scale_error), square = t * t + size;
    double root = sqrt(w * t * w * t + 4 * square * size);
    double b = w * t > 0 ? (w * t + root) / (2 * square) : 2 * size / (root - w * t);
    return (line){t, w, log(b), step_for(of, 1 / sqrt(square * b * b + size), 1, b * t)};
}

/* Stores the log integrand at the nodes on one side of the start, and raises `top`. Returns how many, or 0. */
static int walk(const problem *of, const line *on, int direction, double *values, double *top) {
    vec offsets = {0};
    FOR_LANES(lane) offsets[lane] = lane + 0.5;
    for (int count = 0; count < MOST_STEPS; count += LANES) {
        vec found = *(vec *)(values + count) =
            log_integrand(of, on, on->start + direction * on->step * (offsets + (double)count));
        FOR_LANES(lane) {
            if (isnan(found[lane])) return 0;
            if (found[lane] > *top) *top = found[lane];
            if (found[lane] <= *top - DEPTH) return count + lane + 1;
        }
    }
    return 0;
}

/* The log of the trapezoid rule's sum. `gap` is the relative difference between its even and its odd nodes. */
static double trapezoid(const problem *of, const line *on, double *gap) {
    double top = -INFINITY, sums[2] = {0, 0};
    int counts[2];
    for (int up = 0; up < 2; up++)
        if (!(counts[up] = walk(of, on, 2 * up - 1, of->values + up * MOST_STEPS, &top))) return *gap = NAN;
    for (int up = 0; up < 2; up++)
        for (int i = 0; i < counts[up]; i += LANES) {
            vec terms = vexp(*(const vec *)(of->values + up * MOST_STEPS + i) - top);
            FOR_LANES(lane) sums[(up + i + lane) % 2] += i + lane < counts[up] ? terms[lane] : 0;
        }
    *gap = fabs(sums[0] - sums[1]) / (sums[0] + sums[1]);
    return top + log((sums[0] + sums[1]) * on->step);
}

static double log_line_integral(const problem *of, line on) {
    double tolerance = of->model->side[of->side].kernel->breaks ? KINKED_TOLERANCE : SMOOTH_TOLERANCE;
    double gap, integral = trapezoid(of, &on, &gap);
    for (int halvings = 0; gap > tolerance && halvings < HALVINGS; halvings++, on.step /= 2) {
        line between = on;
        between.start += on.step / 2;
        double excess = expm1(trapezoid(of, &between, &gap) - integral);
        integral += log1p(excess / 2), gap = fabs(excess / 2), on.start += on.step / 4;
    }
    return integral;
}

/* The table runs in x, which near 0 counts standard errors. Beyond the knee the quantity grows exponentially with x, so
 * that a tail like Student's takes few panels. */
static vec quantity_at(const problem *of, vec x, vec *log_slope) {
    vec grown = vexpm1(vabs(x) / of->knee), sinh = 0.5 * (grown + grown / (1 + grown));
    *log_slope = vlog(1 + grown - sinh);
    return of->origin + of->deviation * of->knee * choose((mask)(x < 0), -sinh, sinh);
}

static vec log_density(const void *context, vec x) {
    const problem *of = context;
    vec result, quantity = quantity_at(of, x, &result);
    if (of->kind == WS_PIVOT_LOCATION) return result + log_likelihood(of, quantity, splat(of->at));
    if (of->kind == WS_PIVOT_STRETCH) return result + log_likelihood(of, splat(0), quantity);
    double integral = 0;
    FOR_LANES(lane) {
        if (!lane || x[lane] != x[0]) integral = log_line_integral(of, line_of(of, quantity[lane]));
        result[lane] += integral;
    }
    return result;
}

static void load_row(problem *of, const double *phi, const double *frame, double at) {
    vec coordinates[of->model->size];
    gather_rows(phi, 0, 1, of->model->size, coordinates);
    side_coordinates(&of->model->side[of->side], coordinates, of->fitted);
    of->centre = frame[WS_FRAME_CENTRE], of->unit = frame[WS_FRAME_UNIT];
    of->scale_error = frame[WS_FRAME_SCALE_ERROR], of->at = at;
    int is_line = of->kind == WS_PIVOT_TAIL || of->kind == WS_PIVOT_QUANTILE;
    of->origin = is_line ? at : 0;
    of->deviation = is_line ? hypot(1, at * of->scale_error) : of->kind == WS_PIVOT_LOCATION ? 1 : of->scale_error;
    of->knee = sqrt(fmax(of->data->side[of->side].failures[0], 2));
}

int ws_pivot_quantiles(const ws_model *model, const ws_batch *batch, const ws_pivot_request *request, const double *phi,
                       const double *frames, const double *at, size_t first, size_t last, double *quantiles) {
    double farthest = 0;
    for (size_t i = 0; i < request->count; i++) farthest = fmax(farthest, fabs(request->log_odds[i]));
    ws_data data;
    ws_tabulation *table = malloc(sizeof *table);
    problem of = {.model = model, .data = &data, .side = request->side, .kind = request->kind,
                  .values = malloc(2 * MOST_STEPS * sizeof(double))};
    int failed = ws_data_open(&data, model, batch, 0) || !table || !of.values;
    for (size_t row = first; row < last && !failed; row++) {
        ws_data_load(&data, model, row, row + 1);
        load_row(&of, phi + row * model->size, frames + row * WS_FRAME_COLUMNS, at[row]);
        int resolved = ws_tabulate(table, log_density, &of, 1 / (1 + exp(farthest)));
        for (size_t i = 0; i < request->count; i++) {
            vec log_slope, x = splat(resolved ? ws_tabulated_quantile(table, request->log_odds[i]) : NAN);
            quantiles[row * request->count + i] = quantity_at(&of, x, &log_slope)[0];
        }
    }
    ws_data_close(&data);
    free(table), free(of.values);
    return -failed;
}
