/* A tail and its derivatives as the integral of a density g along the line (see point.h): for a law that has no closed
 * cdf, for the incomplete beta function, and where a formula cancels in a way that the generator could not undo.
 *
 * The general rule is the trapezium's in u, where the distance from the tail's start is exp(u - exp(-u)) steps: a
 * double exponential rule for a decaying integrand. Its spacing is halved until the sum settles.
 *
 * Source: Takahasi and Mori (1974). The choice of the step, and the first try by Gauss and Laguerre's rule, are our
 * own. */
#ifndef WS_TAILS_H
#define WS_TAILS_H

#include "math/compose.h"
#include "math/laguerre.h"

#define WS_LOG_SMALL_TAIL -3.9     /* above this a formula that cancels still has all but two of its digits */
#define WS_FORMULA_ROUNDING 1e-11  /* and so much absolute error at most */
#define WS_LOG_LARGE_TAIL -0.1     /* above this the rest is too small to be had as a difference */
#define WS_LOG_REMOTE -1e12        /* below this rounding hides the decay, and the log of the tail is the density's */
#define WS_FIRST_NODE -4.0         /* in u: 3e-26 steps from the start */
#define WS_LAST_NODE 690.0         /* where the distance nears overflow */
#define WS_FIRST_SPACING 0.5
#define WS_MOST_HALVINGS 7
#define WS_TAIL_SETTLED 1e-8       /* halving about squares the error, so the last sum is far better than this */
#define WS_THIRD_SETTLED 1e-11     /* third derivatives converge more slowly than the value that is watched */
#define WS_LAGUERRE_SETTLED 1e-10  /* the error of 12 nodes, which 20 raise to the power 5/3 */
#define WS_TAIL_NEGLIGIBLE 1e-19   /* of the density at the start, times a step; third derivatives weigh 1e4 more */
#define WS_STEP_ROUNDS 200         /* each can change a step a hundredfold */
#define WS_NODE_BLOCK 16           /* nodes a call; a multiple of LANES */

enum { WS_BELOW = 1, WS_ABOVE = 2 };

/* Generated functions of `at`: the variables that jets are taken in, and the place where the tail starts. */
typedef struct {
    int size, place;                           /* how many variables; the index of the place */
    ws_sum *ratio[4];                          /* the weighted sum of g(place + x)/g(place), by order */
    void (*edge[2])(const vec *at, vec *jet);  /* log g(place), to order 0 and to order 3 */
    void (*slope)(const vec *at, vec *slope);  /* d(log g)/d place */
} ws_integrand;

typedef struct {
    vec entry[WS_JET_SIZE];
} ws_tail_jet;

static inline vec density_ratio(const ws_integrand *g, const vec *at, vec distance) {
    vec ratio;
    g->ratio[0](at, &(ws_points){1, &distance, NULL, NULL, NULL}, &ratio);
    return ratio;
}

/* A distance over which the log of the density falls by about 1 towards `side`. */
static inline vec step_of_decay(const ws_integrand *g, const vec *at, vec slope, vec side, mask searching) {
    vec step = 1 / (vmax(vabs(slope), splat(0)) + 1 / (1 + vabs(at[g->place])));
    vec too_short = splat(0), too_long = splat(INFINITY);
    step = choose((mask)(step > 0), step, splat(1));
    for (int round = 0; round < WS_STEP_ROUNDS && any(searching); round++) {
        vec fall = -vlog(density_ratio(g, at, side * step));
        too_short = choose((mask)(fall < 1), step, too_short), too_long = choose((mask)(fall < 1), too_long, step);
        searching &= ((mask)(fall < 0.4) | (mask)(fall > 2.5)) & (mask)(too_long > 1.5 * too_short);
        vec next = step / vsqrt(vmin(vmax(fall, splat(1e-4)), splat(1e4)));
        mask within = (mask)(next > 1.2 * too_short) & (mask)(1.2 * next < too_long);
        step = choose(searching, choose(within, next, vsqrt(too_short) * vsqrt(too_long)), step);
    }
    return side * step;
}

/* The u beyond which nothing counts. */
static inline vec last_node(const ws_integrand *g, const vec *at, vec step, mask searching) {
    vec last = splat(WS_FIRST_NODE);
    for (double u = 3; any(searching); u += fmax(1, floor(u / 4))) {
        vec distance = vexp(splat(u));
        last = choose(searching, splat(fmin(u, WS_LAST_NODE)), last);
        searching &= (mask)(distance * density_ratio(g, at, step * distance) > WS_TAIL_NEGLIGIBLE);
        if (u >= WS_LAST_NODE) break;
    }
    return last;
}

/* Adds the nodes from `first`, `apart` from one another and short of each lane's `last`, with weights dx/du. */
static inline void add_nodes(int order, const ws_integrand *g, const vec *at, vec step, double first, double apart,
                             vec last, vec *sum) {
    vec x[WS_NODE_BLOCK], weight[WS_NODE_BLOCK], jet[WS_JET_SIZE];
    while (any((mask)(last > first))) {
        size_t count = 0;
        for (; count < WS_NODE_BLOCK && any((mask)(last > first)); count += LANES, first += LANES * apart) {
            vec u = {0};
            FOR_LANES(node) u[node] = first + node * apart;
            vec shrink = vexp(-u), distance = vexp(u - shrink), slope = distance * (1 + shrink);
            FOR_LANES(node) {
                x[count + node] = step * distance[node];
                weight[count + node] = choose((mask)(last > u[node]), splat(slope[node]), splat(0));
            }
        }
        while (!any((mask)(weight[count - 1] != 0))) count--;
        g->ratio[order](at, &(ws_points){count, x, NULL, NULL, weight}, jet);
        for (int n = 0; n < packed_size(g->size, order); n++) sum[n] += jet[n];
    }
}

static inline void laguerre_sum(int order, const ws_integrand *g, const vec *at, vec step, size_t count,
                                const double *nodes, const double *weights, vec *sum) {
    vec x[sizeof ws_laguerre_nodes_20 / sizeof(double)], weight[sizeof x / sizeof *x];
    for (size_t i = 0; i < count; i++) x[i] = step * nodes[i], weight[i] = splat(weights[i]);
    g->ratio[order](at, &(ws_points){count, x, NULL, NULL, weight}, sum);
}

/* Both rules give the jet of the mass over the density at the place, in units of what they return. */

/* A small tail often decays almost exponentially, at the rate with which it starts. Those lanes are `done`. */
static inline vec by_laguerre(int order, const ws_integrand *g, const vec *at, vec step, mask *done, vec *sum) {
    vec rough;
    laguerre_sum(0, g, at, step, 12, ws_laguerre_nodes_12, ws_laguerre_weights_12, &rough);
    laguerre_sum(order, g, at, step, 20, ws_laguerre_nodes_20, ws_laguerre_weights_20, sum);
    *done &= (mask)(vabs(rough - sum[0]) < WS_LAGUERRE_SETTLED * sum[0]);
    return vabs(step);
}

static inline vec by_trapezium(int order, const ws_integrand *g, const vec *at, vec step, vec log_density,
                               mask unsettled, vec *sum) {
    vec last = last_node(g, at, step, unsettled), spacings = splat(WS_FIRST_SPACING);
    vec rounding = 0x1p-50 * vabs(log_density) + 0x1p-52 * vabs(at[g->place] / step);
    vec settled = (order < 3 ? WS_TAIL_SETTLED : WS_THIRD_SETTLED) + rounding;
    double spacing = WS_FIRST_SPACING;
    clear(sum, packed_size(g->size, order));
    add_nodes(order, g, at, step, WS_FIRST_NODE + spacing, spacing, last, sum);
    for (int halving = 0; halving < WS_MOST_HALVINGS && any(unsettled); halving++, spacing /= 2) {
        vec coarse = 2 * sum[0], own_last = choose(unsettled, last, splat(WS_FIRST_NODE));
        add_nodes(order, g, at, step, WS_FIRST_NODE + spacing / 2, spacing, own_last, sum);
        spacings = choose(unsettled, splat(spacing / 2), spacings);
        unsettled &= (mask)(vabs(sum[0] - coarse) > settled * sum[0]);
    }
    return spacings * vabs(step);
}

/* In the lanes `active`, the jet of the log of the mass on `side` of the place, which is 1 or -1. In the lanes `small`
 * that mass is known to be so. */
static inline void integrate_tail(int order, const ws_integrand *g, const vec *at, vec slope, vec side, mask active,
                                  mask small, vec *jet) {
    int size = packed_size(g->size, order);
    vec edge[WS_JET_SIZE], sum[WS_JET_SIZE], other[WS_JET_SIZE], unit = splat(1);
    g->edge[order > 0](at, edge);
    edge[0] = vmax(edge[0], splat(-INFINITY));
    mask near = active & (mask)(edge[0] > WS_LOG_REMOTE), done = near & small & (mask)(side * slope < 0);
    clear(sum, size);
    if (any(done)) unit = by_laguerre(order, g, at, -1 / slope, &done, sum);
    if (any(near & ~done)) {
        vec step = step_of_decay(g, at, slope, side, near & ~done);
        unit = choose(done, unit, by_trapezium(order, g, at, step, edge[0], near & ~done, other));
        ws_replace_lanes(~done, other, sum, size);
    }
    log_jet(vlog(sum[0]) + vlog(unit), sum[0], sum, g->size, order, other);
    near &= (mask)(sum[0] > 0);
    for (int n = 0; n < size; n++) jet[n] = choose(active, edge[n] + choose(near, other[n], splat(0)), jet[n]);
}

/* The jet of the log of the mass above the place if `upper`, and else below it. Only `sides` are integrated, and the
 * other is what they leave. Lanes where `elsewhere` is not negative are left out.
 *
 * `formula` is the same log by a formula that cancels on those sides, or 1 if there is none. Where it can be trusted,
 * the value given is 1. */
static __attribute__((unused)) ws_tail_jet vlog_tail(int order, const ws_integrand *g, int upper, int sides,
                                                     vec elsewhere, vec formula, const vec *at) {
    ws_tail_jet tail;
    clear(tail.entry, packed_size(g->size, order));
    const mask no = {0}, wanted_above = upper ? ~no : no, has_formula = (mask)(formula != 1);
    mask active = (mask)(elsewhere < 0), is_other = (mask)(formula > -WS_LOG_2), above = wanted_above ^ is_other;
    vec small = choose(is_other, -vexpm1(formula), vexp(formula)), slope;
    mask cancels = (above & (sides & WS_ABOVE ? ~no : no)) | (~above & (sides & WS_BELOW ? ~no : no));
    active &= ~has_formula | (cancels & ~(mask)(vlog(small) > WS_LOG_SMALL_TAIL));
    if (any(active)) {
        g->slope(at, &slope);
        mask downhill = sides == WS_ABOVE ? ~no : sides == WS_BELOW ? no : (mask)(slope < 0);
        above = (has_formula & above) | (~has_formula & downhill);
        integrate_tail(order, g, at, slope, choose(above, splat(1), splat(-1)), active, has_formula, tail.entry);
        mask again = active & ~has_formula & (mask)(tail.entry[0] > WS_LOG_LARGE_TAIL);
        if (sides == (WS_ABOVE | WS_BELOW) && any(again)) {
            above ^= again;
            integrate_tail(order, g, at, slope, choose(above, splat(1), splat(-1)), again, no, tail.entry);
        }
        /* An integral that strays from the formula by more than its rounding has missed a distant mode. */
        active &= ~has_formula | ~(mask)(vabs(vexp(tail.entry[0]) - small) > WS_FORMULA_ROUNDING);
        tail.entry[0] = vmin(splat(0), tail.entry[0]);
        other_tail_jet(active & (above ^ wanted_above), g->size, order, tail.entry);
    }
    tail.entry[0] = choose(active, tail.entry[0], splat(1));
    return tail;
}

#endif
