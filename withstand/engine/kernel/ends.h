/* What generated kernels call when an end of the support depends on a parameter. kernel.h has the contract. */
#ifndef WS_ENDS_H
#define WS_ENDS_H

#include "point.h"

/* An end that is worked out from rounded coordinates is this uncertain, relative to the sizes that went into it. */
#define WS_END_ROUNDING 0x1p-50
/* A first guess that leaves a value outside has that end moved to this share of the sample's range beyond it. */
#define WS_END_MARGIN 0.1
/* The longest step in a coordinate that is a log, and enough of them to cross the range of a double. */
#define WS_END_STEP 2.0
#define WS_END_STEPS 1500
/* Where a sample's extremes are not known, they are taken to lie this many deviations from its mean. */
#define WS_USUAL_EXTREME 2.5

/* Sorts the points of one sum: only those strictly between `low` and `high` lie inside the support. */
typedef struct {
    vec low, high;                   /* NaN for a fixed end, which no point is outside of */
    mask never_below, never_above;   /* whether a point out there has a log of -inf, rather than 0 */
    mask ruled_out, divided_by_zero; /* whether such a point has come, with a positive weight and with a negative */
} ws_fence;

static inline vec rounding_of_end(const ws_kernel *kernel, const vec *phi, const vec *jet) {
    vec size = vabs(jet[0]) + 0x1p-970;
    for (int i = 0; i < kernel->size; i++) size += vabs(jet[1 + i]) * (vabs(phi[i]) + (kernel->is_real[i] ? 0.0 : 1.0));
    return WS_END_ROUNDING * size;
}

static inline ws_fence fence_of(const ws_kernel *kernel, int kind, const vec *phi) {
    vec jets[2][WS_JET_SIZE], at[2];
    kernel->ends(phi, jets[0], jets[1]);
    for (int side = 0; side < 2; side++) {
        at[side] = kernel->at_end[side].kind == WS_FIXED_END ? splat(NAN) : jets[side][0];
        if (kind == WS_LOG_PDF && kernel->at_end[side].kind == WS_POSITIVE_AT_END)
            at[side] += (side ? 1.0 : -1.0) * rounding_of_end(kernel, phi, jets[side]);
    }
    const mask no = {0};
    return (ws_fence){at[0], at[1], kind == WS_LOG_SF ? no : ~no, kind == WS_LOG_CDF ? no : ~no, no, no};
}

/* The weight of point i, or 0 if it lies outside; the fence keeps what that does to the sum. */
WS_INLINE vec weight_inside(ws_fence *fence, const vec *weight, size_t i, vec x) {
    vec own = weight ? weight[i] : splat(1);
    mask below = (mask)(x <= fence->low), above = (mask)(x >= fence->high);
    mask never = (below & fence->never_below) | (above & fence->never_above);
    fence->ruled_out |= never & (mask)(own > 0), fence->divided_by_zero |= never & (mask)(own < 0);
    return choose(below | above, splat(0), own);
}

WS_INLINE vec with_points_outside(const ws_fence *fence, vec sum) {
    return choose(fence->ruled_out, splat(-INFINITY), choose(fence->divided_by_zero, splat(INFINITY), sum));
}

/* Moves each end that cuts into the sample out of it, by Newton's method in the coordinate that moves it. */
static inline void clear_of_sample(const ws_kernel *kernel, vec least, vec largest, vec *phi) {
    vec range = largest - least, jets[2][WS_JET_SIZE];
    vec margin = WS_END_MARGIN * choose((mask)(range > 0), range, choose((mask)(least != 0), vabs(least), splat(1)));
    const vec wanted[2] = {vmax(least - margin, 0.5 * (least + kernel->low)),
                         vmin(largest + margin, 0.5 * (largest + kernel->high))};
    for (int step = 0; kernel->ends && step < WS_END_STEPS; step++) {
        kernel->ends(phi, jets[0], jets[1]);
        mask cuts[2] = {(mask)(jets[0][0] >= least), (mask)(jets[1][0] <= largest)};
        for (int side = 0; side < 2; side++)
            if (kernel->at_end[side].kind == WS_FIXED_END) cuts[side] = (mask){0};
        cuts[1] &= ~cuts[0]; /* one end at a time, since moving the low one may carry the high one along */
        if (!any(cuts[0] | cuts[1])) return;
        for (int side = 0; side < 2; side++) {
            int i = kernel->at_end[side].moved_by;
            vec move = (wanted[side] - jets[side][0]) / jets[side][1 + i];
            if (!kernel->is_real[i]) move = vmax(vmin(move, splat(WS_END_STEP)), splat(-WS_END_STEP));
            phi[i] = choose(cuts[side], phi[i] + move, phi[i]);
        }
    }
}

static inline void start_without_extremes(const ws_kernel *kernel, const vec *mean, const vec *deviation, vec *phi) {
    vec log_jacobian, reach = WS_USUAL_EXTREME * *deviation;
    vec least = point_on_line(support_of(kernel), *mean - reach, &log_jacobian).x;
    vec largest = point_on_line(support_of(kernel), *mean + reach, &log_jacobian).x;
    kernel->start_within(mean, deviation, &least, &largest, phi);
}

#endif
