/* Generated from templates/kernel.c.jinja. Do not edit: change the declaration or the template, and run build.py.
 *
 * uniform: F = (x - loc)/scale
 *
 * kernel.h says what each function is for. A name c... is the same at every point, t... belongs to one point, and
 * s... is a running sum. An output's comment names the parameters in whose coordinates it is differentiated. */
#include "kernel/ends.h"
#include "math/gamma.h"

/* ---- In these coordinates ----
 * phi_loc = loc
 * phi_scale = log(scale) */
extern const ws_kernel ws_kernel_uniform;

/* The sum of log f, to order 3, where f = 1/scale.
 * Once: 1 arithmetic. */
static void uniform_log_pdf_3(const vec *phi, const ws_points *points, vec *jet) {
    const vec *weight = points->weight;
    ws_fence fence = fence_of(&ws_kernel_uniform, WS_LOG_PDF, phi);
    const vec phi_scale = phi[1];
    vec total_weight = splat(0);
    for (size_t i = 0; i < points->count; i++) {
        const vec inside = weight_inside(&fence, weight, i, points->x[i]);
                total_weight += inside;
    }
    jet[0] = vmax(-phi_scale * total_weight, splat(-INFINITY)); /* inf - inf, far out, is a density of 0 */
    jet[1] = splat(0.0); /* d / d loc */
    jet[2] = -total_weight; /* d / d scale */
    jet[3] = splat(0.0); /* d2 / d loc d loc */
    jet[4] = splat(0.0); /* d2 / d loc d scale */
    jet[5] = splat(0.0); /* d2 / d scale d scale */
    jet[6] = splat(0.0); /* d3 / d loc d loc d loc */
    jet[7] = splat(0.0); /* d3 / d loc d loc d scale */
    jet[8] = splat(0.0); /* d3 / d loc d scale d scale */
    jet[9] = splat(0.0); /* d3 / d scale d scale d scale */
    jet[0] = with_points_outside(&fence, jet[0]);
}

/* The sum of log f, to order 2, where f = 1/scale.
 * Once: 1 arithmetic. */
static void uniform_log_pdf_2(const vec *phi, const ws_points *points, vec *jet) {
    const vec *weight = points->weight;
    ws_fence fence = fence_of(&ws_kernel_uniform, WS_LOG_PDF, phi);
    const vec phi_scale = phi[1];
    vec total_weight = splat(0);
    for (size_t i = 0; i < points->count; i++) {
        const vec inside = weight_inside(&fence, weight, i, points->x[i]);
                total_weight += inside;
    }
    jet[0] = vmax(-phi_scale * total_weight, splat(-INFINITY)); /* inf - inf, far out, is a density of 0 */
    jet[1] = splat(0.0); /* d / d loc */
    jet[2] = -total_weight; /* d / d scale */
    jet[3] = splat(0.0); /* d2 / d loc d loc */
    jet[4] = splat(0.0); /* d2 / d loc d scale */
    jet[5] = splat(0.0); /* d2 / d scale d scale */
    jet[0] = with_points_outside(&fence, jet[0]);
}

/* The sum of log f, to order 0, where f = 1/scale.
 * Once: 1 arithmetic. */
static void uniform_log_pdf_0(const vec *phi, const ws_points *points, vec *jet) {
    const vec *weight = points->weight;
    ws_fence fence = fence_of(&ws_kernel_uniform, WS_LOG_PDF, phi);
    const vec phi_scale = phi[1];
    vec total_weight = splat(0);
    for (size_t i = 0; i < points->count; i++) {
        const vec inside = weight_inside(&fence, weight, i, points->x[i]);
                total_weight += inside;
    }
    jet[0] = vmax(-phi_scale * total_weight, splat(-INFINITY)); /* inf - inf, far out, is a density of 0 */
    jet[0] = with_points_outside(&fence, jet[0]);
}

/* The sum of log S, to order 3, where S = 1 - (-loc + x)/scale.
 * Once: 6 arithmetic, 1 exp. At each point: 128 arithmetic, 3 division, 1 exp, 3 log. */
static void uniform_log_sf_3(const vec *phi, const ws_points *points, vec *jet) {
    const vec *weight = points->weight;
    ws_fence fence = fence_of(&ws_kernel_uniform, WS_LOG_SF, phi);
    const vec phi_loc = phi[0];
    const vec phi_scale = phi[1];
    const vec c1 = vexp(phi_scale);
    const vec c2 = c1 + phi_loc;
    const vec c21 = c1 * c1;
    const vec c31 = -2.0 * c21 - c1 * c1;
    const vec c32 = c1 * c21;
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
        const vec t3 = c2 - x;
        const vec t4 = vlog_gap(t3);
        const vec t5 = x - phi_loc;
        const vec t6 = vlog_gap(t5);
        const vec t7 = t6 - t4;
        const vec t35 = vabs(t7);
        const vec t36 = vexp(-t35);
        const vec t37 = vlog1p(t36);
        const vec t38 = vmax(splat(0.0), t7);
        const vec t8 = t37 + t38;
        const vec t39 = 1.0 + t36;
        const vec t40 = 1.0 / t39;
        const vec t41 = vbelow(t7, splat(0.0), t36, splat(1.0));
        const vec t9 = t41 * t40;
        const vec t10 = 1.0 / t5;
        const vec t11 = 1.0 / t3;
        const vec t12 = -t10 - t11;
        const vec t13 = vlimited(t12);
        const vec t14 = t11 * c1;
        const vec t15 = vlimited(t14);
        const vec t16 = t11 * t11 - t10 * t10;
        const vec t17 = vlimited(t16);
        const vec t42 = t40 * t40;
        const vec t18 = t42 * t36;
        const vec t19 = t11 * t11 * c1;
        const vec t20 = vlimited(t19);
        const vec t22 = t11 * c1 - t11 * t11 * c21;
        const vec t23 = vlimited(t22);
        const vec t24 = -2.0 * t10 * t10 * t10 - 2.0 * t11 * t11 * t11;
        const vec t25 = vlimited(t24);
        const vec t45 = vbelow(-t7, splat(0.0), t36, splat(1.0));
        const vec t43 = t45 * t40;
        const vec t44 = t43 - t9;
        const vec t26 = t44 * t18;
        const vec t27 = t11 * t11 * t11 * c1;
        const vec t28 = vlimited(t27);
        const vec t29 = t11 * t11 * c1 - 2.0 * t11 * t11 * t11 * c21;
        const vec t30 = vlimited(t29);
        const vec t33 = 2.0 * t11 * t11 * t11 * c32 + t11 * c1 + t11 * t11 * c31;
        const vec t34 = vlimited(t33);
        s1 += weighted(&inside, 0, -t8);
        s2 += weighted(&inside, 0, -t13 * t9);
        s3 += weighted(&inside, 0, t15 * t9);
        s4 += weighted(&inside, 0, -t17 * t9 - t18 * t13 * t13);
        s5 += weighted(&inside, 0, t18 * t15 * t13 - t20 * t9);
        s6 += weighted(&inside, 0, t23 * t9 - t18 * t15 * t15);
        s7 += weighted(&inside, 0, -3.0 * t18 * t17 * t13 - t25 * t9 - t26 * t13 * t13 * t13);
        s8 += weighted(&inside, 0, 2.0 * t28 * t9 + t18 * t17 * t15 + t26 * t15 * t13 * t13 - 2.0 * t20 * t18 * t13);
        s9 += weighted(&inside, 0, 2.0 * t20 * t18 * t15 + t23 * t18 * t13 - t26 * t15 * t15 * t13 - t30 * t9);
        s10 += weighted(&inside, 0, t26 * t15 * t15 * t15 + t34 * t9 - 3.0 * t23 * t18 * t15);
    }
    jet[0] = s1;
    jet[1] = s2; /* d / d loc */
    jet[2] = s3; /* d / d scale */
    jet[3] = s4; /* d2 / d loc d loc */
    jet[4] = s5; /* d2 / d loc d scale */
    jet[5] = s6; /* d2 / d scale d scale */
    jet[6] = s7; /* d3 / d loc d loc d loc */
    jet[7] = s8; /* d3 / d loc d loc d scale */
    jet[8] = s9; /* d3 / d loc d scale d scale */
    jet[9] = s10; /* d3 / d scale d scale d scale */
    jet[0] = with_points_outside(&fence, jet[0]);
}

/* The sum of log S, to order 2, where S = 1 - (-loc + x)/scale.
 * Once: 2 arithmetic, 1 exp. At each point: 47 arithmetic, 3 division, 1 exp, 3 log. */
static void uniform_log_sf_2(const vec *phi, const ws_points *points, vec *jet) {
    const vec *weight = points->weight;
    ws_fence fence = fence_of(&ws_kernel_uniform, WS_LOG_SF, phi);
    const vec phi_loc = phi[0];
    const vec phi_scale = phi[1];
    const vec c1 = vexp(phi_scale);
    const vec c2 = c1 + phi_loc;
    const vec c21 = c1 * c1;
    vec s1 = splat(0);
    vec s2 = splat(0);
    vec s3 = splat(0);
    vec s4 = splat(0);
    vec s5 = splat(0);
    vec s6 = splat(0);
    for (size_t i = 0; i < points->count; i++) {
        const vec inside = weight_inside(&fence, weight, i, points->x[i]);
        const vec x = points->x[i];
        const vec t3 = c2 - x;
        const vec t4 = vlog_gap(t3);
        const vec t5 = x - phi_loc;
        const vec t6 = vlog_gap(t5);
        const vec t7 = t6 - t4;
        const vec t35 = vabs(t7);
        const vec t36 = vexp(-t35);
        const vec t37 = vlog1p(t36);
        const vec t38 = vmax(splat(0.0), t7);
        const vec t8 = t37 + t38;
        const vec t39 = 1.0 + t36;
        const vec t40 = 1.0 / t39;
        const vec t41 = vbelow(t7, splat(0.0), t36, splat(1.0));
        const vec t9 = t41 * t40;
        const vec t10 = 1.0 / t5;
        const vec t11 = 1.0 / t3;
        const vec t12 = -t10 - t11;
        const vec t13 = vlimited(t12);
        const vec t14 = t11 * c1;
        const vec t15 = vlimited(t14);
        const vec t16 = t11 * t11 - t10 * t10;
        const vec t17 = vlimited(t16);
        const vec t42 = t40 * t40;
        const vec t18 = t42 * t36;
        const vec t19 = t11 * t11 * c1;
        const vec t20 = vlimited(t19);
        const vec t22 = t11 * c1 - t11 * t11 * c21;
        const vec t23 = vlimited(t22);
        s1 += weighted(&inside, 0, -t8);
        s2 += weighted(&inside, 0, -t13 * t9);
        s3 += weighted(&inside, 0, t15 * t9);
        s4 += weighted(&inside, 0, -t17 * t9 - t18 * t13 * t13);
        s5 += weighted(&inside, 0, t18 * t15 * t13 - t20 * t9);
        s6 += weighted(&inside, 0, t23 * t9 - t18 * t15 * t15);
    }
    jet[0] = s1;
    jet[1] = s2; /* d / d loc */
    jet[2] = s3; /* d / d scale */
    jet[3] = s4; /* d2 / d loc d loc */
    jet[4] = s5; /* d2 / d loc d scale */
    jet[5] = s6; /* d2 / d scale d scale */
    jet[0] = with_points_outside(&fence, jet[0]);
}

/* The sum of log S, to order 0, where S = 1 - (-loc + x)/scale.
 * Once: 1 arithmetic, 1 exp. At each point: 7 arithmetic, 1 exp, 3 log. */
static void uniform_log_sf_0(const vec *phi, const ws_points *points, vec *jet) {
    const vec *weight = points->weight;
    ws_fence fence = fence_of(&ws_kernel_uniform, WS_LOG_SF, phi);
    const vec phi_loc = phi[0];
    const vec phi_scale = phi[1];
    const vec c1 = vexp(phi_scale);
    const vec c2 = c1 + phi_loc;
    vec s1 = splat(0);
    for (size_t i = 0; i < points->count; i++) {
        const vec inside = weight_inside(&fence, weight, i, points->x[i]);
        const vec x = points->x[i];
        const vec t3 = c2 - x;
        const vec t4 = vlog_gap(t3);
        const vec t5 = x - phi_loc;
        const vec t6 = vlog_gap(t5);
        const vec t7 = t6 - t4;
        const vec t35 = vabs(t7);
        const vec t36 = vexp(-t35);
        const vec t37 = vlog1p(t36);
        const vec t38 = vmax(splat(0.0), t7);
        const vec t8 = t37 + t38;
        s1 += weighted(&inside, 0, -t8);
    }
    jet[0] = s1;
    jet[0] = with_points_outside(&fence, jet[0]);
}

/* The sum of log F, to order 3, where F = (-loc + x)/scale.
 * Once: 6 arithmetic, 1 exp. At each point: 128 arithmetic, 3 division, 1 exp, 3 log. */
static void uniform_log_cdf_3(const vec *phi, const ws_points *points, vec *jet) {
    const vec *weight = points->weight;
    ws_fence fence = fence_of(&ws_kernel_uniform, WS_LOG_CDF, phi);
    const vec phi_loc = phi[0];
    const vec phi_scale = phi[1];
    const vec c1 = vexp(phi_scale);
    const vec c2 = c1 + phi_loc;
    const vec c21 = c1 * c1;
    const vec c31 = -2.0 * c21 - c1 * c1;
    const vec c32 = c1 * c21;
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
        const vec t3 = c2 - x;
        const vec t4 = vlog_gap(t3);
        const vec t5 = x - phi_loc;
        const vec t6 = vlog_gap(t5);
        const vec t7 = t6 - t4;
        const vec t35 = vabs(t7);
        const vec t36 = vexp(-t35);
        const vec t37 = vlog1p(t36);
        const vec t49 = vmax(splat(0.0), -t7);
        const vec t46 = t37 + t49;
        const vec t10 = 1.0 / t5;
        const vec t11 = 1.0 / t3;
        const vec t12 = -t10 - t11;
        const vec t13 = vlimited(t12);
        const vec t39 = 1.0 + t36;
        const vec t40 = 1.0 / t39;
        const vec t45 = vbelow(-t7, splat(0.0), t36, splat(1.0));
        const vec t43 = t45 * t40;
        const vec t14 = t11 * c1;
        const vec t15 = vlimited(t14);
        const vec t16 = t11 * t11 - t10 * t10;
        const vec t17 = vlimited(t16);
        const vec t42 = t40 * t40;
        const vec t47 = t42 * t36;
        const vec t19 = t11 * t11 * c1;
        const vec t20 = vlimited(t19);
        const vec t22 = t11 * c1 - t11 * t11 * c21;
        const vec t23 = vlimited(t22);
        const vec t24 = -2.0 * t10 * t10 * t10 - 2.0 * t11 * t11 * t11;
        const vec t25 = vlimited(t24);
        const vec t41 = vbelow(t7, splat(0.0), t36, splat(1.0));
        const vec t9 = t41 * t40;
        const vec t44 = t43 - t9;
        const vec t48 = -t47 * t44;
        const vec t27 = t11 * t11 * t11 * c1;
        const vec t28 = vlimited(t27);
        const vec t29 = t11 * t11 * c1 - 2.0 * t11 * t11 * t11 * c21;
        const vec t30 = vlimited(t29);
        const vec t33 = 2.0 * t11 * t11 * t11 * c32 + t11 * c1 + t11 * t11 * c31;
        const vec t34 = vlimited(t33);
        s1 += weighted(&inside, 0, -t46);
        s2 += weighted(&inside, 0, t43 * t13);
        s3 += weighted(&inside, 0, -t43 * t15);
        s4 += weighted(&inside, 0, t43 * t17 - t47 * t13 * t13);
        s5 += weighted(&inside, 0, t43 * t20 + t47 * t15 * t13);
        s6 += weighted(&inside, 0, -t43 * t23 - t47 * t15 * t15);
        s7 += weighted(&inside, 0, t43 * t25 + t48 * t13 * t13 * t13 - 3.0 * t47 * t17 * t13);
        s8 += weighted(&inside, 0, t47 * t17 * t15 - 2.0 * t43 * t28 - 2.0 * t47 * t20 * t13 - t48 * t15 * t13 * t13);
        s9 += weighted(&inside, 0, 2.0 * t47 * t20 * t15 + t43 * t30 + t47 * t23 * t13 + t48 * t15 * t15 * t13);
        s10 += weighted(&inside, 0, -3.0 * t47 * t23 * t15 - t43 * t34 - t48 * t15 * t15 * t15);
    }
    jet[0] = s1;
    jet[1] = s2; /* d / d loc */
    jet[2] = s3; /* d / d scale */
    jet[3] = s4; /* d2 / d loc d loc */
    jet[4] = s5; /* d2 / d loc d scale */
    jet[5] = s6; /* d2 / d scale d scale */
    jet[6] = s7; /* d3 / d loc d loc d loc */
    jet[7] = s8; /* d3 / d loc d loc d scale */
    jet[8] = s9; /* d3 / d loc d scale d scale */
    jet[9] = s10; /* d3 / d scale d scale d scale */
    jet[0] = with_points_outside(&fence, jet[0]);
}

/* The sum of log F, to order 2, where F = (-loc + x)/scale.
 * Once: 2 arithmetic, 1 exp. At each point: 47 arithmetic, 3 division, 1 exp, 3 log. */
static void uniform_log_cdf_2(const vec *phi, const ws_points *points, vec *jet) {
    const vec *weight = points->weight;
    ws_fence fence = fence_of(&ws_kernel_uniform, WS_LOG_CDF, phi);
    const vec phi_loc = phi[0];
    const vec phi_scale = phi[1];
    const vec c1 = vexp(phi_scale);
    const vec c2 = c1 + phi_loc;
    const vec c21 = c1 * c1;
    vec s1 = splat(0);
    vec s2 = splat(0);
    vec s3 = splat(0);
    vec s4 = splat(0);
    vec s5 = splat(0);
    vec s6 = splat(0);
    for (size_t i = 0; i < points->count; i++) {
        const vec inside = weight_inside(&fence, weight, i, points->x[i]);
        const vec x = points->x[i];
        const vec t3 = c2 - x;
        const vec t4 = vlog_gap(t3);
        const vec t5 = x - phi_loc;
        const vec t6 = vlog_gap(t5);
        const vec t7 = t6 - t4;
        const vec t35 = vabs(t7);
        const vec t36 = vexp(-t35);
        const vec t37 = vlog1p(t36);
        const vec t49 = vmax(splat(0.0), -t7);
        const vec t46 = t37 + t49;
        const vec t10 = 1.0 / t5;
        const vec t11 = 1.0 / t3;
        const vec t12 = -t10 - t11;
        const vec t13 = vlimited(t12);
        const vec t39 = 1.0 + t36;
        const vec t40 = 1.0 / t39;
        const vec t45 = vbelow(-t7, splat(0.0), t36, splat(1.0));
        const vec t43 = t45 * t40;
        const vec t14 = t11 * c1;
        const vec t15 = vlimited(t14);
        const vec t16 = t11 * t11 - t10 * t10;
        const vec t17 = vlimited(t16);
        const vec t42 = t40 * t40;
        const vec t47 = t42 * t36;
        const vec t19 = t11 * t11 * c1;
        const vec t20 = vlimited(t19);
        const vec t22 = t11 * c1 - t11 * t11 * c21;
        const vec t23 = vlimited(t22);
        s1 += weighted(&inside, 0, -t46);
        s2 += weighted(&inside, 0, t43 * t13);
        s3 += weighted(&inside, 0, -t43 * t15);
        s4 += weighted(&inside, 0, t43 * t17 - t47 * t13 * t13);
        s5 += weighted(&inside, 0, t43 * t20 + t47 * t15 * t13);
        s6 += weighted(&inside, 0, -t43 * t23 - t47 * t15 * t15);
    }
    jet[0] = s1;
    jet[1] = s2; /* d / d loc */
    jet[2] = s3; /* d / d scale */
    jet[3] = s4; /* d2 / d loc d loc */
    jet[4] = s5; /* d2 / d loc d scale */
    jet[5] = s6; /* d2 / d scale d scale */
    jet[0] = with_points_outside(&fence, jet[0]);
}

/* The sum of log F, to order 0, where F = (-loc + x)/scale.
 * Once: 1 arithmetic, 1 exp. At each point: 7 arithmetic, 1 exp, 3 log. */
static void uniform_log_cdf_0(const vec *phi, const ws_points *points, vec *jet) {
    const vec *weight = points->weight;
    ws_fence fence = fence_of(&ws_kernel_uniform, WS_LOG_CDF, phi);
    const vec phi_loc = phi[0];
    const vec phi_scale = phi[1];
    const vec c1 = vexp(phi_scale);
    const vec c2 = c1 + phi_loc;
    vec s1 = splat(0);
    for (size_t i = 0; i < points->count; i++) {
        const vec inside = weight_inside(&fence, weight, i, points->x[i]);
        const vec x = points->x[i];
        const vec t3 = c2 - x;
        const vec t4 = vlog_gap(t3);
        const vec t5 = x - phi_loc;
        const vec t6 = vlog_gap(t5);
        const vec t7 = t6 - t4;
        const vec t35 = vabs(t7);
        const vec t36 = vexp(-t35);
        const vec t37 = vlog1p(t36);
        const vec t49 = vmax(splat(0.0), -t7);
        const vec t46 = t37 + t49;
        s1 += weighted(&inside, 0, -t46);
    }
    jet[0] = s1;
    jet[0] = with_points_outside(&fence, jet[0]);
}

/* The sum of d(log f)/dx, to order 1, where f = 1/scale.
 * Once: nothing. */
static void uniform_slope(const vec *phi, const ws_points *points, vec *jet) {
    const vec *weight = points->weight;
    (void)phi;
    ws_fence fence = fence_of(&ws_kernel_uniform, WS_LOG_PDF, phi);
        for (size_t i = 0; i < points->count; i++) {
        const vec inside = weight_inside(&fence, weight, i, points->x[i]);
                (void)inside;
    }
    jet[0] = splat(0.0);
    jet[1] = splat(0.0); /* d / d loc */
    jet[2] = splat(0.0); /* d / d scale */
}

/* From log S, x = loc + scale*(1 - S).
 * Once: 1 exp. At each point: 6 arithmetic, 2 exp, 1 expm1, 2 log. */
static void uniform_quantile(const vec *phi, size_t count, const vec *log_sfs, vec *x) {
    const vec phi_loc = phi[0];
    const vec phi_scale = phi[1];
    const vec c1 = vexp(phi_scale);
    for (size_t i = 0; i < count; i++) {
        const vec log_sf = log_sfs[i];
        const vec t2 = vlog(vabs(log_sf));
        const vec t12 = vabs(log_sf);
        const vec t5 = t12;
        const vec t6 = vmax(splat(1e-305), t5);
        const vec t7 = vmin(splat(800.0), t6);
        const vec t8 = vexp(-t7);
        const vec t9 = vexpm1_beside_exp(-t7);
        const vec t10 = vlog_of_rest(t8, -t9);
        const vec t11 = vbelow(t2, splat(-40.0), t2, t10);
        const vec t3 = t11;
        const vec t4 = vexp(t3);
        x[i] = phi_loc + t4 * c1;
    }
}

/* A first guess, before its ends are moved clear of the sample: -deviation/20 + least; log(Abs(deviation/10 +
 * largest - least)).
 * Once: 6 arithmetic, 1 log. */
static void uniform_guess(const vec *means, const vec *deviations, const vec *least_values, const vec *largest_values,
        vec *phi) {
    (void)means;
    const vec deviation = *deviations;
    const vec least = *least_values;
    const vec largest = *largest_values;
    const vec c5 = vabs(deviation);
    const vec c2 = c5;
    const vec c3 = 0.1 * c2 + largest - least;
    const vec c4 = vlog(vabs(c3));
    phi[0] = least - 0.05 * c2; /* loc */
    phi[1] = c4; /* scale */
}

/* The coordinates of the law of shift + exp(log_stretch) T: phi_loc*exp(log_stretch) + shift; log_stretch +
 * phi_scale.
 * Once: 3 arithmetic, 1 exp. */
static void uniform_relocate(const vec *phi, const vec *shifts, const vec *log_stretches, vec *moved) {
    const vec phi_loc = phi[0];
    const vec phi_scale = phi[1];
    const vec shift = *shifts;
    const vec log_stretch = *log_stretches;
    const vec c1 = vexp(log_stretch);
    moved[0] = c1 * phi_loc + shift; /* loc */
    moved[1] = log_stretch + phi_scale; /* scale */
}

/* Both ends, to order 3, where low = loc and high = loc + scale.
 * Once: 1 arithmetic, 1 exp. */
static void uniform_ends(const vec *phi, vec *low, vec *high) {
    const vec phi_loc = phi[0];
    const vec phi_scale = phi[1];
    const vec c1 = vexp(phi_scale);
    low[0] = phi_loc;
    low[1] = splat(1.0); /* d / d loc */
    low[2] = splat(0.0); /* d / d scale */
    low[3] = splat(0.0); /* d2 / d loc d loc */
    low[4] = splat(0.0); /* d2 / d loc d scale */
    low[5] = splat(0.0); /* d2 / d scale d scale */
    low[6] = splat(0.0); /* d3 / d loc d loc d loc */
    low[7] = splat(0.0); /* d3 / d loc d loc d scale */
    low[8] = splat(0.0); /* d3 / d loc d scale d scale */
    low[9] = splat(0.0); /* d3 / d scale d scale d scale */
    high[0] = c1 + phi_loc;
    high[1] = splat(1.0); /* d / d loc */
    high[2] = c1; /* d / d scale */
    high[3] = splat(0.0); /* d2 / d loc d loc */
    high[4] = splat(0.0); /* d2 / d loc d scale */
    high[5] = c1; /* d2 / d scale d scale */
    high[6] = splat(0.0); /* d3 / d loc d loc d loc */
    high[7] = splat(0.0); /* d3 / d loc d loc d scale */
    high[8] = splat(0.0); /* d3 / d loc d scale d scale */
    high[9] = c1; /* d3 / d scale d scale d scale */
}

/* The power of the distance from the low end that F goes as: 1.
 * Once: nothing. */
static void uniform_low_alpha(const vec *phi, vec *alpha) {
    (void)phi;
        alpha[0] = splat(1.0);
}

/* The power of the distance from the high end that S goes as: 1.
 * Once: nothing. */
static void uniform_high_alpha(const vec *phi, vec *alpha) {
    (void)phi;
        alpha[0] = splat(1.0);
}

/* The same guess, with every value of the sample inside its support. */
static void uniform_start_within(const vec *mean, const vec *deviation, const vec *least, const vec *largest,
        vec *phi) {
    uniform_guess(mean, deviation, least, largest, phi);
    clear_of_sample(&ws_kernel_uniform, *least, *largest, phi);
}

/* The same, for a sample whose extremes are not known. */
static void uniform_start(const vec *mean, const vec *deviation, vec *phi) {
    start_without_extremes(&ws_kernel_uniform, mean, deviation, phi);
}

const ws_kernel ws_kernel_uniform = {
    .size = 2,
    .is_real = {1, 0},
    .low = -INFINITY,
    .high = INFINITY,
    .sum = {
        {uniform_log_pdf_0, uniform_log_pdf_2, uniform_log_pdf_2, uniform_log_pdf_3},
        {uniform_log_sf_0, uniform_log_sf_2, uniform_log_sf_2, uniform_log_sf_3},
        {uniform_log_cdf_0, uniform_log_cdf_2, uniform_log_cdf_2, uniform_log_cdf_3},
    },
    .slope = uniform_slope,
    .quantile = uniform_quantile,
    .relocate = uniform_relocate,
    .ends = uniform_ends,
    .start = uniform_start,
    .start_within = uniform_start_within,
    .start_is_declared = 1,
    .location_scale = WS_IN_X,
    .stretches = 1,
    .at_end[0] = {WS_POSITIVE_AT_END, .parameter = 0, .moved_by = 0, .alpha = uniform_low_alpha},
    .at_end[1] = {WS_POSITIVE_AT_END, .parameter = -1, .moved_by = 1, .alpha = uniform_high_alpha},
    .power = WS_NO_POWER,
    .multiplier = -1,
};
