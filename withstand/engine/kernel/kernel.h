/* What the engine knows of a family: one table of generated functions for each of its parametrisations.
 *
 * Lanes are independent: lane l of every result depends on lane l of `phi` and of the points alone. So the
 * same function serves LANES fits side by side, one long sample split over the lanes, or LANES single points.
 *
 * `phi` holds the working coordinates: the log of a positive parameter, a real one as it is, and in
 * general log(value - low) - log(high - value), without the term of an infinite end of the domain.
 * Every derivative is taken in them.
 *
 * A jet is a value and its derivatives, packed in the order of itertools.combinations_with_replacement:
 * for two parameters, v, d0, d1, d00, d01, d11, d000, d001, d011, d111. A function writes (never adds to) its
 * jet, and may write more orders than were asked for, so callers give it room for WS_JET_SIZE vecs. */
#ifndef WS_KERNEL_H
#define WS_KERNEL_H

#include "api/sizes.h"
#include "math/elementary.h"

#define WS_JET_SIZE 84
#define WS_MOST_BREAKS 8
/* Stands for log 0 when the density is wanted at the very end of the support, where it is a limit. */
#define WS_LOG_OF_NOTHING -1e4

enum { WS_LOG_PDF, WS_LOG_SF, WS_LOG_CDF };
enum { WS_NO_POWER = 0, WS_SF_POWER = WS_LOG_SF, WS_CDF_POWER = WS_LOG_CDF };
enum { WS_NO_LOCATION_SCALE = 0, WS_IN_X, WS_IN_LOG_X };

/* `count` vecs of points inside the support. The logs stay right where x itself has underflowed, overflowed
 * or rounded to an end of the support, as happens in the far tails of an integral. */
typedef struct {
    size_t count;
    const vec *x;
    const vec *log_above; /* log(x - low); NULL when low is -inf */
    const vec *log_below; /* log(high - x); NULL when high is inf */
    const vec *weight;    /* of either sign, or zero; NULL for all ones */
} ws_points;

typedef void ws_sum(const vec *phi, const ws_points *points, vec *jet);
typedef void ws_two_sums(const vec *phi, const ws_points *points, vec *first, vec *second);

/* Ends that depend on a parameter.
 *
 * The table's `low` and `high` are then the hull of all the supports. Points, with their `log_above` and `log_below`,
 * refer to the hull, and the sums take any point in it. Outside the law's own support log f is -inf, and log S and log
 * F are 0 or -inf; such a point adds nothing to any derivative, nor to the slope. A sum is -inf if a point of positive
 * weight is, and else +inf if one of negative weight is. An end itself counts as outside, except for log f and the
 * slope where the density stays positive: there, and within the end's rounding, they are the one-sided limits. Such a
 * kernel has no power structure and no closed pair. */
enum {
    WS_FIXED_END = 0,   /* the other fields of ws_end_behaviour mean nothing */
    WS_POSITIVE_AT_END, /* the density stays positive, in every law of the family: alpha is 1 */
    WS_POWER_AT_END,    /* it goes as the distance to the power alpha - 1 */
    WS_FLAT_AT_END      /* it vanishes faster than any power: `alpha` is NULL */
};

typedef struct {
    int kind;
    int parameter; /* the one on which alone the end depends, or -1 */
    int moved_by;  /* one that moves the end; for the high end, one that leaves the low alone, if there is any */
    void (*alpha)(const vec *phi, vec *alpha); /* a value, which means nothing where the end is infinite */
} ws_end_behaviour;

typedef struct ws_kernel {
    int size;                               /* parameters */
    int is_real[WS_FAMILY_PARAMETERS];      /* 1 where the working coordinate is the parameter itself */
    double low, high;                       /* the support, or the hull of all the supports */

    /* The weighted sum of log f, log S or log F, by [WS_LOG_*][order 0 to 3]. Order 0 saturates to 0 or -inf
     * in the far tails, and gives no NaN there. */
    ws_sum *sum[3][4];
    /* The weighted sum of d(log f)/dx, to order 1. */
    ws_sum *slope;
    /* x from log S, or NULL when the law has no closed inverse. */
    void (*quantile)(const vec *phi, size_t count, const vec *log_sf, vec *x);

    /* A first guess from the mean and standard deviation of the sample on the line: of log_above - log_below,
     * leaving out one that is NULL, or of x when both are. */
    void (*start)(const vec *mean, const vec *deviation, vec *phi);
    int start_is_declared;                  /* 0 when the generator chose the rule: the engine then searches wider */

    /* The power structure: -log(tail) = theta H(x), with `power` the tail. The parameter `multiplier` occurs in
     * theta alone, and takes it monotonically over all of (0, inf). Without one, `multiplier` is -1 and the
     * functions are NULL. */
    int power, multiplier;
    void (*log_multiplier)(const vec *phi, vec *jet); /* log theta, to order 2 */
    /* In one pass, the weighted sums of log(f / tail) and of -log(tail), by [order 0 to 2]. */
    ws_two_sums *power_sums[3];

    /* Closed-form logit R for one component with this kernel on both sides, to order 2 in the strength's and then
     * the stress's coordinates (at most 91 vecs); or NULL. */
    void (*pair_logit)(const vec *strength, const vec *stress, vec *jet);

    /* Between this parametrisation's coordinates and the declared one's; NULL in the declared one. */
    void (*to_declared)(const vec *phi, vec *declared);
    void (*from_declared)(const vec *declared, vec *phi);
    /* The two differ in the coordinate `alternate` alone. These give its jets to order 2. */
    int alternate;
    void (*to_declared_jet)(const vec *phi, vec *jet);
    void (*from_declared_jet)(const vec *declared, vec *jet);

    /* Whether the family is closed under shifts of T, which is X or log X, and under stretches of T too. It may have
     * further shapes, which these leave alone. `relocate` gives the coordinates of shift + exp(log_stretch) T, and
     * ignores `log_stretch` where the family does not stretch. It is NULL for WS_NO_LOCATION_SCALE. `moved` may be
     * `phi` itself. */
    int location_scale, stretches;
    void (*relocate)(const vec *phi, const vec *shift, const vec *log_stretch, vec *moved);

    /* Packed jets to order 3 of the law's own ends; NULL for a fixed support. An end that this law lacks is infinite,
     * with zero derivatives. `at_end` is for the low end and the high. */
    void (*ends)(const vec *phi, vec *low, vec *high);
    ws_end_behaviour at_end[2];
    /* `start`, given the sample's least and largest x too; both lie strictly inside the support that it gives. It is
     * NULL unless an end moves or the declared rule uses them, and `start` then has to guess at the extremes. */
    void (*start_within)(const vec *mean, const vec *deviation, const vec *least, const vec *largest, vec *phi);

    /* For a law in pieces, the rising x at which its formula changes: there the density may have a kink or a jump, and
     * the sums give the derivatives of the piece above. At most WS_MOST_BREAKS; NULL if there are none. */
    int breaks, moves_breaks[WS_FAMILY_PARAMETERS]; /* how many there are; 1 for a parameter that one depends on */
    void (*break_points)(const vec *phi, vec *x);
} ws_kernel;

#endif
