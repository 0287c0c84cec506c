/* Generated from templates/kernel.c.jinja. Do not edit: change the declaration or the template, and run build.py.
 *
 * gamma: F = gammainc(shape, rate*x)
 *
 * kernel.h says what each function is for. A name c... is the same at every point, t... belongs to one point, and
 * s... is a running sum. An output's comment names the parameters in whose coordinates it is differentiated. */
#include "math/gamma.h"

/* ---- In these coordinates ----
 * phi_shape = log(shape)
 * phi_rate = log(rate) */
extern const ws_kernel ws_kernel_gamma;

/* The sum of log f, to order 3, where f = rate*(rate*x)**(shape - 1)*exp(-rate*x)/gamma(shape).
 * Once: 5 arithmetic, 1 exp, 1 special. At each point: 20 arithmetic, 1 exp, 1 expm1. */
static void gamma_log_pdf_3(const vec *phi, const ws_points *points, vec *jet) {
    const vec *weight = points->weight;
    const vec phi_shape = phi[0];
    const vec phi_rate = phi[1];
    const vec c4 = vexp(phi_shape);
    const ws_gamma_shape c19 = vgamma_shape(3, phi_shape);
    const vec c20 = c19.entry[0];
    const vec c18 = c20;
    const vec c21 = c19.entry[1];
    const vec c5 = c21;
    const vec c22 = c19.entry[2];
    const vec c8 = c22;
    const vec c9 = c8 - c4;
    const vec c23 = c19.entry[3];
    const vec c12 = c23;
    const vec c13 = c12 - c4;
    const vec c14 = c13 - c4;
    vec s1 = splat(0);
    vec s2 = splat(0);
    vec s3 = splat(0);
    vec s4 = splat(0);
    vec s5 = splat(0);
    vec s6 = splat(0);
    vec total_weight = splat(weight ? 0 : points->count);
    for (size_t i = 0; i < points->count; i++) {
        const vec log_above = points->log_above[i];
        const vec t1 = log_above + phi_rate;
        const vec t3 = t1 - phi_shape;
        const vec t16 = vexpm1_beside_exp(t3);
        const vec t17 = t1 - phi_shape - t16;
        const vec t2 = c18 + t17 * c4;
        const vec t6 = c5 + t3 * c4;
        const vec t7 = -t16 * c4;
        const vec t10 = c9 + t3 * c4;
        const vec t11 = vexp(t1);
        const vec t15 = c14 + t3 * c4;
        s1 += weighted(weight, i, t2 - log_above);
        s2 += weighted(weight, i, t6);
        s3 += weighted(weight, i, t7);
        s4 += weighted(weight, i, t10);
        s5 += weighted(weight, i, -t11);
        s6 += weighted(weight, i, t15);
        if (weight) total_weight += weight[i];
    }
    jet[0] = vmax(s1, splat(-INFINITY)); /* inf - inf, far out, is a density of 0 */
    jet[1] = s2; /* d / d shape */
    jet[2] = s3; /* d / d rate */
    jet[3] = s4; /* d2 / d shape d shape */
    jet[4] = c4 * total_weight; /* d2 / d shape d rate */
    jet[5] = s5; /* d2 / d rate d rate */
    jet[6] = s6; /* d3 / d shape d shape d shape */
    jet[7] = c4 * total_weight; /* d3 / d shape d shape d rate */
    jet[8] = splat(0.0); /* d3 / d shape d rate d rate */
    jet[9] = s5; /* d3 / d rate d rate d rate */
}

/* The sum of log f, to order 2, where f = rate*(rate*x)**(shape - 1)*exp(-rate*x)/gamma(shape).
 * Once: 2 arithmetic, 2 exp, 1 special. At each point: 18 arithmetic, 1 expm1. */
WS_INLINE void gamma_log_pdf_2_with(const vec *weight, const vec *phi, const ws_points *points, vec *jet) {
    const vec phi_shape = phi[0];
    const vec phi_rate = phi[1];
    const vec c4 = vexp(phi_shape);
    const ws_gamma_shape c15 = vgamma_shape(2, phi_shape);
    const vec c16 = c15.entry[0];
    const vec c14 = c16;
    const vec c17 = c15.entry[1];
    const vec c5 = c17;
    const vec c18 = c15.entry[2];
    const vec c8 = c18;
    const vec c9 = c8 - c4;
    const vec c19 = vexp(phi_rate);
    vec s1 = splat(0);
    vec s2 = splat(0);
    vec s3 = splat(0);
    vec s4 = splat(0);
    vec s5 = splat(0);
    vec total_weight = splat(weight ? 0 : points->count);
    for (size_t i = 0; i < points->count; i++) {
        const vec x = points->x[i];
        const vec log_above = points->log_above[i];
        const vec t1 = log_above + phi_rate;
        const vec t3 = t1 - phi_shape;
        const vec t12 = vexpm1_beside_exp(t3);
        const vec t13 = t1 - phi_shape - t12;
        const vec t2 = c14 + t13 * c4;
        const vec t6 = c5 + t3 * c4;
        const vec t7 = -t12 * c4;
        const vec t10 = c9 + t3 * c4;
        const vec t11 = c19 * x;
        s1 += weighted(weight, i, t2 - log_above);
        s2 += weighted(weight, i, t6);
        s3 += weighted(weight, i, t7);
        s4 += weighted(weight, i, t10);
        s5 += weighted(weight, i, -t11);
        if (weight) total_weight += weight[i];
    }
    jet[0] = vmax(s1, splat(-INFINITY)); /* inf - inf, far out, is a density of 0 */
    jet[1] = s2; /* d / d shape */
    jet[2] = s3; /* d / d rate */
    jet[3] = s4; /* d2 / d shape d shape */
    jet[4] = c4 * total_weight; /* d2 / d shape d rate */
    jet[5] = s5; /* d2 / d rate d rate */
    const mask extreme = is_extreme(phi_rate);
    if (any(extreme)) {
        vec careful_jet[WS_JET_SIZE];
        gamma_log_pdf_3(phi, points, careful_jet);
        ws_replace_lanes(extreme, careful_jet, jet, 6);
    }
}

static void gamma_log_pdf_2(const vec *phi, const ws_points *points, vec *jet) {
    if (points->weight) gamma_log_pdf_2_with(points->weight, phi, points, jet);
    else gamma_log_pdf_2_with(NULL, phi, points, jet);
}

/* The sum of log f, to order 0, where f = rate*(rate*x)**(shape - 1)*exp(-rate*x)/gamma(shape).
 * Once: 1 exp, 1 special. At each point: 8 arithmetic, 1 expm1. */
static void gamma_log_pdf_0(const vec *phi, const ws_points *points, vec *jet) {
    const vec *weight = points->weight;
    const vec phi_shape = phi[0];
    const vec phi_rate = phi[1];
    const vec c4 = vexp(phi_shape);
    const ws_gamma_shape c15 = vgamma_shape(0, phi_shape);
    const vec c16 = c15.entry[0];
    const vec c14 = c16;
    vec s1 = splat(0);
    for (size_t i = 0; i < points->count; i++) {
        const vec log_above = points->log_above[i];
        const vec t1 = log_above + phi_rate;
        const vec t3 = t1 - phi_shape;
        const vec t12 = vexpm1_beside_exp(t3);
        const vec t13 = t1 - phi_shape - t12;
        const vec t2 = c14 + t13 * c4;
        s1 += weighted(weight, i, t2 - log_above);
    }
    jet[0] = vmax(s1, splat(-INFINITY)); /* inf - inf, far out, is a density of 0 */
}

/* The sum of log S, to order 3, where S = 1 - gammainc(shape, rate*x).
 * Once: 1 special. At each point: 11 arithmetic, 1 special. */
static void gamma_log_sf_3(const vec *phi, const ws_points *points, vec *jet) {
    const vec *weight = points->weight;
    const vec phi_shape = phi[0];
    const vec phi_rate = phi[1];
    const ws_gamma_shape c19 = vgamma_shape(3, phi_shape);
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
        const vec t1 = log_above + phi_rate;
        const ws_gamma_jet t34 = vlog_gamma_tail(3, 1, &c19, t1);
        const vec t35 = t34.entry[0];
        const vec t24 = t35;
        const vec t36 = t34.entry[1];
        const vec t25 = t36;
        const vec t37 = t34.entry[2];
        const vec t26 = t37;
        const vec t38 = t34.entry[3];
        const vec t27 = t38;
        const vec t39 = t34.entry[4];
        const vec t28 = t39;
        const vec t40 = t34.entry[5];
        const vec t29 = t40;
        const vec t41 = t34.entry[6];
        const vec t30 = t41;
        const vec t42 = t34.entry[7];
        const vec t31 = t42;
        const vec t43 = t34.entry[8];
        const vec t32 = t43;
        const vec t44 = t34.entry[9];
        const vec t33 = t44;
        s1 += weighted(weight, i, t24);
        s2 += weighted(weight, i, t25);
        s3 += weighted(weight, i, t26);
        s4 += weighted(weight, i, t27);
        s5 += weighted(weight, i, t28);
        s6 += weighted(weight, i, t29);
        s7 += weighted(weight, i, t30);
        s8 += weighted(weight, i, t31);
        s9 += weighted(weight, i, t32);
        s10 += weighted(weight, i, t33);
    }
    jet[0] = s1;
    jet[1] = s2; /* d / d shape */
    jet[2] = s3; /* d / d rate */
    jet[3] = s4; /* d2 / d shape d shape */
    jet[4] = s5; /* d2 / d shape d rate */
    jet[5] = s6; /* d2 / d rate d rate */
    jet[6] = s7; /* d3 / d shape d shape d shape */
    jet[7] = s8; /* d3 / d shape d shape d rate */
    jet[8] = s9; /* d3 / d shape d rate d rate */
    jet[9] = s10; /* d3 / d rate d rate d rate */
}

/* The sum of log S, to order 2, where S = 1 - gammainc(shape, rate*x).
 * Once: 1 special. At each point: 7 arithmetic, 1 special. */
static void gamma_log_sf_2(const vec *phi, const ws_points *points, vec *jet) {
    const vec *weight = points->weight;
    const vec phi_shape = phi[0];
    const vec phi_rate = phi[1];
    const ws_gamma_shape c19 = vgamma_shape(2, phi_shape);
    vec s1 = splat(0);
    vec s2 = splat(0);
    vec s3 = splat(0);
    vec s4 = splat(0);
    vec s5 = splat(0);
    vec s6 = splat(0);
    for (size_t i = 0; i < points->count; i++) {
        const vec log_above = points->log_above[i];
        const vec t1 = log_above + phi_rate;
        const ws_gamma_jet t34 = vlog_gamma_tail(2, 1, &c19, t1);
        const vec t35 = t34.entry[0];
        const vec t24 = t35;
        const vec t36 = t34.entry[1];
        const vec t25 = t36;
        const vec t37 = t34.entry[2];
        const vec t26 = t37;
        const vec t38 = t34.entry[3];
        const vec t27 = t38;
        const vec t39 = t34.entry[4];
        const vec t28 = t39;
        const vec t40 = t34.entry[5];
        const vec t29 = t40;
        s1 += weighted(weight, i, t24);
        s2 += weighted(weight, i, t25);
        s3 += weighted(weight, i, t26);
        s4 += weighted(weight, i, t27);
        s5 += weighted(weight, i, t28);
        s6 += weighted(weight, i, t29);
    }
    jet[0] = s1;
    jet[1] = s2; /* d / d shape */
    jet[2] = s3; /* d / d rate */
    jet[3] = s4; /* d2 / d shape d shape */
    jet[4] = s5; /* d2 / d shape d rate */
    jet[5] = s6; /* d2 / d rate d rate */
}

/* The sum of log S, to order 0, where S = 1 - gammainc(shape, rate*x).
 * Once: 1 special. At each point: 2 arithmetic, 1 special. */
static void gamma_log_sf_0(const vec *phi, const ws_points *points, vec *jet) {
    const vec *weight = points->weight;
    const vec phi_shape = phi[0];
    const vec phi_rate = phi[1];
    const ws_gamma_shape c19 = vgamma_shape(0, phi_shape);
    vec s1 = splat(0);
    for (size_t i = 0; i < points->count; i++) {
        const vec log_above = points->log_above[i];
        const vec t1 = log_above + phi_rate;
        const ws_gamma_jet t34 = vlog_gamma_tail(0, 1, &c19, t1);
        const vec t35 = t34.entry[0];
        const vec t24 = t35;
        s1 += weighted(weight, i, t24);
    }
    jet[0] = s1;
}

/* The sum of log F, to order 3, where F = gammainc(shape, rate*x).
 * Once: 1 special. At each point: 11 arithmetic, 1 special. */
static void gamma_log_cdf_3(const vec *phi, const ws_points *points, vec *jet) {
    const vec *weight = points->weight;
    const vec phi_shape = phi[0];
    const vec phi_rate = phi[1];
    const ws_gamma_shape c19 = vgamma_shape(3, phi_shape);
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
        const vec t1 = log_above + phi_rate;
        const ws_gamma_jet t55 = vlog_gamma_tail(3, 0, &c19, t1);
        const vec t56 = t55.entry[0];
        const vec t45 = t56;
        const vec t57 = t55.entry[1];
        const vec t46 = t57;
        const vec t58 = t55.entry[2];
        const vec t47 = t58;
        const vec t59 = t55.entry[3];
        const vec t48 = t59;
        const vec t60 = t55.entry[4];
        const vec t49 = t60;
        const vec t61 = t55.entry[5];
        const vec t50 = t61;
        const vec t62 = t55.entry[6];
        const vec t51 = t62;
        const vec t63 = t55.entry[7];
        const vec t52 = t63;
        const vec t64 = t55.entry[8];
        const vec t53 = t64;
        const vec t65 = t55.entry[9];
        const vec t54 = t65;
        s1 += weighted(weight, i, t45);
        s2 += weighted(weight, i, t46);
        s3 += weighted(weight, i, t47);
        s4 += weighted(weight, i, t48);
        s5 += weighted(weight, i, t49);
        s6 += weighted(weight, i, t50);
        s7 += weighted(weight, i, t51);
        s8 += weighted(weight, i, t52);
        s9 += weighted(weight, i, t53);
        s10 += weighted(weight, i, t54);
    }
    jet[0] = s1;
    jet[1] = s2; /* d / d shape */
    jet[2] = s3; /* d / d rate */
    jet[3] = s4; /* d2 / d shape d shape */
    jet[4] = s5; /* d2 / d shape d rate */
    jet[5] = s6; /* d2 / d rate d rate */
    jet[6] = s7; /* d3 / d shape d shape d shape */
    jet[7] = s8; /* d3 / d shape d shape d rate */
    jet[8] = s9; /* d3 / d shape d rate d rate */
    jet[9] = s10; /* d3 / d rate d rate d rate */
}

/* The sum of log F, to order 2, where F = gammainc(shape, rate*x).
 * Once: 1 special. At each point: 7 arithmetic, 1 special. */
static void gamma_log_cdf_2(const vec *phi, const ws_points *points, vec *jet) {
    const vec *weight = points->weight;
    const vec phi_shape = phi[0];
    const vec phi_rate = phi[1];
    const ws_gamma_shape c19 = vgamma_shape(2, phi_shape);
    vec s1 = splat(0);
    vec s2 = splat(0);
    vec s3 = splat(0);
    vec s4 = splat(0);
    vec s5 = splat(0);
    vec s6 = splat(0);
    for (size_t i = 0; i < points->count; i++) {
        const vec log_above = points->log_above[i];
        const vec t1 = log_above + phi_rate;
        const ws_gamma_jet t55 = vlog_gamma_tail(2, 0, &c19, t1);
        const vec t56 = t55.entry[0];
        const vec t45 = t56;
        const vec t57 = t55.entry[1];
        const vec t46 = t57;
        const vec t58 = t55.entry[2];
        const vec t47 = t58;
        const vec t59 = t55.entry[3];
        const vec t48 = t59;
        const vec t60 = t55.entry[4];
        const vec t49 = t60;
        const vec t61 = t55.entry[5];
        const vec t50 = t61;
        s1 += weighted(weight, i, t45);
        s2 += weighted(weight, i, t46);
        s3 += weighted(weight, i, t47);
        s4 += weighted(weight, i, t48);
        s5 += weighted(weight, i, t49);
        s6 += weighted(weight, i, t50);
    }
    jet[0] = s1;
    jet[1] = s2; /* d / d shape */
    jet[2] = s3; /* d / d rate */
    jet[3] = s4; /* d2 / d shape d shape */
    jet[4] = s5; /* d2 / d shape d rate */
    jet[5] = s6; /* d2 / d rate d rate */
}

/* The sum of log F, to order 0, where F = gammainc(shape, rate*x).
 * Once: 1 special. At each point: 2 arithmetic, 1 special. */
static void gamma_log_cdf_0(const vec *phi, const ws_points *points, vec *jet) {
    const vec *weight = points->weight;
    const vec phi_shape = phi[0];
    const vec phi_rate = phi[1];
    const ws_gamma_shape c19 = vgamma_shape(0, phi_shape);
    vec s1 = splat(0);
    for (size_t i = 0; i < points->count; i++) {
        const vec log_above = points->log_above[i];
        const vec t1 = log_above + phi_rate;
        const ws_gamma_jet t55 = vlog_gamma_tail(0, 0, &c19, t1);
        const vec t56 = t55.entry[0];
        const vec t45 = t56;
        s1 += weighted(weight, i, t45);
    }
    jet[0] = s1;
}

/* The sum of d(log f)/dx, to order 1, where f = rate*(rate*x)**(shape - 1)*exp(-rate*x)/gamma(shape).
 * Once: 2 arithmetic, 1 exp. At each point: 8 arithmetic, 2 exp, 1 expm1. */
static void gamma_slope(const vec *phi, const ws_points *points, vec *jet) {
    const vec *weight = points->weight;
    const vec phi_shape = phi[0];
    const vec phi_rate = phi[1];
    const vec c4 = vexp(phi_shape);
    vec s1 = splat(0);
    vec s2 = splat(0);
    vec s3 = splat(0);
    for (size_t i = 0; i < points->count; i++) {
        const vec log_above = points->log_above[i];
        const vec t66 = vexp(-log_above);
        const vec t1 = log_above + phi_rate;
        const vec t3 = t1 - phi_shape;
        const vec t16 = vexpm1_beside_exp(t3);
        const vec t7 = -t16 * c4;
        const vec t11 = vexp(t1);
        s1 += weighted(weight, i, -t66);
        s2 += weighted(weight, i, t66 * t7);
        s3 += weighted(weight, i, -t66 * t11);
    }
    jet[0] = s1 + s2;
    jet[1] = -c4 * s1; /* d / d shape */
    jet[2] = s3; /* d / d rate */
}

/* A first guess: -2*log(deviation) + log(deviation**2/(2*(deviation/2 + 1)) + 1); -deviation**2/(2*(deviation/2 +
 * 1)) - mean - 2*log(deviation) + log(deviation**2/(2*(deviation/2 + 1)) + 1).
 * Once: 19 arithmetic, 3 exp, 3 log. */
static void gamma_start(const vec *means, const vec *deviations, vec *phi) {
    const vec mean = *means;
    const vec deviation = *deviations;
    const vec c1 = vlog(vabs(deviation));
    const vec c2 = c1 - 0.6931471805599453;
    const vec c12 = vabs(c2);
    const vec c13 = vexp(-c12);
    const vec c14 = vlog1p(c13);
    const vec c15 = vmax(splat(0.0), c2);
    const vec c3 = c14 + c15;
    const vec c4 = 2.0 * c1 - 0.6931471805599453 - c3;
    const vec c8 = vabs(c4);
    const vec c9 = vexp(-c8);
    const vec c10 = vlog1p(c9);
    const vec c11 = vmax(splat(0.0), c4);
    const vec c5 = c10 + c11;
    const vec c6 = 2.0 * c1 - c3;
    const vec c7 = vexp(c6);
    phi[0] = c5 - 2.0 * c1; /* shape */
    phi[1] = c5 - 0.5 * c7 - 2.0 * c1 - mean; /* rate */
}

/* The coordinates of the law of shift + exp(log_stretch) T: phi_shape; phi_rate - shift.
 * Once: 1 arithmetic. */
static void gamma_relocate(const vec *phi, const vec *shifts, const vec *log_stretches, vec *moved) {
    (void)log_stretches;
    const vec phi_shape = phi[0];
    const vec phi_rate = phi[1];
    const vec shift = *shifts;
    moved[0] = phi_shape; /* shape */
    moved[1] = phi_rate - shift; /* rate */
}

const ws_kernel ws_kernel_gamma = {
    .size = 2,
    .is_real = {0, 0},
    .low = 0.0,
    .high = INFINITY,
    .sum = {
        {gamma_log_pdf_0, gamma_log_pdf_2, gamma_log_pdf_2, gamma_log_pdf_3},
        {gamma_log_sf_0, gamma_log_sf_2, gamma_log_sf_2, gamma_log_sf_3},
        {gamma_log_cdf_0, gamma_log_cdf_2, gamma_log_cdf_2, gamma_log_cdf_3},
    },
    .slope = gamma_slope,
    .relocate = gamma_relocate,
    .start = gamma_start,
    .start_is_declared = 1,
    .location_scale = WS_IN_LOG_X,
    .stretches = 0,
    .power = WS_NO_POWER,
    .multiplier = -1,
};

/* ---- In these coordinates ----
 * phi_shape = log(shape)
 * phi_scale = log(scale) */
extern const ws_kernel ws_kernel_gamma_by_scale;

/* The sum of log f, to order 3, where f = (x/scale)**(shape - 1)*exp(-x/scale)/(scale*gamma(shape)).
 * Once: 5 arithmetic, 1 exp, 1 special. At each point: 20 arithmetic, 1 exp, 1 expm1. */
static void gamma_by_scale_log_pdf_3(const vec *phi, const ws_points *points, vec *jet) {
    const vec *weight = points->weight;
    const vec phi_shape = phi[0];
    const vec phi_scale = phi[1];
    const vec c4 = vexp(phi_shape);
    const ws_gamma_shape c19 = vgamma_shape(3, phi_shape);
    const vec c20 = c19.entry[0];
    const vec c18 = c20;
    const vec c21 = c19.entry[1];
    const vec c5 = c21;
    const vec c22 = c19.entry[2];
    const vec c8 = c22;
    const vec c9 = c8 - c4;
    const vec c23 = c19.entry[3];
    const vec c12 = c23;
    const vec c13 = c12 - c4;
    const vec c14 = c13 - c4;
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
        const vec t3 = t1 - phi_shape;
        const vec t16 = vexpm1_beside_exp(t3);
        const vec t17 = t1 - phi_shape - t16;
        const vec t2 = c18 + t17 * c4;
        const vec t6 = c5 + t3 * c4;
        const vec t7 = -t16 * c4;
        const vec t10 = c9 + t3 * c4;
        const vec t11 = vexp(t1);
        const vec t15 = c14 + t3 * c4;
        s1 += weighted(weight, i, t2 - log_above);
        s2 += weighted(weight, i, t6);
        s3 += weighted(weight, i, -t7);
        s4 += weighted(weight, i, t10);
        s5 += weighted(weight, i, -t11);
        s6 += weighted(weight, i, t15);
        if (weight) total_weight += weight[i];
    }
    jet[0] = vmax(s1, splat(-INFINITY)); /* inf - inf, far out, is a density of 0 */
    jet[1] = s2; /* d / d shape */
    jet[2] = s3; /* d / d scale */
    jet[3] = s4; /* d2 / d shape d shape */
    jet[4] = -c4 * total_weight; /* d2 / d shape d scale */
    jet[5] = s5; /* d2 / d scale d scale */
    jet[6] = s6; /* d3 / d shape d shape d shape */
    jet[7] = -c4 * total_weight; /* d3 / d shape d shape d scale */
    jet[8] = splat(0.0); /* d3 / d shape d scale d scale */
    jet[9] = -s5; /* d3 / d scale d scale d scale */
}

/* The sum of log f, to order 2, where f = (x/scale)**(shape - 1)*exp(-x/scale)/(scale*gamma(shape)).
 * Once: 2 arithmetic, 2 exp, 1 special. At each point: 18 arithmetic, 1 expm1. */
WS_INLINE void gamma_by_scale_log_pdf_2_with(const vec *weight, const vec *phi, const ws_points *points, vec *jet) {
    const vec phi_shape = phi[0];
    const vec phi_scale = phi[1];
    const vec c4 = vexp(phi_shape);
    const ws_gamma_shape c15 = vgamma_shape(2, phi_shape);
    const vec c16 = c15.entry[0];
    const vec c14 = c16;
    const vec c17 = c15.entry[1];
    const vec c5 = c17;
    const vec c18 = c15.entry[2];
    const vec c8 = c18;
    const vec c9 = c8 - c4;
    const vec c19 = vexp(-phi_scale);
    vec s1 = splat(0);
    vec s2 = splat(0);
    vec s3 = splat(0);
    vec s4 = splat(0);
    vec s5 = splat(0);
    vec total_weight = splat(weight ? 0 : points->count);
    for (size_t i = 0; i < points->count; i++) {
        const vec x = points->x[i];
        const vec log_above = points->log_above[i];
        const vec t1 = log_above - phi_scale;
        const vec t3 = t1 - phi_shape;
        const vec t12 = vexpm1_beside_exp(t3);
        const vec t13 = t1 - phi_shape - t12;
        const vec t2 = c14 + t13 * c4;
        const vec t6 = c5 + t3 * c4;
        const vec t7 = -t12 * c4;
        const vec t10 = c9 + t3 * c4;
        const vec t11 = c19 * x;
        s1 += weighted(weight, i, t2 - log_above);
        s2 += weighted(weight, i, t6);
        s3 += weighted(weight, i, -t7);
        s4 += weighted(weight, i, t10);
        s5 += weighted(weight, i, -t11);
        if (weight) total_weight += weight[i];
    }
    jet[0] = vmax(s1, splat(-INFINITY)); /* inf - inf, far out, is a density of 0 */
    jet[1] = s2; /* d / d shape */
    jet[2] = s3; /* d / d scale */
    jet[3] = s4; /* d2 / d shape d shape */
    jet[4] = -c4 * total_weight; /* d2 / d shape d scale */
    jet[5] = s5; /* d2 / d scale d scale */
    const mask extreme = is_extreme(phi_scale);
    if (any(extreme)) {
        vec careful_jet[WS_JET_SIZE];
        gamma_by_scale_log_pdf_3(phi, points, careful_jet);
        ws_replace_lanes(extreme, careful_jet, jet, 6);
    }
}

static void gamma_by_scale_log_pdf_2(const vec *phi, const ws_points *points, vec *jet) {
    if (points->weight) gamma_by_scale_log_pdf_2_with(points->weight, phi, points, jet);
    else gamma_by_scale_log_pdf_2_with(NULL, phi, points, jet);
}

/* The sum of log f, to order 0, where f = (x/scale)**(shape - 1)*exp(-x/scale)/(scale*gamma(shape)).
 * Once: 1 exp, 1 special. At each point: 8 arithmetic, 1 expm1. */
static void gamma_by_scale_log_pdf_0(const vec *phi, const ws_points *points, vec *jet) {
    const vec *weight = points->weight;
    const vec phi_shape = phi[0];
    const vec phi_scale = phi[1];
    const vec c4 = vexp(phi_shape);
    const ws_gamma_shape c15 = vgamma_shape(0, phi_shape);
    const vec c16 = c15.entry[0];
    const vec c14 = c16;
    vec s1 = splat(0);
    for (size_t i = 0; i < points->count; i++) {
        const vec log_above = points->log_above[i];
        const vec t1 = log_above - phi_scale;
        const vec t3 = t1 - phi_shape;
        const vec t12 = vexpm1_beside_exp(t3);
        const vec t13 = t1 - phi_shape - t12;
        const vec t2 = c14 + t13 * c4;
        s1 += weighted(weight, i, t2 - log_above);
    }
    jet[0] = vmax(s1, splat(-INFINITY)); /* inf - inf, far out, is a density of 0 */
}

/* The sum of log S, to order 3, where S = 1 - gammainc(shape, x/scale).
 * Once: 1 special. At each point: 11 arithmetic, 1 special. */
static void gamma_by_scale_log_sf_3(const vec *phi, const ws_points *points, vec *jet) {
    const vec *weight = points->weight;
    const vec phi_shape = phi[0];
    const vec phi_scale = phi[1];
    const ws_gamma_shape c19 = vgamma_shape(3, phi_shape);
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
        const ws_gamma_jet t34 = vlog_gamma_tail(3, 1, &c19, t1);
        const vec t35 = t34.entry[0];
        const vec t24 = t35;
        const vec t36 = t34.entry[1];
        const vec t25 = t36;
        const vec t37 = t34.entry[2];
        const vec t26 = t37;
        const vec t38 = t34.entry[3];
        const vec t27 = t38;
        const vec t39 = t34.entry[4];
        const vec t28 = t39;
        const vec t40 = t34.entry[5];
        const vec t29 = t40;
        const vec t41 = t34.entry[6];
        const vec t30 = t41;
        const vec t42 = t34.entry[7];
        const vec t31 = t42;
        const vec t43 = t34.entry[8];
        const vec t32 = t43;
        const vec t44 = t34.entry[9];
        const vec t33 = t44;
        s1 += weighted(weight, i, t24);
        s2 += weighted(weight, i, t25);
        s3 += weighted(weight, i, -t26);
        s4 += weighted(weight, i, t27);
        s5 += weighted(weight, i, -t28);
        s6 += weighted(weight, i, t29);
        s7 += weighted(weight, i, t30);
        s8 += weighted(weight, i, -t31);
        s9 += weighted(weight, i, t32);
        s10 += weighted(weight, i, -t33);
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
}

/* The sum of log S, to order 2, where S = 1 - gammainc(shape, x/scale).
 * Once: 1 special. At each point: 7 arithmetic, 1 special. */
static void gamma_by_scale_log_sf_2(const vec *phi, const ws_points *points, vec *jet) {
    const vec *weight = points->weight;
    const vec phi_shape = phi[0];
    const vec phi_scale = phi[1];
    const ws_gamma_shape c19 = vgamma_shape(2, phi_shape);
    vec s1 = splat(0);
    vec s2 = splat(0);
    vec s3 = splat(0);
    vec s4 = splat(0);
    vec s5 = splat(0);
    vec s6 = splat(0);
    for (size_t i = 0; i < points->count; i++) {
        const vec log_above = points->log_above[i];
        const vec t1 = log_above - phi_scale;
        const ws_gamma_jet t34 = vlog_gamma_tail(2, 1, &c19, t1);
        const vec t35 = t34.entry[0];
        const vec t24 = t35;
        const vec t36 = t34.entry[1];
        const vec t25 = t36;
        const vec t37 = t34.entry[2];
        const vec t26 = t37;
        const vec t38 = t34.entry[3];
        const vec t27 = t38;
        const vec t39 = t34.entry[4];
        const vec t28 = t39;
        const vec t40 = t34.entry[5];
        const vec t29 = t40;
        s1 += weighted(weight, i, t24);
        s2 += weighted(weight, i, t25);
        s3 += weighted(weight, i, -t26);
        s4 += weighted(weight, i, t27);
        s5 += weighted(weight, i, -t28);
        s6 += weighted(weight, i, t29);
    }
    jet[0] = s1;
    jet[1] = s2; /* d / d shape */
    jet[2] = s3; /* d / d scale */
    jet[3] = s4; /* d2 / d shape d shape */
    jet[4] = s5; /* d2 / d shape d scale */
    jet[5] = s6; /* d2 / d scale d scale */
}

/* The sum of log S, to order 0, where S = 1 - gammainc(shape, x/scale).
 * Once: 1 special. At each point: 2 arithmetic, 1 special. */
static void gamma_by_scale_log_sf_0(const vec *phi, const ws_points *points, vec *jet) {
    const vec *weight = points->weight;
    const vec phi_shape = phi[0];
    const vec phi_scale = phi[1];
    const ws_gamma_shape c19 = vgamma_shape(0, phi_shape);
    vec s1 = splat(0);
    for (size_t i = 0; i < points->count; i++) {
        const vec log_above = points->log_above[i];
        const vec t1 = log_above - phi_scale;
        const ws_gamma_jet t34 = vlog_gamma_tail(0, 1, &c19, t1);
        const vec t35 = t34.entry[0];
        const vec t24 = t35;
        s1 += weighted(weight, i, t24);
    }
    jet[0] = s1;
}

/* The sum of log F, to order 3, where F = gammainc(shape, x/scale).
 * Once: 1 special. At each point: 11 arithmetic, 1 special. */
static void gamma_by_scale_log_cdf_3(const vec *phi, const ws_points *points, vec *jet) {
    const vec *weight = points->weight;
    const vec phi_shape = phi[0];
    const vec phi_scale = phi[1];
    const ws_gamma_shape c19 = vgamma_shape(3, phi_shape);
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
        const ws_gamma_jet t55 = vlog_gamma_tail(3, 0, &c19, t1);
        const vec t56 = t55.entry[0];
        const vec t45 = t56;
        const vec t57 = t55.entry[1];
        const vec t46 = t57;
        const vec t58 = t55.entry[2];
        const vec t47 = t58;
        const vec t59 = t55.entry[3];
        const vec t48 = t59;
        const vec t60 = t55.entry[4];
        const vec t49 = t60;
        const vec t61 = t55.entry[5];
        const vec t50 = t61;
        const vec t62 = t55.entry[6];
        const vec t51 = t62;
        const vec t63 = t55.entry[7];
        const vec t52 = t63;
        const vec t64 = t55.entry[8];
        const vec t53 = t64;
        const vec t65 = t55.entry[9];
        const vec t54 = t65;
        s1 += weighted(weight, i, t45);
        s2 += weighted(weight, i, t46);
        s3 += weighted(weight, i, -t47);
        s4 += weighted(weight, i, t48);
        s5 += weighted(weight, i, -t49);
        s6 += weighted(weight, i, t50);
        s7 += weighted(weight, i, t51);
        s8 += weighted(weight, i, -t52);
        s9 += weighted(weight, i, t53);
        s10 += weighted(weight, i, -t54);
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
}

/* The sum of log F, to order 2, where F = gammainc(shape, x/scale).
 * Once: 1 special. At each point: 7 arithmetic, 1 special. */
static void gamma_by_scale_log_cdf_2(const vec *phi, const ws_points *points, vec *jet) {
    const vec *weight = points->weight;
    const vec phi_shape = phi[0];
    const vec phi_scale = phi[1];
    const ws_gamma_shape c19 = vgamma_shape(2, phi_shape);
    vec s1 = splat(0);
    vec s2 = splat(0);
    vec s3 = splat(0);
    vec s4 = splat(0);
    vec s5 = splat(0);
    vec s6 = splat(0);
    for (size_t i = 0; i < points->count; i++) {
        const vec log_above = points->log_above[i];
        const vec t1 = log_above - phi_scale;
        const ws_gamma_jet t55 = vlog_gamma_tail(2, 0, &c19, t1);
        const vec t56 = t55.entry[0];
        const vec t45 = t56;
        const vec t57 = t55.entry[1];
        const vec t46 = t57;
        const vec t58 = t55.entry[2];
        const vec t47 = t58;
        const vec t59 = t55.entry[3];
        const vec t48 = t59;
        const vec t60 = t55.entry[4];
        const vec t49 = t60;
        const vec t61 = t55.entry[5];
        const vec t50 = t61;
        s1 += weighted(weight, i, t45);
        s2 += weighted(weight, i, t46);
        s3 += weighted(weight, i, -t47);
        s4 += weighted(weight, i, t48);
        s5 += weighted(weight, i, -t49);
        s6 += weighted(weight, i, t50);
    }
    jet[0] = s1;
    jet[1] = s2; /* d / d shape */
    jet[2] = s3; /* d / d scale */
    jet[3] = s4; /* d2 / d shape d shape */
    jet[4] = s5; /* d2 / d shape d scale */
    jet[5] = s6; /* d2 / d scale d scale */
}

/* The sum of log F, to order 0, where F = gammainc(shape, x/scale).
 * Once: 1 special. At each point: 2 arithmetic, 1 special. */
static void gamma_by_scale_log_cdf_0(const vec *phi, const ws_points *points, vec *jet) {
    const vec *weight = points->weight;
    const vec phi_shape = phi[0];
    const vec phi_scale = phi[1];
    const ws_gamma_shape c19 = vgamma_shape(0, phi_shape);
    vec s1 = splat(0);
    for (size_t i = 0; i < points->count; i++) {
        const vec log_above = points->log_above[i];
        const vec t1 = log_above - phi_scale;
        const ws_gamma_jet t55 = vlog_gamma_tail(0, 0, &c19, t1);
        const vec t56 = t55.entry[0];
        const vec t45 = t56;
        s1 += weighted(weight, i, t45);
    }
    jet[0] = s1;
}

/* The sum of d(log f)/dx, to order 1, where f = (x/scale)**(shape - 1)*exp(-x/scale)/(scale*gamma(shape)).
 * Once: 2 arithmetic, 1 exp. At each point: 8 arithmetic, 2 exp, 1 expm1. */
static void gamma_by_scale_slope(const vec *phi, const ws_points *points, vec *jet) {
    const vec *weight = points->weight;
    const vec phi_shape = phi[0];
    const vec phi_scale = phi[1];
    const vec c4 = vexp(phi_shape);
    vec s1 = splat(0);
    vec s2 = splat(0);
    vec s3 = splat(0);
    for (size_t i = 0; i < points->count; i++) {
        const vec log_above = points->log_above[i];
        const vec t66 = vexp(-log_above);
        const vec t1 = log_above - phi_scale;
        const vec t3 = t1 - phi_shape;
        const vec t16 = vexpm1_beside_exp(t3);
        const vec t7 = -t16 * c4;
        const vec t11 = vexp(t1);
        s1 += weighted(weight, i, -t66);
        s2 += weighted(weight, i, t66 * t7);
        s3 += weighted(weight, i, t66 * t11);
    }
    jet[0] = s1 + s2;
    jet[1] = -c4 * s1; /* d / d shape */
    jet[2] = s3; /* d / d scale */
}

/* A first guess: -2*log(deviation) + log(deviation**2/(2*(deviation/2 + 1)) + 1); deviation**2/(2*(deviation/2 + 1))
 * + mean + 2*log(deviation) - log(deviation**2/(2*(deviation/2 + 1)) + 1).
 * Once: 19 arithmetic, 3 exp, 3 log. */
static void gamma_by_scale_start(const vec *means, const vec *deviations, vec *phi) {
    const vec mean = *means;
    const vec deviation = *deviations;
    const vec c1 = vlog(vabs(deviation));
    const vec c2 = c1 - 0.6931471805599453;
    const vec c12 = vabs(c2);
    const vec c13 = vexp(-c12);
    const vec c14 = vlog1p(c13);
    const vec c15 = vmax(splat(0.0), c2);
    const vec c3 = c14 + c15;
    const vec c4 = 2.0 * c1 - 0.6931471805599453 - c3;
    const vec c8 = vabs(c4);
    const vec c9 = vexp(-c8);
    const vec c10 = vlog1p(c9);
    const vec c11 = vmax(splat(0.0), c4);
    const vec c5 = c10 + c11;
    const vec c6 = 2.0 * c1 - c3;
    const vec c7 = vexp(c6);
    phi[0] = c5 - 2.0 * c1; /* shape */
    phi[1] = 0.5 * c7 + 2.0 * c1 + mean - c5; /* scale */
}

/* The coordinates of the law of shift + exp(log_stretch) T: phi_shape; phi_scale + shift.
 * Once: 1 arithmetic. */
static void gamma_by_scale_relocate(const vec *phi, const vec *shifts, const vec *log_stretches, vec *moved) {
    (void)log_stretches;
    const vec phi_shape = phi[0];
    const vec phi_scale = phi[1];
    const vec shift = *shifts;
    moved[0] = phi_shape; /* shape */
    moved[1] = phi_scale + shift; /* scale */
}

/* The declared coordinates from these: phi_shape; -phi_scale.
 * Once: nothing. */
static void gamma_by_scale_to_declared(const vec *phi, vec *declared) {
    const vec phi_shape = phi[0];
    const vec phi_scale = phi[1];
    declared[0] = phi_shape; /* shape */
    declared[1] = -phi_scale; /* rate */
}

/* These coordinates from the declared ones: phi_shape; -phi_rate.
 * Once: nothing. */
static void gamma_by_scale_from_declared(const vec *declared, vec *phi) {
    const vec phi_shape = declared[0];
    const vec phi_rate = declared[1];
    phi[0] = phi_shape; /* shape */
    phi[1] = -phi_rate; /* scale */
}

/* The one declared coordinate that differs from these, to order 2: -phi_scale.
 * Once: nothing. */
static void gamma_by_scale_to_declared_jet(const vec *phi, vec *jet) {
    const vec phi_scale = phi[1];
    jet[0] = -phi_scale;
    jet[1] = splat(0.0); /* d / d shape */
    jet[2] = splat(-1.0); /* d / d scale */
    jet[3] = splat(0.0); /* d2 / d shape d shape */
    jet[4] = splat(0.0); /* d2 / d shape d scale */
    jet[5] = splat(0.0); /* d2 / d scale d scale */
}

/* The one of these coordinates that differs from the declared ones, to order 2: -phi_rate.
 * Once: nothing. */
static void gamma_by_scale_from_declared_jet(const vec *declared, vec *jet) {
    const vec phi_rate = declared[1];
    jet[0] = -phi_rate;
    jet[1] = splat(0.0); /* d / d shape */
    jet[2] = splat(-1.0); /* d / d rate */
    jet[3] = splat(0.0); /* d2 / d shape d shape */
    jet[4] = splat(0.0); /* d2 / d shape d rate */
    jet[5] = splat(0.0); /* d2 / d rate d rate */
}

const ws_kernel ws_kernel_gamma_by_scale = {
    .size = 2,
    .is_real = {0, 0},
    .low = 0.0,
    .high = INFINITY,
    .sum = {
        {gamma_by_scale_log_pdf_0, gamma_by_scale_log_pdf_2, gamma_by_scale_log_pdf_2, gamma_by_scale_log_pdf_3},
        {gamma_by_scale_log_sf_0, gamma_by_scale_log_sf_2, gamma_by_scale_log_sf_2, gamma_by_scale_log_sf_3},
        {gamma_by_scale_log_cdf_0, gamma_by_scale_log_cdf_2, gamma_by_scale_log_cdf_2, gamma_by_scale_log_cdf_3},
    },
    .slope = gamma_by_scale_slope,
    .to_declared = gamma_by_scale_to_declared,
    .from_declared = gamma_by_scale_from_declared,
    .to_declared_jet = gamma_by_scale_to_declared_jet,
    .from_declared_jet = gamma_by_scale_from_declared_jet,
    .relocate = gamma_by_scale_relocate,
    .alternate = 1,
    .start = gamma_by_scale_start,
    .start_is_declared = 1,
    .location_scale = WS_IN_LOG_X,
    .stretches = 0,
    .power = WS_NO_POWER,
    .multiplier = -1,
};
