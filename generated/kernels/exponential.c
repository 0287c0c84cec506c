/* Generated from templates/kernel.c.jinja. Do not edit: change the declaration or the template, and run build.py.
 *
 * exponential: S = exp(-rate*x)
 *
 * kernel.h says what each function is for. A name c... is the same at every point, t... belongs to one point, and
 * s... is a running sum. An output's comment names the parameters in whose coordinates it is differentiated. */
#include "math/gamma.h"

/* ---- In these coordinates ----
 * phi_rate = log(rate) */
extern const ws_kernel ws_kernel_exponential;

/* The sum of log f, to order 3, where f = rate*exp(-rate*x).
 * Once: 3 arithmetic. At each point: 2 arithmetic, 1 exp. */
static void exponential_log_pdf_3(const vec *phi, const ws_points *points, vec *jet) {
    const vec *weight = points->weight;
    const vec phi_rate = phi[0];
    vec s1 = splat(0);
    vec total_weight = splat(weight ? 0 : points->count);
    for (size_t i = 0; i < points->count; i++) {
        const vec log_above = points->log_above[i];
        const vec t1 = log_above + phi_rate;
        const vec t2 = vexp(t1);
        s1 += weighted(weight, i, -t2);
        if (weight) total_weight += weight[i];
    }
    jet[0] = vmax(phi_rate * total_weight + s1, splat(-INFINITY)); /* inf - inf, far out, is a density of 0 */
    jet[1] = s1 + total_weight; /* d / d rate */
    jet[2] = s1; /* d2 / d rate d rate */
    jet[3] = s1; /* d3 / d rate d rate d rate */
}

/* The sum of log f, to order 2, where f = rate*exp(-rate*x).
 * Once: 3 arithmetic, 1 exp. At each point: 2 arithmetic. */
static void exponential_log_pdf_2(const vec *phi, const ws_points *points, vec *jet) {
    const vec *weight = points->weight;
    const vec phi_rate = phi[0];
    const vec c3 = vexp(phi_rate);
    vec s1 = splat(0);
    vec total_weight = splat(weight ? 0 : points->count);
    for (size_t i = 0; i < points->count; i++) {
        const vec x = points->x[i];
        const vec t2 = c3 * x;
        s1 += weighted(weight, i, -t2);
        if (weight) total_weight += weight[i];
    }
    jet[0] = vmax(phi_rate * total_weight + s1, splat(-INFINITY)); /* inf - inf, far out, is a density of 0 */
    jet[1] = s1 + total_weight; /* d / d rate */
    jet[2] = s1; /* d2 / d rate d rate */
    const mask extreme = is_extreme(phi_rate);
    if (any(extreme)) {
        vec careful_jet[WS_JET_SIZE];
        exponential_log_pdf_3(phi, points, careful_jet);
        ws_replace_lanes(extreme, careful_jet, jet, 3);
    }
}

/* The sum of log f, to order 0, where f = rate*exp(-rate*x).
 * Once: 2 arithmetic, 1 exp. At each point: 2 arithmetic. */
static void exponential_log_pdf_0(const vec *phi, const ws_points *points, vec *jet) {
    const vec *weight = points->weight;
    const vec phi_rate = phi[0];
    const vec c3 = vexp(phi_rate);
    vec s1 = splat(0);
    vec total_weight = splat(weight ? 0 : points->count);
    for (size_t i = 0; i < points->count; i++) {
        const vec x = points->x[i];
        const vec t2 = c3 * x;
        s1 += weighted(weight, i, -t2);
        if (weight) total_weight += weight[i];
    }
    jet[0] = vmax(phi_rate * total_weight + s1, splat(-INFINITY)); /* inf - inf, far out, is a density of 0 */
    const mask extreme = is_extreme(phi_rate);
    if (any(extreme)) {
        vec careful_jet[WS_JET_SIZE];
        exponential_log_pdf_3(phi, points, careful_jet);
        ws_replace_lanes(extreme, careful_jet, jet, 1);
    }
}

/* The sum of log S, to order 3, where S = exp(-rate*x).
 * Once: nothing. At each point: 2 arithmetic, 1 exp. */
static void exponential_log_sf_3(const vec *phi, const ws_points *points, vec *jet) {
    const vec *weight = points->weight;
    const vec phi_rate = phi[0];
    vec s1 = splat(0);
    for (size_t i = 0; i < points->count; i++) {
        const vec log_above = points->log_above[i];
        const vec t1 = log_above + phi_rate;
        const vec t2 = vexp(t1);
        s1 += weighted(weight, i, -t2);
    }
    jet[0] = s1;
    jet[1] = s1; /* d / d rate */
    jet[2] = s1; /* d2 / d rate d rate */
    jet[3] = s1; /* d3 / d rate d rate d rate */
}

/* The sum of log S, to order 2, where S = exp(-rate*x).
 * Once: nothing. At each point: 2 arithmetic, 1 exp. */
static void exponential_log_sf_2(const vec *phi, const ws_points *points, vec *jet) {
    const vec *weight = points->weight;
    const vec phi_rate = phi[0];
    vec s1 = splat(0);
    for (size_t i = 0; i < points->count; i++) {
        const vec log_above = points->log_above[i];
        const vec t1 = log_above + phi_rate;
        const vec t2 = vexp(t1);
        s1 += weighted(weight, i, -t2);
    }
    jet[0] = s1;
    jet[1] = s1; /* d / d rate */
    jet[2] = s1; /* d2 / d rate d rate */
}

/* The sum of log S, to order 0, where S = exp(-rate*x).
 * Once: nothing. At each point: 2 arithmetic, 1 exp. */
static void exponential_log_sf_0(const vec *phi, const ws_points *points, vec *jet) {
    const vec *weight = points->weight;
    const vec phi_rate = phi[0];
    vec s1 = splat(0);
    for (size_t i = 0; i < points->count; i++) {
        const vec log_above = points->log_above[i];
        const vec t1 = log_above + phi_rate;
        const vec t2 = vexp(t1);
        s1 += weighted(weight, i, -t2);
    }
    jet[0] = s1;
}

/* The sum of log F, to order 3, where F = 1 - exp(-rate*x).
 * Once: nothing. At each point: 40 arithmetic, 1 division, 2 exp, 1 expm1, 1 log. */
static void exponential_log_cdf_3(const vec *phi, const ws_points *points, vec *jet) {
    const vec *weight = points->weight;
    const vec phi_rate = phi[0];
    vec s1 = splat(0);
    vec s2 = splat(0);
    vec s3 = splat(0);
    vec s4 = splat(0);
    for (size_t i = 0; i < points->count; i++) {
        const vec log_above = points->log_above[i];
        const vec t1 = log_above + phi_rate;
        const vec t2 = vexp(t1);
        const vec t7 = vmax(splat(1e-305), t2);
        const vec t8 = vmin(splat(800.0), t7);
        const vec t9 = vexp(-t8);
        const vec t10 = vexpm1_beside_exp(-t8);
        const vec t11 = vlog_of_rest(t9, -t10);
        const vec t12 = vbelow(t1, splat(-40.0), t1, t11);
        const vec t3 = t12;
        const vec t13 = 1.0 / t10;
        const vec t4 = -t13 * t9 * t8;
        const vec t14 = t8 * t8;
        const vec t15 = 3.306878306878307e-05 - 8.267195767195768e-07 * t14;
        const vec t16 = t15 * t14 - 0.001388888888888889;
        const vec t17 = 0.08333333333333333 + t16 * t14;
        const vec t18 = 0.5 - t17 * t8;
        const vec t19 = t18 * t8;
        const vec t20 = 1.0 + t13 * t9 * t8;
        const vec t21 = vbelow(t8, splat(0.1), t19, t20);
        const vec t22 = t21 - t8;
        const vec t5 = -t22 * t13 * t9 * t8;
        const vec t23 = t8 - t22 * t13 * t9 * t8;
        const vec t24 = t22 * t22;
        const vec t6 = t23 * t13 * t9 * t8 - t24 * t13 * t9 * t8;
        s1 += weighted(weight, i, t3);
        s2 += weighted(weight, i, t4);
        s3 += weighted(weight, i, t5);
        s4 += weighted(weight, i, t6);
    }
    jet[0] = s1;
    jet[1] = s2; /* d / d rate */
    jet[2] = s3; /* d2 / d rate d rate */
    jet[3] = s4; /* d3 / d rate d rate d rate */
}

/* The sum of log F, to order 2, where F = 1 - exp(-rate*x).
 * Once: nothing. At each point: 27 arithmetic, 1 division, 2 exp, 1 expm1, 1 log. */
static void exponential_log_cdf_2(const vec *phi, const ws_points *points, vec *jet) {
    const vec *weight = points->weight;
    const vec phi_rate = phi[0];
    vec s1 = splat(0);
    vec s2 = splat(0);
    vec s3 = splat(0);
    for (size_t i = 0; i < points->count; i++) {
        const vec log_above = points->log_above[i];
        const vec t1 = log_above + phi_rate;
        const vec t2 = vexp(t1);
        const vec t7 = vmax(splat(1e-305), t2);
        const vec t8 = vmin(splat(800.0), t7);
        const vec t9 = vexp(-t8);
        const vec t10 = vexpm1_beside_exp(-t8);
        const vec t11 = vlog_of_rest(t9, -t10);
        const vec t12 = vbelow(t1, splat(-40.0), t1, t11);
        const vec t3 = t12;
        const vec t13 = 1.0 / t10;
        const vec t4 = -t13 * t9 * t8;
        const vec t14 = t8 * t8;
        const vec t15 = 3.306878306878307e-05 - 8.267195767195768e-07 * t14;
        const vec t16 = t15 * t14 - 0.001388888888888889;
        const vec t17 = 0.08333333333333333 + t16 * t14;
        const vec t18 = 0.5 - t17 * t8;
        const vec t19 = t18 * t8;
        const vec t20 = 1.0 + t13 * t9 * t8;
        const vec t21 = vbelow(t8, splat(0.1), t19, t20);
        const vec t22 = t21 - t8;
        const vec t5 = -t22 * t13 * t9 * t8;
        s1 += weighted(weight, i, t3);
        s2 += weighted(weight, i, t4);
        s3 += weighted(weight, i, t5);
    }
    jet[0] = s1;
    jet[1] = s2; /* d / d rate */
    jet[2] = s3; /* d2 / d rate d rate */
}

/* The sum of log F, to order 0, where F = 1 - exp(-rate*x).
 * Once: nothing. At each point: 5 arithmetic, 2 exp, 1 expm1, 1 log. */
static void exponential_log_cdf_0(const vec *phi, const ws_points *points, vec *jet) {
    const vec *weight = points->weight;
    const vec phi_rate = phi[0];
    vec s1 = splat(0);
    for (size_t i = 0; i < points->count; i++) {
        const vec log_above = points->log_above[i];
        const vec t1 = log_above + phi_rate;
        const vec t2 = vexp(t1);
        const vec t7 = vmax(splat(1e-305), t2);
        const vec t8 = vmin(splat(800.0), t7);
        const vec t9 = vexp(-t8);
        const vec t10 = vexpm1_beside_exp(-t8);
        const vec t11 = vlog_of_rest(t9, -t10);
        const vec t12 = vbelow(t1, splat(-40.0), t1, t11);
        const vec t3 = t12;
        s1 += weighted(weight, i, t3);
    }
    jet[0] = s1;
}

/* The sum of d(log f)/dx, to order 1, where f = rate*exp(-rate*x).
 * Once: nothing. At each point: 3 arithmetic, 2 exp. */
static void exponential_slope(const vec *phi, const ws_points *points, vec *jet) {
    const vec *weight = points->weight;
    const vec phi_rate = phi[0];
    vec s1 = splat(0);
    for (size_t i = 0; i < points->count; i++) {
        const vec log_above = points->log_above[i];
        const vec t1 = log_above + phi_rate;
        const vec t2 = vexp(t1);
        const vec t25 = vexp(-log_above);
        s1 += weighted(weight, i, -t25 * t2);
    }
    jet[0] = s1;
    jet[1] = s1; /* d / d rate */
}

/* The sums of log(f/S) and of -log S = rate*x, to order 2.
 * Once: 1 arithmetic. At each point: 2 arithmetic, 1 exp. */
static void exponential_power_sums_careful(const vec *phi, const ws_points *points, vec *first, vec *second) {
    const vec *weight = points->weight;
    const vec phi_rate = phi[0];
    vec s1 = splat(0);
    vec total_weight = splat(weight ? 0 : points->count);
    for (size_t i = 0; i < points->count; i++) {
        const vec log_above = points->log_above[i];
        const vec t1 = log_above + phi_rate;
        const vec t2 = vexp(t1);
        s1 += weighted(weight, i, t2);
        if (weight) total_weight += weight[i];
    }
    first[0] = phi_rate * total_weight;
    first[1] = total_weight; /* d / d rate */
    first[2] = splat(0.0); /* d2 / d rate d rate */
    second[0] = s1;
    second[1] = s1; /* d / d rate */
    second[2] = s1; /* d2 / d rate d rate */
}

/* The sums of log(f/S) and of -log S = rate*x, to order 2.
 * Once: 1 arithmetic, 1 exp. At each point: 2 arithmetic. */
WS_INLINE void exponential_power_sums_2_with(const vec *weight, const vec *phi, const ws_points *points, vec *first,
        vec *second) {
    const vec phi_rate = phi[0];
    const vec c3 = vexp(phi_rate);
    vec s1 = splat(0);
    vec total_weight = splat(weight ? 0 : points->count);
    for (size_t i = 0; i < points->count; i++) {
        const vec x = points->x[i];
        const vec t2 = c3 * x;
        s1 += weighted(weight, i, t2);
        if (weight) total_weight += weight[i];
    }
    first[0] = phi_rate * total_weight;
    first[1] = total_weight; /* d / d rate */
    first[2] = splat(0.0); /* d2 / d rate d rate */
    second[0] = s1;
    second[1] = s1; /* d / d rate */
    second[2] = s1; /* d2 / d rate d rate */
    const mask extreme = is_extreme(phi_rate);
    if (any(extreme)) {
        vec careful_first[WS_JET_SIZE], careful_second[WS_JET_SIZE];
        exponential_power_sums_careful(phi, points, careful_first, careful_second);
        ws_replace_lanes(extreme, careful_first, first, 3);
        ws_replace_lanes(extreme, careful_second, second, 3);
    }
}

static void exponential_power_sums_2(const vec *phi, const ws_points *points, vec *first, vec *second) {
    if (points->weight) exponential_power_sums_2_with(points->weight, phi, points, first, second);
    else exponential_power_sums_2_with(NULL, phi, points, first, second);
}

/* The sums of log(f/S) and of -log S = rate*x, to order 0.
 * Once: 1 arithmetic, 1 exp. At each point: 2 arithmetic. */
static void exponential_power_sums_0(const vec *phi, const ws_points *points, vec *first, vec *second) {
    const vec *weight = points->weight;
    const vec phi_rate = phi[0];
    const vec c3 = vexp(phi_rate);
    vec s1 = splat(0);
    vec total_weight = splat(weight ? 0 : points->count);
    for (size_t i = 0; i < points->count; i++) {
        const vec x = points->x[i];
        const vec t2 = c3 * x;
        s1 += weighted(weight, i, t2);
        if (weight) total_weight += weight[i];
    }
    first[0] = phi_rate * total_weight;
    second[0] = s1;
    const mask extreme = is_extreme(phi_rate);
    if (any(extreme)) {
        vec careful_first[WS_JET_SIZE], careful_second[WS_JET_SIZE];
        exponential_power_sums_careful(phi, points, careful_first, careful_second);
        ws_replace_lanes(extreme, careful_first, first, 1);
        ws_replace_lanes(extreme, careful_second, second, 1);
    }
}

/* From log S, x = -log(S)/rate.
 * Once: nothing. At each point: 1 arithmetic, 1 exp, 1 log. */
static void exponential_quantile(const vec *phi, size_t count, const vec *log_sfs, vec *x) {
    const vec phi_rate = phi[0];
    for (size_t i = 0; i < count; i++) {
        const vec log_sf = log_sfs[i];
        const vec t1 = vlog(vabs(log_sf));
        const vec t2 = t1 - phi_rate;
        const vec t3 = vexp(t2);
        x[i] = t3;
    }
}

/* log theta, to order 2, where theta = rate.
 * Once: nothing. */
static void exponential_log_multiplier(const vec *phi, vec *jet) {
    const vec phi_rate = phi[0];
    jet[0] = phi_rate;
    jet[1] = splat(1.0); /* d / d rate */
    jet[2] = splat(0.0); /* d2 / d rate d rate */
}

/* A first guess: -mean - 1443/2500.
 * Once: 1 arithmetic. */
static void exponential_start(const vec *means, const vec *deviations, vec *phi) {
    (void)deviations;
    const vec mean = *means;
    phi[0] = -0.5772 - mean; /* rate */
}

/* The coordinates of the law of shift + exp(log_stretch) T: phi_rate - shift.
 * Once: 1 arithmetic. */
static void exponential_relocate(const vec *phi, const vec *shifts, const vec *log_stretches, vec *moved) {
    (void)log_stretches;
    const vec phi_rate = phi[0];
    const vec shift = *shifts;
    moved[0] = phi_rate - shift; /* rate */
}

const ws_kernel ws_kernel_exponential = {
    .size = 1,
    .is_real = {0},
    .low = 0.0,
    .high = INFINITY,
    .sum = {
        {exponential_log_pdf_0, exponential_log_pdf_2, exponential_log_pdf_2, exponential_log_pdf_3},
        {exponential_log_sf_0, exponential_log_sf_2, exponential_log_sf_2, exponential_log_sf_3},
        {exponential_log_cdf_0, exponential_log_cdf_2, exponential_log_cdf_2, exponential_log_cdf_3},
    },
    .slope = exponential_slope,
    .quantile = exponential_quantile,
    .log_multiplier = exponential_log_multiplier,
    .relocate = exponential_relocate,
    .start = exponential_start,
    .start_is_declared = 1,
    .location_scale = WS_IN_LOG_X,
    .stretches = 0,
    .power = WS_SF_POWER,
    .multiplier = 0,
    .power_sums = {exponential_power_sums_0, exponential_power_sums_2, exponential_power_sums_2},
};

/* ---- In these coordinates ----
 * phi_scale = log(scale) */
extern const ws_kernel ws_kernel_exponential_by_scale;

/* The sum of log f, to order 3, where f = exp(-x/scale)/scale.
 * Once: 3 arithmetic. At each point: 2 arithmetic, 1 exp. */
static void exponential_by_scale_log_pdf_3(const vec *phi, const ws_points *points, vec *jet) {
    const vec *weight = points->weight;
    const vec phi_scale = phi[0];
    vec s1 = splat(0);
    vec total_weight = splat(weight ? 0 : points->count);
    for (size_t i = 0; i < points->count; i++) {
        const vec log_above = points->log_above[i];
        const vec t1 = log_above - phi_scale;
        const vec t2 = vexp(t1);
        s1 += weighted(weight, i, -t2);
        if (weight) total_weight += weight[i];
    }
    jet[0] = vmax(s1 - phi_scale * total_weight, splat(-INFINITY)); /* inf - inf, far out, is a density of 0 */
    jet[1] = -s1 - total_weight; /* d / d scale */
    jet[2] = s1; /* d2 / d scale d scale */
    jet[3] = -s1; /* d3 / d scale d scale d scale */
}

/* The sum of log f, to order 2, where f = exp(-x/scale)/scale.
 * Once: 3 arithmetic, 1 exp. At each point: 2 arithmetic. */
static void exponential_by_scale_log_pdf_2(const vec *phi, const ws_points *points, vec *jet) {
    const vec *weight = points->weight;
    const vec phi_scale = phi[0];
    const vec c3 = vexp(-phi_scale);
    vec s1 = splat(0);
    vec total_weight = splat(weight ? 0 : points->count);
    for (size_t i = 0; i < points->count; i++) {
        const vec x = points->x[i];
        const vec t2 = c3 * x;
        s1 += weighted(weight, i, -t2);
        if (weight) total_weight += weight[i];
    }
    jet[0] = vmax(s1 - phi_scale * total_weight, splat(-INFINITY)); /* inf - inf, far out, is a density of 0 */
    jet[1] = -s1 - total_weight; /* d / d scale */
    jet[2] = s1; /* d2 / d scale d scale */
    const mask extreme = is_extreme(phi_scale);
    if (any(extreme)) {
        vec careful_jet[WS_JET_SIZE];
        exponential_by_scale_log_pdf_3(phi, points, careful_jet);
        ws_replace_lanes(extreme, careful_jet, jet, 3);
    }
}

/* The sum of log f, to order 0, where f = exp(-x/scale)/scale.
 * Once: 2 arithmetic, 1 exp. At each point: 2 arithmetic. */
static void exponential_by_scale_log_pdf_0(const vec *phi, const ws_points *points, vec *jet) {
    const vec *weight = points->weight;
    const vec phi_scale = phi[0];
    const vec c3 = vexp(-phi_scale);
    vec s1 = splat(0);
    vec total_weight = splat(weight ? 0 : points->count);
    for (size_t i = 0; i < points->count; i++) {
        const vec x = points->x[i];
        const vec t2 = c3 * x;
        s1 += weighted(weight, i, -t2);
        if (weight) total_weight += weight[i];
    }
    jet[0] = vmax(s1 - phi_scale * total_weight, splat(-INFINITY)); /* inf - inf, far out, is a density of 0 */
    const mask extreme = is_extreme(phi_scale);
    if (any(extreme)) {
        vec careful_jet[WS_JET_SIZE];
        exponential_by_scale_log_pdf_3(phi, points, careful_jet);
        ws_replace_lanes(extreme, careful_jet, jet, 1);
    }
}

/* The sum of log S, to order 3, where S = exp(-x/scale).
 * Once: nothing. At each point: 2 arithmetic, 1 exp. */
static void exponential_by_scale_log_sf_3(const vec *phi, const ws_points *points, vec *jet) {
    const vec *weight = points->weight;
    const vec phi_scale = phi[0];
    vec s1 = splat(0);
    for (size_t i = 0; i < points->count; i++) {
        const vec log_above = points->log_above[i];
        const vec t1 = log_above - phi_scale;
        const vec t2 = vexp(t1);
        s1 += weighted(weight, i, -t2);
    }
    jet[0] = s1;
    jet[1] = -s1; /* d / d scale */
    jet[2] = s1; /* d2 / d scale d scale */
    jet[3] = -s1; /* d3 / d scale d scale d scale */
}

/* The sum of log S, to order 2, where S = exp(-x/scale).
 * Once: nothing. At each point: 2 arithmetic, 1 exp. */
static void exponential_by_scale_log_sf_2(const vec *phi, const ws_points *points, vec *jet) {
    const vec *weight = points->weight;
    const vec phi_scale = phi[0];
    vec s1 = splat(0);
    for (size_t i = 0; i < points->count; i++) {
        const vec log_above = points->log_above[i];
        const vec t1 = log_above - phi_scale;
        const vec t2 = vexp(t1);
        s1 += weighted(weight, i, -t2);
    }
    jet[0] = s1;
    jet[1] = -s1; /* d / d scale */
    jet[2] = s1; /* d2 / d scale d scale */
}

/* The sum of log S, to order 0, where S = exp(-x/scale).
 * Once: nothing. At each point: 2 arithmetic, 1 exp. */
static void exponential_by_scale_log_sf_0(const vec *phi, const ws_points *points, vec *jet) {
    const vec *weight = points->weight;
    const vec phi_scale = phi[0];
    vec s1 = splat(0);
    for (size_t i = 0; i < points->count; i++) {
        const vec log_above = points->log_above[i];
        const vec t1 = log_above - phi_scale;
        const vec t2 = vexp(t1);
        s1 += weighted(weight, i, -t2);
    }
    jet[0] = s1;
}

/* The sum of log F, to order 3, where F = 1 - exp(-x/scale).
 * Once: nothing. At each point: 40 arithmetic, 1 division, 2 exp, 1 expm1, 1 log. */
static void exponential_by_scale_log_cdf_3(const vec *phi, const ws_points *points, vec *jet) {
    const vec *weight = points->weight;
    const vec phi_scale = phi[0];
    vec s1 = splat(0);
    vec s2 = splat(0);
    vec s3 = splat(0);
    vec s4 = splat(0);
    for (size_t i = 0; i < points->count; i++) {
        const vec log_above = points->log_above[i];
        const vec t1 = log_above - phi_scale;
        const vec t2 = vexp(t1);
        const vec t7 = vmax(splat(1e-305), t2);
        const vec t8 = vmin(splat(800.0), t7);
        const vec t9 = vexp(-t8);
        const vec t10 = vexpm1_beside_exp(-t8);
        const vec t11 = vlog_of_rest(t9, -t10);
        const vec t12 = vbelow(t1, splat(-40.0), t1, t11);
        const vec t3 = t12;
        const vec t13 = 1.0 / t10;
        const vec t4 = -t13 * t9 * t8;
        const vec t14 = t8 * t8;
        const vec t15 = 3.306878306878307e-05 - 8.267195767195768e-07 * t14;
        const vec t16 = t15 * t14 - 0.001388888888888889;
        const vec t17 = 0.08333333333333333 + t16 * t14;
        const vec t18 = 0.5 - t17 * t8;
        const vec t19 = t18 * t8;
        const vec t20 = 1.0 + t13 * t9 * t8;
        const vec t21 = vbelow(t8, splat(0.1), t19, t20);
        const vec t22 = t21 - t8;
        const vec t5 = -t22 * t13 * t9 * t8;
        const vec t23 = t8 - t22 * t13 * t9 * t8;
        const vec t24 = t22 * t22;
        const vec t6 = t23 * t13 * t9 * t8 - t24 * t13 * t9 * t8;
        s1 += weighted(weight, i, t3);
        s2 += weighted(weight, i, -t4);
        s3 += weighted(weight, i, t5);
        s4 += weighted(weight, i, -t6);
    }
    jet[0] = s1;
    jet[1] = s2; /* d / d scale */
    jet[2] = s3; /* d2 / d scale d scale */
    jet[3] = s4; /* d3 / d scale d scale d scale */
}

/* The sum of log F, to order 2, where F = 1 - exp(-x/scale).
 * Once: nothing. At each point: 27 arithmetic, 1 division, 2 exp, 1 expm1, 1 log. */
static void exponential_by_scale_log_cdf_2(const vec *phi, const ws_points *points, vec *jet) {
    const vec *weight = points->weight;
    const vec phi_scale = phi[0];
    vec s1 = splat(0);
    vec s2 = splat(0);
    vec s3 = splat(0);
    for (size_t i = 0; i < points->count; i++) {
        const vec log_above = points->log_above[i];
        const vec t1 = log_above - phi_scale;
        const vec t2 = vexp(t1);
        const vec t7 = vmax(splat(1e-305), t2);
        const vec t8 = vmin(splat(800.0), t7);
        const vec t9 = vexp(-t8);
        const vec t10 = vexpm1_beside_exp(-t8);
        const vec t11 = vlog_of_rest(t9, -t10);
        const vec t12 = vbelow(t1, splat(-40.0), t1, t11);
        const vec t3 = t12;
        const vec t13 = 1.0 / t10;
        const vec t4 = -t13 * t9 * t8;
        const vec t14 = t8 * t8;
        const vec t15 = 3.306878306878307e-05 - 8.267195767195768e-07 * t14;
        const vec t16 = t15 * t14 - 0.001388888888888889;
        const vec t17 = 0.08333333333333333 + t16 * t14;
        const vec t18 = 0.5 - t17 * t8;
        const vec t19 = t18 * t8;
        const vec t20 = 1.0 + t13 * t9 * t8;
        const vec t21 = vbelow(t8, splat(0.1), t19, t20);
        const vec t22 = t21 - t8;
        const vec t5 = -t22 * t13 * t9 * t8;
        s1 += weighted(weight, i, t3);
        s2 += weighted(weight, i, -t4);
        s3 += weighted(weight, i, t5);
    }
    jet[0] = s1;
    jet[1] = s2; /* d / d scale */
    jet[2] = s3; /* d2 / d scale d scale */
}

/* The sum of log F, to order 0, where F = 1 - exp(-x/scale).
 * Once: nothing. At each point: 5 arithmetic, 2 exp, 1 expm1, 1 log. */
static void exponential_by_scale_log_cdf_0(const vec *phi, const ws_points *points, vec *jet) {
    const vec *weight = points->weight;
    const vec phi_scale = phi[0];
    vec s1 = splat(0);
    for (size_t i = 0; i < points->count; i++) {
        const vec log_above = points->log_above[i];
        const vec t1 = log_above - phi_scale;
        const vec t2 = vexp(t1);
        const vec t7 = vmax(splat(1e-305), t2);
        const vec t8 = vmin(splat(800.0), t7);
        const vec t9 = vexp(-t8);
        const vec t10 = vexpm1_beside_exp(-t8);
        const vec t11 = vlog_of_rest(t9, -t10);
        const vec t12 = vbelow(t1, splat(-40.0), t1, t11);
        const vec t3 = t12;
        s1 += weighted(weight, i, t3);
    }
    jet[0] = s1;
}

/* The sum of d(log f)/dx, to order 1, where f = exp(-x/scale)/scale.
 * Once: nothing. At each point: 3 arithmetic, 2 exp. */
static void exponential_by_scale_slope(const vec *phi, const ws_points *points, vec *jet) {
    const vec *weight = points->weight;
    const vec phi_scale = phi[0];
    vec s1 = splat(0);
    for (size_t i = 0; i < points->count; i++) {
        const vec log_above = points->log_above[i];
        const vec t1 = log_above - phi_scale;
        const vec t2 = vexp(t1);
        const vec t25 = vexp(-log_above);
        s1 += weighted(weight, i, -t25 * t2);
    }
    jet[0] = s1;
    jet[1] = -s1; /* d / d scale */
}

/* The sums of log(f/S) and of -log S = x/scale, to order 2.
 * Once: 1 arithmetic. At each point: 2 arithmetic, 1 exp. */
static void exponential_by_scale_power_sums_careful(const vec *phi, const ws_points *points, vec *first, vec *second) {
    const vec *weight = points->weight;
    const vec phi_scale = phi[0];
    vec s1 = splat(0);
    vec total_weight = splat(weight ? 0 : points->count);
    for (size_t i = 0; i < points->count; i++) {
        const vec log_above = points->log_above[i];
        const vec t1 = log_above - phi_scale;
        const vec t2 = vexp(t1);
        s1 += weighted(weight, i, t2);
        if (weight) total_weight += weight[i];
    }
    first[0] = -phi_scale * total_weight;
    first[1] = -total_weight; /* d / d scale */
    first[2] = splat(0.0); /* d2 / d scale d scale */
    second[0] = s1;
    second[1] = -s1; /* d / d scale */
    second[2] = s1; /* d2 / d scale d scale */
}

/* The sums of log(f/S) and of -log S = x/scale, to order 2.
 * Once: 1 arithmetic, 1 exp. At each point: 2 arithmetic. */
WS_INLINE void exponential_by_scale_power_sums_2_with(const vec *weight, const vec *phi, const ws_points *points,
        vec *first, vec *second) {
    const vec phi_scale = phi[0];
    const vec c3 = vexp(-phi_scale);
    vec s1 = splat(0);
    vec total_weight = splat(weight ? 0 : points->count);
    for (size_t i = 0; i < points->count; i++) {
        const vec x = points->x[i];
        const vec t2 = c3 * x;
        s1 += weighted(weight, i, t2);
        if (weight) total_weight += weight[i];
    }
    first[0] = -phi_scale * total_weight;
    first[1] = -total_weight; /* d / d scale */
    first[2] = splat(0.0); /* d2 / d scale d scale */
    second[0] = s1;
    second[1] = -s1; /* d / d scale */
    second[2] = s1; /* d2 / d scale d scale */
    const mask extreme = is_extreme(phi_scale);
    if (any(extreme)) {
        vec careful_first[WS_JET_SIZE], careful_second[WS_JET_SIZE];
        exponential_by_scale_power_sums_careful(phi, points, careful_first, careful_second);
        ws_replace_lanes(extreme, careful_first, first, 3);
        ws_replace_lanes(extreme, careful_second, second, 3);
    }
}

static void exponential_by_scale_power_sums_2(const vec *phi, const ws_points *points, vec *first, vec *second) {
    if (points->weight) exponential_by_scale_power_sums_2_with(points->weight, phi, points, first, second);
    else exponential_by_scale_power_sums_2_with(NULL, phi, points, first, second);
}

/* The sums of log(f/S) and of -log S = x/scale, to order 0.
 * Once: 1 arithmetic, 1 exp. At each point: 2 arithmetic. */
static void exponential_by_scale_power_sums_0(const vec *phi, const ws_points *points, vec *first, vec *second) {
    const vec *weight = points->weight;
    const vec phi_scale = phi[0];
    const vec c3 = vexp(-phi_scale);
    vec s1 = splat(0);
    vec total_weight = splat(weight ? 0 : points->count);
    for (size_t i = 0; i < points->count; i++) {
        const vec x = points->x[i];
        const vec t2 = c3 * x;
        s1 += weighted(weight, i, t2);
        if (weight) total_weight += weight[i];
    }
    first[0] = -phi_scale * total_weight;
    second[0] = s1;
    const mask extreme = is_extreme(phi_scale);
    if (any(extreme)) {
        vec careful_first[WS_JET_SIZE], careful_second[WS_JET_SIZE];
        exponential_by_scale_power_sums_careful(phi, points, careful_first, careful_second);
        ws_replace_lanes(extreme, careful_first, first, 1);
        ws_replace_lanes(extreme, careful_second, second, 1);
    }
}

/* From log S, x = -scale*log(S).
 * Once: nothing. At each point: 1 arithmetic, 1 exp, 1 log. */
static void exponential_by_scale_quantile(const vec *phi, size_t count, const vec *log_sfs, vec *x) {
    const vec phi_scale = phi[0];
    for (size_t i = 0; i < count; i++) {
        const vec log_sf = log_sfs[i];
        const vec t1 = vlog(vabs(log_sf));
        const vec t2 = phi_scale + t1;
        const vec t3 = vexp(t2);
        x[i] = t3;
    }
}

/* log theta, to order 2, where theta = 1/scale.
 * Once: nothing. */
static void exponential_by_scale_log_multiplier(const vec *phi, vec *jet) {
    const vec phi_scale = phi[0];
    jet[0] = -phi_scale;
    jet[1] = splat(-1.0); /* d / d scale */
    jet[2] = splat(0.0); /* d2 / d scale d scale */
}

/* A first guess: mean + 1443/2500.
 * Once: 1 arithmetic. */
static void exponential_by_scale_start(const vec *means, const vec *deviations, vec *phi) {
    (void)deviations;
    const vec mean = *means;
    phi[0] = 0.5772 + mean; /* scale */
}

/* The coordinates of the law of shift + exp(log_stretch) T: phi_scale + shift.
 * Once: 1 arithmetic. */
static void exponential_by_scale_relocate(const vec *phi, const vec *shifts, const vec *log_stretches, vec *moved) {
    (void)log_stretches;
    const vec phi_scale = phi[0];
    const vec shift = *shifts;
    moved[0] = phi_scale + shift; /* scale */
}

/* The declared coordinates from these: -phi_scale.
 * Once: nothing. */
static void exponential_by_scale_to_declared(const vec *phi, vec *declared) {
    const vec phi_scale = phi[0];
    declared[0] = -phi_scale; /* rate */
}

/* These coordinates from the declared ones: -phi_rate.
 * Once: nothing. */
static void exponential_by_scale_from_declared(const vec *declared, vec *phi) {
    const vec phi_rate = declared[0];
    phi[0] = -phi_rate; /* scale */
}

/* The one declared coordinate that differs from these, to order 2: -phi_scale.
 * Once: nothing. */
static void exponential_by_scale_to_declared_jet(const vec *phi, vec *jet) {
    const vec phi_scale = phi[0];
    jet[0] = -phi_scale;
    jet[1] = splat(-1.0); /* d / d scale */
    jet[2] = splat(0.0); /* d2 / d scale d scale */
}

/* The one of these coordinates that differs from the declared ones, to order 2: -phi_rate.
 * Once: nothing. */
static void exponential_by_scale_from_declared_jet(const vec *declared, vec *jet) {
    const vec phi_rate = declared[0];
    jet[0] = -phi_rate;
    jet[1] = splat(-1.0); /* d / d rate */
    jet[2] = splat(0.0); /* d2 / d rate d rate */
}

const ws_kernel ws_kernel_exponential_by_scale = {
    .size = 1,
    .is_real = {0},
    .low = 0.0,
    .high = INFINITY,
    .sum = {
        {exponential_by_scale_log_pdf_0, exponential_by_scale_log_pdf_2, exponential_by_scale_log_pdf_2,
                exponential_by_scale_log_pdf_3},
        {exponential_by_scale_log_sf_0, exponential_by_scale_log_sf_2, exponential_by_scale_log_sf_2,
                exponential_by_scale_log_sf_3},
        {exponential_by_scale_log_cdf_0, exponential_by_scale_log_cdf_2, exponential_by_scale_log_cdf_2,
                exponential_by_scale_log_cdf_3},
    },
    .slope = exponential_by_scale_slope,
    .quantile = exponential_by_scale_quantile,
    .log_multiplier = exponential_by_scale_log_multiplier,
    .to_declared = exponential_by_scale_to_declared,
    .from_declared = exponential_by_scale_from_declared,
    .to_declared_jet = exponential_by_scale_to_declared_jet,
    .from_declared_jet = exponential_by_scale_from_declared_jet,
    .relocate = exponential_by_scale_relocate,
    .alternate = 0,
    .start = exponential_by_scale_start,
    .start_is_declared = 1,
    .location_scale = WS_IN_LOG_X,
    .stretches = 0,
    .power = WS_SF_POWER,
    .multiplier = 0,
    .power_sums = {exponential_by_scale_power_sums_0, exponential_by_scale_power_sums_2,
            exponential_by_scale_power_sums_2},
};
