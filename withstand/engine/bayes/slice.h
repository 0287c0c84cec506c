/* One row's posterior, over one or two sides, cut across its shape: the one free coordinate, if any, that is not a
 * reducible multiplier. Within a slice the two multipliers are independent. */
#ifndef WS_BAYES_SLICE_H
#define WS_BAYES_SLICE_H

#include "conditional.h"
#include "nodes.h"

/* A side's multiplier within a slice, as in ws_conditional. A fixed one has only `log_theta`, and that in a power pair.
 */
typedef struct {
    int slot; /* -1 when it is fixed */
    const ws_prior *prior; /* NULL when it is conjugate */
    double count, log_theta, coordinate, slope;
} ws_factor;

typedef struct {
    double shape, log_scale; /* the density of (v, v) is exp(log_scale) times the two factors */
    ws_factor factor[2];
} ws_slice;

/* Start from all zeros but for the joint. The nodes are working space that is kept from one use to the next. */
typedef struct {
    const ws_joint *joint; /* with one row split over the lanes */
    ws_accuracy accuracy;
    int shape_slot, status;
    int resolves_ratio; /* the slices must lie close enough to give a smooth density of the ratio of the multipliers */
    ws_nodes shapes, multiplier[2];
} ws_slicing;

/* Lays `shapes`, at most `step` standard errors apart; one node when there is no shape. Returns as ws_lay_nodes. */
int ws_lay_slices(ws_slicing *slicing, double step);
/* Lays them again, `fineness` times as close. */
int ws_refine_slices(ws_slicing *slicing, double fineness);
ws_slice ws_slice_at(const ws_slicing *slicing, size_t i);
/* Lays a side's `multiplier` nodes in v, `fineness` times as close as its own density needs; one when it is fixed. */
int ws_lay_multiplier(ws_slicing *slicing, const ws_slice *slice, int side, double fineness);
void ws_slicing_close(ws_slicing *slicing);

WS_INLINE vec log_factor(const ws_factor *factor, vec v) {
    vec value = factor->count * (v - vexpm1(v));
    if (factor->prior) value += ws_log_prior(factor->prior, factor->coordinate + v / factor->slope);
    return value;
}

/* The log of the ratio of the multipliers where both v are 0. */
WS_INLINE double central_ratio(const ws_slice *slice) {
    return slice->factor[WS_STRENGTH].log_theta - slice->factor[WS_STRESS].log_theta;
}

#endif
