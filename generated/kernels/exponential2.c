/* Generated from templates/kernel.c.jinja. Do not edit: change the declaration or the template, and run build.py.
 *
 * exponential2: S = exp(-rate*(x - loc))
 *
 * kernel.h says what each function is for. A name c... is the same at every point, t... belongs to one point, and
 * s... is a running sum. An output's comment names the parameters in whose coordinates it is differentiated. */
#include "kernel/ends.h"
#include "math/gamma.h"

/* ---- In these coordinates ----
 * phi_rate = log(rate)
 * phi_loc = loc */
extern const ws_kernel ws_kernel_exponential2;

/* The sum of log f, to order 3, where f = rate*exp(-rate*(-loc + x)).
 * Once: 10 arithmetic, 1 exp. At each point: 3 arithmetic. */
static void exponential2_log_pdf_3(const vec *phi, const ws_points *points, vec *jet) {
    const vec *weight = points->weight;
    ws_fence fence = fence_of(&ws_kernel_exponential2, WS_LOG_PDF, phi);
    const vec phi_rate = phi[0];
    const vec phi_loc = phi[1];
    const vec c3 = vexp(phi_rate);
    vec s1 = splat(0);
    vec total_weight = splat(0);
    for (size_t i = 0; i < points->count; i++) {
        const vec inside = weight_inside(&fence, weight, i, points->x[i]);
        const vec x = points->x[i];
        const vec t1 = x - phi_loc;
        const vec t4 = vmax(splat(0.0), t1);
        const vec t2 = t4;
        s1 += weighted(&inside, 0, -t2);
        total_weight += inside;
    }
    jet[0] = vmax(c3 * s1 + phi_rate * total_weight, splat(-INFINITY)); /* inf - inf, far out, is a density of 0 */
    jet[1] = c3 * s1 + total_weight; /* d / d rate */
    jet[2] = c3 * total_weight; /* d / d loc */
    jet[3] = c3 * s1; /* d2 / d rate d rate */
    jet[4] = c3 * total_weight; /* d2 / d rate d loc */
    jet[5] = splat(0.0); /* d2 / d loc d loc */
    jet[6] = c3 * s1; /* d3 / d rate d rate d rate */
    jet[7] = c3 * total_weight; /* d3 / d rate d rate d loc */
    jet[8] = splat(0.0); /* d3 / d rate d loc d loc */
    jet[9] = splat(0.0); /* d3 / d loc d loc d loc */
    jet[0] = with_points_outside(&fence, jet[0]);
}

/* The sum of log f, to order 2, where f = rate*exp(-rate*(-loc + x)).
 * Once: 8 arithmetic, 1 exp. At each point: 3 arithmetic. */
static void exponential2_log_pdf_2(const vec *phi, const ws_points *points, vec *jet) {
    const vec *weight = points->weight;
    ws_fence fence = fence_of(&ws_kernel_exponential2, WS_LOG_PDF, phi);
    const vec phi_rate = phi[0];
    const vec phi_loc = phi[1];
    const vec c3 = vexp(phi_rate);
    vec s1 = splat(0);
    vec total_weight = splat(0);
    for (size_t i = 0; i < points->count; i++) {
        const vec inside = weight_inside(&fence, weight, i, points->x[i]);
        const vec x = points->x[i];
        const vec t1 = x - phi_loc;
        const vec t4 = vmax(splat(0.0), t1);
        const vec t2 = t4;
        s1 += weighted(&inside, 0, -t2);
        total_weight += inside;
    }
    jet[0] = vmax(c3 * s1 + phi_rate * total_weight, splat(-INFINITY)); /* inf - inf, far out, is a density of 0 */
    jet[1] = c3 * s1 + total_weight; /* d / d rate */
    jet[2] = c3 * total_weight; /* d / d loc */
    jet[3] = c3 * s1; /* d2 / d rate d rate */
    jet[4] = c3 * total_weight; /* d2 / d rate d loc */
    jet[5] = splat(0.0); /* d2 / d loc d loc */
    jet[0] = with_points_outside(&fence, jet[0]);
}

/* The sum of log f, to order 0, where f = rate*exp(-rate*(-loc + x)).
 * Once: 3 arithmetic, 1 exp. At each point: 3 arithmetic. */
static void exponential2_log_pdf_0(const vec *phi, const ws_points *points, vec *jet) {
    const vec *weight = points->weight;
    ws_fence fence = fence_of(&ws_kernel_exponential2, WS_LOG_PDF, phi);
    const vec phi_rate = phi[0];
    const vec phi_loc = phi[1];
    const vec c3 = vexp(phi_rate);
    vec s1 = splat(0);
    vec total_weight = splat(0);
    for (size_t i = 0; i < points->count; i++) {
        const vec inside = weight_inside(&fence, weight, i, points->x[i]);
        const vec x = points->x[i];
        const vec t1 = x - phi_loc;
        const vec t4 = vmax(splat(0.0), t1);
        const vec t2 = t4;
        s1 += weighted(&inside, 0, -t2);
        total_weight += inside;
    }
    jet[0] = vmax(c3 * s1 + phi_rate * total_weight, splat(-INFINITY)); /* inf - inf, far out, is a density of 0 */
    jet[0] = with_points_outside(&fence, jet[0]);
}

/* The sum of log S, to order 3, where S = exp(-rate*(-loc + x)).
 * Once: nothing. At each point: 27 arithmetic, 1 division, 1 exp, 1 log. */
static void exponential2_log_sf_3(const vec *phi, const ws_points *points, vec *jet) {
    const vec *weight = points->weight;
    ws_fence fence = fence_of(&ws_kernel_exponential2, WS_LOG_SF, phi);
    const vec phi_rate = phi[0];
    const vec phi_loc = phi[1];
    vec s1 = splat(0);
    vec s2 = splat(0);
    vec s3 = splat(0);
    vec s4 = splat(0);
    for (size_t i = 0; i < points->count; i++) {
        const vec inside = weight_inside(&fence, weight, i, points->x[i]);
        const vec x = points->x[i];
        const vec t1 = x - phi_loc;
        const vec t5 = vlog_gap(t1);
        const vec t6 = phi_rate + t5;
        const vec t7 = vexp(t6);
        const vec t8 = 1.0 / t1;
        const vec t9 = vlimited(t8);
        const vec t10 = t8 * t8;
        const vec t11 = vlimited(t10);
        const vec t12 = t8 * t8 * t8;
        const vec t13 = vlimited(t12);
        s1 += weighted(&inside, 0, -t7);
        s2 += weighted(&inside, 0, t9 * t7);
        s3 += weighted(&inside, 0, t11 * t7 - t9 * t9 * t7);
        s4 += weighted(&inside, 0, 2.0 * t13 * t7 + t9 * t9 * t9 * t7 - 3.0 * t11 * t9 * t7);
    }
    jet[0] = s1;
    jet[1] = s1; /* d / d rate */
    jet[2] = s2; /* d / d loc */
    jet[3] = s1; /* d2 / d rate d rate */
    jet[4] = s2; /* d2 / d rate d loc */
    jet[5] = s3; /* d2 / d loc d loc */
    jet[6] = s1; /* d3 / d rate d rate d rate */
    jet[7] = s2; /* d3 / d rate d rate d loc */
    jet[8] = s3; /* d3 / d rate d loc d loc */
    jet[9] = s4; /* d3 / d loc d loc d loc */
    jet[0] = with_points_outside(&fence, jet[0]);
}

/* The sum of log S, to order 2, where S = exp(-rate*(-loc + x)).
 * Once: nothing. At each point: 13 arithmetic, 1 division, 1 exp, 1 log. */
static void exponential2_log_sf_2(const vec *phi, const ws_points *points, vec *jet) {
    const vec *weight = points->weight;
    ws_fence fence = fence_of(&ws_kernel_exponential2, WS_LOG_SF, phi);
    const vec phi_rate = phi[0];
    const vec phi_loc = phi[1];
    vec s1 = splat(0);
    vec s2 = splat(0);
    vec s3 = splat(0);
    for (size_t i = 0; i < points->count; i++) {
        const vec inside = weight_inside(&fence, weight, i, points->x[i]);
        const vec x = points->x[i];
        const vec t1 = x - phi_loc;
        const vec t5 = vlog_gap(t1);
        const vec t6 = phi_rate + t5;
        const vec t7 = vexp(t6);
        const vec t8 = 1.0 / t1;
        const vec t9 = vlimited(t8);
        const vec t10 = t8 * t8;
        const vec t11 = vlimited(t10);
        s1 += weighted(&inside, 0, -t7);
        s2 += weighted(&inside, 0, t9 * t7);
        s3 += weighted(&inside, 0, t11 * t7 - t9 * t9 * t7);
    }
    jet[0] = s1;
    jet[1] = s1; /* d / d rate */
    jet[2] = s2; /* d / d loc */
    jet[3] = s1; /* d2 / d rate d rate */
    jet[4] = s2; /* d2 / d rate d loc */
    jet[5] = s3; /* d2 / d loc d loc */
    jet[0] = with_points_outside(&fence, jet[0]);
}

/* The sum of log S, to order 0, where S = exp(-rate*(-loc + x)).
 * Once: nothing. At each point: 3 arithmetic, 1 exp, 1 log. */
static void exponential2_log_sf_0(const vec *phi, const ws_points *points, vec *jet) {
    const vec *weight = points->weight;
    ws_fence fence = fence_of(&ws_kernel_exponential2, WS_LOG_SF, phi);
    const vec phi_rate = phi[0];
    const vec phi_loc = phi[1];
    vec s1 = splat(0);
    for (size_t i = 0; i < points->count; i++) {
        const vec inside = weight_inside(&fence, weight, i, points->x[i]);
        const vec x = points->x[i];
        const vec t1 = x - phi_loc;
        const vec t5 = vlog_gap(t1);
        const vec t6 = phi_rate + t5;
        const vec t7 = vexp(t6);
        s1 += weighted(&inside, 0, -t7);
    }
    jet[0] = s1;
    jet[0] = with_points_outside(&fence, jet[0]);
}

/* The sum of log F, to order 3, where F = 1 - exp(-rate*(-loc + x)).
 * Once: nothing. At each point: 74 arithmetic, 2 division, 2 exp, 1 expm1, 2 log. */
static void exponential2_log_cdf_3(const vec *phi, const ws_points *points, vec *jet) {
    const vec *weight = points->weight;
    ws_fence fence = fence_of(&ws_kernel_exponential2, WS_LOG_CDF, phi);
    const vec phi_rate = phi[0];
    const vec phi_loc = phi[1];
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
        const vec inside = weight_inside(&fence, weight, i, points->x[i]);
        const vec x = points->x[i];
        const vec t1 = x - phi_loc;
        const vec t5 = vlog_gap(t1);
        const vec t6 = phi_rate + t5;
        const vec t7 = vexp(t6);
        const vec t18 = vmax(splat(1e-305), t7);
        const vec t19 = vmin(splat(800.0), t18);
        const vec t20 = vexp(-t19);
        const vec t21 = vexpm1_beside_exp(-t19);
        const vec t22 = vlog_of_rest(t20, -t21);
        const vec t23 = vbelow(t6, splat(-40.0), t6, t22);
        const vec t14 = t23;
        const vec t24 = 1.0 / t21;
        const vec t15 = -t24 * t20 * t19;
        const vec t8 = 1.0 / t1;
        const vec t9 = vlimited(t8);
        const vec t25 = t19 * t19;
        const vec t26 = 3.306878306878307e-05 - 8.267195767195768e-07 * t25;
        const vec t27 = t26 * t25 - 0.001388888888888889;
        const vec t28 = 0.08333333333333333 + t27 * t25;
        const vec t29 = 0.5 - t28 * t19;
        const vec t30 = t29 * t19;
        const vec t31 = 1.0 + t24 * t20 * t19;
        const vec t32 = vbelow(t19, splat(0.1), t30, t31);
        const vec t33 = t32 - t19;
        const vec t16 = -t33 * t24 * t20 * t19;
        const vec t10 = t8 * t8;
        const vec t11 = vlimited(t10);
        const vec t34 = t19 - t33 * t24 * t20 * t19;
        const vec t35 = t33 * t33;
        const vec t17 = t34 * t24 * t20 * t19 - t35 * t24 * t20 * t19;
        const vec t12 = t8 * t8 * t8;
        const vec t13 = vlimited(t12);
        s1 += weighted(&inside, 0, t14);
        s2 += weighted(&inside, 0, t15);
        s3 += weighted(&inside, 0, -t15 * t9);
        s4 += weighted(&inside, 0, t16);
        s5 += weighted(&inside, 0, -t16 * t9);
        s6 += weighted(&inside, 0, t16 * t9 * t9 - t15 * t11);
        s7 += weighted(&inside, 0, t17);
        s8 += weighted(&inside, 0, -t17 * t9);
        s9 += weighted(&inside, 0, t17 * t9 * t9 - t16 * t11);
        s10 += weighted(&inside, 0, 3.0 * t16 * t11 * t9 - 2.0 * t15 * t13 - t17 * t9 * t9 * t9);
    }
    jet[0] = s1;
    jet[1] = s2; /* d / d rate */
    jet[2] = s3; /* d / d loc */
    jet[3] = s4; /* d2 / d rate d rate */
    jet[4] = s5; /* d2 / d rate d loc */
    jet[5] = s6; /* d2 / d loc d loc */
    jet[6] = s7; /* d3 / d rate d rate d rate */
    jet[7] = s8; /* d3 / d rate d rate d loc */
    jet[8] = s9; /* d3 / d rate d loc d loc */
    jet[9] = s10; /* d3 / d loc d loc d loc */
    jet[0] = with_points_outside(&fence, jet[0]);
}

/* The sum of log F, to order 2, where F = 1 - exp(-rate*(-loc + x)).
 * Once: nothing. At each point: 40 arithmetic, 2 division, 2 exp, 1 expm1, 2 log. */
static void exponential2_log_cdf_2(const vec *phi, const ws_points *points, vec *jet) {
    const vec *weight = points->weight;
    ws_fence fence = fence_of(&ws_kernel_exponential2, WS_LOG_CDF, phi);
    const vec phi_rate = phi[0];
    const vec phi_loc = phi[1];
    vec s1 = splat(0);
    vec s2 = splat(0);
    vec s3 = splat(0);
    vec s4 = splat(0);
    vec s5 = splat(0);
    vec s6 = splat(0);
    for (size_t i = 0; i < points->count; i++) {
        const vec inside = weight_inside(&fence, weight, i, points->x[i]);
        const vec x = points->x[i];
        const vec t1 = x - phi_loc;
        const vec t5 = vlog_gap(t1);
        const vec t6 = phi_rate + t5;
        const vec t7 = vexp(t6);
        const vec t18 = vmax(splat(1e-305), t7);
        const vec t19 = vmin(splat(800.0), t18);
        const vec t20 = vexp(-t19);
        const vec t21 = vexpm1_beside_exp(-t19);
        const vec t22 = vlog_of_rest(t20, -t21);
        const vec t23 = vbelow(t6, splat(-40.0), t6, t22);
        const vec t14 = t23;
        const vec t24 = 1.0 / t21;
        const vec t15 = -t24 * t20 * t19;
        const vec t8 = 1.0 / t1;
        const vec t9 = vlimited(t8);
        const vec t25 = t19 * t19;
        const vec t26 = 3.306878306878307e-05 - 8.267195767195768e-07 * t25;
        const vec t27 = t26 * t25 - 0.001388888888888889;
        const vec t28 = 0.08333333333333333 + t27 * t25;
        const vec t29 = 0.5 - t28 * t19;
        const vec t30 = t29 * t19;
        const vec t31 = 1.0 + t24 * t20 * t19;
        const vec t32 = vbelow(t19, splat(0.1), t30, t31);
        const vec t33 = t32 - t19;
        const vec t16 = -t33 * t24 * t20 * t19;
        const vec t10 = t8 * t8;
        const vec t11 = vlimited(t10);
        s1 += weighted(&inside, 0, t14);
        s2 += weighted(&inside, 0, t15);
        s3 += weighted(&inside, 0, -t15 * t9);
        s4 += weighted(&inside, 0, t16);
        s5 += weighted(&inside, 0, -t16 * t9);
        s6 += weighted(&inside, 0, t16 * t9 * t9 - t15 * t11);
    }
    jet[0] = s1;
    jet[1] = s2; /* d / d rate */
    jet[2] = s3; /* d / d loc */
    jet[3] = s4; /* d2 / d rate d rate */
    jet[4] = s5; /* d2 / d rate d loc */
    jet[5] = s6; /* d2 / d loc d loc */
    jet[0] = with_points_outside(&fence, jet[0]);
}

/* The sum of log F, to order 0, where F = 1 - exp(-rate*(-loc + x)).
 * Once: nothing. At each point: 6 arithmetic, 2 exp, 1 expm1, 2 log. */
static void exponential2_log_cdf_0(const vec *phi, const ws_points *points, vec *jet) {
    const vec *weight = points->weight;
    ws_fence fence = fence_of(&ws_kernel_exponential2, WS_LOG_CDF, phi);
    const vec phi_rate = phi[0];
    const vec phi_loc = phi[1];
    vec s1 = splat(0);
    for (size_t i = 0; i < points->count; i++) {
        const vec inside = weight_inside(&fence, weight, i, points->x[i]);
        const vec x = points->x[i];
        const vec t1 = x - phi_loc;
        const vec t5 = vlog_gap(t1);
        const vec t6 = phi_rate + t5;
        const vec t7 = vexp(t6);
        const vec t18 = vmax(splat(1e-305), t7);
        const vec t19 = vmin(splat(800.0), t18);
        const vec t20 = vexp(-t19);
        const vec t21 = vexpm1_beside_exp(-t19);
        const vec t22 = vlog_of_rest(t20, -t21);
        const vec t23 = vbelow(t6, splat(-40.0), t6, t22);
        const vec t14 = t23;
        s1 += weighted(&inside, 0, t14);
    }
    jet[0] = s1;
    jet[0] = with_points_outside(&fence, jet[0]);
}

/* The sum of d(log f)/dx, to order 1, where f = rate*exp(-rate*(-loc + x)).
 * Once: 2 arithmetic, 1 exp. */
static void exponential2_slope(const vec *phi, const ws_points *points, vec *jet) {
    const vec *weight = points->weight;
    ws_fence fence = fence_of(&ws_kernel_exponential2, WS_LOG_PDF, phi);
    const vec phi_rate = phi[0];
    const vec c3 = vexp(phi_rate);
    vec total_weight = splat(0);
    for (size_t i = 0; i < points->count; i++) {
        const vec inside = weight_inside(&fence, weight, i, points->x[i]);
                total_weight += inside;
    }
    jet[0] = -c3 * total_weight;
    jet[1] = -c3 * total_weight; /* d / d rate */
    jet[2] = splat(0.0); /* d / d loc */
}

/* From log S, x = loc - log(S)/rate.
 * Once: nothing. At each point: 2 arithmetic, 1 exp, 1 log. */
static void exponential2_quantile(const vec *phi, size_t count, const vec *log_sfs, vec *x) {
    const vec phi_rate = phi[0];
    const vec phi_loc = phi[1];
    for (size_t i = 0; i < count; i++) {
        const vec log_sf = log_sfs[i];
        const vec t1 = vlog(vabs(log_sf));
        const vec t2 = t1 - phi_rate;
        const vec t3 = vexp(t2);
        x[i] = phi_loc + t3;
    }
}

/* A first guess, before its ends are moved clear of the sample: -log(Abs(deviation/20 - least + mean));
 * -deviation/20 + least.
 * Once: 6 arithmetic, 1 log. */
static void exponential2_guess(const vec *means, const vec *deviations, const vec *least_values,
        const vec *largest_values, vec *phi) {
    (void)largest_values;
    const vec mean = *means;
    const vec deviation = *deviations;
    const vec least = *least_values;
    const vec c5 = vabs(deviation);
    const vec c2 = c5;
    const vec c3 = 0.05 * c2 + mean - least;
    const vec c4 = vlog(vabs(c3));
    phi[0] = -c4; /* rate */
    phi[1] = least - 0.05 * c2; /* loc */
}

/* The coordinates of the law of shift + exp(log_stretch) T: -log_stretch + phi_rate; phi_loc*exp(log_stretch) +
 * shift.
 * Once: 3 arithmetic, 1 exp. */
static void exponential2_relocate(const vec *phi, const vec *shifts, const vec *log_stretches, vec *moved) {
    const vec phi_rate = phi[0];
    const vec phi_loc = phi[1];
    const vec shift = *shifts;
    const vec log_stretch = *log_stretches;
    const vec c1 = vexp(log_stretch);
    moved[0] = phi_rate - log_stretch; /* rate */
    moved[1] = c1 * phi_loc + shift; /* loc */
}

/* Both ends, to order 3, where low = loc.
 * Once: nothing. */
static void exponential2_ends(const vec *phi, vec *low, vec *high) {
    const vec phi_loc = phi[1];
    low[0] = phi_loc;
    low[1] = splat(0.0); /* d / d rate */
    low[2] = splat(1.0); /* d / d loc */
    low[3] = splat(0.0); /* d2 / d rate d rate */
    low[4] = splat(0.0); /* d2 / d rate d loc */
    low[5] = splat(0.0); /* d2 / d loc d loc */
    low[6] = splat(0.0); /* d3 / d rate d rate d rate */
    low[7] = splat(0.0); /* d3 / d rate d rate d loc */
    low[8] = splat(0.0); /* d3 / d rate d loc d loc */
    low[9] = splat(0.0); /* d3 / d loc d loc d loc */
    high[0] = splat(INFINITY);
    high[1] = splat(0.0); /* d / d rate */
    high[2] = splat(0.0); /* d / d loc */
    high[3] = splat(0.0); /* d2 / d rate d rate */
    high[4] = splat(0.0); /* d2 / d rate d loc */
    high[5] = splat(0.0); /* d2 / d loc d loc */
    high[6] = splat(0.0); /* d3 / d rate d rate d rate */
    high[7] = splat(0.0); /* d3 / d rate d rate d loc */
    high[8] = splat(0.0); /* d3 / d rate d loc d loc */
    high[9] = splat(0.0); /* d3 / d loc d loc d loc */
}

/* The power of the distance from the low end that F goes as: 1.
 * Once: nothing. */
static void exponential2_low_alpha(const vec *phi, vec *alpha) {
    (void)phi;
        alpha[0] = splat(1.0);
}

/* The same guess, with every value of the sample inside its support. */
static void exponential2_start_within(const vec *mean, const vec *deviation, const vec *least, const vec *largest,
        vec *phi) {
    exponential2_guess(mean, deviation, least, largest, phi);
    clear_of_sample(&ws_kernel_exponential2, *least, *largest, phi);
}

/* The same, for a sample whose extremes are not known. */
static void exponential2_start(const vec *mean, const vec *deviation, vec *phi) {
    start_without_extremes(&ws_kernel_exponential2, mean, deviation, phi);
}

const ws_kernel ws_kernel_exponential2 = {
    .size = 2,
    .is_real = {0, 1},
    .low = -INFINITY,
    .high = INFINITY,
    .sum = {
        {exponential2_log_pdf_0, exponential2_log_pdf_2, exponential2_log_pdf_2, exponential2_log_pdf_3},
        {exponential2_log_sf_0, exponential2_log_sf_2, exponential2_log_sf_2, exponential2_log_sf_3},
        {exponential2_log_cdf_0, exponential2_log_cdf_2, exponential2_log_cdf_2, exponential2_log_cdf_3},
    },
    .slope = exponential2_slope,
    .quantile = exponential2_quantile,
    .relocate = exponential2_relocate,
    .ends = exponential2_ends,
    .start = exponential2_start,
    .start_within = exponential2_start_within,
    .start_is_declared = 1,
    .location_scale = WS_IN_X,
    .stretches = 1,
    .at_end[0] = {WS_POSITIVE_AT_END, .parameter = 1, .moved_by = 1, .alpha = exponential2_low_alpha},
    .power = WS_NO_POWER,
    .multiplier = -1,
};

/* ---- In these coordinates ----
 * phi_scale = log(scale)
 * phi_loc = loc */
extern const ws_kernel ws_kernel_exponential2_by_scale;

/* The sum of log f, to order 3, where f = exp(-(-loc + x)/scale)/scale.
 * Once: 10 arithmetic, 1 exp. At each point: 3 arithmetic. */
static void exponential2_by_scale_log_pdf_3(const vec *phi, const ws_points *points, vec *jet) {
    const vec *weight = points->weight;
    ws_fence fence = fence_of(&ws_kernel_exponential2_by_scale, WS_LOG_PDF, phi);
    const vec phi_scale = phi[0];
    const vec phi_loc = phi[1];
    const vec c3 = vexp(-phi_scale);
    vec s1 = splat(0);
    vec total_weight = splat(0);
    for (size_t i = 0; i < points->count; i++) {
        const vec inside = weight_inside(&fence, weight, i, points->x[i]);
        const vec x = points->x[i];
        const vec t1 = x - phi_loc;
        const vec t4 = vmax(splat(0.0), t1);
        const vec t2 = t4;
        s1 += weighted(&inside, 0, -t2);
        total_weight += inside;
    }
    jet[0] = vmax(c3 * s1 - phi_scale * total_weight, splat(-INFINITY)); /* inf - inf, far out, is a density of 0 */
    jet[1] = -c3 * s1 - total_weight; /* d / d scale */
    jet[2] = c3 * total_weight; /* d / d loc */
    jet[3] = c3 * s1; /* d2 / d scale d scale */
    jet[4] = -c3 * total_weight; /* d2 / d scale d loc */
    jet[5] = splat(0.0); /* d2 / d loc d loc */
    jet[6] = -c3 * s1; /* d3 / d scale d scale d scale */
    jet[7] = c3 * total_weight; /* d3 / d scale d scale d loc */
    jet[8] = splat(0.0); /* d3 / d scale d loc d loc */
    jet[9] = splat(0.0); /* d3 / d loc d loc d loc */
    jet[0] = with_points_outside(&fence, jet[0]);
}

/* The sum of log f, to order 2, where f = exp(-(-loc + x)/scale)/scale.
 * Once: 8 arithmetic, 1 exp. At each point: 3 arithmetic. */
static void exponential2_by_scale_log_pdf_2(const vec *phi, const ws_points *points, vec *jet) {
    const vec *weight = points->weight;
    ws_fence fence = fence_of(&ws_kernel_exponential2_by_scale, WS_LOG_PDF, phi);
    const vec phi_scale = phi[0];
    const vec phi_loc = phi[1];
    const vec c3 = vexp(-phi_scale);
    vec s1 = splat(0);
    vec total_weight = splat(0);
    for (size_t i = 0; i < points->count; i++) {
        const vec inside = weight_inside(&fence, weight, i, points->x[i]);
        const vec x = points->x[i];
        const vec t1 = x - phi_loc;
        const vec t4 = vmax(splat(0.0), t1);
        const vec t2 = t4;
        s1 += weighted(&inside, 0, -t2);
        total_weight += inside;
    }
    jet[0] = vmax(c3 * s1 - phi_scale * total_weight, splat(-INFINITY)); /* inf - inf, far out, is a density of 0 */
    jet[1] = -c3 * s1 - total_weight; /* d / d scale */
    jet[2] = c3 * total_weight; /* d / d loc */
    jet[3] = c3 * s1; /* d2 / d scale d scale */
    jet[4] = -c3 * total_weight; /* d2 / d scale d loc */
    jet[5] = splat(0.0); /* d2 / d loc d loc */
    jet[0] = with_points_outside(&fence, jet[0]);
}

/* The sum of log f, to order 0, where f = exp(-(-loc + x)/scale)/scale.
 * Once: 3 arithmetic, 1 exp. At each point: 3 arithmetic. */
static void exponential2_by_scale_log_pdf_0(const vec *phi, const ws_points *points, vec *jet) {
    const vec *weight = points->weight;
    ws_fence fence = fence_of(&ws_kernel_exponential2_by_scale, WS_LOG_PDF, phi);
    const vec phi_scale = phi[0];
    const vec phi_loc = phi[1];
    const vec c3 = vexp(-phi_scale);
    vec s1 = splat(0);
    vec total_weight = splat(0);
    for (size_t i = 0; i < points->count; i++) {
        const vec inside = weight_inside(&fence, weight, i, points->x[i]);
        const vec x = points->x[i];
        const vec t1 = x - phi_loc;
        const vec t4 = vmax(splat(0.0), t1);
        const vec t2 = t4;
        s1 += weighted(&inside, 0, -t2);
        total_weight += inside;
    }
    jet[0] = vmax(c3 * s1 - phi_scale * total_weight, splat(-INFINITY)); /* inf - inf, far out, is a density of 0 */
    jet[0] = with_points_outside(&fence, jet[0]);
}

/* The sum of log S, to order 3, where S = exp(-(-loc + x)/scale).
 * Once: nothing. At each point: 27 arithmetic, 1 division, 1 exp, 1 log. */
static void exponential2_by_scale_log_sf_3(const vec *phi, const ws_points *points, vec *jet) {
    const vec *weight = points->weight;
    ws_fence fence = fence_of(&ws_kernel_exponential2_by_scale, WS_LOG_SF, phi);
    const vec phi_scale = phi[0];
    const vec phi_loc = phi[1];
    vec s1 = splat(0);
    vec s2 = splat(0);
    vec s3 = splat(0);
    vec s4 = splat(0);
    for (size_t i = 0; i < points->count; i++) {
        const vec inside = weight_inside(&fence, weight, i, points->x[i]);
        const vec x = points->x[i];
        const vec t1 = x - phi_loc;
        const vec t5 = vlog_gap(t1);
        const vec t6 = t5 - phi_scale;
        const vec t7 = vexp(t6);
        const vec t8 = 1.0 / t1;
        const vec t9 = vlimited(t8);
        const vec t10 = t8 * t8;
        const vec t11 = vlimited(t10);
        const vec t12 = t8 * t8 * t8;
        const vec t13 = vlimited(t12);
        s1 += weighted(&inside, 0, -t7);
        s2 += weighted(&inside, 0, t9 * t7);
        s3 += weighted(&inside, 0, t11 * t7 - t9 * t9 * t7);
        s4 += weighted(&inside, 0, 2.0 * t13 * t7 + t9 * t9 * t9 * t7 - 3.0 * t11 * t9 * t7);
    }
    jet[0] = s1;
    jet[1] = -s1; /* d / d scale */
    jet[2] = s2; /* d / d loc */
    jet[3] = s1; /* d2 / d scale d scale */
    jet[4] = -s2; /* d2 / d scale d loc */
    jet[5] = s3; /* d2 / d loc d loc */
    jet[6] = -s1; /* d3 / d scale d scale d scale */
    jet[7] = s2; /* d3 / d scale d scale d loc */
    jet[8] = -s3; /* d3 / d scale d loc d loc */
    jet[9] = s4; /* d3 / d loc d loc d loc */
    jet[0] = with_points_outside(&fence, jet[0]);
}

/* The sum of log S, to order 2, where S = exp(-(-loc + x)/scale).
 * Once: nothing. At each point: 13 arithmetic, 1 division, 1 exp, 1 log. */
static void exponential2_by_scale_log_sf_2(const vec *phi, const ws_points *points, vec *jet) {
    const vec *weight = points->weight;
    ws_fence fence = fence_of(&ws_kernel_exponential2_by_scale, WS_LOG_SF, phi);
    const vec phi_scale = phi[0];
    const vec phi_loc = phi[1];
    vec s1 = splat(0);
    vec s2 = splat(0);
    vec s3 = splat(0);
    for (size_t i = 0; i < points->count; i++) {
        const vec inside = weight_inside(&fence, weight, i, points->x[i]);
        const vec x = points->x[i];
        const vec t1 = x - phi_loc;
        const vec t5 = vlog_gap(t1);
        const vec t6 = t5 - phi_scale;
        const vec t7 = vexp(t6);
        const vec t8 = 1.0 / t1;
        const vec t9 = vlimited(t8);
        const vec t10 = t8 * t8;
        const vec t11 = vlimited(t10);
        s1 += weighted(&inside, 0, -t7);
        s2 += weighted(&inside, 0, t9 * t7);
        s3 += weighted(&inside, 0, t11 * t7 - t9 * t9 * t7);
    }
    jet[0] = s1;
    jet[1] = -s1; /* d / d scale */
    jet[2] = s2; /* d / d loc */
    jet[3] = s1; /* d2 / d scale d scale */
    jet[4] = -s2; /* d2 / d scale d loc */
    jet[5] = s3; /* d2 / d loc d loc */
    jet[0] = with_points_outside(&fence, jet[0]);
}

/* The sum of log S, to order 0, where S = exp(-(-loc + x)/scale).
 * Once: nothing. At each point: 3 arithmetic, 1 exp, 1 log. */
static void exponential2_by_scale_log_sf_0(const vec *phi, const ws_points *points, vec *jet) {
    const vec *weight = points->weight;
    ws_fence fence = fence_of(&ws_kernel_exponential2_by_scale, WS_LOG_SF, phi);
    const vec phi_scale = phi[0];
    const vec phi_loc = phi[1];
    vec s1 = splat(0);
    for (size_t i = 0; i < points->count; i++) {
        const vec inside = weight_inside(&fence, weight, i, points->x[i]);
        const vec x = points->x[i];
        const vec t1 = x - phi_loc;
        const vec t5 = vlog_gap(t1);
        const vec t6 = t5 - phi_scale;
        const vec t7 = vexp(t6);
        s1 += weighted(&inside, 0, -t7);
    }
    jet[0] = s1;
    jet[0] = with_points_outside(&fence, jet[0]);
}

/* The sum of log F, to order 3, where F = 1 - exp(-(-loc + x)/scale).
 * Once: nothing. At each point: 74 arithmetic, 2 division, 2 exp, 1 expm1, 2 log. */
static void exponential2_by_scale_log_cdf_3(const vec *phi, const ws_points *points, vec *jet) {
    const vec *weight = points->weight;
    ws_fence fence = fence_of(&ws_kernel_exponential2_by_scale, WS_LOG_CDF, phi);
    const vec phi_scale = phi[0];
    const vec phi_loc = phi[1];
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
        const vec inside = weight_inside(&fence, weight, i, points->x[i]);
        const vec x = points->x[i];
        const vec t1 = x - phi_loc;
        const vec t5 = vlog_gap(t1);
        const vec t6 = t5 - phi_scale;
        const vec t7 = vexp(t6);
        const vec t18 = vmax(splat(1e-305), t7);
        const vec t19 = vmin(splat(800.0), t18);
        const vec t20 = vexp(-t19);
        const vec t21 = vexpm1_beside_exp(-t19);
        const vec t22 = vlog_of_rest(t20, -t21);
        const vec t23 = vbelow(t6, splat(-40.0), t6, t22);
        const vec t14 = t23;
        const vec t24 = 1.0 / t21;
        const vec t15 = -t24 * t20 * t19;
        const vec t8 = 1.0 / t1;
        const vec t9 = vlimited(t8);
        const vec t25 = t19 * t19;
        const vec t26 = 3.306878306878307e-05 - 8.267195767195768e-07 * t25;
        const vec t27 = t26 * t25 - 0.001388888888888889;
        const vec t28 = 0.08333333333333333 + t27 * t25;
        const vec t29 = 0.5 - t28 * t19;
        const vec t30 = t29 * t19;
        const vec t31 = 1.0 + t24 * t20 * t19;
        const vec t32 = vbelow(t19, splat(0.1), t30, t31);
        const vec t33 = t32 - t19;
        const vec t16 = -t33 * t24 * t20 * t19;
        const vec t10 = t8 * t8;
        const vec t11 = vlimited(t10);
        const vec t34 = t19 - t33 * t24 * t20 * t19;
        const vec t35 = t33 * t33;
        const vec t17 = t34 * t24 * t20 * t19 - t35 * t24 * t20 * t19;
        const vec t12 = t8 * t8 * t8;
        const vec t13 = vlimited(t12);
        s1 += weighted(&inside, 0, t14);
        s2 += weighted(&inside, 0, -t15);
        s3 += weighted(&inside, 0, -t15 * t9);
        s4 += weighted(&inside, 0, t16);
        s5 += weighted(&inside, 0, t16 * t9);
        s6 += weighted(&inside, 0, t16 * t9 * t9 - t15 * t11);
        s7 += weighted(&inside, 0, -t17);
        s8 += weighted(&inside, 0, -t17 * t9);
        s9 += weighted(&inside, 0, t16 * t11 - t17 * t9 * t9);
        s10 += weighted(&inside, 0, 3.0 * t16 * t11 * t9 - 2.0 * t15 * t13 - t17 * t9 * t9 * t9);
    }
    jet[0] = s1;
    jet[1] = s2; /* d / d scale */
    jet[2] = s3; /* d / d loc */
    jet[3] = s4; /* d2 / d scale d scale */
    jet[4] = s5; /* d2 / d scale d loc */
    jet[5] = s6; /* d2 / d loc d loc */
    jet[6] = s7; /* d3 / d scale d scale d scale */
    jet[7] = s8; /* d3 / d scale d scale d loc */
    jet[8] = s9; /* d3 / d scale d loc d loc */
    jet[9] = s10; /* d3 / d loc d loc d loc */
    jet[0] = with_points_outside(&fence, jet[0]);
}

/* The sum of log F, to order 2, where F = 1 - exp(-(-loc + x)/scale).
 * Once: nothing. At each point: 40 arithmetic, 2 division, 2 exp, 1 expm1, 2 log. */
static void exponential2_by_scale_log_cdf_2(const vec *phi, const ws_points *points, vec *jet) {
    const vec *weight = points->weight;
    ws_fence fence = fence_of(&ws_kernel_exponential2_by_scale, WS_LOG_CDF, phi);
    const vec phi_scale = phi[0];
    const vec phi_loc = phi[1];
    vec s1 = splat(0);
    vec s2 = splat(0);
    vec s3 = splat(0);
    vec s4 = splat(0);
    vec s5 = splat(0);
    vec s6 = splat(0);
    for (size_t i = 0; i < points->count; i++) {
        const vec inside = weight_inside(&fence, weight, i, points->x[i]);
        const vec x = points->x[i];
        const vec t1 = x - phi_loc;
        const vec t5 = vlog_gap(t1);
        const vec t6 = t5 - phi_scale;
        const vec t7 = vexp(t6);
        const vec t18 = vmax(splat(1e-305), t7);
        const vec t19 = vmin(splat(800.0), t18);
        const vec t20 = vexp(-t19);
        const vec t21 = vexpm1_beside_exp(-t19);
        const vec t22 = vlog_of_rest(t20, -t21);
        const vec t23 = vbelow(t6, splat(-40.0), t6, t22);
        const vec t14 = t23;
        const vec t24 = 1.0 / t21;
        const vec t15 = -t24 * t20 * t19;
        const vec t8 = 1.0 / t1;
        const vec t9 = vlimited(t8);
        const vec t25 = t19 * t19;
        const vec t26 = 3.306878306878307e-05 - 8.267195767195768e-07 * t25;
        const vec t27 = t26 * t25 - 0.001388888888888889;
        const vec t28 = 0.08333333333333333 + t27 * t25;
        const vec t29 = 0.5 - t28 * t19;
        const vec t30 = t29 * t19;
        const vec t31 = 1.0 + t24 * t20 * t19;
        const vec t32 = vbelow(t19, splat(0.1), t30, t31);
        const vec t33 = t32 - t19;
        const vec t16 = -t33 * t24 * t20 * t19;
        const vec t10 = t8 * t8;
        const vec t11 = vlimited(t10);
        s1 += weighted(&inside, 0, t14);
        s2 += weighted(&inside, 0, -t15);
        s3 += weighted(&inside, 0, -t15 * t9);
        s4 += weighted(&inside, 0, t16);
        s5 += weighted(&inside, 0, t16 * t9);
        s6 += weighted(&inside, 0, t16 * t9 * t9 - t15 * t11);
    }
    jet[0] = s1;
    jet[1] = s2; /* d / d scale */
    jet[2] = s3; /* d / d loc */
    jet[3] = s4; /* d2 / d scale d scale */
    jet[4] = s5; /* d2 / d scale d loc */
    jet[5] = s6; /* d2 / d loc d loc */
    jet[0] = with_points_outside(&fence, jet[0]);
}

/* The sum of log F, to order 0, where F = 1 - exp(-(-loc + x)/scale).
 * Once: nothing. At each point: 6 arithmetic, 2 exp, 1 expm1, 2 log. */
static void exponential2_by_scale_log_cdf_0(const vec *phi, const ws_points *points, vec *jet) {
    const vec *weight = points->weight;
    ws_fence fence = fence_of(&ws_kernel_exponential2_by_scale, WS_LOG_CDF, phi);
    const vec phi_scale = phi[0];
    const vec phi_loc = phi[1];
    vec s1 = splat(0);
    for (size_t i = 0; i < points->count; i++) {
        const vec inside = weight_inside(&fence, weight, i, points->x[i]);
        const vec x = points->x[i];
        const vec t1 = x - phi_loc;
        const vec t5 = vlog_gap(t1);
        const vec t6 = t5 - phi_scale;
        const vec t7 = vexp(t6);
        const vec t18 = vmax(splat(1e-305), t7);
        const vec t19 = vmin(splat(800.0), t18);
        const vec t20 = vexp(-t19);
        const vec t21 = vexpm1_beside_exp(-t19);
        const vec t22 = vlog_of_rest(t20, -t21);
        const vec t23 = vbelow(t6, splat(-40.0), t6, t22);
        const vec t14 = t23;
        s1 += weighted(&inside, 0, t14);
    }
    jet[0] = s1;
    jet[0] = with_points_outside(&fence, jet[0]);
}

/* The sum of d(log f)/dx, to order 1, where f = exp(-(-loc + x)/scale)/scale.
 * Once: 2 arithmetic, 1 exp. */
static void exponential2_by_scale_slope(const vec *phi, const ws_points *points, vec *jet) {
    const vec *weight = points->weight;
    ws_fence fence = fence_of(&ws_kernel_exponential2_by_scale, WS_LOG_PDF, phi);
    const vec phi_scale = phi[0];
    const vec c3 = vexp(-phi_scale);
    vec total_weight = splat(0);
    for (size_t i = 0; i < points->count; i++) {
        const vec inside = weight_inside(&fence, weight, i, points->x[i]);
                total_weight += inside;
    }
    jet[0] = -c3 * total_weight;
    jet[1] = c3 * total_weight; /* d / d scale */
    jet[2] = splat(0.0); /* d / d loc */
}

/* From log S, x = loc - scale*log(S).
 * Once: nothing. At each point: 2 arithmetic, 1 exp, 1 log. */
static void exponential2_by_scale_quantile(const vec *phi, size_t count, const vec *log_sfs, vec *x) {
    const vec phi_scale = phi[0];
    const vec phi_loc = phi[1];
    for (size_t i = 0; i < count; i++) {
        const vec log_sf = log_sfs[i];
        const vec t1 = vlog(vabs(log_sf));
        const vec t2 = phi_scale + t1;
        const vec t3 = vexp(t2);
        x[i] = phi_loc + t3;
    }
}

/* A first guess, before its ends are moved clear of the sample: log(Abs(deviation/20 - least + mean)); -deviation/20
 * + least.
 * Once: 6 arithmetic, 1 log. */
static void exponential2_by_scale_guess(const vec *means, const vec *deviations, const vec *least_values,
        const vec *largest_values, vec *phi) {
    (void)largest_values;
    const vec mean = *means;
    const vec deviation = *deviations;
    const vec least = *least_values;
    const vec c5 = vabs(deviation);
    const vec c2 = c5;
    const vec c3 = 0.05 * c2 + mean - least;
    const vec c4 = vlog(vabs(c3));
    phi[0] = c4; /* scale */
    phi[1] = least - 0.05 * c2; /* loc */
}

/* The coordinates of the law of shift + exp(log_stretch) T: log_stretch + phi_scale; phi_loc*exp(log_stretch) +
 * shift.
 * Once: 3 arithmetic, 1 exp. */
static void exponential2_by_scale_relocate(const vec *phi, const vec *shifts, const vec *log_stretches, vec *moved) {
    const vec phi_scale = phi[0];
    const vec phi_loc = phi[1];
    const vec shift = *shifts;
    const vec log_stretch = *log_stretches;
    const vec c1 = vexp(log_stretch);
    moved[0] = log_stretch + phi_scale; /* scale */
    moved[1] = c1 * phi_loc + shift; /* loc */
}

/* The declared coordinates from these: -phi_scale; phi_loc.
 * Once: nothing. */
static void exponential2_by_scale_to_declared(const vec *phi, vec *declared) {
    const vec phi_scale = phi[0];
    const vec phi_loc = phi[1];
    declared[0] = -phi_scale; /* rate */
    declared[1] = phi_loc; /* loc */
}

/* These coordinates from the declared ones: -phi_rate; phi_loc.
 * Once: nothing. */
static void exponential2_by_scale_from_declared(const vec *declared, vec *phi) {
    const vec phi_rate = declared[0];
    const vec phi_loc = declared[1];
    phi[0] = -phi_rate; /* scale */
    phi[1] = phi_loc; /* loc */
}

/* The one declared coordinate that differs from these, to order 2: -phi_scale.
 * Once: nothing. */
static void exponential2_by_scale_to_declared_jet(const vec *phi, vec *jet) {
    const vec phi_scale = phi[0];
    jet[0] = -phi_scale;
    jet[1] = splat(-1.0); /* d / d scale */
    jet[2] = splat(0.0); /* d / d loc */
    jet[3] = splat(0.0); /* d2 / d scale d scale */
    jet[4] = splat(0.0); /* d2 / d scale d loc */
    jet[5] = splat(0.0); /* d2 / d loc d loc */
}

/* The one of these coordinates that differs from the declared ones, to order 2: -phi_rate.
 * Once: nothing. */
static void exponential2_by_scale_from_declared_jet(const vec *declared, vec *jet) {
    const vec phi_rate = declared[0];
    jet[0] = -phi_rate;
    jet[1] = splat(-1.0); /* d / d rate */
    jet[2] = splat(0.0); /* d / d loc */
    jet[3] = splat(0.0); /* d2 / d rate d rate */
    jet[4] = splat(0.0); /* d2 / d rate d loc */
    jet[5] = splat(0.0); /* d2 / d loc d loc */
}

/* Both ends, to order 3, where low = loc.
 * Once: nothing. */
static void exponential2_by_scale_ends(const vec *phi, vec *low, vec *high) {
    const vec phi_loc = phi[1];
    low[0] = phi_loc;
    low[1] = splat(0.0); /* d / d scale */
    low[2] = splat(1.0); /* d / d loc */
    low[3] = splat(0.0); /* d2 / d scale d scale */
    low[4] = splat(0.0); /* d2 / d scale d loc */
    low[5] = splat(0.0); /* d2 / d loc d loc */
    low[6] = splat(0.0); /* d3 / d scale d scale d scale */
    low[7] = splat(0.0); /* d3 / d scale d scale d loc */
    low[8] = splat(0.0); /* d3 / d scale d loc d loc */
    low[9] = splat(0.0); /* d3 / d loc d loc d loc */
    high[0] = splat(INFINITY);
    high[1] = splat(0.0); /* d / d scale */
    high[2] = splat(0.0); /* d / d loc */
    high[3] = splat(0.0); /* d2 / d scale d scale */
    high[4] = splat(0.0); /* d2 / d scale d loc */
    high[5] = splat(0.0); /* d2 / d loc d loc */
    high[6] = splat(0.0); /* d3 / d scale d scale d scale */
    high[7] = splat(0.0); /* d3 / d scale d scale d loc */
    high[8] = splat(0.0); /* d3 / d scale d loc d loc */
    high[9] = splat(0.0); /* d3 / d loc d loc d loc */
}

/* The power of the distance from the low end that F goes as: 1.
 * Once: nothing. */
static void exponential2_by_scale_low_alpha(const vec *phi, vec *alpha) {
    (void)phi;
        alpha[0] = splat(1.0);
}

/* The same guess, with every value of the sample inside its support. */
static void exponential2_by_scale_start_within(const vec *mean, const vec *deviation, const vec *least,
        const vec *largest, vec *phi) {
    exponential2_by_scale_guess(mean, deviation, least, largest, phi);
    clear_of_sample(&ws_kernel_exponential2_by_scale, *least, *largest, phi);
}

/* The same, for a sample whose extremes are not known. */
static void exponential2_by_scale_start(const vec *mean, const vec *deviation, vec *phi) {
    start_without_extremes(&ws_kernel_exponential2_by_scale, mean, deviation, phi);
}

const ws_kernel ws_kernel_exponential2_by_scale = {
    .size = 2,
    .is_real = {0, 1},
    .low = -INFINITY,
    .high = INFINITY,
    .sum = {
        {exponential2_by_scale_log_pdf_0, exponential2_by_scale_log_pdf_2, exponential2_by_scale_log_pdf_2,
                exponential2_by_scale_log_pdf_3},
        {exponential2_by_scale_log_sf_0, exponential2_by_scale_log_sf_2, exponential2_by_scale_log_sf_2,
                exponential2_by_scale_log_sf_3},
        {exponential2_by_scale_log_cdf_0, exponential2_by_scale_log_cdf_2, exponential2_by_scale_log_cdf_2,
                exponential2_by_scale_log_cdf_3},
    },
    .slope = exponential2_by_scale_slope,
    .quantile = exponential2_by_scale_quantile,
    .to_declared = exponential2_by_scale_to_declared,
    .from_declared = exponential2_by_scale_from_declared,
    .to_declared_jet = exponential2_by_scale_to_declared_jet,
    .from_declared_jet = exponential2_by_scale_from_declared_jet,
    .relocate = exponential2_by_scale_relocate,
    .ends = exponential2_by_scale_ends,
    .alternate = 0,
    .start = exponential2_by_scale_start,
    .start_within = exponential2_by_scale_start_within,
    .start_is_declared = 1,
    .location_scale = WS_IN_X,
    .stretches = 1,
    .at_end[0] = {WS_POSITIVE_AT_END, .parameter = 1, .moved_by = 1, .alpha = exponential2_by_scale_low_alpha},
    .power = WS_NO_POWER,
    .multiplier = -1,
};
