/* The gamma function and the logs of its two regularised incomplete forms, with derivatives. The shape a is
 * differentiated in its log, and the argument u in z = log u.
 *
 * Sources: Stirling's series is DLMF 5.11.1, the two series are DLMF 8.7.1, and the continued fraction is the even
 * part of Legendre's, DLMF 8.9.2. Carrying derivatives in the shape through their recurrences follows Moore (1982).
 * The quadrature for large shapes is our own. */
#ifndef WS_GAMMA_H
#define WS_GAMMA_H

#include "compose.h"
#include "slopes.h"

/* What depends on the shape alone. Each array is a value and its first four derivatives. */
typedef struct {
    vec log_a, a;
    vec log_factorial[5]; /* log Gamma(1 + a) */
    vec entry[5];         /* a log a - a - log Gamma(a), which stays small however large a is */
} ws_gamma_shape;

/* A jet in (log a, z), packed as in kernel.h. */
typedef struct {
    vec entry[10];
} ws_gamma_jet;

/* Stirling's series past its first term, 1 / (12 b), and its derivatives in log b. */
WS_INLINE void stirling_rest(vec b, vec rest[5]) {
    static const double series[] = {-1.0 / 360, 1.0 / 1260,       -1.0 / 1680,      1.0 / 1188, -691.0 / 360360,
                                    1.0 / 156,  -3617.0 / 122400, 43867.0 / 244188, -174611.0 / 125400};
    vec power = 1 / b, square = power * power;
    for (int n = 0; n < 5; n++) rest[n] = splat(0);
#pragma GCC unroll 9
    for (int k = 0; k < 9; k++) {
        power *= square;
        vec term = series[k] * power;
#pragma GCC unroll 5
        for (int n = 0; n < 5; n++) rest[n] += term, term *= -3.0 - 2 * k;
    }
}

/* log Gamma(1 + a) from Stirling's series at a + 11, arranged to keep its relative accuracy as a falls to 0. */
WS_INLINE void log_factorial_jet(vec a, vec jet[5]) {
    vec b = a + 11, share = a / b, log_b = vlog(b), rest[5], rest_at_11[5];
    stirling_rest(b, rest);
    stirling_rest(splat(11), rest_at_11);
    vec first = 1 / (12 * b), r1 = rest[1] - first, r2 = rest[2] + first, r3 = rest[3] - first, r4 = rest[4] + first;
    /* Over so short a step the difference of the rests would cancel, and the trapezoid rule is exact enough. */
    vec step = vlog1p(a / 11);
    vec rise = choose((mask)(a < 1e-4), 0.5 * step * (rest[1] + rest_at_11[1]), rest[0] - rest_at_11[0]);
    /* d[n] is a^n times the nth derivative in a itself. */
    vec d[5] = {10.5 * step + a * (log_b - 1) - share / 132 + rise,
                a * log_b + share * (r1 - 0.5), share * share * (b + 0.5 + r2 - r1),
                share * share * share * (-b - 1 + r3 - 3 * r2 + 2 * r1),
                share * share * share * share * (2 * b + 3 + r4 - 6 * r3 + 11 * r2 - 6 * r1)};
    vec product_less_one = splat(0);
#pragma GCC unroll 10
    for (int j = 1; j <= 10; j++) {
        vec s = a / (a + (double)j), s2 = s * s;
        product_less_one += (1 + product_less_one) * (a * (1.0 / j));
        d[1] -= s, d[2] += s2, d[3] -= 2 * s2 * s, d[4] += 6 * s2 * s2;
    }
    jet[0] = d[0] - vlog1p(product_less_one);
    jet[1] = d[1], jet[2] = d[1] + d[2], jet[3] = d[1] + 3 * d[2] + d[3], jet[4] = d[1] + 7 * d[2] + 6 * d[3] + d[4];
}

WS_INLINE ws_gamma_shape shape_jets(vec log_a) {
    ws_gamma_shape shape = {.log_a = log_a, .a = vexp(log_a)};
    mask large = (mask)(shape.a > 11);
    vec rest[5] = {{0}}, first = 1 / (12 * shape.a);
    if (!all(large)) log_factorial_jet(shape.a, shape.log_factorial);
    if (any(large)) stirling_rest(shape.a, rest);
#pragma GCC unroll 5
    for (int n = 0; n < 5; n++, first = -first) {
        vec linear = n == 0 ? log_a : splat(n == 1), leading = shape.a * (log_a + (n - 1.0)) + linear;
        vec series = 0.5 * linear - (n == 0 ? WS_LOG_ROOT_2_PI : 0.0) - first - rest[n];
        shape.entry[n] = choose(large, series, leading - shape.log_factorial[n]);
        shape.log_factorial[n] = choose(large, leading - series, shape.log_factorial[n]);
    }
    return shape;
}

/* At order 0 the derivatives are left out, and the compiler drops their work. */
static __attribute__((noinline, unused)) ws_gamma_shape vgamma_shape(int order, vec log_a) {
    if (order) return shape_jets(log_a);
    ws_gamma_shape shape = shape_jets(log_a);
    return (ws_gamma_shape){shape.log_a, shape.a, {shape.log_factorial[0]}, {shape.entry[0]}};
}

/* Adds a term that is a function of log a times a function of z, each given with its derivatives. */
WS_INLINE void add_separable(int order, const vec p[4], const vec z[4], vec *sum) {
    sum[0] += p[0] * z[0];
    if (order == 0) return;
    sum[1] += p[1] * z[0], sum[2] += p[0] * z[1];
    sum[3] += p[2] * z[0], sum[4] += p[1] * z[1], sum[5] += p[0] * z[2];
    if (order < 3) return;
    sum[6] += p[3] * z[0], sum[7] += p[2] * z[1], sum[8] += p[1] * z[2], sum[9] += p[0] * z[3];
}

/* For a small u: P = u^a / Gamma(1 + a) (1 + the sum over n >= 1 of (-u)^n / n! a / (a + n)). */
static inline ws_gamma_jet log_lower_by_series(int order, const ws_gamma_shape *shape, vec z, vec u) {
    vec sum[10] = {0}, term = splat(1), a = shape->a;
    for (double n = 1; n <= 27; n++) {
        vec inverse = 1 / (a + n), share = a * inverse;
        ws_slopes of_share = slopes_of_chance_in_logit(share, n * inverse);
        term *= u * (-1 / n);
        add_separable(order, (vec[]){share, of_share.d[1], of_share.d[2], of_share.d[3]},
                      (vec[]){term, n * term, n * n * term, n * n * n * term}, sum);
    }
    ws_gamma_jet jet = {0};
    log_jet(vlog1p(sum[0]), 1 + sum[0], sum, 2, order, jet.entry);
    static const int pure[] = {0, 1, 3, 6}, once_in_z[] = {2, 4, 7};
    for (int n = 0; n < 4; n++) jet.entry[pure[n]] += a * z - shape->log_factorial[n];
    for (int n = 0; n < 3; n++) jet.entry[once_in_z[n]] += a;
    return jet;
}

/* The log of u^a exp(-u) / Gamma(a), from d = z - log a and gap = u - a. */
WS_INLINE ws_gamma_jet log_front(const ws_gamma_shape *shape, vec d, vec u, vec gap) {
    ws_slopes slopes = slopes_of_gamma_front(shape->a, u, d, gap);
    const vec *of = slopes.d, *small = shape->entry;
    return (ws_gamma_jet){{shape->a * d - gap + small[0], of[1] + small[1], of[2], of[3] + small[2], of[4], of[5],
                           of[6] + small[3], of[7], of[8], of[9]}};
}

/* The tail on the far side of u from a is u^a exp(-u) / Gamma(a) times the integral of exp(a s - u expm1(s)) from
 * 0 outwards. Gauss and Legendre's rule takes it at the same cost for any shape, where a series needs sqrt(a) terms. */
static inline ws_gamma_jet log_tail_by_quadrature(int order, const ws_gamma_shape *shape, vec z, mask upper) {
    static const double node[] = {
        0.038772417506050823, 0.116084070675255210, 0.192697580701371107, 0.268152185007253685, 0.341994090825758490,
        0.413779204371604981, 0.483075801686178696, 0.549467125095128184, 0.612553889667980189, 0.671956684614179567,
        0.727318255189927099, 0.778305651426519418, 0.824612230833311699, 0.865959503212259452, 0.902098806968874345,
        0.932812808278676520, 0.957916819213791682, 0.977259949983774301, 0.990726238699456974, 0.998237709710559251};
    static const double weight[] = {
        0.077505947978424805, 0.077039818164247972, 0.076110361900626242, 0.074723169057968261, 0.072886582395804062,
        0.070611647391286780, 0.067912045815233898, 0.064804013456601042, 0.061306242492928938, 0.057439769099391552,
        0.053227846983936823, 0.048695807635072232, 0.043870908185673269, 0.038782167974472016, 0.033460195282547844,
        0.027937006980023400, 0.022245849194166958, 0.016421058381907890, 0.010498284531152813, 0.004521277098533191};
    const double depth = 45; /* the integral ends where its integrand has fallen to exp(-depth) */
    vec a = shape->a, d = vmin(splat(1e300), z - shape->log_a), gap = a * vexpm1(d);
    vec u = vmin(splat(1e100), a * vexp(d)), distance = vabs(u - a);
    vec end = 2 * depth / (distance + vsqrt(distance * distance + 2 * depth * u));
    end = choose(upper, vlog1p((depth + a * end) / u), -end);
    for (int step = 0; step < 2; step++) {
        vec rise = u * vexpm1(end);
        end -= (rise - a * end - depth) / (rise + (u - a));
    }
    vec sum[10] = {0};
    for (int k = 0; k < 40; k++) {
        vec s = end * (0.5 + (k & 1 ? 0.5 : -0.5) * node[k / 2]), p = a * s, y = -u * vexpm1(s);
        vec term = weight[k / 2] * vexp(p + y);
        ws_slopes in_a = slopes_of_exp_in_log(p), in_z = slopes_of_exp_in_log(y);
        add_separable(order, (vec[]){splat(1), in_a.d[1], in_a.d[2], in_a.d[3]},
                      (vec[]){term, term * in_z.d[1], term * in_z.d[2], term * in_z.d[3]}, sum);
    }
    ws_gamma_jet jet = {0};
    log_jet(vlog(0.5 * vabs(end) * sum[0]), sum[0], sum, 2, order, jet.entry);
    ws_gamma_jet front = log_front(shape, d, a * vexp(d), gap);
    for (int k = 0; k < 10; k++) jet.entry[k] += front.entry[k];
    return jet;
}

/* Up to the second order and this shape, a series or a continued fraction is quicker than the quadrature. The
 * fraction is slow below the first of these arguments, and its terms would underflow above the second. */
#define WS_MODEST_SHAPE 300
#define WS_FRACTION_FROM 3
#define WS_FRACTION_TO 1e100
#define WS_LAST_DIGIT 0x1p-55
/* Their second derivative in z loses the factor u or a^2 / u to cancellation. */
#define WS_MOST_LOSS 2000

/* A value with two derivatives in a itself, which ride along the recurrences. */
typedef struct {
    vec value, first, second;
} ws_in_shape;

/* f times a linear function of a, plus g. */
WS_INLINE ws_in_shape times_linear(ws_in_shape f, vec value, vec slope, ws_in_shape g) {
    return (ws_in_shape){g.value + value * f.value, g.first + value * f.first + slope * f.value,
                         g.second + value * f.second + 2 * slope * f.first};
}

/* f times u / (a + n), given 1 / (a + n). */
WS_INLINE ws_in_shape over_linear(ws_in_shape f, vec u, vec inverse) {
    vec ratio = u * inverse, value = f.value * ratio, first = f.first * ratio - value * inverse;
    return (ws_in_shape){value, first, f.second * ratio - 2 * first * inverse};
}

/* The value, and the derivatives of its log. */
WS_INLINE ws_in_shape with_log_slopes(ws_in_shape f) {
    vec first = f.first / f.value;
    return (ws_in_shape){f.value, first, f.second / f.value - first * first};
}

WS_INLINE ws_in_shape choose_in_shape(mask where, ws_in_shape f, ws_in_shape g) {
    return (ws_in_shape){choose(where, f.value, g.value), choose(where, f.first, g.first),
                         choose(where, f.second, g.second)};
}

/* For u <= a, P over u^a exp(-u) / Gamma(a), with log slopes. Lanes stop by themselves, four terms at a time. */
WS_INLINE ws_in_shape lower_by_series(vec a, vec u, mask active) {
    const ws_in_shape one = {splat(1), {0}, {0}};
    ws_in_shape term = over_linear(one, splat(1), 1 / a), sum = term, found = one;
    for (double n = 1; any(active); n += 4) {
#pragma GCC unroll 4
        for (int k = 0; k < 4; k++) {
            term = over_linear(term, u, 1 / (a + (n + k)));
            sum.value += term.value, sum.first += term.first, sum.second += term.second;
        }
        found = choose_in_shape(active, sum, found);
        active &= (mask)(term.value > WS_LAST_DIGIT * sum.value);
        term = choose_in_shape(active, term, (ws_in_shape){{0}, {0}, {0}}); /* or it would go subnormal, and slow */
    }
    return with_log_slopes(found);
}

/* For u > a, the same of Q, by Legendre's continued fraction with its denominators scaled to 1. At a whole a the
 * fraction ends, but its derivatives do not. */
WS_INLINE ws_in_shape upper_by_fraction(int order, vec a, vec u, mask active) {
    const ws_in_shape none = {{0}, {0}, {0}}, one = {splat(1), {0}, {0}};
    vec b = u - a + 1, inverse = 1 / b, first = inverse, change = splat(1);
    ws_in_shape top[2] = {none, one}, bottom[2] = {one, {splat(1), -first, {0}}}, above = one, below = one;
    for (double n = 1; any(active); n += 4) {
#pragma GCC unroll 4
        for (int k = 0; k < 4; k++) {
            vec next = 1 / (b + 2 * (n + k)), slope = (n + k) * inverse * next, c = (a - (n + k)) * slope;
            top[k & 1] = times_linear(top[k & 1], c, slope, times_linear(top[~k & 1], splat(1), -next, none));
            bottom[k & 1] = times_linear(bottom[k & 1], c, slope, times_linear(bottom[~k & 1], splat(1), -next, none));
            inverse = next, change *= vabs(c) + (double)(order > 0) * slope;
        }
        above = choose_in_shape(active, top[1], above), below = choose_in_shape(active, bottom[1], below);
        active &= (mask)(change > WS_LAST_DIGIT * top[1].value * bottom[0].value);
    }
    above = with_log_slopes(above), below = with_log_slopes(below);
    return (ws_in_shape){first * above.value / below.value, above.first - below.first, above.second - below.second};
}

/* The log of the tail on the far side of u from a, in the lanes `active`. Its slope in z is 1 over the ratio. */
WS_INLINE ws_gamma_jet log_tail_by_terms(int order, const ws_gamma_shape *shape, vec z, mask past, mask active) {
    vec a = shape->a, d = z - shape->log_a, u = a * vexp(d), gap = a * vexpm1(d);
    ws_in_shape ratio = {splat(1), {0}, {0}};
    if (any(active & ~past)) ratio = lower_by_series(a, u, active & ~past);
    if (any(active & past))
        ratio = choose_in_shape(active & past, upper_by_fraction(order, a, u, active & past), ratio);
    ws_gamma_jet front = log_front(shape, d, u, gap);
    vec value = vlog(ratio.value) + front.entry[0];
    if (order == 0) return (ws_gamma_jet){{value}};
    vec in_a = a * ratio.first, in_z = choose(past, splat(-1), splat(1)) / ratio.value;
    return (ws_gamma_jet){{value, front.entry[1] + in_a, in_z, front.entry[3] + in_a + a * a * ratio.second,
                           -in_z * in_a, in_z * (front.entry[2] - in_z)}};
}

/* log P(a, u), or log Q if `upper`. Entries past `order` mean nothing. */
static inline ws_gamma_jet vlog_gamma_tail(int order, int upper, const ws_gamma_shape *shape, vec z) {
    vec u = vexp(z);
    mask past = (mask)(z > shape->log_a), small = (mask)(u < choose(past, splat(1.5), splat(2)));
    ws_gamma_jet jet = {0};
    mask modest = ~small & (mask)(shape->a < WS_MODEST_SHAPE) & (mask)(u < WS_FRACTION_TO) &
                  (~past | (mask)(u > WS_FRACTION_FROM)) & -(int64_t)(order < 3);
    if (order) modest &= (mask)(u < WS_MOST_LOSS) & (mask)(shape->a * shape->a < WS_MOST_LOSS * u);
    if (!all(small | modest)) jet = log_tail_by_quadrature(order, shape, z, past);
    if (any(modest) && order)
        ws_replace_lanes(modest, log_tail_by_terms(2, shape, z, past, modest).entry, jet.entry, 6);
    else if (any(modest))
        ws_replace_lanes(modest, log_tail_by_terms(0, shape, z, past, modest).entry, jet.entry, 1);
    if (any(small)) ws_replace_lanes(small, log_lower_by_series(order, shape, z, u).entry, jet.entry, 10);
    other_tail_jet(upper ? ~past | small : past & ~small, 2, order, jet.entry);
    return jet;
}

#endif
