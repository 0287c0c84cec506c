/* What generated kernels call beyond elementary.h. derive/rewrite/ says what each means.
 *
 * Sources: Abramowitz and Stegun (1964) give the normal hazard's continued fraction, 26.2.14, and the first guess of
 * its quantile, 26.2.23. The rational function for the fraction's remainder is our own fit. */
#ifndef WS_SPECIAL_H
#define WS_SPECIAL_H

#include "kernel/kernel.h"

#define WS_LOG_ROOT_2_PI 0.91893853320467274

WS_INLINE vec vbelow(vec x, vec bound, vec yes, vec no) { return choose((mask)(x < bound), yes, no); }

/* Three of these multiply without overflow, so that a factor that has underflowed to 0 gives 0 and not NaN. */
WS_INLINE vec vlimited(vec x) { return vmax(vmin(x, splat(1e100)), splat(-1e100)); }

/* A point without weight adds nothing, even where its term is infinite. */
WS_INLINE vec weighted(const vec *weight, size_t i, vec term) {
    if (!weight) return term;
    return weight[i] * choose((mask)(weight[i] != 0), term, splat(0));
}

/* expm1, arranged so that the compiler shares nearly all its work with vexp of the same x. */
WS_INLINE vec vexpm1_beside_exp(vec x) {
#if LANES < 8
    return vexpm1(x);
#else
    vec n, rest = reduced_expm1(x, &n);
    return vmax(splat(-1), times_power_of_two(rest, vmin(n, splat(1023))) + (times_power_of_two(splat(1), n) - 1));
#endif
}

/* log q where p + q = 1 and each is known to full relative accuracy. */
WS_INLINE vec vlog_of_rest(vec p, vec q) { return vlog(q) + ((1 - q) - p); }

/* log |exp(a) - exp(b)| */
WS_INLINE vec vlogdiffexp(vec a, vec b) {
    return vmax(a, b) + vlog1mexp(choose((mask)(a == b), splat(0), -vabs(a - b)));
}

/* The log of the distance from a moving end. At the end itself it is finite, so that a limit can be taken. */
WS_INLINE vec vlog_gap(vec gap) { return vmax(vlog(gap), splat(WS_LOG_OF_NOTHING)); }

/* Stands off 0 by what three derivatives of a log can bear. */
WS_INLINE vec voff_zero(vec x) { return choose((mask)(x == 0), splat(1e-100), x); }

/* log(1 + k z) / k, which is z where k is 0. Past the end of its range it keeps its last value. */
WS_INLINE vec vlog1p_over(vec k, vec z) {
    vec y = vmin(splat(1e308), vmax(splat(0x1p-53 - 1), k * z));
    return choose((mask)(vabs(y) > 1e-20), vlog1p(y) / k, z);
}

/* Beyond 1e150 a square would overflow, and adding 1 changes nothing. */
WS_INLINE vec vlog1p_square(vec x) {
    mask large = (mask)(vabs(x) > 1e150);
    return vlog1p(choose(large, vabs(x), x * x)) * choose(large, splat(2), splat(1));
}

WS_INLINE vec vasinh(vec x) {
    vec a = vabs(x), tame = vmin(splat(1e150), a);
    vec size = vlog1p(a + a * (tame / (1 + vsqrt(1 + tame * tame))));
    return choose((mask)(x < 0), -size, size);
}

/* Where a log is too large for its exponential to be formed alone and then multiplied. */
WS_INLINE mask is_extreme(vec logarithm) { return (mask)(vabs(logarithm) > 100); }

/* Takes the lanes `where` of a jet from another. */
static inline void ws_replace_lanes(mask where, const vec *from, vec *jet, int size) {
    for (int k = 0; k < size; k++) jet[k] = choose(where, from[k], jet[k]);
}

/* The normal hazard at a >= 0 is the continued fraction a + 1 / (a + 2 / (a + 3 / (a + ...))). This is its part
 * 3 / (a + ...), by the rational function that interpolates it at 22 Chebyshev points of (a - 4) / (a + 4).
 * The outer parts, and so the hazard's derivatives, follow without cancellation. */
WS_INLINE vec vnormal_remainder(vec a) {
    static const double above[] = {3.0000000000000013, 106.54264390043336, 1912.7311484163404, 22492.969653957196,
                                   190359.3521049664,  1207365.5008578168, 5812390.581877454,  21041927.66328914,
                                   55228771.98718789,  96195864.88489886,  86819764.56490402};
    static const double below[] = {35.51421463347961,  641.5770494710074,  7639.713410109023, 65983.4255357146,
                                   431735.5110467543,  2178744.3525927104, 8481659.996776327, 25027304.31368907,
                                   53607402.55031623,  75744179.59467542,  54406219.16379876};
    a = vmin(splat(1e25), a);
    vec numerator = splat(above[0]), denominator = a + below[0];
    for (int k = 1; k < 11; k++) numerator = numerator * a + above[k], denominator = denominator * a + below[k];
    return numerator / denominator;
}

/* The normal hazard at a >= 0, less a. */
WS_INLINE vec vnormal_excess(vec a) {
    vec outer = vmin(splat(1e150), a) + vnormal_remainder(a);
    return outer / (vmin(splat(1e150), a) * outer + 2);
}

WS_INLINE vec vlog_normal_cdf(vec y) {
    vec a = vabs(y), hazard = a + vnormal_excess(a), log_density = -0.5 * a * a - WS_LOG_ROOT_2_PI;
    mask lower = (mask)(y < 0);
    vec tail = vexp(log_density) / hazard, rest = 1 - tail, logarithm = vlog(choose(lower, hazard, rest));
    return choose(lower, log_density - logarithm, logarithm + ((1 - rest) - tail));
}

/* The y at which the log of the normal cdf is `log_p`. */
static inline vec vnormal_quantile(vec log_p) {
    mask lower = (mask)(log_p < -WS_LOG_2);
    vec log_tail = choose(lower, log_p, vlog(-vexpm1(log_p))), t = vsqrt(-2 * log_tail);
    /* Abramowitz and Stegun's 26.2.23 is within 5e-4, and each of Halley's steps cubes the error. */
    vec a = t - (2.515517 + t * (0.802853 + t * 0.010328)) / (1 + t * (1.432788 + t * (0.189269 + t * 0.001308)));
    for (int step = 0; step < 2; step++) {
        a = vmax(splat(0), a);
        vec excess = vnormal_excess(a), hazard = a + excess;
        vec miss = -0.5 * a * a - WS_LOG_ROOT_2_PI - vlog(hazard) - log_tail;
        a += miss / (hazard + 0.5 * miss * excess);
    }
    a = vbelow(t, splat(1e100), a, t);
    return choose(lower, -a, a);
}

#endif
