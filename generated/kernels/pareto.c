/* Generated from templates/kernel.c.jinja. Do not edit: change the declaration or the template, and run build.py.
 *
 * Pareto: S = (scale/x)**shape
 *
 * kernel.h says what each function is for. A name c... is the same at every point, t... belongs to one point, and
 * s... is a running sum. An output's comment names the parameters in whose coordinates it is differentiated. */
#include "kernel/ends.h"
#include "math/gamma.h"

/* ---- In these coordinates ----
 * phi_shape = log(shape)
 * phi_scale = log(scale) */
extern const ws_kernel ws_kernel_pareto;

/* The sum of log f, to order 3, where f = shape*(scale/x)**shape/x.
 * Once: 20 arithmetic, 3 exp. At each point: 27 arithmetic, 1 division, 1 log. */
static void pareto_log_pdf_3(const vec *phi, const ws_points *points, vec *jet) {
    const vec *weight = points->weight;
    ws_fence fence = fence_of(&ws_kernel_pareto, WS_LOG_PDF, phi);
    const vec phi_shape = phi[0];
    const vec phi_scale = phi[1];
    const vec c4 = vexp(-phi_scale);
    const vec c1 = vexp(phi_scale);
    const vec c10 = c1 * c4;
    const vec c7 = vexp(phi_shape);
    vec s1 = splat(0);
    vec s2 = splat(0);
    vec s3 = splat(0);
    vec s4 = splat(0);
    vec total_weight = splat(0);
    for (size_t i = 0; i < points->count; i++) {
        const vec inside = weight_inside(&fence, weight, i, points->x[i]);
        const vec x = points->x[i];
        const vec t2 = x - c1;
        const vec t15 = vmax(splat(0.0), t2);
        const vec t3 = t15;
        const vec t5 = t3 * c4;
        const vec t6 = vlog1p(t5);
        const vec t8 = 1.0 + t5;
        const vec t9 = 1.0 / t8;
        const vec t11 = -c10 - t3 * c4;
        const vec t12 = t11 * t9;
        const vec t13 = -t11 * t9 - t12 * t11 * t9;
        const vec t14 = 2.0 * t12 * t11 * t9 + t11 * t9 + t12 * t12 * t11 * t9 - t13 * t11 * t9;
        s1 += weighted(&inside, 0, t6);
        s2 += weighted(&inside, 0, t12);
        s3 += weighted(&inside, 0, t13);
        s4 += weighted(&inside, 0, t14);
        total_weight += inside;
    }
    jet[0] = vmax((-1.0 - c7) * s1 + (phi_shape - phi_scale) * total_weight,
            splat(-INFINITY)); /* inf - inf, far out, is a density of 0 */
    jet[1] = total_weight - c7 * s1; /* d / d shape */
    jet[2] = (-1.0 - c7) * s2 - total_weight; /* d / d scale */
    jet[3] = -c7 * s1; /* d2 / d shape d shape */
    jet[4] = -c7 * s2; /* d2 / d shape d scale */
    jet[5] = (-1.0 - c7) * s3; /* d2 / d scale d scale */
    jet[6] = -c7 * s1; /* d3 / d shape d shape d shape */
    jet[7] = -c7 * s2; /* d3 / d shape d shape d scale */
    jet[8] = -c7 * s3; /* d3 / d shape d scale d scale */
    jet[9] = (-1.0 - c7) * s4; /* d3 / d scale d scale d scale */
    jet[0] = with_points_outside(&fence, jet[0]);
}

/* The sum of log f, to order 2, where f = shape*(scale/x)**shape/x.
 * Once: 15 arithmetic, 3 exp. At each point: 14 arithmetic, 1 division, 1 log. */
static void pareto_log_pdf_2(const vec *phi, const ws_points *points, vec *jet) {
    const vec *weight = points->weight;
    ws_fence fence = fence_of(&ws_kernel_pareto, WS_LOG_PDF, phi);
    const vec phi_shape = phi[0];
    const vec phi_scale = phi[1];
    const vec c4 = vexp(-phi_scale);
    const vec c1 = vexp(phi_scale);
    const vec c10 = c1 * c4;
    const vec c7 = vexp(phi_shape);
    vec s1 = splat(0);
    vec s2 = splat(0);
    vec s3 = splat(0);
    vec total_weight = splat(0);
    for (size_t i = 0; i < points->count; i++) {
        const vec inside = weight_inside(&fence, weight, i, points->x[i]);
        const vec x = points->x[i];
        const vec t2 = x - c1;
        const vec t15 = vmax(splat(0.0), t2);
        const vec t3 = t15;
        const vec t5 = t3 * c4;
        const vec t6 = vlog1p(t5);
        const vec t8 = 1.0 + t5;
        const vec t9 = 1.0 / t8;
        const vec t11 = -c10 - t3 * c4;
        const vec t12 = t11 * t9;
        const vec t13 = -t11 * t9 - t12 * t11 * t9;
        s1 += weighted(&inside, 0, t6);
        s2 += weighted(&inside, 0, t12);
        s3 += weighted(&inside, 0, t13);
        total_weight += inside;
    }
    jet[0] = vmax((-1.0 - c7) * s1 + (phi_shape - phi_scale) * total_weight,
            splat(-INFINITY)); /* inf - inf, far out, is a density of 0 */
    jet[1] = total_weight - c7 * s1; /* d / d shape */
    jet[2] = (-1.0 - c7) * s2 - total_weight; /* d / d scale */
    jet[3] = -c7 * s1; /* d2 / d shape d shape */
    jet[4] = -c7 * s2; /* d2 / d shape d scale */
    jet[5] = (-1.0 - c7) * s3; /* d2 / d scale d scale */
    jet[0] = with_points_outside(&fence, jet[0]);
}

/* The sum of log f, to order 0, where f = shape*(scale/x)**shape/x.
 * Once: 5 arithmetic, 3 exp. At each point: 4 arithmetic, 1 log. */
static void pareto_log_pdf_0(const vec *phi, const ws_points *points, vec *jet) {
    const vec *weight = points->weight;
    ws_fence fence = fence_of(&ws_kernel_pareto, WS_LOG_PDF, phi);
    const vec phi_shape = phi[0];
    const vec phi_scale = phi[1];
    const vec c4 = vexp(-phi_scale);
    const vec c1 = vexp(phi_scale);
    const vec c7 = vexp(phi_shape);
    vec s1 = splat(0);
    vec total_weight = splat(0);
    for (size_t i = 0; i < points->count; i++) {
        const vec inside = weight_inside(&fence, weight, i, points->x[i]);
        const vec x = points->x[i];
        const vec t2 = x - c1;
        const vec t15 = vmax(splat(0.0), t2);
        const vec t3 = t15;
        const vec t5 = t3 * c4;
        const vec t6 = vlog1p(t5);
        s1 += weighted(&inside, 0, t6);
        total_weight += inside;
    }
    jet[0] = vmax((-1.0 - c7) * s1 + (phi_shape - phi_scale) * total_weight,
            splat(-INFINITY)); /* inf - inf, far out, is a density of 0 */
    jet[0] = with_points_outside(&fence, jet[0]);
}

/* The sum of log S, to order 3, where S = (scale/x)**shape.
 * Once: 5 arithmetic, 1 exp. At each point: 61 arithmetic, 2 division, 3 exp, 3 log. */
static void pareto_log_sf_3(const vec *phi, const ws_points *points, vec *jet) {
    const vec *weight = points->weight;
    ws_fence fence = fence_of(&ws_kernel_pareto, WS_LOG_SF, phi);
    const vec phi_shape = phi[0];
    const vec phi_scale = phi[1];
    const vec c1 = vexp(phi_scale);
    const vec c29 = c1 * c1;
    const vec c32 = -2.0 * c29 - c1 * c1;
    const vec c33 = c1 * c29;
    vec s1 = splat(0);
    vec s2 = splat(0);
    vec s3 = splat(0);
    vec s4 = splat(0);
    for (size_t i = 0; i < points->count; i++) {
        const vec inside = weight_inside(&fence, weight, i, points->x[i]);
        const vec x = points->x[i];
        const vec t2 = x - c1;
        const vec t16 = vlog_gap(t2);
        const vec t17 = t16 - phi_scale;
        const vec t44 = vabs(t17);
        const vec t45 = vexp(-t44);
        const vec t46 = vlog1p(t45);
        const vec t47 = vmax(splat(0.0), t17);
        const vec t18 = t46 + t47;
        const vec t42 = vlog(vabs(t18));
        const vec t43 = vbelow(t17, splat(-40.0), t17, t42);
        const vec t39 = t43;
        const vec t40 = phi_shape + t39;
        const vec t41 = vexp(t40);
        const vec t19 = t41;
        const vec t48 = vmax(splat(0.0), -t17);
        const vec t20 = t46 + t48;
        const vec t21 = phi_shape - t20;
        const vec t22 = vexp(t21);
        const vec t23 = 1.0 / t2;
        const vec t24 = -1.0 - t23 * c1;
        const vec t25 = vlimited(t24);
        const vec t49 = 1.0 + t45;
        const vec t50 = 1.0 / t49;
        const vec t51 = vbelow(-t17, splat(0.0), t45, splat(1.0));
        const vec t26 = t51 * t50;
        const vec t27 = t26 * t25;
        const vec t28 = vlimited(t27);
        const vec t30 = -t23 * c1 - t23 * t23 * c29;
        const vec t31 = vlimited(t30);
        const vec t34 = t23 * t23 * c32 - 2.0 * t23 * t23 * t23 * c33 - t23 * c1;
        const vec t35 = vlimited(t34);
        const vec t52 = t50 * t50;
        const vec t36 = t52 * t45;
        const vec t37 = t31 * t26 - t36 * t25 * t25;
        const vec t38 = vlimited(t37);
        s1 += weighted(&inside, 0, -t19);
        s2 += weighted(&inside, 0, -t25 * t22);
        s3 += weighted(&inside, 0, -t28 * t25 * t22 - t31 * t22);
        s4 += weighted(&inside, 0, -2.0 * t31 * t28 * t22 - t28 * t28 * t25 * t22 - t35 * t22 - t38 * t25 * t22);
    }
    jet[0] = s1;
    jet[1] = s1; /* d / d shape */
    jet[2] = s2; /* d / d scale */
    jet[3] = s1; /* d2 / d shape d shape */
    jet[4] = s2; /* d2 / d shape d scale */
    jet[5] = s3; /* d2 / d scale d scale */
    jet[6] = s1; /* d3 / d shape d shape d shape */
    jet[7] = s2; /* d3 / d shape d shape d scale */
    jet[8] = s3; /* d3 / d shape d scale d scale */
    jet[9] = s4; /* d3 / d scale d scale d scale */
    jet[0] = with_points_outside(&fence, jet[0]);
}

/* The sum of log S, to order 2, where S = (scale/x)**shape.
 * Once: 1 arithmetic, 1 exp. At each point: 31 arithmetic, 2 division, 3 exp, 3 log. */
static void pareto_log_sf_2(const vec *phi, const ws_points *points, vec *jet) {
    const vec *weight = points->weight;
    ws_fence fence = fence_of(&ws_kernel_pareto, WS_LOG_SF, phi);
    const vec phi_shape = phi[0];
    const vec phi_scale = phi[1];
    const vec c1 = vexp(phi_scale);
    const vec c29 = c1 * c1;
    vec s1 = splat(0);
    vec s2 = splat(0);
    vec s3 = splat(0);
    for (size_t i = 0; i < points->count; i++) {
        const vec inside = weight_inside(&fence, weight, i, points->x[i]);
        const vec x = points->x[i];
        const vec t2 = x - c1;
        const vec t16 = vlog_gap(t2);
        const vec t17 = t16 - phi_scale;
        const vec t44 = vabs(t17);
        const vec t45 = vexp(-t44);
        const vec t46 = vlog1p(t45);
        const vec t47 = vmax(splat(0.0), t17);
        const vec t18 = t46 + t47;
        const vec t42 = vlog(vabs(t18));
        const vec t43 = vbelow(t17, splat(-40.0), t17, t42);
        const vec t39 = t43;
        const vec t40 = phi_shape + t39;
        const vec t41 = vexp(t40);
        const vec t19 = t41;
        const vec t48 = vmax(splat(0.0), -t17);
        const vec t20 = t46 + t48;
        const vec t21 = phi_shape - t20;
        const vec t22 = vexp(t21);
        const vec t23 = 1.0 / t2;
        const vec t24 = -1.0 - t23 * c1;
        const vec t25 = vlimited(t24);
        const vec t49 = 1.0 + t45;
        const vec t50 = 1.0 / t49;
        const vec t51 = vbelow(-t17, splat(0.0), t45, splat(1.0));
        const vec t26 = t51 * t50;
        const vec t27 = t26 * t25;
        const vec t28 = vlimited(t27);
        const vec t30 = -t23 * c1 - t23 * t23 * c29;
        const vec t31 = vlimited(t30);
        s1 += weighted(&inside, 0, -t19);
        s2 += weighted(&inside, 0, -t25 * t22);
        s3 += weighted(&inside, 0, -t28 * t25 * t22 - t31 * t22);
    }
    jet[0] = s1;
    jet[1] = s1; /* d / d shape */
    jet[2] = s2; /* d / d scale */
    jet[3] = s1; /* d2 / d shape d shape */
    jet[4] = s2; /* d2 / d shape d scale */
    jet[5] = s3; /* d2 / d scale d scale */
    jet[0] = with_points_outside(&fence, jet[0]);
}

/* The sum of log S, to order 0, where S = (scale/x)**shape.
 * Once: 1 exp. At each point: 8 arithmetic, 2 exp, 3 log. */
static void pareto_log_sf_0(const vec *phi, const ws_points *points, vec *jet) {
    const vec *weight = points->weight;
    ws_fence fence = fence_of(&ws_kernel_pareto, WS_LOG_SF, phi);
    const vec phi_shape = phi[0];
    const vec phi_scale = phi[1];
    const vec c1 = vexp(phi_scale);
    vec s1 = splat(0);
    for (size_t i = 0; i < points->count; i++) {
        const vec inside = weight_inside(&fence, weight, i, points->x[i]);
        const vec x = points->x[i];
        const vec t2 = x - c1;
        const vec t16 = vlog_gap(t2);
        const vec t17 = t16 - phi_scale;
        const vec t44 = vabs(t17);
        const vec t45 = vexp(-t44);
        const vec t46 = vlog1p(t45);
        const vec t47 = vmax(splat(0.0), t17);
        const vec t18 = t46 + t47;
        const vec t42 = vlog(vabs(t18));
        const vec t43 = vbelow(t17, splat(-40.0), t17, t42);
        const vec t39 = t43;
        const vec t40 = phi_shape + t39;
        const vec t41 = vexp(t40);
        const vec t19 = t41;
        s1 += weighted(&inside, 0, -t19);
    }
    jet[0] = s1;
    jet[0] = with_points_outside(&fence, jet[0]);
}

/* The sum of log F, to order 3, where F = 1 - (scale/x)**shape.
 * Once: 5 arithmetic, 1 exp. At each point: 138 arithmetic, 4 division, 4 exp, 2 expm1, 4 log. */
static void pareto_log_cdf_3(const vec *phi, const ws_points *points, vec *jet) {
    const vec *weight = points->weight;
    ws_fence fence = fence_of(&ws_kernel_pareto, WS_LOG_CDF, phi);
    const vec phi_shape = phi[0];
    const vec phi_scale = phi[1];
    const vec c1 = vexp(phi_scale);
    const vec c29 = c1 * c1;
    const vec c32 = -2.0 * c29 - c1 * c1;
    const vec c33 = c1 * c29;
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
        const vec t2 = x - c1;
        const vec t16 = vlog_gap(t2);
        const vec t17 = t16 - phi_scale;
        const vec t44 = vabs(t17);
        const vec t45 = vexp(-t44);
        const vec t46 = vlog1p(t45);
        const vec t47 = vmax(splat(0.0), t17);
        const vec t18 = t46 + t47;
        const vec t42 = vlog(vabs(t18));
        const vec t43 = vbelow(t17, splat(-40.0), t17, t42);
        const vec t39 = t43;
        const vec t40 = phi_shape + t39;
        const vec t41 = vexp(t40);
        const vec t66 = vmax(splat(1e-305), t41);
        const vec t67 = vmin(splat(800.0), t66);
        const vec t68 = vexp(-t67);
        const vec t69 = vexpm1_beside_exp(-t67);
        const vec t70 = vlog_of_rest(t68, -t69);
        const vec t71 = vbelow(t40, splat(-40.0), t40, t70);
        const vec t53 = t71;
        const vec t72 = 1.0 / t69;
        const vec t54 = -t72 * t68 * t67;
        const vec t23 = 1.0 / t2;
        const vec t24 = -1.0 - t23 * c1;
        const vec t25 = vlimited(t24);
        const vec t73 = vmax(splat(1e-305), t18);
        const vec t74 = vmin(splat(800.0), t73);
        const vec t75 = vexpm1_beside_exp(-t74);
        const vec t76 = 1.0 / t75;
        const vec t77 = vexp(-t74);
        const vec t78 = t18 - t77 * t76 * t74;
        const vec t79 = 1.0 / t78;
        const vec t55 = t79;
        const vec t56 = t55 * t25;
        const vec t57 = vlimited(t56);
        const vec t80 = t67 * t67;
        const vec t81 = 3.306878306878307e-05 - 8.267195767195768e-07 * t80;
        const vec t82 = t81 * t80 - 0.001388888888888889;
        const vec t83 = 0.08333333333333333 + t82 * t80;
        const vec t84 = 0.5 - t83 * t67;
        const vec t85 = t84 * t67;
        const vec t86 = 1.0 + t72 * t68 * t67;
        const vec t87 = vbelow(t67, splat(0.1), t85, t86);
        const vec t88 = t87 - t67;
        const vec t58 = -t88 * t72 * t68 * t67;
        const vec t30 = -t23 * c1 - t23 * t23 * c29;
        const vec t31 = vlimited(t30);
        const vec t89 = t55 * t55;
        const vec t90 = t74 * t74;
        const vec t91 = 3.306878306878307e-05 - 8.267195767195768e-07 * t90;
        const vec t92 = t91 * t90 - 0.001388888888888889;
        const vec t93 = 0.08333333333333333 + t92 * t90;
        const vec t94 = 0.5 - t93 * t74;
        const vec t95 = t94 * t74;
        const vec t96 = 1.0 + t77 * t76 * t74;
        const vec t97 = vbelow(t74, splat(0.1), t95, t96);
        const vec t59 = -t97 * t89;
        const vec t60 = t55 * t31 + t59 * t25 * t25;
        const vec t61 = vlimited(t60);
        const vec t98 = t67 - t88 * t72 * t68 * t67;
        const vec t99 = t88 * t88;
        const vec t62 = t98 * t72 * t68 * t67 - t99 * t72 * t68 * t67;
        const vec t34 = t23 * t23 * c32 - 2.0 * t23 * t23 * t23 * c33 - t23 * c1;
        const vec t35 = vlimited(t34);
        const vec t100 = t55 * t55 * t55;
        const vec t101 = t97 * t97;
        const vec t102 = t97 - t74;
        const vec t103 = 2.0 * t101 - t102 * t77 * t76 * t74;
        const vec t63 = t103 * t100;
        const vec t64 = 3.0 * t59 * t31 * t25 + t55 * t35 + t63 * t25 * t25 * t25;
        const vec t65 = vlimited(t64);
        s1 += weighted(&inside, 0, t53);
        s2 += weighted(&inside, 0, t54);
        s3 += weighted(&inside, 0, t57 * t54);
        s4 += weighted(&inside, 0, t58);
        s5 += weighted(&inside, 0, t58 * t57);
        s6 += weighted(&inside, 0, t58 * t57 * t57 + t61 * t54);
        s7 += weighted(&inside, 0, t62);
        s8 += weighted(&inside, 0, t62 * t57);
        s9 += weighted(&inside, 0, t61 * t58 + t62 * t57 * t57);
        s10 += weighted(&inside, 0, 3.0 * t61 * t58 * t57 + t62 * t57 * t57 * t57 + t65 * t54);
    }
    jet[0] = s1;
    jet[1] = s2; /* d / d shape */
    jet[2] = s3; /* d / d scale */
    jet[3] = s4; /* d2 / d shape d shape */
    jet[4] = s5; /* d2 / d shape d scale */
    jet[5] = s6; /* d2 / d scale d scale */
    jet[6] = s7; /* d3 / d shape d shape d shape */
    jet[7] = s8; /* d3 / d shape d shape d scale */
    jet[8] = s9; /* d3 / d shape d scale d scale */
    jet[9] = s10; /* d3 / d scale d scale d scale */
    jet[0] = with_points_outside(&fence, jet[0]);
}

/* The sum of log F, to order 2, where F = 1 - (scale/x)**shape.
 * Once: 1 arithmetic, 1 exp. At each point: 78 arithmetic, 4 division, 4 exp, 2 expm1, 4 log. */
static void pareto_log_cdf_2(const vec *phi, const ws_points *points, vec *jet) {
    const vec *weight = points->weight;
    ws_fence fence = fence_of(&ws_kernel_pareto, WS_LOG_CDF, phi);
    const vec phi_shape = phi[0];
    const vec phi_scale = phi[1];
    const vec c1 = vexp(phi_scale);
    const vec c29 = c1 * c1;
    vec s1 = splat(0);
    vec s2 = splat(0);
    vec s3 = splat(0);
    vec s4 = splat(0);
    vec s5 = splat(0);
    vec s6 = splat(0);
    for (size_t i = 0; i < points->count; i++) {
        const vec inside = weight_inside(&fence, weight, i, points->x[i]);
        const vec x = points->x[i];
        const vec t2 = x - c1;
        const vec t16 = vlog_gap(t2);
        const vec t17 = t16 - phi_scale;
        const vec t44 = vabs(t17);
        const vec t45 = vexp(-t44);
        const vec t46 = vlog1p(t45);
        const vec t47 = vmax(splat(0.0), t17);
        const vec t18 = t46 + t47;
        const vec t42 = vlog(vabs(t18));
        const vec t43 = vbelow(t17, splat(-40.0), t17, t42);
        const vec t39 = t43;
        const vec t40 = phi_shape + t39;
        const vec t41 = vexp(t40);
        const vec t66 = vmax(splat(1e-305), t41);
        const vec t67 = vmin(splat(800.0), t66);
        const vec t68 = vexp(-t67);
        const vec t69 = vexpm1_beside_exp(-t67);
        const vec t70 = vlog_of_rest(t68, -t69);
        const vec t71 = vbelow(t40, splat(-40.0), t40, t70);
        const vec t53 = t71;
        const vec t72 = 1.0 / t69;
        const vec t54 = -t72 * t68 * t67;
        const vec t23 = 1.0 / t2;
        const vec t24 = -1.0 - t23 * c1;
        const vec t25 = vlimited(t24);
        const vec t73 = vmax(splat(1e-305), t18);
        const vec t74 = vmin(splat(800.0), t73);
        const vec t75 = vexpm1_beside_exp(-t74);
        const vec t76 = 1.0 / t75;
        const vec t77 = vexp(-t74);
        const vec t78 = t18 - t77 * t76 * t74;
        const vec t79 = 1.0 / t78;
        const vec t55 = t79;
        const vec t56 = t55 * t25;
        const vec t57 = vlimited(t56);
        const vec t80 = t67 * t67;
        const vec t81 = 3.306878306878307e-05 - 8.267195767195768e-07 * t80;
        const vec t82 = t81 * t80 - 0.001388888888888889;
        const vec t83 = 0.08333333333333333 + t82 * t80;
        const vec t84 = 0.5 - t83 * t67;
        const vec t85 = t84 * t67;
        const vec t86 = 1.0 + t72 * t68 * t67;
        const vec t87 = vbelow(t67, splat(0.1), t85, t86);
        const vec t88 = t87 - t67;
        const vec t58 = -t88 * t72 * t68 * t67;
        const vec t30 = -t23 * c1 - t23 * t23 * c29;
        const vec t31 = vlimited(t30);
        const vec t89 = t55 * t55;
        const vec t90 = t74 * t74;
        const vec t91 = 3.306878306878307e-05 - 8.267195767195768e-07 * t90;
        const vec t92 = t91 * t90 - 0.001388888888888889;
        const vec t93 = 0.08333333333333333 + t92 * t90;
        const vec t94 = 0.5 - t93 * t74;
        const vec t95 = t94 * t74;
        const vec t96 = 1.0 + t77 * t76 * t74;
        const vec t97 = vbelow(t74, splat(0.1), t95, t96);
        const vec t59 = -t97 * t89;
        const vec t60 = t55 * t31 + t59 * t25 * t25;
        const vec t61 = vlimited(t60);
        s1 += weighted(&inside, 0, t53);
        s2 += weighted(&inside, 0, t54);
        s3 += weighted(&inside, 0, t57 * t54);
        s4 += weighted(&inside, 0, t58);
        s5 += weighted(&inside, 0, t58 * t57);
        s6 += weighted(&inside, 0, t58 * t57 * t57 + t61 * t54);
    }
    jet[0] = s1;
    jet[1] = s2; /* d / d shape */
    jet[2] = s3; /* d / d scale */
    jet[3] = s4; /* d2 / d shape d shape */
    jet[4] = s5; /* d2 / d shape d scale */
    jet[5] = s6; /* d2 / d scale d scale */
    jet[0] = with_points_outside(&fence, jet[0]);
}

/* The sum of log F, to order 0, where F = 1 - (scale/x)**shape.
 * Once: 1 exp. At each point: 11 arithmetic, 3 exp, 1 expm1, 4 log. */
static void pareto_log_cdf_0(const vec *phi, const ws_points *points, vec *jet) {
    const vec *weight = points->weight;
    ws_fence fence = fence_of(&ws_kernel_pareto, WS_LOG_CDF, phi);
    const vec phi_shape = phi[0];
    const vec phi_scale = phi[1];
    const vec c1 = vexp(phi_scale);
    vec s1 = splat(0);
    for (size_t i = 0; i < points->count; i++) {
        const vec inside = weight_inside(&fence, weight, i, points->x[i]);
        const vec x = points->x[i];
        const vec t2 = x - c1;
        const vec t16 = vlog_gap(t2);
        const vec t17 = t16 - phi_scale;
        const vec t44 = vabs(t17);
        const vec t45 = vexp(-t44);
        const vec t46 = vlog1p(t45);
        const vec t47 = vmax(splat(0.0), t17);
        const vec t18 = t46 + t47;
        const vec t42 = vlog(vabs(t18));
        const vec t43 = vbelow(t17, splat(-40.0), t17, t42);
        const vec t39 = t43;
        const vec t40 = phi_shape + t39;
        const vec t41 = vexp(t40);
        const vec t66 = vmax(splat(1e-305), t41);
        const vec t67 = vmin(splat(800.0), t66);
        const vec t68 = vexp(-t67);
        const vec t69 = vexpm1_beside_exp(-t67);
        const vec t70 = vlog_of_rest(t68, -t69);
        const vec t71 = vbelow(t40, splat(-40.0), t40, t70);
        const vec t53 = t71;
        s1 += weighted(&inside, 0, t53);
    }
    jet[0] = s1;
    jet[0] = with_points_outside(&fence, jet[0]);
}

/* The sum of d(log f)/dx, to order 1, where f = shape*(scale/x)**shape/x.
 * Once: 13 arithmetic, 3 exp. At each point: 10 arithmetic, 1 division. */
static void pareto_slope(const vec *phi, const ws_points *points, vec *jet) {
    const vec *weight = points->weight;
    ws_fence fence = fence_of(&ws_kernel_pareto, WS_LOG_PDF, phi);
    const vec phi_shape = phi[0];
    const vec phi_scale = phi[1];
    const vec c4 = vexp(-phi_scale);
    const vec c1 = vexp(phi_scale);
    const vec c10 = c1 * c4;
    const vec c7 = vexp(phi_shape);
    vec s1 = splat(0);
    vec s2 = splat(0);
    for (size_t i = 0; i < points->count; i++) {
        const vec inside = weight_inside(&fence, weight, i, points->x[i]);
        const vec x = points->x[i];
        const vec t2 = x - c1;
        const vec t15 = vmax(splat(0.0), t2);
        const vec t3 = t15;
        const vec t5 = t3 * c4;
        const vec t8 = 1.0 + t5;
        const vec t9 = 1.0 / t8;
        const vec t11 = -c10 - t3 * c4;
        const vec t12 = t11 * t9;
        s1 += weighted(&inside, 0, t9);
        s2 += weighted(&inside, 0, t12 * t9);
    }
    jet[0] = (-c4 - c4 * c7) * s1;
    jet[1] = -c4 * c7 * s1; /* d / d shape */
    jet[2] = (c4 + c4 * c7) * s1 + (c4 + c4 * c7) * s2; /* d / d scale */
}

/* From log S, x = scale/S**(1/shape).
 * Once: 1 exp. At each point: 7 arithmetic, 3 exp, 1 expm1, 2 log. */
static void pareto_quantile(const vec *phi, size_t count, const vec *log_sfs, vec *x) {
    const vec phi_shape = phi[0];
    const vec phi_scale = phi[1];
    const vec c1 = vexp(phi_scale);
    for (size_t i = 0; i < count; i++) {
        const vec log_sf = log_sfs[i];
        const vec t2 = vlog(vabs(log_sf));
        const vec t3 = t2 - phi_shape;
        const vec t5 = vexp(t3);
        const vec t8 = vmax(splat(1e-305), t5);
        const vec t9 = vmin(splat(800.0), t8);
        const vec t10 = vexp(-t9);
        const vec t11 = vexpm1_beside_exp(-t9);
        const vec t12 = vlog_of_rest(t10, -t11);
        const vec t13 = vbelow(t3, splat(-40.0), t3, t12);
        const vec t4 = t13;
        const vec t6 = phi_scale + t4 + t5;
        const vec t7 = vexp(t6);
        x[i] = c1 + t7;
    }
}

/* A first guess, before its ends are moved clear of the sample: -log(deviation); -deviation/20 + log(Abs(least)).
 * Once: 3 arithmetic, 2 log. */
static void pareto_guess(const vec *means, const vec *deviations, const vec *least_values, const vec *largest_values,
        vec *phi) {
    (void)means;
    (void)largest_values;
    const vec deviation = *deviations;
    const vec least = *least_values;
    const vec c1 = vlog(vabs(deviation));
    const vec c4 = vabs(deviation);
    const vec c2 = c4;
    const vec c3 = vlog(vabs(least));
    phi[0] = -c1; /* shape */
    phi[1] = c3 - 0.05 * c2; /* scale */
}

/* The coordinates of the law of shift + exp(log_stretch) T: -log_stretch + phi_shape; phi_scale*exp(log_stretch) +
 * shift.
 * Once: 3 arithmetic, 1 exp. */
static void pareto_relocate(const vec *phi, const vec *shifts, const vec *log_stretches, vec *moved) {
    const vec phi_shape = phi[0];
    const vec phi_scale = phi[1];
    const vec shift = *shifts;
    const vec log_stretch = *log_stretches;
    const vec c1 = vexp(log_stretch);
    moved[0] = phi_shape - log_stretch; /* shape */
    moved[1] = c1 * phi_scale + shift; /* scale */
}

/* Both ends, to order 3, where low = scale.
 * Once: 1 exp. */
static void pareto_ends(const vec *phi, vec *low, vec *high) {
    const vec phi_scale = phi[1];
    const vec c1 = vexp(phi_scale);
    low[0] = c1;
    low[1] = splat(0.0); /* d / d shape */
    low[2] = c1; /* d / d scale */
    low[3] = splat(0.0); /* d2 / d shape d shape */
    low[4] = splat(0.0); /* d2 / d shape d scale */
    low[5] = c1; /* d2 / d scale d scale */
    low[6] = splat(0.0); /* d3 / d shape d shape d shape */
    low[7] = splat(0.0); /* d3 / d shape d shape d scale */
    low[8] = splat(0.0); /* d3 / d shape d scale d scale */
    low[9] = c1; /* d3 / d scale d scale d scale */
    high[0] = splat(INFINITY);
    high[1] = splat(0.0); /* d / d shape */
    high[2] = splat(0.0); /* d / d scale */
    high[3] = splat(0.0); /* d2 / d shape d shape */
    high[4] = splat(0.0); /* d2 / d shape d scale */
    high[5] = splat(0.0); /* d2 / d scale d scale */
    high[6] = splat(0.0); /* d3 / d shape d shape d shape */
    high[7] = splat(0.0); /* d3 / d shape d shape d scale */
    high[8] = splat(0.0); /* d3 / d shape d scale d scale */
    high[9] = splat(0.0); /* d3 / d scale d scale d scale */
}

/* The power of the distance from the low end that F goes as: 1.
 * Once: nothing. */
static void pareto_low_alpha(const vec *phi, vec *alpha) {
    (void)phi;
        alpha[0] = splat(1.0);
}

/* The same guess, with every value of the sample inside its support. */
static void pareto_start_within(const vec *mean, const vec *deviation, const vec *least, const vec *largest, vec *phi) {
    pareto_guess(mean, deviation, least, largest, phi);
    clear_of_sample(&ws_kernel_pareto, *least, *largest, phi);
}

/* The same, for a sample whose extremes are not known. */
static void pareto_start(const vec *mean, const vec *deviation, vec *phi) {
    start_without_extremes(&ws_kernel_pareto, mean, deviation, phi);
}

const ws_kernel ws_kernel_pareto = {
    .size = 2,
    .is_real = {0, 0},
    .low = 0.0,
    .high = INFINITY,
    .sum = {
        {pareto_log_pdf_0, pareto_log_pdf_2, pareto_log_pdf_2, pareto_log_pdf_3},
        {pareto_log_sf_0, pareto_log_sf_2, pareto_log_sf_2, pareto_log_sf_3},
        {pareto_log_cdf_0, pareto_log_cdf_2, pareto_log_cdf_2, pareto_log_cdf_3},
    },
    .slope = pareto_slope,
    .quantile = pareto_quantile,
    .relocate = pareto_relocate,
    .ends = pareto_ends,
    .start = pareto_start,
    .start_within = pareto_start_within,
    .start_is_declared = 1,
    .location_scale = WS_IN_LOG_X,
    .stretches = 1,
    .at_end[0] = {WS_POSITIVE_AT_END, .parameter = 1, .moved_by = 1, .alpha = pareto_low_alpha},
    .power = WS_NO_POWER,
    .multiplier = -1,
};
