/* Generated from templates/kernel.c.jinja. Do not edit: change the declaration or the template, and run build.py.
 *
 * Weibull3: S = exp(-((x - loc)/scale)**shape)
 *
 * kernel.h says what each function is for. A name c... is the same at every point, t... belongs to one point, and
 * s... is a running sum. An output's comment names the parameters in whose coordinates it is differentiated. */
#include "kernel/ends.h"
#include "math/gamma.h"

/* ---- In these coordinates ----
 * phi_shape = log(shape)
 * phi_scale = log(scale)
 * phi_loc = loc */
extern const ws_kernel ws_kernel_weibull3;

/* The sum of log f, to order 3, where f = shape*((-loc + x)/scale)**shape*exp(-((-loc + x)/scale)**shape)/(-loc +
 * x).
 * Once: 77 arithmetic, 1 exp. At each point: 63 arithmetic, 1 division, 1 exp, 1 log. */
static void weibull3_log_pdf_3(const vec *phi, const ws_points *points, vec *jet) {
    const vec *weight = points->weight;
    ws_fence fence = fence_of(&ws_kernel_weibull3, WS_LOG_PDF, phi);
    const vec phi_shape = phi[0];
    const vec phi_scale = phi[1];
    const vec phi_loc = phi[2];
    const vec c4 = vexp(phi_shape);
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
    vec s11 = splat(0);
    vec s12 = splat(0);
    vec s13 = splat(0);
    vec s14 = splat(0);
    vec s15 = splat(0);
    vec s16 = splat(0);
    vec total_weight = splat(0);
    for (size_t i = 0; i < points->count; i++) {
        const vec inside = weight_inside(&fence, weight, i, points->x[i]);
        const vec x = points->x[i];
        const vec t1 = x - phi_loc;
        const vec t2 = vlog_gap(t1);
        const vec t3 = t2 - phi_scale;
        const vec t5 = t3 * c4;
        const vec t6 = vexp(t5);
        const vec t8 = vlimited(t5);
        const vec t7 = 1.0 / t1;
        const vec t9 = t7 * c4;
        const vec t10 = vlimited(t9);
        const vec t11 = t7 * t7 * c4;
        const vec t12 = vlimited(t11);
        const vec t13 = t7 * t7 * t7 * c4;
        const vec t14 = vlimited(t13);
        s1 += weighted(&inside, 0, -t2);
        s2 += weighted(&inside, 0, -t6);
        s3 += weighted(&inside, 0, t3);
        s4 += weighted(&inside, 0, -t8 * t6);
        s5 += weighted(&inside, 0, t7);
        s6 += weighted(&inside, 0, t10 * t6);
        s7 += weighted(&inside, 0, -t8 * t8 * t6);
        s8 += weighted(&inside, 0, t10 * t8 * t6);
        s9 += weighted(&inside, 0, t7 * t7);
        s10 += weighted(&inside, 0, t12 * t6);
        s11 += weighted(&inside, 0, -t10 * t10 * t6);
        s12 += weighted(&inside, 0, -t8 * t8 * t8 * t6);
        s13 += weighted(&inside, 0, t10 * t8 * t8 * t6);
        s14 += weighted(&inside, 0, t12 * t8 * t6 - t10 * t10 * t8 * t6);
        s15 += weighted(&inside, 0, t7 * t7 * t7);
        s16 += weighted(&inside, 0, 2.0 * t14 * t6 + t10 * t10 * t10 * t6 - 3.0 * t12 * t10 * t6);
        total_weight += inside;
    }
    jet[0] = vmax(c4 * s3 + phi_shape * total_weight + s1 + s2,
            splat(-INFINITY)); /* inf - inf, far out, is a density of 0 */
    jet[1] = c4 * s3 + s4 + total_weight; /* d / d shape */
    jet[2] = -c4 * s2 - c4 * total_weight; /* d / d scale */
    jet[3] = (1.0 - c4) * s5 + s6; /* d / d loc */
    jet[4] = c4 * s3 + s4 + s7; /* d2 / d shape d shape */
    jet[5] = -c4 * s2 - c4 * s4 - c4 * total_weight; /* d2 / d shape d scale */
    jet[6] = s6 + s8 - c4 * s5; /* d2 / d shape d loc */
    jet[7] = c4 * c4 * s2; /* d2 / d scale d scale */
    jet[8] = -c4 * s6; /* d2 / d scale d loc */
    jet[9] = (1.0 - c4) * s9 + s10 + s11; /* d2 / d loc d loc */
    jet[10] = 3.0 * s7 + c4 * s3 + s12 + s4; /* d3 / d shape d shape d shape */
    jet[11] = -3.0 * c4 * s4 - c4 * s2 - c4 * s7 - c4 * total_weight; /* d3 / d shape d shape d scale */
    jet[12] = 3.0 * s8 + s13 + s6 - c4 * s5; /* d3 / d shape d shape d loc */
    jet[13] = 2.0 * c4 * c4 * s2 + c4 * c4 * s4; /* d3 / d shape d scale d scale */
    jet[14] = -2.0 * c4 * s6 - c4 * s8; /* d3 / d shape d scale d loc */
    jet[15] = 2.0 * s11 + s10 + s14 - c4 * s9; /* d3 / d shape d loc d loc */
    jet[16] = -c4 * c4 * c4 * s2; /* d3 / d scale d scale d scale */
    jet[17] = c4 * c4 * s6; /* d3 / d scale d scale d loc */
    jet[18] = -c4 * s10 - c4 * s11; /* d3 / d scale d loc d loc */
    jet[19] = (2.0 - 2.0 * c4) * s15 + s16; /* d3 / d loc d loc d loc */
    jet[0] = with_points_outside(&fence, jet[0]);
}

/* The sum of log f, to order 2, where f = shape*((-loc + x)/scale)**shape*exp(-((-loc + x)/scale)**shape)/(-loc +
 * x).
 * Once: 31 arithmetic, 1 exp. At each point: 30 arithmetic, 1 division, 1 exp, 1 log. */
static void weibull3_log_pdf_2(const vec *phi, const ws_points *points, vec *jet) {
    const vec *weight = points->weight;
    ws_fence fence = fence_of(&ws_kernel_weibull3, WS_LOG_PDF, phi);
    const vec phi_shape = phi[0];
    const vec phi_scale = phi[1];
    const vec phi_loc = phi[2];
    const vec c4 = vexp(phi_shape);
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
    vec total_weight = splat(0);
    for (size_t i = 0; i < points->count; i++) {
        const vec inside = weight_inside(&fence, weight, i, points->x[i]);
        const vec x = points->x[i];
        const vec t1 = x - phi_loc;
        const vec t2 = vlog_gap(t1);
        const vec t3 = t2 - phi_scale;
        const vec t5 = t3 * c4;
        const vec t6 = vexp(t5);
        const vec t8 = vlimited(t5);
        const vec t7 = 1.0 / t1;
        const vec t9 = t7 * c4;
        const vec t10 = vlimited(t9);
        const vec t11 = t7 * t7 * c4;
        const vec t12 = vlimited(t11);
        s1 += weighted(&inside, 0, -t2);
        s2 += weighted(&inside, 0, -t6);
        s3 += weighted(&inside, 0, t3);
        s4 += weighted(&inside, 0, -t8 * t6);
        s5 += weighted(&inside, 0, t7);
        s6 += weighted(&inside, 0, t10 * t6);
        s7 += weighted(&inside, 0, -t8 * t8 * t6);
        s8 += weighted(&inside, 0, t10 * t8 * t6);
        s9 += weighted(&inside, 0, t7 * t7);
        s10 += weighted(&inside, 0, t12 * t6 - t10 * t10 * t6);
        total_weight += inside;
    }
    jet[0] = vmax(c4 * s3 + phi_shape * total_weight + s1 + s2,
            splat(-INFINITY)); /* inf - inf, far out, is a density of 0 */
    jet[1] = c4 * s3 + s4 + total_weight; /* d / d shape */
    jet[2] = -c4 * s2 - c4 * total_weight; /* d / d scale */
    jet[3] = (1.0 - c4) * s5 + s6; /* d / d loc */
    jet[4] = c4 * s3 + s4 + s7; /* d2 / d shape d shape */
    jet[5] = -c4 * s2 - c4 * s4 - c4 * total_weight; /* d2 / d shape d scale */
    jet[6] = s6 + s8 - c4 * s5; /* d2 / d shape d loc */
    jet[7] = c4 * c4 * s2; /* d2 / d scale d scale */
    jet[8] = -c4 * s6; /* d2 / d scale d loc */
    jet[9] = (1.0 - c4) * s9 + s10; /* d2 / d loc d loc */
    jet[0] = with_points_outside(&fence, jet[0]);
}

/* The sum of log f, to order 0, where f = shape*((-loc + x)/scale)**shape*exp(-((-loc + x)/scale)**shape)/(-loc +
 * x).
 * Once: 4 arithmetic, 1 exp. At each point: 6 arithmetic, 1 exp, 1 log. */
static void weibull3_log_pdf_0(const vec *phi, const ws_points *points, vec *jet) {
    const vec *weight = points->weight;
    ws_fence fence = fence_of(&ws_kernel_weibull3, WS_LOG_PDF, phi);
    const vec phi_shape = phi[0];
    const vec phi_scale = phi[1];
    const vec phi_loc = phi[2];
    const vec c4 = vexp(phi_shape);
    vec s1 = splat(0);
    vec s2 = splat(0);
    vec total_weight = splat(0);
    for (size_t i = 0; i < points->count; i++) {
        const vec inside = weight_inside(&fence, weight, i, points->x[i]);
        const vec x = points->x[i];
        const vec t1 = x - phi_loc;
        const vec t2 = vlog_gap(t1);
        const vec t3 = t2 - phi_scale;
        const vec t5 = t3 * c4;
        const vec t6 = vexp(t5);
        s1 += weighted(&inside, 0, -t2 - t6);
        s2 += weighted(&inside, 0, t3);
        total_weight += inside;
    }
    jet[0] = vmax(c4 * s2 + phi_shape * total_weight + s1,
            splat(-INFINITY)); /* inf - inf, far out, is a density of 0 */
    jet[0] = with_points_outside(&fence, jet[0]);
}

/* The sum of log S, to order 3, where S = exp(-((-loc + x)/scale)**shape).
 * Once: 43 arithmetic, 1 exp. At each point: 55 arithmetic, 1 division, 1 exp, 1 log. */
static void weibull3_log_sf_3(const vec *phi, const ws_points *points, vec *jet) {
    const vec *weight = points->weight;
    ws_fence fence = fence_of(&ws_kernel_weibull3, WS_LOG_SF, phi);
    const vec phi_shape = phi[0];
    const vec phi_scale = phi[1];
    const vec phi_loc = phi[2];
    const vec c4 = vexp(phi_shape);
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
    vec s11 = splat(0);
    for (size_t i = 0; i < points->count; i++) {
        const vec inside = weight_inside(&fence, weight, i, points->x[i]);
        const vec x = points->x[i];
        const vec t1 = x - phi_loc;
        const vec t2 = vlog_gap(t1);
        const vec t3 = t2 - phi_scale;
        const vec t5 = t3 * c4;
        const vec t6 = vexp(t5);
        const vec t8 = vlimited(t5);
        const vec t7 = 1.0 / t1;
        const vec t9 = t7 * c4;
        const vec t10 = vlimited(t9);
        const vec t11 = t7 * t7 * c4;
        const vec t12 = vlimited(t11);
        const vec t13 = t7 * t7 * t7 * c4;
        const vec t14 = vlimited(t13);
        s1 += weighted(&inside, 0, -t6);
        s2 += weighted(&inside, 0, -t8 * t6);
        s3 += weighted(&inside, 0, t10 * t6);
        s4 += weighted(&inside, 0, -t8 * t8 * t6);
        s5 += weighted(&inside, 0, t10 * t8 * t6);
        s6 += weighted(&inside, 0, t12 * t6);
        s7 += weighted(&inside, 0, -t10 * t10 * t6);
        s8 += weighted(&inside, 0, -t8 * t8 * t8 * t6);
        s9 += weighted(&inside, 0, t10 * t8 * t8 * t6);
        s10 += weighted(&inside, 0, t12 * t8 * t6 - t10 * t10 * t8 * t6);
        s11 += weighted(&inside, 0, 2.0 * t14 * t6 + t10 * t10 * t10 * t6 - 3.0 * t12 * t10 * t6);
    }
    jet[0] = s1;
    jet[1] = s2; /* d / d shape */
    jet[2] = -c4 * s1; /* d / d scale */
    jet[3] = s3; /* d / d loc */
    jet[4] = s2 + s4; /* d2 / d shape d shape */
    jet[5] = -c4 * s1 - c4 * s2; /* d2 / d shape d scale */
    jet[6] = s3 + s5; /* d2 / d shape d loc */
    jet[7] = c4 * c4 * s1; /* d2 / d scale d scale */
    jet[8] = -c4 * s3; /* d2 / d scale d loc */
    jet[9] = s6 + s7; /* d2 / d loc d loc */
    jet[10] = 3.0 * s4 + s2 + s8; /* d3 / d shape d shape d shape */
    jet[11] = -3.0 * c4 * s2 - c4 * s1 - c4 * s4; /* d3 / d shape d shape d scale */
    jet[12] = 3.0 * s5 + s3 + s9; /* d3 / d shape d shape d loc */
    jet[13] = 2.0 * c4 * c4 * s1 + c4 * c4 * s2; /* d3 / d shape d scale d scale */
    jet[14] = -2.0 * c4 * s3 - c4 * s5; /* d3 / d shape d scale d loc */
    jet[15] = 2.0 * s7 + s10 + s6; /* d3 / d shape d loc d loc */
    jet[16] = -c4 * c4 * c4 * s1; /* d3 / d scale d scale d scale */
    jet[17] = c4 * c4 * s3; /* d3 / d scale d scale d loc */
    jet[18] = -c4 * s6 - c4 * s7; /* d3 / d scale d loc d loc */
    jet[19] = s11; /* d3 / d loc d loc d loc */
    jet[0] = with_points_outside(&fence, jet[0]);
}

/* The sum of log S, to order 2, where S = exp(-((-loc + x)/scale)**shape).
 * Once: 9 arithmetic, 1 exp. At each point: 25 arithmetic, 1 division, 1 exp, 1 log. */
static void weibull3_log_sf_2(const vec *phi, const ws_points *points, vec *jet) {
    const vec *weight = points->weight;
    ws_fence fence = fence_of(&ws_kernel_weibull3, WS_LOG_SF, phi);
    const vec phi_shape = phi[0];
    const vec phi_scale = phi[1];
    const vec phi_loc = phi[2];
    const vec c4 = vexp(phi_shape);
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
        const vec t2 = vlog_gap(t1);
        const vec t3 = t2 - phi_scale;
        const vec t5 = t3 * c4;
        const vec t6 = vexp(t5);
        const vec t8 = vlimited(t5);
        const vec t7 = 1.0 / t1;
        const vec t9 = t7 * c4;
        const vec t10 = vlimited(t9);
        const vec t11 = t7 * t7 * c4;
        const vec t12 = vlimited(t11);
        s1 += weighted(&inside, 0, -t6);
        s2 += weighted(&inside, 0, -t8 * t6);
        s3 += weighted(&inside, 0, t10 * t6);
        s4 += weighted(&inside, 0, -t8 * t8 * t6);
        s5 += weighted(&inside, 0, t10 * t8 * t6);
        s6 += weighted(&inside, 0, t12 * t6 - t10 * t10 * t6);
    }
    jet[0] = s1;
    jet[1] = s2; /* d / d shape */
    jet[2] = -c4 * s1; /* d / d scale */
    jet[3] = s3; /* d / d loc */
    jet[4] = s2 + s4; /* d2 / d shape d shape */
    jet[5] = -c4 * s1 - c4 * s2; /* d2 / d shape d scale */
    jet[6] = s3 + s5; /* d2 / d shape d loc */
    jet[7] = c4 * c4 * s1; /* d2 / d scale d scale */
    jet[8] = -c4 * s3; /* d2 / d scale d loc */
    jet[9] = s6; /* d2 / d loc d loc */
    jet[0] = with_points_outside(&fence, jet[0]);
}

/* The sum of log S, to order 0, where S = exp(-((-loc + x)/scale)**shape).
 * Once: 1 exp. At each point: 4 arithmetic, 1 exp, 1 log. */
static void weibull3_log_sf_0(const vec *phi, const ws_points *points, vec *jet) {
    const vec *weight = points->weight;
    ws_fence fence = fence_of(&ws_kernel_weibull3, WS_LOG_SF, phi);
    const vec phi_shape = phi[0];
    const vec phi_scale = phi[1];
    const vec phi_loc = phi[2];
    const vec c4 = vexp(phi_shape);
    vec s1 = splat(0);
    for (size_t i = 0; i < points->count; i++) {
        const vec inside = weight_inside(&fence, weight, i, points->x[i]);
        const vec x = points->x[i];
        const vec t1 = x - phi_loc;
        const vec t2 = vlog_gap(t1);
        const vec t3 = t2 - phi_scale;
        const vec t5 = t3 * c4;
        const vec t6 = vexp(t5);
        s1 += weighted(&inside, 0, -t6);
    }
    jet[0] = s1;
    jet[0] = with_points_outside(&fence, jet[0]);
}

/* The sum of log F, to order 3, where F = 1 - exp(-((-loc + x)/scale)**shape).
 * Once: 41 arithmetic, 1 exp. At each point: 112 arithmetic, 2 division, 2 exp, 1 expm1, 2 log. */
static void weibull3_log_cdf_3(const vec *phi, const ws_points *points, vec *jet) {
    const vec *weight = points->weight;
    ws_fence fence = fence_of(&ws_kernel_weibull3, WS_LOG_CDF, phi);
    const vec phi_shape = phi[0];
    const vec phi_scale = phi[1];
    const vec phi_loc = phi[2];
    const vec c4 = vexp(phi_shape);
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
    vec s11 = splat(0);
    vec s12 = splat(0);
    vec s13 = splat(0);
    vec s14 = splat(0);
    vec s15 = splat(0);
    vec s16 = splat(0);
    vec s17 = splat(0);
    vec s18 = splat(0);
    vec s19 = splat(0);
    vec s20 = splat(0);
    vec s21 = splat(0);
    for (size_t i = 0; i < points->count; i++) {
        const vec inside = weight_inside(&fence, weight, i, points->x[i]);
        const vec x = points->x[i];
        const vec t1 = x - phi_loc;
        const vec t2 = vlog_gap(t1);
        const vec t3 = t2 - phi_scale;
        const vec t5 = t3 * c4;
        const vec t6 = vexp(t5);
        const vec t19 = vmax(splat(1e-305), t6);
        const vec t20 = vmin(splat(800.0), t19);
        const vec t21 = vexp(-t20);
        const vec t22 = vexpm1_beside_exp(-t20);
        const vec t23 = vlog_of_rest(t21, -t22);
        const vec t24 = vbelow(t5, splat(-40.0), t5, t23);
        const vec t15 = t24;
        const vec t8 = vlimited(t5);
        const vec t25 = 1.0 / t22;
        const vec t16 = -t25 * t21 * t20;
        const vec t7 = 1.0 / t1;
        const vec t9 = t7 * c4;
        const vec t10 = vlimited(t9);
        const vec t26 = t20 * t20;
        const vec t27 = 3.306878306878307e-05 - 8.267195767195768e-07 * t26;
        const vec t28 = t27 * t26 - 0.001388888888888889;
        const vec t29 = 0.08333333333333333 + t28 * t26;
        const vec t30 = 0.5 - t29 * t20;
        const vec t31 = t30 * t20;
        const vec t32 = 1.0 + t25 * t21 * t20;
        const vec t33 = vbelow(t20, splat(0.1), t31, t32);
        const vec t34 = t33 - t20;
        const vec t17 = -t34 * t25 * t21 * t20;
        const vec t11 = t7 * t7 * c4;
        const vec t12 = vlimited(t11);
        const vec t35 = t20 - t34 * t25 * t21 * t20;
        const vec t36 = t34 * t34;
        const vec t18 = t35 * t25 * t21 * t20 - t36 * t25 * t21 * t20;
        const vec t13 = t7 * t7 * t7 * c4;
        const vec t14 = vlimited(t13);
        s1 += weighted(&inside, 0, t15);
        s2 += weighted(&inside, 0, t16 * t8);
        s3 += weighted(&inside, 0, -t16);
        s4 += weighted(&inside, 0, -t16 * t10);
        s5 += weighted(&inside, 0, t17 * t8 * t8);
        s6 += weighted(&inside, 0, -t17 * t8);
        s7 += weighted(&inside, 0, -t17 * t10 * t8);
        s8 += weighted(&inside, 0, t17);
        s9 += weighted(&inside, 0, t17 * t10);
        s10 += weighted(&inside, 0, t17 * t10 * t10);
        s11 += weighted(&inside, 0, -t16 * t12);
        s12 += weighted(&inside, 0, t18 * t8 * t8 * t8);
        s13 += weighted(&inside, 0, -t18 * t8 * t8);
        s14 += weighted(&inside, 0, -t18 * t10 * t8 * t8);
        s15 += weighted(&inside, 0, t18 * t8);
        s16 += weighted(&inside, 0, t18 * t10 * t8);
        s17 += weighted(&inside, 0, t18 * t10 * t10 * t8 - t17 * t12 * t8);
        s18 += weighted(&inside, 0, -t18);
        s19 += weighted(&inside, 0, -t18 * t10);
        s20 += weighted(&inside, 0, t17 * t12 - t18 * t10 * t10);
        s21 += weighted(&inside, 0, 3.0 * t17 * t12 * t10 - 2.0 * t16 * t14 - t18 * t10 * t10 * t10);
    }
    jet[0] = s1;
    jet[1] = s2; /* d / d shape */
    jet[2] = c4 * s3; /* d / d scale */
    jet[3] = s4; /* d / d loc */
    jet[4] = s2 + s5; /* d2 / d shape d shape */
    jet[5] = c4 * s3 + c4 * s6; /* d2 / d shape d scale */
    jet[6] = s4 + s7; /* d2 / d shape d loc */
    jet[7] = c4 * c4 * s8; /* d2 / d scale d scale */
    jet[8] = c4 * s9; /* d2 / d scale d loc */
    jet[9] = s10 + s11; /* d2 / d loc d loc */
    jet[10] = 3.0 * s5 + s12 + s2; /* d3 / d shape d shape d shape */
    jet[11] = 3.0 * c4 * s6 + c4 * s13 + c4 * s3; /* d3 / d shape d shape d scale */
    jet[12] = 3.0 * s7 + s14 + s4; /* d3 / d shape d shape d loc */
    jet[13] = 2.0 * c4 * c4 * s8 + c4 * c4 * s15; /* d3 / d shape d scale d scale */
    jet[14] = 2.0 * c4 * s9 + c4 * s16; /* d3 / d shape d scale d loc */
    jet[15] = 2.0 * s10 + s11 + s17; /* d3 / d shape d loc d loc */
    jet[16] = c4 * c4 * c4 * s18; /* d3 / d scale d scale d scale */
    jet[17] = c4 * c4 * s19; /* d3 / d scale d scale d loc */
    jet[18] = c4 * s20; /* d3 / d scale d loc d loc */
    jet[19] = s21; /* d3 / d loc d loc d loc */
    jet[0] = with_points_outside(&fence, jet[0]);
}

/* The sum of log F, to order 2, where F = 1 - exp(-((-loc + x)/scale)**shape).
 * Once: 9 arithmetic, 1 exp. At each point: 54 arithmetic, 2 division, 2 exp, 1 expm1, 2 log. */
static void weibull3_log_cdf_2(const vec *phi, const ws_points *points, vec *jet) {
    const vec *weight = points->weight;
    ws_fence fence = fence_of(&ws_kernel_weibull3, WS_LOG_CDF, phi);
    const vec phi_shape = phi[0];
    const vec phi_scale = phi[1];
    const vec phi_loc = phi[2];
    const vec c4 = vexp(phi_shape);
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
        const vec t2 = vlog_gap(t1);
        const vec t3 = t2 - phi_scale;
        const vec t5 = t3 * c4;
        const vec t6 = vexp(t5);
        const vec t19 = vmax(splat(1e-305), t6);
        const vec t20 = vmin(splat(800.0), t19);
        const vec t21 = vexp(-t20);
        const vec t22 = vexpm1_beside_exp(-t20);
        const vec t23 = vlog_of_rest(t21, -t22);
        const vec t24 = vbelow(t5, splat(-40.0), t5, t23);
        const vec t15 = t24;
        const vec t8 = vlimited(t5);
        const vec t25 = 1.0 / t22;
        const vec t16 = -t25 * t21 * t20;
        const vec t7 = 1.0 / t1;
        const vec t9 = t7 * c4;
        const vec t10 = vlimited(t9);
        const vec t26 = t20 * t20;
        const vec t27 = 3.306878306878307e-05 - 8.267195767195768e-07 * t26;
        const vec t28 = t27 * t26 - 0.001388888888888889;
        const vec t29 = 0.08333333333333333 + t28 * t26;
        const vec t30 = 0.5 - t29 * t20;
        const vec t31 = t30 * t20;
        const vec t32 = 1.0 + t25 * t21 * t20;
        const vec t33 = vbelow(t20, splat(0.1), t31, t32);
        const vec t34 = t33 - t20;
        const vec t17 = -t34 * t25 * t21 * t20;
        const vec t11 = t7 * t7 * c4;
        const vec t12 = vlimited(t11);
        s1 += weighted(&inside, 0, t15);
        s2 += weighted(&inside, 0, t16 * t8);
        s3 += weighted(&inside, 0, -t16);
        s4 += weighted(&inside, 0, -t16 * t10);
        s5 += weighted(&inside, 0, t17 * t8 * t8);
        s6 += weighted(&inside, 0, -t17 * t8);
        s7 += weighted(&inside, 0, -t17 * t10 * t8);
        s8 += weighted(&inside, 0, t17);
        s9 += weighted(&inside, 0, t17 * t10);
        s10 += weighted(&inside, 0, t17 * t10 * t10 - t16 * t12);
    }
    jet[0] = s1;
    jet[1] = s2; /* d / d shape */
    jet[2] = c4 * s3; /* d / d scale */
    jet[3] = s4; /* d / d loc */
    jet[4] = s2 + s5; /* d2 / d shape d shape */
    jet[5] = c4 * s3 + c4 * s6; /* d2 / d shape d scale */
    jet[6] = s4 + s7; /* d2 / d shape d loc */
    jet[7] = c4 * c4 * s8; /* d2 / d scale d scale */
    jet[8] = c4 * s9; /* d2 / d scale d loc */
    jet[9] = s10; /* d2 / d loc d loc */
    jet[0] = with_points_outside(&fence, jet[0]);
}

/* The sum of log F, to order 0, where F = 1 - exp(-((-loc + x)/scale)**shape).
 * Once: 1 exp. At each point: 7 arithmetic, 2 exp, 1 expm1, 2 log. */
static void weibull3_log_cdf_0(const vec *phi, const ws_points *points, vec *jet) {
    const vec *weight = points->weight;
    ws_fence fence = fence_of(&ws_kernel_weibull3, WS_LOG_CDF, phi);
    const vec phi_shape = phi[0];
    const vec phi_scale = phi[1];
    const vec phi_loc = phi[2];
    const vec c4 = vexp(phi_shape);
    vec s1 = splat(0);
    for (size_t i = 0; i < points->count; i++) {
        const vec inside = weight_inside(&fence, weight, i, points->x[i]);
        const vec x = points->x[i];
        const vec t1 = x - phi_loc;
        const vec t2 = vlog_gap(t1);
        const vec t3 = t2 - phi_scale;
        const vec t5 = t3 * c4;
        const vec t6 = vexp(t5);
        const vec t19 = vmax(splat(1e-305), t6);
        const vec t20 = vmin(splat(800.0), t19);
        const vec t21 = vexp(-t20);
        const vec t22 = vexpm1_beside_exp(-t20);
        const vec t23 = vlog_of_rest(t21, -t22);
        const vec t24 = vbelow(t5, splat(-40.0), t5, t23);
        const vec t15 = t24;
        s1 += weighted(&inside, 0, t15);
    }
    jet[0] = s1;
    jet[0] = with_points_outside(&fence, jet[0]);
}

/* The sum of d(log f)/dx, to order 1, where f = shape*((-loc + x)/scale)**shape*exp(-((-loc +
 * x)/scale)**shape)/(-loc + x).
 * Once: 12 arithmetic, 1 exp. At each point: 20 arithmetic, 1 division, 1 exp, 1 log. */
static void weibull3_slope(const vec *phi, const ws_points *points, vec *jet) {
    const vec *weight = points->weight;
    ws_fence fence = fence_of(&ws_kernel_weibull3, WS_LOG_PDF, phi);
    const vec phi_shape = phi[0];
    const vec phi_scale = phi[1];
    const vec phi_loc = phi[2];
    const vec c4 = vexp(phi_shape);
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
        const vec t7 = 1.0 / t1;
        const vec t2 = vlog_gap(t1);
        const vec t3 = t2 - phi_scale;
        const vec t5 = t3 * c4;
        const vec t6 = vexp(t5);
        const vec t9 = t7 * c4;
        const vec t8 = vlimited(t5);
        const vec t10 = vlimited(t9);
        s1 += weighted(&inside, 0, t7);
        s2 += weighted(&inside, 0, -t9 * t6);
        s3 += weighted(&inside, 0, -t9 * t8 * t6);
        s4 += weighted(&inside, 0, t7 * t7);
        s5 += weighted(&inside, 0, t10 * t9 * t6);
        s6 += weighted(&inside, 0, -t7 * t7 * t6);
    }
    jet[0] = (c4 - 1.0) * s1 + s2;
    jet[1] = c4 * s1 + s2 + s3; /* d / d shape */
    jet[2] = -c4 * s2; /* d / d scale */
    jet[3] = (c4 - 1.0) * s4 + c4 * s6 + s5; /* d / d loc */
}

/* From log S, x = loc + scale*(-log(S))**(1/shape).
 * Once: 1 exp. At each point: 3 arithmetic, 1 exp, 1 log. */
static void weibull3_quantile(const vec *phi, size_t count, const vec *log_sfs, vec *x) {
    const vec phi_shape = phi[0];
    const vec phi_scale = phi[1];
    const vec phi_loc = phi[2];
    const vec c2 = vexp(-phi_shape);
    for (size_t i = 0; i < count; i++) {
        const vec log_sf = log_sfs[i];
        const vec t1 = vlog(vabs(log_sf));
        const vec t3 = phi_scale + t1 * c2;
        const vec t4 = vexp(t3);
        x[i] = phi_loc + t4;
    }
}

/* A first guess, before its ends are moved clear of the sample: 543*log(Abs(3/10 + (-least + mean)/deviation))/500;
 * log(Abs(33*deviation/100 - 11*least/10 + 11*mean/10)); -3*deviation/10 + least.
 * Once: 12 arithmetic, 1 exp, 3 log. */
static void weibull3_guess(const vec *means, const vec *deviations, const vec *least_values,
        const vec *largest_values, vec *phi) {
    (void)largest_values;
    const vec mean = *means;
    const vec deviation = *deviations;
    const vec least = *least_values;
    const vec c1 = mean - least;
    const vec c2 = vlog(vabs(deviation));
    const vec c3 = vexp(-c2);
    const vec c4 = 0.3 + c1 * c3;
    const vec c5 = vlog(vabs(c4));
    const vec c9 = vabs(deviation);
    const vec c6 = c9;
    const vec c7 = 0.33 * c6 + 1.1 * mean - 1.1 * least;
    const vec c8 = vlog(vabs(c7));
    phi[0] = 1.086 * c5; /* shape */
    phi[1] = c8; /* scale */
    phi[2] = least - 0.3 * c6; /* loc */
}

/* The coordinates of the law of shift + exp(log_stretch) T: phi_shape; log_stretch + phi_scale;
 * phi_loc*exp(log_stretch) + shift.
 * Once: 3 arithmetic, 1 exp. */
static void weibull3_relocate(const vec *phi, const vec *shifts, const vec *log_stretches, vec *moved) {
    const vec phi_shape = phi[0];
    const vec phi_scale = phi[1];
    const vec phi_loc = phi[2];
    const vec shift = *shifts;
    const vec log_stretch = *log_stretches;
    const vec c1 = vexp(log_stretch);
    moved[0] = phi_shape; /* shape */
    moved[1] = log_stretch + phi_scale; /* scale */
    moved[2] = c1 * phi_loc + shift; /* loc */
}

/* Both ends, to order 3, where low = loc.
 * Once: nothing. */
static void weibull3_ends(const vec *phi, vec *low, vec *high) {
    const vec phi_loc = phi[2];
    low[0] = phi_loc;
    low[1] = splat(0.0); /* d / d shape */
    low[2] = splat(0.0); /* d / d scale */
    low[3] = splat(1.0); /* d / d loc */
    low[4] = splat(0.0); /* d2 / d shape d shape */
    low[5] = splat(0.0); /* d2 / d shape d scale */
    low[6] = splat(0.0); /* d2 / d shape d loc */
    low[7] = splat(0.0); /* d2 / d scale d scale */
    low[8] = splat(0.0); /* d2 / d scale d loc */
    low[9] = splat(0.0); /* d2 / d loc d loc */
    low[10] = splat(0.0); /* d3 / d shape d shape d shape */
    low[11] = splat(0.0); /* d3 / d shape d shape d scale */
    low[12] = splat(0.0); /* d3 / d shape d shape d loc */
    low[13] = splat(0.0); /* d3 / d shape d scale d scale */
    low[14] = splat(0.0); /* d3 / d shape d scale d loc */
    low[15] = splat(0.0); /* d3 / d shape d loc d loc */
    low[16] = splat(0.0); /* d3 / d scale d scale d scale */
    low[17] = splat(0.0); /* d3 / d scale d scale d loc */
    low[18] = splat(0.0); /* d3 / d scale d loc d loc */
    low[19] = splat(0.0); /* d3 / d loc d loc d loc */
    high[0] = splat(INFINITY);
    high[1] = splat(0.0); /* d / d shape */
    high[2] = splat(0.0); /* d / d scale */
    high[3] = splat(0.0); /* d / d loc */
    high[4] = splat(0.0); /* d2 / d shape d shape */
    high[5] = splat(0.0); /* d2 / d shape d scale */
    high[6] = splat(0.0); /* d2 / d shape d loc */
    high[7] = splat(0.0); /* d2 / d scale d scale */
    high[8] = splat(0.0); /* d2 / d scale d loc */
    high[9] = splat(0.0); /* d2 / d loc d loc */
    high[10] = splat(0.0); /* d3 / d shape d shape d shape */
    high[11] = splat(0.0); /* d3 / d shape d shape d scale */
    high[12] = splat(0.0); /* d3 / d shape d shape d loc */
    high[13] = splat(0.0); /* d3 / d shape d scale d scale */
    high[14] = splat(0.0); /* d3 / d shape d scale d loc */
    high[15] = splat(0.0); /* d3 / d shape d loc d loc */
    high[16] = splat(0.0); /* d3 / d scale d scale d scale */
    high[17] = splat(0.0); /* d3 / d scale d scale d loc */
    high[18] = splat(0.0); /* d3 / d scale d loc d loc */
    high[19] = splat(0.0); /* d3 / d loc d loc d loc */
}

/* The power of the distance from the low end that F goes as: exp(phi_shape) + exp(-phi_scale*exp(phi_shape) -
 * 2097152*exp(phi_shape))/1048576 - exp(-phi_scale*exp(phi_shape) - 1048576*exp(phi_shape))/1048576.
 * Once: 10 arithmetic, 3 exp. */
static void weibull3_low_alpha(const vec *phi, vec *alpha) {
    const vec phi_shape = phi[0];
    const vec phi_scale = phi[1];
    const vec c1 = vexp(phi_shape);
    const vec c2 = -1048576.0 * c1 - c1 * phi_scale;
    const vec c3 = vexp(c2);
    const vec c4 = -2097152.0 * c1 - c1 * phi_scale;
    const vec c5 = vexp(c4);
    alpha[0] = 9.5367431640625e-07 * c5 + c1 - 9.5367431640625e-07 * c3;
}

/* The same guess, with every value of the sample inside its support. */
static void weibull3_start_within(const vec *mean, const vec *deviation, const vec *least, const vec *largest,
        vec *phi) {
    weibull3_guess(mean, deviation, least, largest, phi);
    clear_of_sample(&ws_kernel_weibull3, *least, *largest, phi);
}

/* The same, for a sample whose extremes are not known. */
static void weibull3_start(const vec *mean, const vec *deviation, vec *phi) {
    start_without_extremes(&ws_kernel_weibull3, mean, deviation, phi);
}

const ws_kernel ws_kernel_weibull3 = {
    .size = 3,
    .is_real = {0, 0, 1},
    .low = -INFINITY,
    .high = INFINITY,
    .sum = {
        {weibull3_log_pdf_0, weibull3_log_pdf_2, weibull3_log_pdf_2, weibull3_log_pdf_3},
        {weibull3_log_sf_0, weibull3_log_sf_2, weibull3_log_sf_2, weibull3_log_sf_3},
        {weibull3_log_cdf_0, weibull3_log_cdf_2, weibull3_log_cdf_2, weibull3_log_cdf_3},
    },
    .slope = weibull3_slope,
    .quantile = weibull3_quantile,
    .relocate = weibull3_relocate,
    .ends = weibull3_ends,
    .start = weibull3_start,
    .start_within = weibull3_start_within,
    .start_is_declared = 1,
    .location_scale = WS_IN_X,
    .stretches = 1,
    .at_end[0] = {WS_POWER_AT_END, .parameter = 2, .moved_by = 2, .alpha = weibull3_low_alpha},
    .power = WS_NO_POWER,
    .multiplier = -1,
};
