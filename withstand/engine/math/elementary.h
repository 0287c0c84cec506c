/* exp, log and their relatives on vecs, to about 2 ulp, with the C library's infinities and NaNs.
 * They are inlined because a call would spill a kernel's running sums on every value.
 * tools/coefficients.py makes the tables and the polynomials.
 *
 * Sources: the argument is reduced by a log 2 in two parts (Cody and Waite 1980), and with AVX-512 by a table of
 * powers of 2 (Tang 1989). vlog1mexp switches formulas at log 2, after Maechler (2012). The polynomials are our own
 * fits. */
#ifndef WS_ELEMENTARY_H
#define WS_ELEMENTARY_H

#include "lanes.h"

#define WS_LOG_2 0x1.62e42fefa39efp-1

#if LANES == 1

WS_INLINE vec vexp(vec x) { return each_lane(exp, x); }
WS_INLINE vec vexpm1(vec x) { return each_lane(expm1, x); }
WS_INLINE vec vlog(vec x) { return each_lane(log, x); }
WS_INLINE vec vlog1p(vec x) { return each_lane(log1p, x); }

#else

/* log 2 in two parts, the first short enough that its product with an exponent is exact. */
#define WS_LOG_2_HIGH 0x1.62e42fee00000p-1
#define WS_LOG_2_LOW 0x1.a39ef35793c76p-33
/* Adding this rounds to a whole number, and leaves that number in the low bits. */
#define WS_ROUNDER 0x1.8p52

/* x 2^n for a whole n of at most 2044 in size. */
WS_INLINE vec times_power_of_two(vec x, vec n) {
#if LANES == 8
    return _mm512_scalef_pd(x, n);
#else
    vec half = n * 0.5 + (WS_ROUNDER + 1023), rest = n - (half - (WS_ROUNDER + 1023)) + (WS_ROUNDER + 1023);
    return x * (vec)((unsigned_mask)half << 52) * (vec)((unsigned_mask)rest << 52);
#endif
}

#if LANES == 8

/* 2^(j / 16); and the same, halved from j = 8 on, less 1. */
static const double ws_sixteenths[16] = {
    1.0, 1.0442737824274138, 1.0905077326652577, 1.1387886347566916,
    1.189207115002721, 1.241857812073484, 1.2968395546510096, 1.3542555469368927,
    1.4142135623730951, 1.4768261459394993, 1.5422108254079407, 1.6104903319492543,
    1.681792830507429, 1.7562521603732995, 1.8340080864093424, 1.9152065613971474};
static const double ws_sixteenths_less_one[16] = {
    0.0, 0.04427378242741384, 0.09050773266525766, 0.13878863475669165,
    0.18920711500272105, 0.24185781207348406, 0.29683955465100964, 0.3542555469368927,
    -0.2928932188134525, -0.2615869270302503, -0.2288945872960296, -0.19475483402537286,
    -0.15910358474628547, -0.12187391981335026, -0.08299595679532877, -0.042396719301426355};

WS_INLINE vec look_up(const double *table, vec rounded) {
    return _mm512_permutex2var_pd(_mm512_loadu_pd(table), (__m512i)rounded, _mm512_loadu_pd(table + 8));
}

/* Writes exp(x) as 2^n (1 + result) with n in sixteenths, which leaves so little that a short series serves. */
WS_INLINE vec finely_reduced_expm1(vec x, vec *n, vec *rounded) {
    x = vmin(splat(710), vmax(splat(-746), x));
    *rounded = x * (1 / WS_LOG_2) + WS_ROUNDER / 16, *n = *rounded - WS_ROUNDER / 16;
    vec r = (x - *n * WS_LOG_2_HIGH) - *n * WS_LOG_2_LOW, r2 = r * r;
    vec high = r * (1.0 / 5040) + 1.0 / 720, middle = r * (1.0 / 120) + 1.0 / 24, low = r * (1.0 / 6) + 0.5;
    return ((high * r2 + middle) * r2 + low) * r2 + r;
}

/* Writes exp(x) as 2^n (1 + result) with a whole n. */
WS_INLINE vec reduced_expm1(vec x, vec *n) {
    vec rounded, rest = finely_reduced_expm1(x, n, &rounded), step = look_up(ws_sixteenths_less_one, rounded);
    *n = _mm512_floor_pd(*n + 0.5);
    return step + (step * rest + rest);
}

WS_INLINE vec vexp(vec x) {
    vec n, rounded, rest = finely_reduced_expm1(x, &n, &rounded), step = look_up(ws_sixteenths, rounded);
    return times_power_of_two(step * rest + step, n); /* which takes the floor of n */
}

WS_INLINE vec vexpm1(vec x) {
    vec n, rest = reduced_expm1(vmax(splat(-40), x), &n);
    return times_power_of_two(rest + (1 - times_power_of_two(splat(1), -n)), n);
}

#else

/* Where 2^n, or its product with the rest, may not be a normal number. */
WS_INLINE mask is_far_out(vec x) { return (mask)(vabs(x) > 690); }

/* Writes exp(x) as 2^n (1 + result), and unless x is far out gives 2^n as `power`. The polynomial is the Chebyshev fit
 * of (exp(r) - 1 - r) / r^2 on what is left after n log 2. */
WS_INLINE vec reduced_expm1(vec x, vec *n, vec *power) {
    vec biased = x * (1 / WS_LOG_2) + (WS_ROUNDER + 1023);
    *n = biased - (WS_ROUNDER + 1023), *power = (vec)((unsigned_mask)biased << 52);
    vec r = (x - *n * WS_LOG_2_HIGH) - *n * WS_LOG_2_LOW, r2 = r * r, r4 = r2 * r2;
    vec high = (r * 2.510038549551032e-08 + 2.7620088445409746e-07) * r2 +
               (r * 2.7557268459997064e-06 + 2.4801521295954376e-05);
    vec middle =
        (r * 0.00019841269863053618 + 0.0013888888917213717) * r2 + (r * 0.008333333333330062 + 0.04166666666662413);
    return (high * r4 + middle) * r4 + ((r * 0.16666666666666669 + 0.5000000000000001) * r2 + r);
}

WS_INLINE vec far_exp(vec x, vec n, vec rest) {
    vec y = choose((mask)(x > 710), splat(INFINITY), times_power_of_two(1 + rest, n));
    return choose((mask)(x < -746), splat(0), y);
}

WS_INLINE vec vexp(vec x) {
    vec n, power, rest = reduced_expm1(x, &n, &power), y = rest * power + power;
    if (__builtin_expect(!any(is_far_out(x)), 1)) return y;
    return choose(is_far_out(x), far_exp(x, n, rest), y);
}

WS_INLINE vec vexpm1(vec x) {
    vec n, power, rest = reduced_expm1(x, &n, &power), y = rest * power + (power - 1);
    if (__builtin_expect(!any(is_far_out(x)), 1)) return y;
    return choose(is_far_out(x), far_exp(x, n, rest) - 1, y);
}

#endif

/* Not a positive normal number. */
WS_INLINE mask is_unusual(vec x) { return ~((mask)(x >= 0x1p-1022) & (mask)(x < INFINITY)); }

/* Writes a positive x as 2^n times the result, which lies between sqrt(1/2) and sqrt(2). */
WS_INLINE vec split_exponent(vec x, vec *n) {
#if LANES == 8
    vec fraction = _mm512_getmant_pd(x, _MM_MANT_NORM_1_2, _MM_MANT_SIGN_zero);
    *n = _mm512_getexp_pd(x);
    __mmask8 high = _mm512_cmp_pd_mask(fraction, splat(1.4142135623730951), _CMP_GT_OQ);
    *n = _mm512_mask_add_pd(*n, high, *n, splat(1));
    return _mm512_mask_mul_pd(fraction, high, fraction, splat(0.5));
#else
    vec bias = splat(0x1p52 + 1023);
    if (__builtin_expect(any(is_unusual(x)), 0)) {
        mask subnormal = (mask)(x < 0x1p-1022);
        x = vabs(choose(subnormal, x * 0x1p54, x)), bias = choose(subnormal, bias + 54, bias);
    }
    unsigned_mask root_half = (unsigned_mask)splat(0.7071067811865476);
    unsigned_mask bits = (unsigned_mask)x + ((unsigned_mask)splat(1) - root_half);
    *n = (vec)((bits >> 52) | (unsigned_mask)splat(0x1p52)) - bias;
    return (vec)((bits & 0xfffffffffffff) + root_half);
#endif
}

/* log(2^n (1 + f)) for a small f, from 2 atanh(s) with s = f / (2 + f). The polynomial is the Chebyshev fit of
 * (2 atanh(s) - 2 s) / s^3. x settles the special cases. */
WS_INLINE vec reduced_log(vec x, vec n, vec f) {
    vec s = f / (2 + f), s2 = s * s, s4 = s2 * s2;
    vec even = ((s4 * 0.14617807153417325 + 0.1818289243253687) * s4 + 0.28571428626253836) * s4 + 0.666666666666667;
    vec odd = (s4 * 0.15331611722055008 + 0.22222211089379496) * s4 + 0.3999999999989889;
    vec y = n * WS_LOG_2 + (f - s * (f - s2 * (odd * s2 + even)));
#if LANES == 8
    /* One digit a class of x: NaN and negatives give NaN, 0 gives -inf, inf gives inf. */
    return _mm512_fixupimm_pd(y, x, _mm512_set1_epi64(0x03530433), 0);
#else
    if (__builtin_expect(!any(is_unusual(x)), 1)) return y;
    y = choose((mask)(x < INFINITY), y, x);
    return choose((mask)(x <= 0), choose((mask)(x == 0), splat(-INFINITY), splat(NAN)), y);
#endif
}

WS_INLINE vec vlog(vec x) {
    vec n, fraction = split_exponent(x, &n);
    return reduced_log(x, n, fraction - 1);
}

WS_INLINE vec vlog1p(vec x) {
    vec sum = 1 + x, n, fraction = split_exponent(sum, &n);
    /* Put back what rounding 1 + x lost. That is nothing for a huge x, whose 2^-n need only be finite. */
    vec power = (vec)((unsigned_mask)((WS_ROUNDER + 1023) - vmin(n, splat(1000))) << 52);
    return reduced_log(sum, n, (fraction - 1) + (x - (sum - 1)) * power);
}

#endif

/* log(1 + exp(x)) */
WS_INLINE vec vsoftplus(vec x) { return vmax(splat(0), x) + vlog1p(vexp(-vabs(x))); }

/* log(1 - exp(x)) for x <= 0: the log of one tail from the log of the other. */
WS_INLINE vec vlog1mexp(vec x) {
    mask near = (mask)(x > -WS_LOG_2);
    if (all(near)) return vlog(-vexpm1(x));
    vec far = vlog1p(-vexp(x));
    return any(near) ? choose(near, vlog(-vexpm1(x)), far) : far;
}

/* log(exp(a) + exp(b)) */
WS_INLINE vec vlogaddexp(vec a, vec b) {
    return vmax(a, b) + vlog1p(vexp(choose((mask)(a == b), splat(0), -vabs(a - b))));
}

#endif
