/* Generated from templates/kernel.c.jinja. Do not edit: change the declaration or the template, and run build.py.
 *
 * Weibull: S = exp(-(x/scale)**shape)
 *
 * kernel.h says what each function is for. A name c... is the same at every point, t... belongs to one point, and
 * s... is a running sum. An output's comment names the parameters in whose coordinates it is differentiated. */
#include "math/gamma.h"

/* ---- In these coordinates ----
 * phi_shape = log(shape)
 * phi_scale = log(scale) */
extern const ws_kernel ws_kernel_weibull;

/* The sum of log f, to order 3, where f = shape*(x/scale)**shape*exp(-(x/scale)**shape)/x.
 * Once: 43 arithmetic, 1 exp. At each point: 14 arithmetic, 1 exp. */
static void weibull_log_pdf_3(const vec *phi, const ws_points *points, vec *jet) {
    const vec *weight = points->weight;
    const vec phi_shape = phi[0];
    const vec phi_scale = phi[1];
    const vec c2 = vexp(phi_shape);
    vec s1 = splat(0);
    vec s2 = splat(0);
    vec s3 = splat(0);
    vec s4 = splat(0);
    vec s5 = splat(0);
    vec s6 = splat(0);
    vec total_weight = splat(weight ? 0 : points->count);
    for (size_t i = 0; i < points->count; i++) {
        const vec log_above = points->log_above[i];
        const vec t1 = log_above - phi_scale;
        const vec t3 = t1 * c2;
        const vec t4 = vexp(t3);
        s1 += weighted(weight, i, -t4);
        s2 += weighted(weight, i, -log_above);
        s3 += weighted(weight, i, t1);
        s4 += weighted(weight, i, -t4 * t3);
        s5 += weighted(weight, i, -t4 * t3 * t3);
        s6 += weighted(weight, i, -t4 * t3 * t3 * t3);
        if (weight) total_weight += weight[i];
    }
    jet[0] = vmax(c2 * s3 + phi_shape * total_weight + s1 + s2,
            splat(-INFINITY)); /* inf - inf, far out, is a density of 0 */
    jet[1] = c2 * s3 + s4 + total_weight; /* d / d shape */
    jet[2] = -c2 * s1 - c2 * total_weight; /* d / d scale */
    jet[3] = c2 * s3 + s4 + s5; /* d2 / d shape d shape */
    jet[4] = -c2 * s1 - c2 * s4 - c2 * total_weight; /* d2 / d shape d scale */
    jet[5] = c2 * c2 * s1; /* d2 / d scale d scale */
    jet[6] = 3.0 * s5 + c2 * s3 + s4 + s6; /* d3 / d shape d shape d shape */
    jet[7] = -3.0 * c2 * s4 - c2 * s1 - c2 * s5 - c2 * total_weight; /* d3 / d shape d shape d scale */
    jet[8] = 2.0 * c2 * c2 * s1 + c2 * c2 * s4; /* d3 / d shape d scale d scale */
    jet[9] = -c2 * c2 * c2 * s1; /* d3 / d scale d scale d scale */
}

/* The sum of log f, to order 2, where f = shape*(x/scale)**shape*exp(-(x/scale)**shape)/x.
 * Once: 21 arithmetic, 1 exp. At each point: 10 arithmetic, 1 exp. */
static void weibull_log_pdf_2(const vec *phi, const ws_points *points, vec *jet) {
    const vec *weight = points->weight;
    const vec phi_shape = phi[0];
    const vec phi_scale = phi[1];
    const vec c2 = vexp(phi_shape);
    vec s1 = splat(0);
    vec s2 = splat(0);
    vec s3 = splat(0);
    vec s4 = splat(0);
    vec s5 = splat(0);
    vec total_weight = splat(weight ? 0 : points->count);
    for (size_t i = 0; i < points->count; i++) {
        const vec log_above = points->log_above[i];
        const vec t1 = log_above - phi_scale;
        const vec t3 = t1 * c2;
        const vec t4 = vexp(t3);
        s1 += weighted(weight, i, -t4);
        s2 += weighted(weight, i, -log_above);
        s3 += weighted(weight, i, t1);
        s4 += weighted(weight, i, -t4 * t3);
        s5 += weighted(weight, i, -t4 * t3 * t3);
        if (weight) total_weight += weight[i];
    }
    jet[0] = vmax(c2 * s3 + phi_shape * total_weight + s1 + s2,
            splat(-INFINITY)); /* inf - inf, far out, is a density of 0 */
    jet[1] = c2 * s3 + s4 + total_weight; /* d / d shape */
    jet[2] = -c2 * s1 - c2 * total_weight; /* d / d scale */
    jet[3] = c2 * s3 + s4 + s5; /* d2 / d shape d shape */
    jet[4] = -c2 * s1 - c2 * s4 - c2 * total_weight; /* d2 / d shape d scale */
    jet[5] = c2 * c2 * s1; /* d2 / d scale d scale */
}

/* The sum of log f, to order 0, where f = shape*(x/scale)**shape*exp(-(x/scale)**shape)/x.
 * Once: 4 arithmetic, 1 exp. At each point: 5 arithmetic, 1 exp. */
static void weibull_log_pdf_0(const vec *phi, const ws_points *points, vec *jet) {
    const vec *weight = points->weight;
    const vec phi_shape = phi[0];
    const vec phi_scale = phi[1];
    const vec c2 = vexp(phi_shape);
    vec s1 = splat(0);
    vec s2 = splat(0);
    vec total_weight = splat(weight ? 0 : points->count);
    for (size_t i = 0; i < points->count; i++) {
        const vec log_above = points->log_above[i];
        const vec t1 = log_above - phi_scale;
        const vec t3 = t1 * c2;
        const vec t4 = vexp(t3);
        s1 += weighted(weight, i, -log_above - t4);
        s2 += weighted(weight, i, t1);
        if (weight) total_weight += weight[i];
    }
    jet[0] = vmax(c2 * s2 + phi_shape * total_weight + s1,
            splat(-INFINITY)); /* inf - inf, far out, is a density of 0 */
}

/* The sum of log S, to order 3, where S = exp(-(x/scale)**shape).
 * Once: 25 arithmetic, 1 exp. At each point: 12 arithmetic, 1 exp. */
static void weibull_log_sf_3(const vec *phi, const ws_points *points, vec *jet) {
    const vec *weight = points->weight;
    const vec phi_shape = phi[0];
    const vec phi_scale = phi[1];
    const vec c2 = vexp(phi_shape);
    vec s1 = splat(0);
    vec s2 = splat(0);
    vec s3 = splat(0);
    vec s4 = splat(0);
    for (size_t i = 0; i < points->count; i++) {
        const vec log_above = points->log_above[i];
        const vec t1 = log_above - phi_scale;
        const vec t3 = t1 * c2;
        const vec t4 = vexp(t3);
        s1 += weighted(weight, i, -t4);
        s2 += weighted(weight, i, -t4 * t3);
        s3 += weighted(weight, i, -t4 * t3 * t3);
        s4 += weighted(weight, i, -t4 * t3 * t3 * t3);
    }
    jet[0] = s1;
    jet[1] = s2; /* d / d shape */
    jet[2] = -c2 * s1; /* d / d scale */
    jet[3] = s2 + s3; /* d2 / d shape d shape */
    jet[4] = -c2 * s1 - c2 * s2; /* d2 / d shape d scale */
    jet[5] = c2 * c2 * s1; /* d2 / d scale d scale */
    jet[6] = 3.0 * s3 + s2 + s4; /* d3 / d shape d shape d shape */
    jet[7] = -3.0 * c2 * s2 - c2 * s1 - c2 * s3; /* d3 / d shape d shape d scale */
    jet[8] = 2.0 * c2 * c2 * s1 + c2 * c2 * s2; /* d3 / d shape d scale d scale */
    jet[9] = -c2 * c2 * c2 * s1; /* d3 / d scale d scale d scale */
}

/* The sum of log S, to order 2, where S = exp(-(x/scale)**shape).
 * Once: 7 arithmetic, 1 exp. At each point: 8 arithmetic, 1 exp. */
static void weibull_log_sf_2(const vec *phi, const ws_points *points, vec *jet) {
    const vec *weight = points->weight;
    const vec phi_shape = phi[0];
    const vec phi_scale = phi[1];
    const vec c2 = vexp(phi_shape);
    vec s1 = splat(0);
    vec s2 = splat(0);
    vec s3 = splat(0);
    for (size_t i = 0; i < points->count; i++) {
        const vec log_above = points->log_above[i];
        const vec t1 = log_above - phi_scale;
        const vec t3 = t1 * c2;
        const vec t4 = vexp(t3);
        s1 += weighted(weight, i, -t4);
        s2 += weighted(weight, i, -t4 * t3);
        s3 += weighted(weight, i, -t4 * t3 * t3);
    }
    jet[0] = s1;
    jet[1] = s2; /* d / d shape */
    jet[2] = -c2 * s1; /* d / d scale */
    jet[3] = s2 + s3; /* d2 / d shape d shape */
    jet[4] = -c2 * s1 - c2 * s2; /* d2 / d shape d scale */
    jet[5] = c2 * c2 * s1; /* d2 / d scale d scale */
}

/* The sum of log S, to order 0, where S = exp(-(x/scale)**shape).
 * Once: 1 exp. At each point: 3 arithmetic, 1 exp. */
static void weibull_log_sf_0(const vec *phi, const ws_points *points, vec *jet) {
    const vec *weight = points->weight;
    const vec phi_shape = phi[0];
    const vec phi_scale = phi[1];
    const vec c2 = vexp(phi_shape);
    vec s1 = splat(0);
    for (size_t i = 0; i < points->count; i++) {
        const vec log_above = points->log_above[i];
        const vec t1 = log_above - phi_scale;
        const vec t3 = t1 * c2;
        const vec t4 = vexp(t3);
        s1 += weighted(weight, i, -t4);
    }
    jet[0] = s1;
}

/* The sum of log F, to order 3, where F = 1 - exp(-(x/scale)**shape).
 * Once: 25 arithmetic, 1 exp. At each point: 57 arithmetic, 1 division, 2 exp, 1 expm1, 1 log. */
static void weibull_log_cdf_3(const vec *phi, const ws_points *points, vec *jet) {
    const vec *weight = points->weight;
    const vec phi_shape = phi[0];
    const vec phi_scale = phi[1];
    const vec c2 = vexp(phi_shape);
    vec s1 = splat(0);
    vec s2 = splat(0);
    vec s3 = splat(0);
    vec s4 = splat(0);
    vec s5 = splat(0);
    vec s6 = splat(0);
    vec s7 = splat(0);
    vec s8 = splat(0);
    vec s9 = splat(0);
    vec s10 = splat(0);
    for (size_t i = 0; i < points->count; i++) {
        const vec log_above = points->log_above[i];
        const vec t1 = log_above - phi_scale;
        const vec t3 = t1 * c2;
        const vec t4 = vexp(t3);
        const vec t9 = vmax(splat(1e-305), t4);
        const vec t10 = vmin(splat(800.0), t9);
        const vec t11 = vexp(-t10);
        const vec t12 = vexpm1_beside_exp(-t10);
        const vec t13 = vlog_of_rest(t11, -t12);
        const vec t14 = vbelow(t3, splat(-40.0), t3, t13);
        const vec t5 = t14;
        const vec t15 = 1.0 / t12;
        const vec t6 = -t15 * t11 * t10;
        const vec t16 = t10 * t10;
        const vec t17 = 3.306878306878307e-05 - 8.267195767195768e-07 * t16;
        const vec t18 = t17 * t16 - 0.001388888888888889;
        const vec t19 = 0.08333333333333333 + t18 * t16;
        const vec t20 = 0.5 - t19 * t10;
        const vec t21 = t20 * t10;
        const vec t22 = 1.0 + t15 * t11 * t10;
        const vec t23 = vbelow(t10, splat(0.1), t21, t22);
        const vec t24 = t23 - t10;
        const vec t7 = -t24 * t15 * t11 * t10;
        const vec t25 = t10 - t24 * t15 * t11 * t10;
        const vec t26 = t24 * t24;
        const vec t8 = t25 * t15 * t11 * t10 - t26 * t15 * t11 * t10;
        s1 += weighted(weight, i, t5);
        s2 += weighted(weight, i, t6 * t3);
        s3 += weighted(weight, i, -t6);
        s4 += weighted(weight, i, t7 * t3 * t3);
        s5 += weighted(weight, i, -t7 * t3);
        s6 += weighted(weight, i, t7);
        s7 += weighted(weight, i, t8 * t3 * t3 * t3);
        s8 += weighted(weight, i, -t8 * t3 * t3);
        s9 += weighted(weight, i, t8 * t3);
        s10 += weighted(weight, i, -t8);
    }
    jet[0] = s1;
    jet[1] = s2; /* d / d shape */
    jet[2] = c2 * s3; /* d / d scale */
    jet[3] = s2 + s4; /* d2 / d shape d shape */
    jet[4] = c2 * s3 + c2 * s5; /* d2 / d shape d scale */
    jet[5] = c2 * c2 * s6; /* d2 / d scale d scale */
    jet[6] = 3.0 * s4 + s2 + s7; /* d3 / d shape d shape d shape */
    jet[7] = 3.0 * c2 * s5 + c2 * s3 + c2 * s8; /* d3 / d shape d shape d scale */
    jet[8] = 2.0 * c2 * c2 * s6 + c2 * c2 * s9; /* d3 / d shape d scale d scale */
    jet[9] = c2 * c2 * c2 * s10; /* d3 / d scale d scale d scale */
}

/* The sum of log F, to order 2, where F = 1 - exp(-(x/scale)**shape).
 * Once: 7 arithmetic, 1 exp. At each point: 35 arithmetic, 1 division, 2 exp, 1 expm1, 1 log. */
static void weibull_log_cdf_2(const vec *phi, const ws_points *points, vec *jet) {
    const vec *weight = points->weight;
    const vec phi_shape = phi[0];
    const vec phi_scale = phi[1];
    const vec c2 = vexp(phi_shape);
    vec s1 = splat(0);
    vec s2 = splat(0);
    vec s3 = splat(0);
    vec s4 = splat(0);
    vec s5 = splat(0);
    vec s6 = splat(0);
    for (size_t i = 0; i < points->count; i++) {
        const vec log_above = points->log_above[i];
        const vec t1 = log_above - phi_scale;
        const vec t3 = t1 * c2;
        const vec t4 = vexp(t3);
        const vec t9 = vmax(splat(1e-305), t4);
        const vec t10 = vmin(splat(800.0), t9);
        const vec t11 = vexp(-t10);
        const vec t12 = vexpm1_beside_exp(-t10);
        const vec t13 = vlog_of_rest(t11, -t12);
        const vec t14 = vbelow(t3, splat(-40.0), t3, t13);
        const vec t5 = t14;
        const vec t15 = 1.0 / t12;
        const vec t6 = -t15 * t11 * t10;
        const vec t16 = t10 * t10;
        const vec t17 = 3.306878306878307e-05 - 8.267195767195768e-07 * t16;
        const vec t18 = t17 * t16 - 0.001388888888888889;
        const vec t19 = 0.08333333333333333 + t18 * t16;
        const vec t20 = 0.5 - t19 * t10;
        const vec t21 = t20 * t10;
        const vec t22 = 1.0 + t15 * t11 * t10;
        const vec t23 = vbelow(t10, splat(0.1), t21, t22);
        const vec t24 = t23 - t10;
        const vec t7 = -t24 * t15 * t11 * t10;
        s1 += weighted(weight, i, t5);
        s2 += weighted(weight, i, t6 * t3);
        s3 += weighted(weight, i, -t6);
        s4 += weighted(weight, i, t7 * t3 * t3);
        s5 += weighted(weight, i, -t7 * t3);
        s6 += weighted(weight, i, t7);
    }
    jet[0] = s1;
    jet[1] = s2; /* d / d shape */
    jet[2] = c2 * s3; /* d / d scale */
    jet[3] = s2 + s4; /* d2 / d shape d shape */
    jet[4] = c2 * s3 + c2 * s5; /* d2 / d shape d scale */
    jet[5] = c2 * c2 * s6; /* d2 / d scale d scale */
}

/* The sum of log F, to order 0, where F = 1 - exp(-(x/scale)**shape).
 * Once: 1 exp. At each point: 6 arithmetic, 2 exp, 1 expm1, 1 log. */
static void weibull_log_cdf_0(const vec *phi, const ws_points *points, vec *jet) {
    const vec *weight = points->weight;
    const vec phi_shape = phi[0];
    const vec phi_scale = phi[1];
    const vec c2 = vexp(phi_shape);
    vec s1 = splat(0);
    for (size_t i = 0; i < points->count; i++) {
        const vec log_above = points->log_above[i];
        const vec t1 = log_above - phi_scale;
        const vec t3 = t1 * c2;
        const vec t4 = vexp(t3);
        const vec t9 = vmax(splat(1e-305), t4);
        const vec t10 = vmin(splat(800.0), t9);
        const vec t11 = vexp(-t10);
        const vec t12 = vexpm1_beside_exp(-t10);
        const vec t13 = vlog_of_rest(t11, -t12);
        const vec t14 = vbelow(t3, splat(-40.0), t3, t13);
        const vec t5 = t14;
        s1 += weighted(weight, i, t5);
    }
    jet[0] = s1;
}

/* The sum of d(log f)/dx, to order 1, where f = shape*(x/scale)**shape*exp(-(x/scale)**shape)/x.
 * Once: 11 arithmetic, 1 exp. At each point: 8 arithmetic, 2 exp. */
static void weibull_slope(const vec *phi, const ws_points *points, vec *jet) {
    const vec *weight = points->weight;
    const vec phi_shape = phi[0];
    const vec phi_scale = phi[1];
    const vec c2 = vexp(phi_shape);
    vec s1 = splat(0);
    vec s2 = splat(0);
    vec s3 = splat(0);
    for (size_t i = 0; i < points->count; i++) {
        const vec log_above = points->log_above[i];
        const vec t27 = vexp(-log_above);
        const vec t1 = log_above - phi_scale;
        const vec t3 = t1 * c2;
        const vec t4 = vexp(t3);
        s1 += weighted(weight, i, t27);
        s2 += weighted(weight, i, -t27 * t4);
        s3 += weighted(weight, i, -t27 * t4 * t3);
    }
    jet[0] = (c2 - 1.0) * s1 + c2 * s2;
    jet[1] = c2 * s1 + c2 * s2 + c2 * s3; /* d / d shape */
    jet[2] = -c2 * c2 * s2; /* d / d scale */
}

/* The sums of log(f/S) and of -log S = x**shape/scale**shape, to order 2.
 * Once: 16 arithmetic, 1 exp. At each point: 10 arithmetic, 1 exp. */
WS_INLINE void weibull_power_sums_2_with(const vec *weight, const vec *phi, const ws_points *points, vec *first,
        vec *second) {
    const vec phi_shape = phi[0];
    const vec phi_scale = phi[1];
    const vec c2 = vexp(phi_shape);
    vec s1 = splat(0);
    vec s2 = splat(0);
    vec s3 = splat(0);
    vec s4 = splat(0);
    vec s5 = splat(0);
    vec total_weight = splat(weight ? 0 : points->count);
    for (size_t i = 0; i < points->count; i++) {
        const vec log_above = points->log_above[i];
        const vec t1 = log_above - phi_scale;
        const vec t3 = t1 * c2;
        const vec t4 = vexp(t3);
        s1 += weighted(weight, i, -log_above);
        s2 += weighted(weight, i, t1);
        s3 += weighted(weight, i, t4);
        s4 += weighted(weight, i, t4 * t3);
        s5 += weighted(weight, i, t4 * t3 * t3);
        if (weight) total_weight += weight[i];
    }
    first[0] = c2 * s2 + phi_shape * total_weight + s1;
    first[1] = c2 * s2 + total_weight; /* d / d shape */
    first[2] = -c2 * total_weight; /* d / d scale */
    first[3] = c2 * s2; /* d2 / d shape d shape */
    first[4] = -c2 * total_weight; /* d2 / d shape d scale */
    first[5] = splat(0.0); /* d2 / d scale d scale */
    second[0] = s3;
    second[1] = s4; /* d / d shape */
    second[2] = -c2 * s3; /* d / d scale */
    second[3] = s4 + s5; /* d2 / d shape d shape */
    second[4] = -c2 * s3 - c2 * s4; /* d2 / d shape d scale */
    second[5] = c2 * c2 * s3; /* d2 / d scale d scale */
}

static void weibull_power_sums_2(const vec *phi, const ws_points *points, vec *first, vec *second) {
    if (points->weight) weibull_power_sums_2_with(points->weight, phi, points, first, second);
    else weibull_power_sums_2_with(NULL, phi, points, first, second);
}

/* The sums of log(f/S) and of -log S = x**shape/scale**shape, to order 0.
 * Once: 4 arithmetic, 1 exp. At each point: 5 arithmetic, 1 exp. */
static void weibull_power_sums_0(const vec *phi, const ws_points *points, vec *first, vec *second) {
    const vec *weight = points->weight;
    const vec phi_shape = phi[0];
    const vec phi_scale = phi[1];
    const vec c2 = vexp(phi_shape);
    vec s1 = splat(0);
    vec s2 = splat(0);
    vec s3 = splat(0);
    vec total_weight = splat(weight ? 0 : points->count);
    for (size_t i = 0; i < points->count; i++) {
        const vec log_above = points->log_above[i];
        const vec t1 = log_above - phi_scale;
        const vec t3 = t1 * c2;
        const vec t4 = vexp(t3);
        s1 += weighted(weight, i, -log_above);
        s2 += weighted(weight, i, t1);
        s3 += weighted(weight, i, t4);
        if (weight) total_weight += weight[i];
    }
    first[0] = c2 * s2 + phi_shape * total_weight + s1;
    second[0] = s3;
}

/* From log S, x = scale*(-log(S))**(1/shape).
 * Once: 1 exp. At each point: 2 arithmetic, 1 exp, 1 log. */
static void weibull_quantile(const vec *phi, size_t count, const vec *log_sfs, vec *x) {
    const vec phi_shape = phi[0];
    const vec phi_scale = phi[1];
    const vec c2 = vexp(-phi_shape);
    for (size_t i = 0; i < count; i++) {
        const vec log_sf = log_sfs[i];
        const vec t1 = vlog(vabs(log_sf));
        const vec t3 = phi_scale + t1 * c2;
        const vec t4 = vexp(t3);
        x[i] = t4;
    }
}

/* log theta, to order 2, where theta = scale**(-shape).
 * Once: 3 arithmetic, 1 exp. */
static void weibull_log_multiplier(const vec *phi, vec *jet) {
    const vec phi_shape = phi[0];
    const vec phi_scale = phi[1];
    const vec c2 = vexp(phi_shape);
    jet[0] = -c2 * phi_scale;
    jet[1] = -c2 * phi_scale; /* d / d shape */
    jet[2] = -c2; /* d / d scale */
    jet[3] = -c2 * phi_scale; /* d2 / d shape d shape */
    jet[4] = -c2; /* d2 / d shape d scale */
    jet[5] = splat(0.0); /* d2 / d scale d scale */
}

/* A first guess: -log(deviation) + log(513/400); 9*deviation/20 + mean.
 * Once: 4 arithmetic, 1 log. */
static void weibull_start(const vec *means, const vec *deviations, vec *phi) {
    const vec mean = *means;
    const vec deviation = *deviations;
    const vec c1 = vlog(vabs(deviation));
    const vec c3 = vabs(deviation);
    const vec c2 = c3;
    phi[0] = 0.24881129806278754 - c1; /* shape */
    phi[1] = 0.45 * c2 + mean; /* scale */
}

/* The coordinates of the law of shift + exp(log_stretch) T: -log_stretch + phi_shape; phi_scale*exp(log_stretch) +
 * shift.
 * Once: 3 arithmetic, 1 exp. */
static void weibull_relocate(const vec *phi, const vec *shifts, const vec *log_stretches, vec *moved) {
    const vec phi_shape = phi[0];
    const vec phi_scale = phi[1];
    const vec shift = *shifts;
    const vec log_stretch = *log_stretches;
    const vec c1 = vexp(log_stretch);
    moved[0] = phi_shape - log_stretch; /* shape */
    moved[1] = c1 * phi_scale + shift; /* scale */
}

const ws_kernel ws_kernel_weibull = {
    .size = 2,
    .is_real = {0, 0},
    .low = 0.0,
    .high = INFINITY,
    .sum = {
        {weibull_log_pdf_0, weibull_log_pdf_2, weibull_log_pdf_2, weibull_log_pdf_3},
        {weibull_log_sf_0, weibull_log_sf_2, weibull_log_sf_2, weibull_log_sf_3},
        {weibull_log_cdf_0, weibull_log_cdf_2, weibull_log_cdf_2, weibull_log_cdf_3},
    },
    .slope = weibull_slope,
    .quantile = weibull_quantile,
    .log_multiplier = weibull_log_multiplier,
    .relocate = weibull_relocate,
    .start = weibull_start,
    .start_is_declared = 1,
    .location_scale = WS_IN_LOG_X,
    .stretches = 1,
    .power = WS_SF_POWER,
    .multiplier = 1,
    .power_sums = {weibull_power_sums_0, weibull_power_sums_2, weibull_power_sums_2},
};

/* ---- In these coordinates ----
 * phi_shape = log(shape)
 * phi_rate = log(rate) */
extern const ws_kernel ws_kernel_weibull_by_rate;

/* The sum of log f, to order 3, where f = rate*shape*x**shape*exp(-rate*x**shape)/x.
 * Once: 34 arithmetic, 1 exp. At each point: 13 arithmetic, 1 exp. */
static void weibull_by_rate_log_pdf_3(const vec *phi, const ws_points *points, vec *jet) {
    const vec *weight = points->weight;
    const vec phi_shape = phi[0];
    const vec phi_rate = phi[1];
    const vec c1 = vexp(phi_shape);
    vec s1 = splat(0);
    vec s2 = splat(0);
    vec s3 = splat(0);
    vec s4 = splat(0);
    vec s5 = splat(0);
    vec total_weight = splat(weight ? 0 : points->count);
    for (size_t i = 0; i < points->count; i++) {
        const vec log_above = points->log_above[i];
        const vec t2 = c1 * log_above + phi_rate;
        const vec t3 = vexp(t2);
        s1 += weighted(weight, i, -t3);
        s2 += weighted(weight, i, log_above);
        s3 += weighted(weight, i, -t3 * log_above);
        s4 += weighted(weight, i, -t3 * log_above * log_above);
        s5 += weighted(weight, i, -t3 * log_above * log_above * log_above);
        if (weight) total_weight += weight[i];
    }
    jet[0] = vmax((c1 - 1.0) * s2 + (phi_rate + phi_shape) * total_weight + s1,
            splat(-INFINITY)); /* inf - inf, far out, is a density of 0 */
    jet[1] = c1 * s2 + c1 * s3 + total_weight; /* d / d shape */
    jet[2] = s1 + total_weight; /* d / d rate */
    jet[3] = c1 * c1 * s4 + c1 * s2 + c1 * s3; /* d2 / d shape d shape */
    jet[4] = c1 * s3; /* d2 / d shape d rate */
    jet[5] = s1; /* d2 / d rate d rate */
    jet[6] = 3.0 * c1 * c1 * s4 + c1 * c1 * c1 * s5 + c1 * s2 + c1 * s3; /* d3 / d shape d shape d shape */
    jet[7] = c1 * c1 * s4 + c1 * s3; /* d3 / d shape d shape d rate */
    jet[8] = c1 * s3; /* d3 / d shape d rate d rate */
    jet[9] = s1; /* d3 / d rate d rate d rate */
}

/* The sum of log f, to order 2, where f = rate*shape*x**shape*exp(-rate*x**shape)/x.
 * Once: 18 arithmetic, 1 exp. At each point: 9 arithmetic, 1 exp. */
static void weibull_by_rate_log_pdf_2(const vec *phi, const ws_points *points, vec *jet) {
    const vec *weight = points->weight;
    const vec phi_shape = phi[0];
    const vec phi_rate = phi[1];
    const vec c1 = vexp(phi_shape);
    vec s1 = splat(0);
    vec s2 = splat(0);
    vec s3 = splat(0);
    vec s4 = splat(0);
    vec total_weight = splat(weight ? 0 : points->count);
    for (size_t i = 0; i < points->count; i++) {
        const vec log_above = points->log_above[i];
        const vec t2 = c1 * log_above + phi_rate;
        const vec t3 = vexp(t2);
        s1 += weighted(weight, i, -t3);
        s2 += weighted(weight, i, log_above);
        s3 += weighted(weight, i, -t3 * log_above);
        s4 += weighted(weight, i, -t3 * log_above * log_above);
        if (weight) total_weight += weight[i];
    }
    jet[0] = vmax((c1 - 1.0) * s2 + (phi_rate + phi_shape) * total_weight + s1,
            splat(-INFINITY)); /* inf - inf, far out, is a density of 0 */
    jet[1] = c1 * s2 + c1 * s3 + total_weight; /* d / d shape */
    jet[2] = s1 + total_weight; /* d / d rate */
    jet[3] = c1 * c1 * s4 + c1 * s2 + c1 * s3; /* d2 / d shape d shape */
    jet[4] = c1 * s3; /* d2 / d shape d rate */
    jet[5] = s1; /* d2 / d rate d rate */
}

/* The sum of log f, to order 0, where f = rate*shape*x**shape*exp(-rate*x**shape)/x.
 * Once: 6 arithmetic, 1 exp. At each point: 4 arithmetic, 1 exp. */
static void weibull_by_rate_log_pdf_0(const vec *phi, const ws_points *points, vec *jet) {
    const vec *weight = points->weight;
    const vec phi_shape = phi[0];
    const vec phi_rate = phi[1];
    const vec c1 = vexp(phi_shape);
    vec s1 = splat(0);
    vec s2 = splat(0);
    vec total_weight = splat(weight ? 0 : points->count);
    for (size_t i = 0; i < points->count; i++) {
        const vec log_above = points->log_above[i];
        const vec t2 = c1 * log_above + phi_rate;
        const vec t3 = vexp(t2);
        s1 += weighted(weight, i, -t3);
        s2 += weighted(weight, i, log_above);
        if (weight) total_weight += weight[i];
    }
    jet[0] = vmax((c1 - 1.0) * s2 + (phi_rate + phi_shape) * total_weight + s1,
            splat(-INFINITY)); /* inf - inf, far out, is a density of 0 */
}

/* The sum of log S, to order 3, where S = exp(-rate*x**shape).
 * Once: 20 arithmetic, 1 exp. At each point: 12 arithmetic, 1 exp. */
static void weibull_by_rate_log_sf_3(const vec *phi, const ws_points *points, vec *jet) {
    const vec *weight = points->weight;
    const vec phi_shape = phi[0];
    const vec phi_rate = phi[1];
    const vec c1 = vexp(phi_shape);
    vec s1 = splat(0);
    vec s2 = splat(0);
    vec s3 = splat(0);
    vec s4 = splat(0);
    for (size_t i = 0; i < points->count; i++) {
        const vec log_above = points->log_above[i];
        const vec t2 = c1 * log_above + phi_rate;
        const vec t3 = vexp(t2);
        s1 += weighted(weight, i, -t3);
        s2 += weighted(weight, i, -t3 * log_above);
        s3 += weighted(weight, i, -t3 * log_above * log_above);
        s4 += weighted(weight, i, -t3 * log_above * log_above * log_above);
    }
    jet[0] = s1;
    jet[1] = c1 * s2; /* d / d shape */
    jet[2] = s1; /* d / d rate */
    jet[3] = c1 * c1 * s3 + c1 * s2; /* d2 / d shape d shape */
    jet[4] = c1 * s2; /* d2 / d shape d rate */
    jet[5] = s1; /* d2 / d rate d rate */
    jet[6] = 3.0 * c1 * c1 * s3 + c1 * c1 * c1 * s4 + c1 * s2; /* d3 / d shape d shape d shape */
    jet[7] = c1 * c1 * s3 + c1 * s2; /* d3 / d shape d shape d rate */
    jet[8] = c1 * s2; /* d3 / d shape d rate d rate */
    jet[9] = s1; /* d3 / d rate d rate d rate */
}

/* The sum of log S, to order 2, where S = exp(-rate*x**shape).
 * Once: 6 arithmetic, 1 exp. At each point: 8 arithmetic, 1 exp. */
static void weibull_by_rate_log_sf_2(const vec *phi, const ws_points *points, vec *jet) {
    const vec *weight = points->weight;
    const vec phi_shape = phi[0];
    const vec phi_rate = phi[1];
    const vec c1 = vexp(phi_shape);
    vec s1 = splat(0);
    vec s2 = splat(0);
    vec s3 = splat(0);
    for (size_t i = 0; i < points->count; i++) {
        const vec log_above = points->log_above[i];
        const vec t2 = c1 * log_above + phi_rate;
        const vec t3 = vexp(t2);
        s1 += weighted(weight, i, -t3);
        s2 += weighted(weight, i, -t3 * log_above);
        s3 += weighted(weight, i, -t3 * log_above * log_above);
    }
    jet[0] = s1;
    jet[1] = c1 * s2; /* d / d shape */
    jet[2] = s1; /* d / d rate */
    jet[3] = c1 * c1 * s3 + c1 * s2; /* d2 / d shape d shape */
    jet[4] = c1 * s2; /* d2 / d shape d rate */
    jet[5] = s1; /* d2 / d rate d rate */
}

/* The sum of log S, to order 0, where S = exp(-rate*x**shape).
 * Once: 1 exp. At each point: 3 arithmetic, 1 exp. */
static void weibull_by_rate_log_sf_0(const vec *phi, const ws_points *points, vec *jet) {
    const vec *weight = points->weight;
    const vec phi_shape = phi[0];
    const vec phi_rate = phi[1];
    const vec c1 = vexp(phi_shape);
    vec s1 = splat(0);
    for (size_t i = 0; i < points->count; i++) {
        const vec log_above = points->log_above[i];
        const vec t2 = c1 * log_above + phi_rate;
        const vec t3 = vexp(t2);
        s1 += weighted(weight, i, -t3);
    }
    jet[0] = s1;
}

/* The sum of log F, to order 3, where F = 1 - exp(-rate*x**shape).
 * Once: 20 arithmetic, 1 exp. At each point: 57 arithmetic, 1 division, 2 exp, 1 expm1, 1 log. */
static void weibull_by_rate_log_cdf_3(const vec *phi, const ws_points *points, vec *jet) {
    const vec *weight = points->weight;
    const vec phi_shape = phi[0];
    const vec phi_rate = phi[1];
    const vec c1 = vexp(phi_shape);
    vec s1 = splat(0);
    vec s2 = splat(0);
    vec s3 = splat(0);
    vec s4 = splat(0);
    vec s5 = splat(0);
    vec s6 = splat(0);
    vec s7 = splat(0);
    vec s8 = splat(0);
    vec s9 = splat(0);
    vec s10 = splat(0);
    for (size_t i = 0; i < points->count; i++) {
        const vec log_above = points->log_above[i];
        const vec t2 = c1 * log_above + phi_rate;
        const vec t3 = vexp(t2);
        const vec t8 = vmax(splat(1e-305), t3);
        const vec t9 = vmin(splat(800.0), t8);
        const vec t10 = vexp(-t9);
        const vec t11 = vexpm1_beside_exp(-t9);
        const vec t12 = vlog_of_rest(t10, -t11);
        const vec t13 = vbelow(t2, splat(-40.0), t2, t12);
        const vec t4 = t13;
        const vec t14 = 1.0 / t11;
        const vec t5 = -t14 * t10 * t9;
        const vec t15 = t9 * t9;
        const vec t16 = 3.306878306878307e-05 - 8.267195767195768e-07 * t15;
        const vec t17 = t16 * t15 - 0.001388888888888889;
        const vec t18 = 0.08333333333333333 + t17 * t15;
        const vec t19 = 0.5 - t18 * t9;
        const vec t20 = t19 * t9;
        const vec t21 = 1.0 + t14 * t10 * t9;
        const vec t22 = vbelow(t9, splat(0.1), t20, t21);
        const vec t23 = t22 - t9;
        const vec t6 = -t23 * t14 * t10 * t9;
        const vec t24 = t9 - t23 * t14 * t10 * t9;
        const vec t25 = t23 * t23;
        const vec t7 = t24 * t14 * t10 * t9 - t25 * t14 * t10 * t9;
        s1 += weighted(weight, i, t4);
        s2 += weighted(weight, i, t5 * log_above);
        s3 += weighted(weight, i, t5);
        s4 += weighted(weight, i, t6 * log_above * log_above);
        s5 += weighted(weight, i, t6 * log_above);
        s6 += weighted(weight, i, t6);
        s7 += weighted(weight, i, t7 * log_above * log_above * log_above);
        s8 += weighted(weight, i, t7 * log_above * log_above);
        s9 += weighted(weight, i, t7 * log_above);
        s10 += weighted(weight, i, t7);
    }
    jet[0] = s1;
    jet[1] = c1 * s2; /* d / d shape */
    jet[2] = s3; /* d / d rate */
    jet[3] = c1 * c1 * s4 + c1 * s2; /* d2 / d shape d shape */
    jet[4] = c1 * s5; /* d2 / d shape d rate */
    jet[5] = s6; /* d2 / d rate d rate */
    jet[6] = 3.0 * c1 * c1 * s4 + c1 * c1 * c1 * s7 + c1 * s2; /* d3 / d shape d shape d shape */
    jet[7] = c1 * c1 * s8 + c1 * s5; /* d3 / d shape d shape d rate */
    jet[8] = c1 * s9; /* d3 / d shape d rate d rate */
    jet[9] = s10; /* d3 / d rate d rate d rate */
}

/* The sum of log F, to order 2, where F = 1 - exp(-rate*x**shape).
 * Once: 6 arithmetic, 1 exp. At each point: 35 arithmetic, 1 division, 2 exp, 1 expm1, 1 log. */
static void weibull_by_rate_log_cdf_2(const vec *phi, const ws_points *points, vec *jet) {
    const vec *weight = points->weight;
    const vec phi_shape = phi[0];
    const vec phi_rate = phi[1];
    const vec c1 = vexp(phi_shape);
    vec s1 = splat(0);
    vec s2 = splat(0);
    vec s3 = splat(0);
    vec s4 = splat(0);
    vec s5 = splat(0);
    vec s6 = splat(0);
    for (size_t i = 0; i < points->count; i++) {
        const vec log_above = points->log_above[i];
        const vec t2 = c1 * log_above + phi_rate;
        const vec t3 = vexp(t2);
        const vec t8 = vmax(splat(1e-305), t3);
        const vec t9 = vmin(splat(800.0), t8);
        const vec t10 = vexp(-t9);
        const vec t11 = vexpm1_beside_exp(-t9);
        const vec t12 = vlog_of_rest(t10, -t11);
        const vec t13 = vbelow(t2, splat(-40.0), t2, t12);
        const vec t4 = t13;
        const vec t14 = 1.0 / t11;
        const vec t5 = -t14 * t10 * t9;
        const vec t15 = t9 * t9;
        const vec t16 = 3.306878306878307e-05 - 8.267195767195768e-07 * t15;
        const vec t17 = t16 * t15 - 0.001388888888888889;
        const vec t18 = 0.08333333333333333 + t17 * t15;
        const vec t19 = 0.5 - t18 * t9;
        const vec t20 = t19 * t9;
        const vec t21 = 1.0 + t14 * t10 * t9;
        const vec t22 = vbelow(t9, splat(0.1), t20, t21);
        const vec t23 = t22 - t9;
        const vec t6 = -t23 * t14 * t10 * t9;
        s1 += weighted(weight, i, t4);
        s2 += weighted(weight, i, t5 * log_above);
        s3 += weighted(weight, i, t5);
        s4 += weighted(weight, i, t6 * log_above * log_above);
        s5 += weighted(weight, i, t6 * log_above);
        s6 += weighted(weight, i, t6);
    }
    jet[0] = s1;
    jet[1] = c1 * s2; /* d / d shape */
    jet[2] = s3; /* d / d rate */
    jet[3] = c1 * c1 * s4 + c1 * s2; /* d2 / d shape d shape */
    jet[4] = c1 * s5; /* d2 / d shape d rate */
    jet[5] = s6; /* d2 / d rate d rate */
}

/* The sum of log F, to order 0, where F = 1 - exp(-rate*x**shape).
 * Once: 1 exp. At each point: 6 arithmetic, 2 exp, 1 expm1, 1 log. */
static void weibull_by_rate_log_cdf_0(const vec *phi, const ws_points *points, vec *jet) {
    const vec *weight = points->weight;
    const vec phi_shape = phi[0];
    const vec phi_rate = phi[1];
    const vec c1 = vexp(phi_shape);
    vec s1 = splat(0);
    for (size_t i = 0; i < points->count; i++) {
        const vec log_above = points->log_above[i];
        const vec t2 = c1 * log_above + phi_rate;
        const vec t3 = vexp(t2);
        const vec t8 = vmax(splat(1e-305), t3);
        const vec t9 = vmin(splat(800.0), t8);
        const vec t10 = vexp(-t9);
        const vec t11 = vexpm1_beside_exp(-t9);
        const vec t12 = vlog_of_rest(t10, -t11);
        const vec t13 = vbelow(t2, splat(-40.0), t2, t12);
        const vec t4 = t13;
        s1 += weighted(weight, i, t4);
    }
    jet[0] = s1;
}

/* The sum of d(log f)/dx, to order 1, where f = rate*shape*x**shape*exp(-rate*x**shape)/x.
 * Once: 11 arithmetic, 1 exp. At each point: 8 arithmetic, 2 exp. */
static void weibull_by_rate_slope(const vec *phi, const ws_points *points, vec *jet) {
    const vec *weight = points->weight;
    const vec phi_shape = phi[0];
    const vec phi_rate = phi[1];
    const vec c1 = vexp(phi_shape);
    vec s1 = splat(0);
    vec s2 = splat(0);
    vec s3 = splat(0);
    for (size_t i = 0; i < points->count; i++) {
        const vec log_above = points->log_above[i];
        const vec t26 = vexp(-log_above);
        const vec t2 = c1 * log_above + phi_rate;
        const vec t3 = vexp(t2);
        s1 += weighted(weight, i, t26);
        s2 += weighted(weight, i, -t26 * t3);
        s3 += weighted(weight, i, -t26 * t3 * log_above);
    }
    jet[0] = (c1 - 1.0) * s1 + c1 * s2;
    jet[1] = c1 * c1 * s3 + c1 * s1 + c1 * s2; /* d / d shape */
    jet[2] = c1 * s2; /* d / d rate */
}

/* The sums of log(f/S) and of -log S = rate*x**shape, to order 2.
 * Once: 14 arithmetic, 1 exp. At each point: 9 arithmetic, 1 exp. */
WS_INLINE void weibull_by_rate_power_sums_2_with(const vec *weight, const vec *phi, const ws_points *points,
        vec *first, vec *second) {
    const vec phi_shape = phi[0];
    const vec phi_rate = phi[1];
    const vec c1 = vexp(phi_shape);
    vec s1 = splat(0);
    vec s2 = splat(0);
    vec s3 = splat(0);
    vec s4 = splat(0);
    vec total_weight = splat(weight ? 0 : points->count);
    for (size_t i = 0; i < points->count; i++) {
        const vec log_above = points->log_above[i];
        const vec t2 = c1 * log_above + phi_rate;
        const vec t3 = vexp(t2);
        s1 += weighted(weight, i, log_above);
        s2 += weighted(weight, i, t3);
        s3 += weighted(weight, i, t3 * log_above);
        s4 += weighted(weight, i, t3 * log_above * log_above);
        if (weight) total_weight += weight[i];
    }
    first[0] = (c1 - 1.0) * s1 + (phi_rate + phi_shape) * total_weight;
    first[1] = c1 * s1 + total_weight; /* d / d shape */
    first[2] = total_weight; /* d / d rate */
    first[3] = c1 * s1; /* d2 / d shape d shape */
    first[4] = splat(0.0); /* d2 / d shape d rate */
    first[5] = splat(0.0); /* d2 / d rate d rate */
    second[0] = s2;
    second[1] = c1 * s3; /* d / d shape */
    second[2] = s2; /* d / d rate */
    second[3] = c1 * c1 * s4 + c1 * s3; /* d2 / d shape d shape */
    second[4] = c1 * s3; /* d2 / d shape d rate */
    second[5] = s2; /* d2 / d rate d rate */
}

static void weibull_by_rate_power_sums_2(const vec *phi, const ws_points *points, vec *first, vec *second) {
    if (points->weight) weibull_by_rate_power_sums_2_with(points->weight, phi, points, first, second);
    else weibull_by_rate_power_sums_2_with(NULL, phi, points, first, second);
}

/* The sums of log(f/S) and of -log S = rate*x**shape, to order 0.
 * Once: 5 arithmetic, 1 exp. At each point: 4 arithmetic, 1 exp. */
static void weibull_by_rate_power_sums_0(const vec *phi, const ws_points *points, vec *first, vec *second) {
    const vec *weight = points->weight;
    const vec phi_shape = phi[0];
    const vec phi_rate = phi[1];
    const vec c1 = vexp(phi_shape);
    vec s1 = splat(0);
    vec s2 = splat(0);
    vec total_weight = splat(weight ? 0 : points->count);
    for (size_t i = 0; i < points->count; i++) {
        const vec log_above = points->log_above[i];
        const vec t2 = c1 * log_above + phi_rate;
        const vec t3 = vexp(t2);
        s1 += weighted(weight, i, log_above);
        s2 += weighted(weight, i, t3);
        if (weight) total_weight += weight[i];
    }
    first[0] = (c1 - 1.0) * s1 + (phi_rate + phi_shape) * total_weight;
    second[0] = s2;
}

/* From log S, x = (-log(S)/rate)**(1/shape).
 * Once: 1 exp. At each point: 2 arithmetic, 1 exp, 1 log. */
static void weibull_by_rate_quantile(const vec *phi, size_t count, const vec *log_sfs, vec *x) {
    const vec phi_shape = phi[0];
    const vec phi_rate = phi[1];
    const vec c3 = vexp(-phi_shape);
    for (size_t i = 0; i < count; i++) {
        const vec log_sf = log_sfs[i];
        const vec t1 = vlog(vabs(log_sf));
        const vec t2 = t1 - phi_rate;
        const vec t4 = t2 * c3;
        const vec t5 = vexp(t4);
        x[i] = t5;
    }
}

/* log theta, to order 2, where theta = rate.
 * Once: nothing. */
static void weibull_by_rate_log_multiplier(const vec *phi, vec *jet) {
    const vec phi_rate = phi[1];
    jet[0] = phi_rate;
    jet[1] = splat(0.0); /* d / d shape */
    jet[2] = splat(1.0); /* d / d rate */
    jet[3] = splat(0.0); /* d2 / d shape d shape */
    jet[4] = splat(0.0); /* d2 / d shape d rate */
    jet[5] = splat(0.0); /* d2 / d rate d rate */
}

/* A first guess: -log(deviation) + log(513/400); -513*(9*deviation/20 + mean)/(400*deviation).
 * Once: 6 arithmetic, 1 exp, 1 log. */
static void weibull_by_rate_start(const vec *means, const vec *deviations, vec *phi) {
    const vec mean = *means;
    const vec deviation = *deviations;
    const vec c1 = vlog(vabs(deviation));
    const vec c5 = vabs(deviation);
    const vec c2 = c5;
    const vec c3 = 0.45 * c2 + mean;
    const vec c4 = vexp(-c1);
    phi[0] = 0.24881129806278754 - c1; /* shape */
    phi[1] = -1.2825 * c3 * c4; /* rate */
}

/* The coordinates of the law of shift + exp(log_stretch) T: -log_stretch + phi_shape; phi_rate -
 * shift*exp(-log_stretch + phi_shape).
 * Once: 4 arithmetic, 1 exp. */
static void weibull_by_rate_relocate(const vec *phi, const vec *shifts, const vec *log_stretches, vec *moved) {
    const vec phi_shape = phi[0];
    const vec phi_rate = phi[1];
    const vec shift = *shifts;
    const vec log_stretch = *log_stretches;
    const vec c1 = phi_shape - log_stretch;
    const vec c2 = vexp(c1);
    moved[0] = phi_shape - log_stretch; /* shape */
    moved[1] = phi_rate - c2 * shift; /* rate */
}

/* The declared coordinates from these: phi_shape; -phi_rate*exp(-phi_shape).
 * Once: 1 arithmetic, 1 exp. */
static void weibull_by_rate_to_declared(const vec *phi, vec *declared) {
    const vec phi_shape = phi[0];
    const vec phi_rate = phi[1];
    const vec c1 = vexp(-phi_shape);
    declared[0] = phi_shape; /* shape */
    declared[1] = -c1 * phi_rate; /* scale */
}

/* These coordinates from the declared ones: phi_shape; -phi_scale*exp(phi_shape).
 * Once: 1 arithmetic, 1 exp. */
static void weibull_by_rate_from_declared(const vec *declared, vec *phi) {
    const vec phi_shape = declared[0];
    const vec phi_scale = declared[1];
    const vec c1 = vexp(phi_shape);
    phi[0] = phi_shape; /* shape */
    phi[1] = -c1 * phi_scale; /* rate */
}

/* The one declared coordinate that differs from these, to order 2: -phi_rate*exp(-phi_shape).
 * Once: 3 arithmetic, 1 exp. */
static void weibull_by_rate_to_declared_jet(const vec *phi, vec *jet) {
    const vec phi_shape = phi[0];
    const vec phi_rate = phi[1];
    const vec c1 = vexp(-phi_shape);
    jet[0] = -c1 * phi_rate;
    jet[1] = c1 * phi_rate; /* d / d shape */
    jet[2] = -c1; /* d / d rate */
    jet[3] = -c1 * phi_rate; /* d2 / d shape d shape */
    jet[4] = c1; /* d2 / d shape d rate */
    jet[5] = splat(0.0); /* d2 / d rate d rate */
}

/* The one of these coordinates that differs from the declared ones, to order 2: -phi_scale*exp(phi_shape).
 * Once: 3 arithmetic, 1 exp. */
static void weibull_by_rate_from_declared_jet(const vec *declared, vec *jet) {
    const vec phi_shape = declared[0];
    const vec phi_scale = declared[1];
    const vec c1 = vexp(phi_shape);
    jet[0] = -c1 * phi_scale;
    jet[1] = -c1 * phi_scale; /* d / d shape */
    jet[2] = -c1; /* d / d scale */
    jet[3] = -c1 * phi_scale; /* d2 / d shape d shape */
    jet[4] = -c1; /* d2 / d shape d scale */
    jet[5] = splat(0.0); /* d2 / d scale d scale */
}

const ws_kernel ws_kernel_weibull_by_rate = {
    .size = 2,
    .is_real = {0, 0},
    .low = 0.0,
    .high = INFINITY,
    .sum = {
        {weibull_by_rate_log_pdf_0, weibull_by_rate_log_pdf_2, weibull_by_rate_log_pdf_2, weibull_by_rate_log_pdf_3},
        {weibull_by_rate_log_sf_0, weibull_by_rate_log_sf_2, weibull_by_rate_log_sf_2, weibull_by_rate_log_sf_3},
        {weibull_by_rate_log_cdf_0, weibull_by_rate_log_cdf_2, weibull_by_rate_log_cdf_2, weibull_by_rate_log_cdf_3},
    },
    .slope = weibull_by_rate_slope,
    .quantile = weibull_by_rate_quantile,
    .log_multiplier = weibull_by_rate_log_multiplier,
    .to_declared = weibull_by_rate_to_declared,
    .from_declared = weibull_by_rate_from_declared,
    .to_declared_jet = weibull_by_rate_to_declared_jet,
    .from_declared_jet = weibull_by_rate_from_declared_jet,
    .relocate = weibull_by_rate_relocate,
    .alternate = 1,
    .start = weibull_by_rate_start,
    .start_is_declared = 1,
    .location_scale = WS_IN_LOG_X,
    .stretches = 1,
    .power = WS_SF_POWER,
    .multiplier = 1,
    .power_sums = {weibull_by_rate_power_sums_0, weibull_by_rate_power_sums_2, weibull_by_rate_power_sums_2},
};
