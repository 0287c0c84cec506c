/* The posterior of a power pair's R, through x: the log of the ratio of the multipliers, signed so that R rises with
 * it.
 *
 * That the ratio of two gamma variables has a beta-prime law is textbook. The mixture over slices is our own. */
#ifndef WS_BAYES_RATIO_H
#define WS_BAYES_RATIO_H

#include "reliability/reliability.h"
#include "slice.h"

/* Lays the log density of x on `density`, `fineness` times as close as interpolation needs. Returns as ws_lay_nodes. */
int ws_lay_ratio(ws_slicing *slicing, double fineness, ws_nodes *density);

WS_INLINE double ratio_sign(const ws_model *model) { return model->power == WS_SF_POWER ? -1 : 1; }

/* logit R at x, and to order 1 its slope. */
WS_INLINE void logit_of_ratio(const ws_model *model, vec x, int order, vec out[3]) {
    ws_power_logit(&model->system, model->power, ratio_sign(model) * x + model->log_ratio_offset, order, out);
    if (order) out[1] *= ratio_sign(model);
}

/* The log density between node `cell` and the next, as a polynomial in Newton's form. */
typedef struct {
    double offset, most, differences[WS_STENCIL];
} ws_interpolant;

ws_interpolant ws_interpolant_of(const ws_nodes *density, size_t cell);

WS_INLINE vec interpolate(const ws_interpolant *within, vec fraction) {
    vec at = fraction + within->offset, value = splat(within->differences[WS_STENCIL - 1]);
#pragma GCC unroll 12
    for (int j = WS_STENCIL - 1; j > 0; j--) value = within->differences[j - 1] + value * (at - (j - 1.0));
    return vmin(value, splat(within->most));
}

/* WS_PROBABILITY, WS_QUANTILES or WS_SHORTEST, with WS_TAIL_TOO_HEAVY when a greater reach is needed. */
int ws_credible_summary(const ws_model *model, const ws_nodes *density, ws_accuracy accuracy, int summary, double first,
                        double second, double *values);

#endif
