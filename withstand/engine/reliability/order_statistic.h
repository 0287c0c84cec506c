/* The law of one order statistic of independent draws from a side.
 *
 * Source: its tails are binomial sums, and its density a beta density times that of one draw (David and Nagaraja
 * 2003). */
#ifndef WS_ORDER_STATISTIC_H
#define WS_ORDER_STATISTIC_H

#include "likelihood/map.h"
#include "kernel/point.h"

typedef struct {
    const ws_side *side;
    const ws_kernel *kernel;
    const vec *phi;
    double from_below, from_above; /* its rank, counted from either end */
    double log_ways;               /* of the multinomial constant in its density */
    double log_stretch;
    ws_range own, support;         /* after the side's truncation; and after its stretch and shift too */
    int truncated, moved;
    vec log_kept[WS_JET_SIZE];     /* the jet of log S at the truncation */
} ws_order_statistic;

/* A range that no support reaches the ends of, so that a point of it is known by its x alone, infinite or not. */
#define WS_BEYOND_ALL ((ws_range){NAN, NAN})

typedef struct {
    vec below, above; /* log F and log S */
} ws_tails;

/* The `rank`-th smallest of `draws`, at the side's own coordinates. `order` is the highest that will be asked of it.
 * Where the ends move, the support is that of the first lane, or with `any_lane` the hull. */
void ws_order_statistic_init(ws_order_statistic *law, const ws_side *side, const vec *phi, double rank, double draws,
                             int order, int any_lane);

/* The kernel's own value for a value of the side. The ends of the support are met exactly. */
double ws_own_value(const ws_order_statistic *law, double x);

WS_INLINE int is_within(ws_range range, ws_range support) {
    return range.low >= support.low && range.high <= support.high;
}

/* A point of a range, as the functions below take it. */
WS_INLINE ws_point order_point(const ws_order_statistic *law, ws_range range, ws_point point) {
    if (!is_within(range, law->support))
        return point_at(law->kernel, (point.x - law->side->shift) / law->side->stretch);
    if (!law->moved) return point_within(law->kernel, range, point);
    ws_range own = {ws_own_value(law, range.low), ws_own_value(law, range.high)};
    point.log_above -= law->log_stretch, point.log_below -= law->log_stretch;
    /* Taking the shift off again would lose a short distance from the end. */
    point.x = own.low == law->kernel->low && isfinite(own.low) && isinf(own.high)
                  ? own.low + vexp(point.log_above)
                  : (point.x - law->side->shift) / law->side->stretch;
    return point_within(law->kernel, own, point);
}

/* The packed jet of log S or log F of a single draw at a point of any range, in the support or not. A constant counts
 * as below a point that equals it. */
void ws_log_tail(const ws_order_statistic *law, ws_range range, ws_point point, int kind, int order, vec *jet);

ws_tails ws_order_tails(const ws_order_statistic *law, const ws_point *point);
/* The upper or the lower tail itself, which is quicker than its log. */
vec ws_order_chance(const ws_order_statistic *law, const ws_point *point, int upper);
vec ws_order_log_density(const ws_order_statistic *law, const ws_point *point);

/* Packed jets of ratios (see chain_rule.h), to order 1 or 2. */
void ws_order_tail_ratios(const ws_order_statistic *law, const ws_point *point, int upper, int order, vec *jet);
void ws_order_density_ratios(const ws_order_statistic *law, const ws_point *point, int order, vec *jet);

#endif
