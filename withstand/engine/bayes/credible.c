/* Probabilities, quantiles and the shortest interval, from the density of x on its nodes. A place is a position among
 * the nodes, from 0 to their count less one. Each tail is summed from its own end, and so keeps its digits.
 *
 * The shortest interval is found where the density is equal at its two ends. The numerical method is our own. */
#include <stdlib.h>

#include "math/clenshaw_curtis.h"
#include "math/roots.h"
#include "ratio.h"

enum { LOWER, UPPER };

/* A tail whose log is within this of the reach is still accurate to about 1e-7. */
#define LEEWAY 7
/* A probability that needs more reach than this is 0 in doubles. */
#define UNDERFLOW_REACH 745

typedef struct {
    const ws_model *model;
    const ws_nodes *density;
    const ws_interpolant *cell;
    double *tail[2], total; /* the mass below and above each node */
} law;

static size_t cell_of(const law *x, double place) {
    size_t last = x->density->count - 2;
    return !(place < (double)last) ? last : place > 0 ? (size_t)place : 0;
}

static double mass_within(const law *x, size_t cell, double from, double to) {
    const ws_rule *rule = ws_closed_rule();
    vec sum = {0};
    for (int i = 0; i < WS_NODES; i += LANES) {
        vec fraction = from + (to - from) * *(const vec *)(rule->node + i);
        sum += *(const vec *)(rule->weight + i) * vexp(interpolate(&x->cell[cell], fraction));
    }
    return (to - from) * lane_sum(sum);
}

static double tail_at(const law *x, int end, double place) {
    size_t cell = cell_of(x, place);
    double fraction = place - (double)cell;
    double own = end == LOWER ? mass_within(x, cell, 0, fraction) : mass_within(x, cell, fraction, 1);
    return (x->tail[end][cell + end] + own) / x->total;
}

static double log_density_at(const law *x, double place) {
    size_t cell = cell_of(x, place);
    return interpolate(&x->cell[cell], splat(place - (double)cell))[0];
}

static double logit_at(const law *x, double place, double *slope) {
    vec out[3];
    logit_of_ratio(x->model, splat(x->density->first + x->density->step * place), slope != NULL, out);
    if (slope) *slope = out[1][0];
    return out[0][0];
}

static double place_of_tail(const law *x, int end, double mass) {
    size_t low = 0, high = x->density->count - 1;
    while (high - low > 1) {
        size_t middle = (low + high) / 2;
        int is_short = x->tail[end][middle] < mass * x->total;
        if (is_short == (end == LOWER)) low = middle;
        else high = middle;
    }
    double left = (double)low, right = (double)high;
    /* Within a cell, the log of a tail is nearly straight. */
    double share = log(mass * x->total / x->tail[end][low]) / log(x->tail[end][high] / x->tail[end][low]);
    double place = left + (share > 0 && share < 1 ? share : 0.5);
    for (int n = 0; n < 60; n++) {
        double tail = tail_at(x, end, place);
        double step = (end == LOWER ? 1 : -1) * log(mass / tail) * tail * x->total / exp(log_density_at(x, place));
        if (fabs(step) < 1e-7) return fmax(left, fmin(place + step, right));
        if ((tail < mass) == (end == LOWER)) left = place;
        else right = place;
        place = place + step > left && place + step < right ? place + step : 0.5 * (left + right);
    }
    return place;
}

/* A function of a place or a split has its law and one number more. Its root is wanted to rounding. */
typedef struct {
    const law *x;
    double number;
} argument;

#define ROOT_TOLERANCE 1e-12

static double logit_excess(const void *context, double place) {
    const argument *logit = context;
    return logit_at(logit->x, place, NULL) - logit->number;
}

static double place_of_logit(const law *x, double logit) {
    double ends[2] = {0, (double)x->density->count - 1};
    if (isinf(logit)) return ends[logit > 0];
    argument wanted = {x, logit};
    ws_bracket all = {{ends[0], ends[1]}, {logit_excess(&wanted, ends[0]), logit_excess(&wanted, ends[1])}};
    if (all.value[0] >= 0 || all.value[1] <= 0) return ends[!(all.value[0] >= 0)];
    return ws_find_root(logit_excess, &wanted, all, ROOT_TOLERANCE);
}

static double probability(const law *x, double low, double high) {
    double from = place_of_logit(x, low), to = place_of_logit(x, high);
    if (from >= to) return 0;
    double below = tail_at(x, LOWER, to), above = tail_at(x, UPPER, from);
    if (fmin(below, above) > 0.5) return fmax(0, 1 - tail_at(x, LOWER, from) - tail_at(x, UPPER, to));
    return fmax(0, below < above ? below - tail_at(x, LOWER, from) : above - tail_at(x, UPPER, to));
}

static double log_expit(double logit) { return -vsoftplus(splat(-logit))[0]; }

static double log_density_of_r(const law *x, double place) {
    double slope, logit = logit_at(x, place, &slope);
    /* The lattice underflows only where R is 0 or 1 to the last digit, and there the density of R has no bound. */
    return isinf(logit) ? INFINITY : log_density_at(x, place) - log(slope) - log_expit(logit) - log_expit(-logit);
}

/* An end of the interval that shares the mass outside between its tails with the log odds `split`. */
static double end_place(const law *x, int end, double outside, double split) {
    return place_of_tail(x, end, outside * exp(log_expit(end == LOWER ? split : -split)));
}

/* It has the sign of the interval's growth with the split. */
static double imbalance(const void *context, double split) {
    const law *x = ((const argument *)context)->x;
    double outside = ((const argument *)context)->number;
    return log_density_of_r(x, end_place(x, LOWER, outside, split)) -
           log_density_of_r(x, end_place(x, UPPER, outside, split));
}

static void keep_shorter(double low, double high, double *best, double *logits) {
    double log_length = log_expit(high) + log_expit(-low) + log(-expm1(low - high));
    if (!(log_length >= *best)) *best = log_length, logits[0] = low, logits[1] = high;
}

static int shortest(const law *x, double outside, double reach, double *logits) {
    enum { SPLITS = 7 };
    double limit = fmax(5, fmin(reach + 2 * LEEWAY + log(outside), 700)), best = INFINITY, gap[SPLITS];
    const double split[SPLITS] = {-limit, -4, -1.5, 0, 1.5, 4, limit};
    int status = WS_ANSWERED, minima = 0;
    argument tails = {x, outside};
    for (int n = 0; n < SPLITS; n++) gap[n] = imbalance(&tails, split[n]);
    for (int n = 0; n + 1 < SPLITS; n++) {
        if (!(gap[n] < 0 && gap[n + 1] >= 0)) continue;
        ws_bracket between = {{split[n], split[n + 1]}, {gap[n], gap[n + 1]}};
        double root = ws_find_root(imbalance, &tails, between, ROOT_TOLERANCE);
        double low = logit_at(x, end_place(x, LOWER, outside, root), NULL);
        keep_shorter(low, logit_at(x, end_place(x, UPPER, outside, root), NULL), &best, logits);
        minima++;
    }
    for (int end = LOWER; end <= UPPER; end++) {
        if (end == LOWER ? gap[0] < 0 : gap[SPLITS - 1] >= 0) continue;
        /* The interval runs to 0 or 1, unless the density is falling and may yet come down to that of its other end. */
        double edge = end_place(x, end, outside, end == LOWER ? -limit : limit), inward = end == LOWER ? 1 : -1;
        if (limit < 700 && log_density_of_r(x, edge) < log_density_of_r(x, edge + inward) - 1e-3)
            status = WS_TAIL_TOO_HEAVY;
        double other = logit_at(x, place_of_tail(x, !end, outside), NULL);
        keep_shorter(end == LOWER ? -INFINITY : other, end == LOWER ? other : INFINITY, &best, logits);
        minima++;
    }
    return status || minima == 1 ? status : WS_TWO_PIECES;
}

static int summarise(const law *x, double reach, int summary, double first, double second, double *values) {
    if (summary == WS_PROBABILITY) {
        values[0] = probability(x, first, second), values[1] = 0;
        return log(values[0]) > -reach - LEEWAY || reach > UNDERFLOW_REACH ? WS_ANSWERED : WS_TAIL_TOO_HEAVY;
    }
    if (log(summary == WS_QUANTILES && second ? fmin(first, second) : first) < -reach - LEEWAY)
        return WS_TAIL_TOO_HEAVY;
    if (summary == WS_SHORTEST) return shortest(x, first, reach, values);
    values[0] = logit_at(x, place_of_tail(x, LOWER, first), NULL);
    values[1] = second ? logit_at(x, place_of_tail(x, UPPER, second), NULL) : INFINITY;
    return WS_ANSWERED;
}

int ws_credible_summary(const ws_model *model, const ws_nodes *density, ws_accuracy accuracy, int summary, double first,
                        double second, double *values) {
    size_t count = density->count;
    double *below = calloc(2 * count, sizeof(double));
    ws_interpolant *cells = malloc(count * sizeof *cells);
    if (!below || !cells) return free(below), free(cells), WS_NO_MEMORY;
    for (size_t i = 0; i + 1 < count; i++) cells[i] = ws_interpolant_of(density, i);
    double *above = below + count;
    law x = {model, density, cells, {below, above}, 0};
    for (size_t i = 0; i + 1 < count; i++) above[i] = mass_within(&x, i, 0, 1), below[i + 1] = below[i] + above[i];
    for (size_t i = count - 1; i > 0; i--) above[i - 1] += above[i];
    x.total = above[0];
    int status = summarise(&x, accuracy.reach, summary, first, second, values);
    free(below), free(cells);
    return status;
}
