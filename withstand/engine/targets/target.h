/* What every interval and posterior knows of the quantity that it is about. A new target is one function of the type
 * below, in a file of its own, and a line in the table of target.c. */
#ifndef WS_TARGET_H
#define WS_TARGET_H

#include "api/fit.h"
#include "kernel/point.h"
#include "likelihood/map.h"
#include "slopes.h"

/* Writes the dense jet of psi in the free coordinates, to order 0, 1 or 2, in the `wanted` lanes. Each may cost an
 * integral, so ask for one when all are alike. Returns the estimated relative error of such integrals. At an end of its
 * range psi is infinite, with derivatives 0. */
typedef vec ws_target_function(const ws_model *model, const ws_target *target, const vec *phi, mask wanted, int order,
                               vec *jet);

ws_target_function ws_target_jet, ws_quantile_jet, ws_coordinate_jet, ws_alternate_jet, ws_load_factor_jet;
ws_target_function ws_limit_state_jet;

/* As ws_target_jet, and says where the result can be used. */
mask ws_target_holds(const ws_model *model, const ws_target *target, const vec *phi, mask wanted, int order, vec *jet);

WS_INLINE ws_range range_of(const ws_target *target) { return (ws_range){target->low, target->high}; }

/* psi is the quantity itself, in the data's units, and not a log or a logit. */
WS_INLINE int has_units(const ws_target *target) { return target->low == -INFINITY && target->high == INFINITY; }

/* The derivatives of the log of a chance in its logit t. */
WS_INLINE ws_slopes log_chance_slopes(vec t) {
    return slopes_of_log_chance_in_logit(1 / (1 + vexp(-t)), 1 / (1 + vexp(t)));
}

/* The derivative in t of the log of dx/dt, for the point of a range at t: see point_on_line. */
WS_INLINE vec jacobian_slope(ws_range range, vec t) {
    if (range.low > -INFINITY && range.high < INFINITY) return log_chance_slopes(t).d[1] - log_chance_slopes(-t).d[1];
    return splat((range.low > -INFINITY) - (range.high < INFINITY));
}

/* The derivatives of log(x - low), which without a high end is t itself. */
WS_INLINE ws_slopes log_above_slopes(ws_range range, vec t) {
    return range.high < INFINITY ? log_chance_slopes(t) : (ws_slopes){{[1] = splat(1)}};
}

/* What a function of api/ returns when it has come to row `next`: see ws_batch. */
WS_INLINE int rows_done(size_t first, size_t next, size_t last) { return next < last ? (int)(next - first) : 0; }

WS_INLINE size_t fit_width(const ws_model *model) { return WS_FIT_COLUMNS + model->size * (1 + model->size); }

#endif
