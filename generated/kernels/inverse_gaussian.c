/* Generated from templates/kernel.c.jinja. Do not edit: change the declaration or the template, and run build.py.
 *
 * inverse Gaussian: F = Phi(sqrt(shape/x)*(x/mu - 1)) + exp(2*shape/mu)*Phi(-sqrt(shape/x)*(x/mu + 1))
 *
 * kernel.h says what each function is for. A name c... is the same at every point, t... belongs to one point, and
 * s... is a running sum. An output's comment names the parameters in whose coordinates it is differentiated. */
#include "kernel/tails.h"
#include "math/gamma.h"

/* ---- In these coordinates ----
 * phi_mu = log(mu)
 * phi_shape = log(shape) */
extern const ws_kernel ws_kernel_inverse_gaussian;

/* The sum of g(place + x)/g(place), to order 3, where log g = phi_shape/2 - place/2 - Square(-exp(phi_shape/2 -
 * place/2) + exp(-phi_mu + phi_shape/2 + place/2))/2 - log(2) - log(pi)/2 + log(sqrt(2)).
 * Once: 50 arithmetic, 2 exp. At each point: 146 arithmetic, 3 exp. */
static void inverse_gaussian_density_ratio_3(const vec *phi, const ws_points *points, vec *jet) {
    const vec *weight = points->weight;
    const vec phi_mu = phi[0];
    const vec phi_shape = phi[1];
    const vec place = phi[2];
    const vec c1 = 0.5 * phi_shape - 0.5 * place;
    const vec c4 = 0.5 * phi_shape + 0.5 * place - phi_mu;
    const vec c9 = vexp(c1);
    const vec c10 = vexp(c4);
    const vec c11 = c10 - c9;
    const vec c12 = c11 * c11;
    const vec c16 = c10 * c11;
    const vec c22 = 0.5 * c10 - 0.5 * c9;
    const vec c23 = c11 * c22;
    const vec c28 = -c10 * c10 - c10 * c11;
    const vec c33 = 0.5 * c10 * c11 + c10 * c22;
    const vec c38 = 0.25 * c10 - 0.25 * c9;
    const vec c39 = c11 * c38 + c22 * c22;
    const vec c45 = 3.0 * c10 * c10 + c10 * c11;
    const vec c50 = -0.5 * c10 * c11 - c10 * c10 - c10 * c22;
    const vec c55 = 0.25 * c10 * c11 + c10 * c22 + c10 * c38;
    const vec c60 = 0.125 * c10 - 0.125 * c9;
    const vec c61 = 3.0 * c22 * c38 + c11 * c60;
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
        const vec x = points->x[i];
        const vec t2 = c1 - 0.5 * x;
        const vec t3 = vexp(t2);
        const vec t5 = 0.5 * x + c4;
        const vec t6 = vexp(t5);
        const vec t7 = t6 - t3;
        const vec t8 = t7 * t7;
        const vec t13 = 0.5 * t8 + 0.5 * x - 0.5 * c12;
        const vec t14 = vexp(-t13);
        const vec t15 = vbelow(t13, splat(690.0), t14, splat(0.0));
        const vec t17 = c16 - t7 * t6;
        const vec t18 = vlimited(t17);
        const vec t19 = t18 * t14;
        const vec t20 = vbelow(t13, splat(690.0), -t19, splat(0.0));
        const vec t21 = 0.5 * t6 - 0.5 * t3;
        const vec t24 = t21 * t7 - c23;
        const vec t25 = vlimited(t24);
        const vec t26 = t25 * t14;
        const vec t27 = vbelow(t13, splat(690.0), -t26, splat(0.0));
        const vec t29 = c28 + t6 * t6 + t7 * t6;
        const vec t30 = vlimited(t29);
        const vec t31 = t30 * t14 - t18 * t18 * t14;
        const vec t32 = vbelow(t13, splat(690.0), -t31, splat(0.0));
        const vec t34 = c33 - 0.5 * t7 * t6 - t21 * t6;
        const vec t35 = vlimited(t34);
        const vec t36 = t35 * t14 - t25 * t18 * t14;
        const vec t37 = vbelow(t13, splat(690.0), -t36, splat(0.0));
        const vec t40 = 0.25 * t6 - 0.25 * t3;
        const vec t41 = t21 * t21 + t40 * t7 - c39;
        const vec t42 = vlimited(t41);
        const vec t43 = t42 * t14 - t25 * t25 * t14;
        const vec t44 = vbelow(t13, splat(690.0), -t43, splat(0.0));
        const vec t46 = c45 - 3.0 * t6 * t6 - t7 * t6;
        const vec t47 = vlimited(t46);
        const vec t48 = t18 * t18 * t18 * t14 + t47 * t14 - 3.0 * t30 * t18 * t14;
        const vec t49 = vbelow(t13, splat(690.0), -t48, splat(0.0));
        const vec t51 = 0.5 * t7 * t6 + c50 + t21 * t6 + t6 * t6;
        const vec t52 = vlimited(t51);
        const vec t53 = t25 * t18 * t18 * t14 + t52 * t14 - 2.0 * t35 * t18 * t14 - t30 * t25 * t14;
        const vec t54 = vbelow(t13, splat(690.0), -t53, splat(0.0));
        const vec t56 = c55 - 0.25 * t7 * t6 - t21 * t6 - t40 * t6;
        const vec t57 = vlimited(t56);
        const vec t58 = t25 * t25 * t18 * t14 + t57 * t14 - 2.0 * t35 * t25 * t14 - t42 * t18 * t14;
        const vec t59 = vbelow(t13, splat(690.0), -t58, splat(0.0));
        const vec t62 = 0.125 * t6 - 0.125 * t3;
        const vec t63 = 3.0 * t40 * t21 + t62 * t7 - c61;
        const vec t64 = vlimited(t63);
        const vec t65 = t25 * t25 * t25 * t14 + t64 * t14 - 3.0 * t42 * t25 * t14;
        const vec t66 = vbelow(t13, splat(690.0), -t65, splat(0.0));
        s1 += weighted(weight, i, t15);
        s2 += weighted(weight, i, t20);
        s3 += weighted(weight, i, t27);
        s4 += weighted(weight, i, t32);
        s5 += weighted(weight, i, t37);
        s6 += weighted(weight, i, t44);
        s7 += weighted(weight, i, t49);
        s8 += weighted(weight, i, t54);
        s9 += weighted(weight, i, t59);
        s10 += weighted(weight, i, t66);
    }
    jet[0] = s1;
    jet[1] = s2; /* d / d mu */
    jet[2] = s3; /* d / d shape */
    jet[3] = s4; /* d2 / d mu d mu */
    jet[4] = s5; /* d2 / d mu d shape */
    jet[5] = s6; /* d2 / d shape d shape */
    jet[6] = s7; /* d3 / d mu d mu d mu */
    jet[7] = s8; /* d3 / d mu d mu d shape */
    jet[8] = s9; /* d3 / d mu d shape d shape */
    jet[9] = s10; /* d3 / d shape d shape d shape */
}

/* The sum of g(place + x)/g(place), to order 2, where log g = phi_shape/2 - place/2 - Square(-exp(phi_shape/2 -
 * place/2) + exp(-phi_mu + phi_shape/2 + place/2))/2 - log(2) - log(pi)/2 + log(sqrt(2)).
 * Once: 27 arithmetic, 2 exp. At each point: 65 arithmetic, 3 exp. */
static void inverse_gaussian_density_ratio_2(const vec *phi, const ws_points *points, vec *jet) {
    const vec *weight = points->weight;
    const vec phi_mu = phi[0];
    const vec phi_shape = phi[1];
    const vec place = phi[2];
    const vec c1 = 0.5 * phi_shape - 0.5 * place;
    const vec c4 = 0.5 * phi_shape + 0.5 * place - phi_mu;
    const vec c9 = vexp(c1);
    const vec c10 = vexp(c4);
    const vec c11 = c10 - c9;
    const vec c12 = c11 * c11;
    const vec c16 = c10 * c11;
    const vec c22 = 0.5 * c10 - 0.5 * c9;
    const vec c23 = c11 * c22;
    const vec c28 = -c10 * c10 - c10 * c11;
    const vec c33 = 0.5 * c10 * c11 + c10 * c22;
    const vec c38 = 0.25 * c10 - 0.25 * c9;
    const vec c39 = c11 * c38 + c22 * c22;
    vec s1 = splat(0);
    vec s2 = splat(0);
    vec s3 = splat(0);
    vec s4 = splat(0);
    vec s5 = splat(0);
    vec s6 = splat(0);
    for (size_t i = 0; i < points->count; i++) {
        const vec x = points->x[i];
        const vec t2 = c1 - 0.5 * x;
        const vec t3 = vexp(t2);
        const vec t5 = 0.5 * x + c4;
        const vec t6 = vexp(t5);
        const vec t7 = t6 - t3;
        const vec t8 = t7 * t7;
        const vec t13 = 0.5 * t8 + 0.5 * x - 0.5 * c12;
        const vec t14 = vexp(-t13);
        const vec t15 = vbelow(t13, splat(690.0), t14, splat(0.0));
        const vec t17 = c16 - t7 * t6;
        const vec t18 = vlimited(t17);
        const vec t19 = t18 * t14;
        const vec t20 = vbelow(t13, splat(690.0), -t19, splat(0.0));
        const vec t21 = 0.5 * t6 - 0.5 * t3;
        const vec t24 = t21 * t7 - c23;
        const vec t25 = vlimited(t24);
        const vec t26 = t25 * t14;
        const vec t27 = vbelow(t13, splat(690.0), -t26, splat(0.0));
        const vec t29 = c28 + t6 * t6 + t7 * t6;
        const vec t30 = vlimited(t29);
        const vec t31 = t30 * t14 - t18 * t18 * t14;
        const vec t32 = vbelow(t13, splat(690.0), -t31, splat(0.0));
        const vec t34 = c33 - 0.5 * t7 * t6 - t21 * t6;
        const vec t35 = vlimited(t34);
        const vec t36 = t35 * t14 - t25 * t18 * t14;
        const vec t37 = vbelow(t13, splat(690.0), -t36, splat(0.0));
        const vec t40 = 0.25 * t6 - 0.25 * t3;
        const vec t41 = t21 * t21 + t40 * t7 - c39;
        const vec t42 = vlimited(t41);
        const vec t43 = t42 * t14 - t25 * t25 * t14;
        const vec t44 = vbelow(t13, splat(690.0), -t43, splat(0.0));
        s1 += weighted(weight, i, t15);
        s2 += weighted(weight, i, t20);
        s3 += weighted(weight, i, t27);
        s4 += weighted(weight, i, t32);
        s5 += weighted(weight, i, t37);
        s6 += weighted(weight, i, t44);
    }
    jet[0] = s1;
    jet[1] = s2; /* d / d mu */
    jet[2] = s3; /* d / d shape */
    jet[3] = s4; /* d2 / d mu d mu */
    jet[4] = s5; /* d2 / d mu d shape */
    jet[5] = s6; /* d2 / d shape d shape */
}

/* The sum of g(place + x)/g(place), to order 0, where log g = phi_shape/2 - place/2 - Square(-exp(phi_shape/2 -
 * place/2) + exp(-phi_mu + phi_shape/2 + place/2))/2 - log(2) - log(pi)/2 + log(sqrt(2)).
 * Once: 9 arithmetic, 2 exp. At each point: 13 arithmetic, 3 exp. */
static void inverse_gaussian_density_ratio_0(const vec *phi, const ws_points *points, vec *jet) {
    const vec *weight = points->weight;
    const vec phi_mu = phi[0];
    const vec phi_shape = phi[1];
    const vec place = phi[2];
    const vec c1 = 0.5 * phi_shape - 0.5 * place;
    const vec c4 = 0.5 * phi_shape + 0.5 * place - phi_mu;
    const vec c9 = vexp(c1);
    const vec c10 = vexp(c4);
    const vec c11 = c10 - c9;
    const vec c12 = c11 * c11;
    vec s1 = splat(0);
    for (size_t i = 0; i < points->count; i++) {
        const vec x = points->x[i];
        const vec t2 = c1 - 0.5 * x;
        const vec t3 = vexp(t2);
        const vec t5 = 0.5 * x + c4;
        const vec t6 = vexp(t5);
        const vec t7 = t6 - t3;
        const vec t8 = t7 * t7;
        const vec t13 = 0.5 * t8 + 0.5 * x - 0.5 * c12;
        const vec t14 = vexp(-t13);
        const vec t15 = vbelow(t13, splat(690.0), t14, splat(0.0));
        s1 += weighted(weight, i, t15);
    }
    jet[0] = s1;
}

/* log g(place), to order 3, where log g = phi_shape/2 - place/2 - Square(-exp(phi_shape/2 - place/2) + exp(-phi_mu +
 * phi_shape/2 + place/2))/2 - log(2) - log(pi)/2 + log(sqrt(2)).
 * Once: 59 arithmetic, 2 exp. */
static void inverse_gaussian_density_edge_3(const vec *phi, vec *jet) {
    const vec phi_mu = phi[0];
    const vec phi_shape = phi[1];
    const vec place = phi[2];
    const vec c1 = 0.5 * phi_shape - 0.5 * place;
    const vec c9 = vexp(c1);
    const vec c4 = 0.5 * phi_shape + 0.5 * place - phi_mu;
    const vec c10 = vexp(c4);
    const vec c11 = c10 - c9;
    const vec c12 = c11 * c11;
    const vec c22 = 0.5 * c10 - 0.5 * c9;
    const vec c38 = 0.25 * c10 - 0.25 * c9;
    const vec c60 = 0.125 * c10 - 0.125 * c9;
    jet[0] = 0.34657359027997264 + 0.5 * phi_shape - 0.5 * c12 - 0.5 * place - 0.5723649429247001 - 0.6931471805599453;
    jet[1] = c10 * c11; /* d / d mu */
    jet[2] = 0.5 - c11 * c22; /* d / d shape */
    jet[3] = -c10 * c10 - c10 * c11; /* d2 / d mu d mu */
    jet[4] = 0.5 * c10 * c11 + c10 * c22; /* d2 / d mu d shape */
    jet[5] = -c11 * c38 - c22 * c22; /* d2 / d shape d shape */
    jet[6] = 3.0 * c10 * c10 + c10 * c11; /* d3 / d mu d mu d mu */
    jet[7] = -0.5 * c10 * c11 - c10 * c10 - c10 * c22; /* d3 / d mu d mu d shape */
    jet[8] = 0.25 * c10 * c11 + c10 * c22 + c10 * c38; /* d3 / d mu d shape d shape */
    jet[9] = -3.0 * c22 * c38 - c11 * c60; /* d3 / d shape d shape d shape */
}

/* log g(place), to order 0, where log g = phi_shape/2 - place/2 - Square(-exp(phi_shape/2 - place/2) + exp(-phi_mu +
 * phi_shape/2 + place/2))/2 - log(2) - log(pi)/2 + log(sqrt(2)).
 * Once: 17 arithmetic, 2 exp. */
static void inverse_gaussian_density_edge_0(const vec *phi, vec *jet) {
    const vec phi_mu = phi[0];
    const vec phi_shape = phi[1];
    const vec place = phi[2];
    const vec c1 = 0.5 * phi_shape - 0.5 * place;
    const vec c9 = vexp(c1);
    const vec c4 = 0.5 * phi_shape + 0.5 * place - phi_mu;
    const vec c10 = vexp(c4);
    const vec c11 = c10 - c9;
    const vec c12 = c11 * c11;
    jet[0] = 0.34657359027997264 + 0.5 * phi_shape - 0.5 * c12 - 0.5 * place - 0.5723649429247001 - 0.6931471805599453;
}

/* d(log g)/d place, where log g = phi_shape/2 - place/2 - Square(-exp(phi_shape/2 - place/2) + exp(-phi_mu +
 * phi_shape/2 + place/2))/2 - log(2) - log(pi)/2 + log(sqrt(2)).
 * Once: 13 arithmetic, 2 exp. */
static void inverse_gaussian_density_slope(const vec *phi, vec *jet) {
    const vec phi_mu = phi[0];
    const vec phi_shape = phi[1];
    const vec place = phi[2];
    const vec c1 = 0.5 * phi_shape - 0.5 * place;
    const vec c9 = vexp(c1);
    const vec c4 = 0.5 * phi_shape + 0.5 * place - phi_mu;
    const vec c10 = vexp(c4);
    const vec c11 = c10 - c9;
    const vec c67 = 0.5 * c10 + 0.5 * c9;
    jet[0] = -0.5 - c11 * c67;
}

static const ws_integrand inverse_gaussian_density = {
    .size = 2,
    .place = 2,
    .ratio = {inverse_gaussian_density_ratio_0, inverse_gaussian_density_ratio_2, inverse_gaussian_density_ratio_2,
            inverse_gaussian_density_ratio_3},
    .edge = {inverse_gaussian_density_edge_0, inverse_gaussian_density_edge_3},
    .slope = inverse_gaussian_density_slope,
};

/* The sum of log f, to order 3, where f = sqrt(2)*sqrt(shape)*(mu*exp(-shape*(1 + x/mu)**2/(2*x)) +
 * mu*exp(-2*shape/mu)*exp(-shape*(-1 + x/mu)**2/(2*x)) - x*exp(-shape*(1 + x/mu)**2/(2*x)) +
 * x*exp(-2*shape/mu)*exp(-shape*(-1 + x/mu)**2/(2*x)))*exp(2*shape/mu)/(4*sqrt(pi)*mu*x**(3/2)).
 * Once: 21 arithmetic. At each point: 39 arithmetic, 2 exp. */
static void inverse_gaussian_log_pdf_3(const vec *phi, const ws_points *points, vec *jet) {
    const vec *weight = points->weight;
    const vec phi_mu = phi[0];
    const vec phi_shape = phi[1];
    const vec c3 = 0.5 * phi_shape - phi_mu;
    vec s1 = splat(0);
    vec s2 = splat(0);
    vec s3 = splat(0);
    vec s4 = splat(0);
    vec s5 = splat(0);
    vec s6 = splat(0);
    vec s7 = splat(0);
    vec s8 = splat(0);
    vec total_weight = splat(weight ? 0 : points->count);
    for (size_t i = 0; i < points->count; i++) {
        const vec log_above = points->log_above[i];
        const vec t1 = 0.5 * phi_shape - 0.5 * log_above;
        const vec t2 = vexp(t1);
        const vec t4 = 0.5 * log_above + c3;
        const vec t5 = vexp(t4);
        const vec t6 = t5 - t2;
        const vec t7 = t6 * t6;
        const vec t8 = 0.5 * t5 - 0.5 * t2;
        const vec t9 = 0.25 * t5 - 0.25 * t2;
        const vec t10 = 0.125 * t5 - 0.125 * t2;
        s1 += weighted(weight, i, -0.5 * t7 - 1.5 * log_above);
        s2 += weighted(weight, i, t6 * t5);
        s3 += weighted(weight, i, -t8 * t6);
        s4 += weighted(weight, i, -t5 * t5);
        s5 += weighted(weight, i, t8 * t5);
        s6 += weighted(weight, i, -t8 * t8 - t9 * t6);
        s7 += weighted(weight, i, t9 * t5);
        s8 += weighted(weight, i, -3.0 * t9 * t8 - t10 * t6);
        if (weight) total_weight += weight[i];
    }
    jet[0] = vmax((0.34657359027997264 + 0.5 * phi_shape - 0.5723649429247001 - 0.6931471805599453) * total_weight
            + s1, splat(-INFINITY)); /* inf - inf, far out, is a density of 0 */
    jet[1] = s2; /* d / d mu */
    jet[2] = 0.5 * total_weight + s3; /* d / d shape */
    jet[3] = s4 - s2; /* d2 / d mu d mu */
    jet[4] = 0.5 * s2 + s5; /* d2 / d mu d shape */
    jet[5] = s6; /* d2 / d shape d shape */
    jet[6] = s2 - 3.0 * s4; /* d3 / d mu d mu d mu */
    jet[7] = s4 - 0.5 * s2 - s5; /* d3 / d mu d mu d shape */
    jet[8] = 0.25 * s2 + s5 + s7; /* d3 / d mu d shape d shape */
    jet[9] = s8; /* d3 / d shape d shape d shape */
}

/* The sum of log f, to order 2, where f = sqrt(2)*sqrt(shape)*(mu*exp(-shape*(1 + x/mu)**2/(2*x)) +
 * mu*exp(-2*shape/mu)*exp(-shape*(-1 + x/mu)**2/(2*x)) - x*exp(-shape*(1 + x/mu)**2/(2*x)) +
 * x*exp(-2*shape/mu)*exp(-shape*(-1 + x/mu)**2/(2*x)))*exp(2*shape/mu)/(4*sqrt(pi)*mu*x**(3/2)).
 * Once: 13 arithmetic. At each point: 29 arithmetic, 2 exp. */
WS_INLINE void inverse_gaussian_log_pdf_2_with(const vec *weight, const vec *phi, const ws_points *points, vec *jet) {
    const vec phi_mu = phi[0];
    const vec phi_shape = phi[1];
    const vec c3 = 0.5 * phi_shape - phi_mu;
    vec s1 = splat(0);
    vec s2 = splat(0);
    vec s3 = splat(0);
    vec s4 = splat(0);
    vec s5 = splat(0);
    vec s6 = splat(0);
    vec total_weight = splat(weight ? 0 : points->count);
    for (size_t i = 0; i < points->count; i++) {
        const vec log_above = points->log_above[i];
        const vec t1 = 0.5 * phi_shape - 0.5 * log_above;
        const vec t2 = vexp(t1);
        const vec t4 = 0.5 * log_above + c3;
        const vec t5 = vexp(t4);
        const vec t6 = t5 - t2;
        const vec t7 = t6 * t6;
        const vec t8 = 0.5 * t5 - 0.5 * t2;
        const vec t9 = 0.25 * t5 - 0.25 * t2;
        s1 += weighted(weight, i, -0.5 * t7 - 1.5 * log_above);
        s2 += weighted(weight, i, t6 * t5);
        s3 += weighted(weight, i, -t8 * t6);
        s4 += weighted(weight, i, -t5 * t5);
        s5 += weighted(weight, i, t8 * t5);
        s6 += weighted(weight, i, -t8 * t8 - t9 * t6);
        if (weight) total_weight += weight[i];
    }
    jet[0] = vmax((0.34657359027997264 + 0.5 * phi_shape - 0.5723649429247001 - 0.6931471805599453) * total_weight
            + s1, splat(-INFINITY)); /* inf - inf, far out, is a density of 0 */
    jet[1] = s2; /* d / d mu */
    jet[2] = 0.5 * total_weight + s3; /* d / d shape */
    jet[3] = s4 - s2; /* d2 / d mu d mu */
    jet[4] = 0.5 * s2 + s5; /* d2 / d mu d shape */
    jet[5] = s6; /* d2 / d shape d shape */
}

static void inverse_gaussian_log_pdf_2(const vec *phi, const ws_points *points, vec *jet) {
    if (points->weight) inverse_gaussian_log_pdf_2_with(points->weight, phi, points, jet);
    else inverse_gaussian_log_pdf_2_with(NULL, phi, points, jet);
}

/* The sum of log f, to order 0, where f = sqrt(2)*sqrt(shape)*(mu*exp(-shape*(1 + x/mu)**2/(2*x)) +
 * mu*exp(-2*shape/mu)*exp(-shape*(-1 + x/mu)**2/(2*x)) - x*exp(-shape*(1 + x/mu)**2/(2*x)) +
 * x*exp(-2*shape/mu)*exp(-shape*(-1 + x/mu)**2/(2*x)))*exp(2*shape/mu)/(4*sqrt(pi)*mu*x**(3/2)).
 * Once: 8 arithmetic. At each point: 11 arithmetic, 2 exp. */
static void inverse_gaussian_log_pdf_0(const vec *phi, const ws_points *points, vec *jet) {
    const vec *weight = points->weight;
    const vec phi_mu = phi[0];
    const vec phi_shape = phi[1];
    const vec c3 = 0.5 * phi_shape - phi_mu;
    vec s1 = splat(0);
    vec total_weight = splat(weight ? 0 : points->count);
    for (size_t i = 0; i < points->count; i++) {
        const vec log_above = points->log_above[i];
        const vec t1 = 0.5 * phi_shape - 0.5 * log_above;
        const vec t2 = vexp(t1);
        const vec t4 = 0.5 * log_above + c3;
        const vec t5 = vexp(t4);
        const vec t6 = t5 - t2;
        const vec t7 = t6 * t6;
        s1 += weighted(weight, i, -0.5 * t7 - 1.5 * log_above);
        if (weight) total_weight += weight[i];
    }
    jet[0] = vmax((0.34657359027997264 + 0.5 * phi_shape - 0.5723649429247001 - 0.6931471805599453) * total_weight
            + s1, splat(-INFINITY)); /* inf - inf, far out, is a density of 0 */
}

/* The sum of log S, to order 3, where S = -(1/2 - erf(sqrt(2)*sqrt(shape)*(1 + x/mu)/(2*sqrt(x)))/2)*exp(2*shape/mu)
 * - erf(sqrt(2)*sqrt(shape)*(-1 + x/mu)/(2*sqrt(x)))/2 + 1/2.
 * Once: 7 arithmetic, 1 exp, 1 special. At each point: 799 arithmetic, 8 division, 6 exp, 2 expm1, 1 integral, 2
 * log, 7 special. */
static void inverse_gaussian_log_sf_3(const vec *phi, const ws_points *points, vec *jet) {
    const vec *weight = points->weight;
    const vec phi_mu = phi[0];
    const vec phi_shape = phi[1];
    const vec c13 = 0.6931471805599453 + phi_shape - 1.3862943611198906;
    const ws_gamma_shape c206 = vgamma_shape(3, splat(-0.6931471805599453));
    const vec c16 = phi_shape - phi_mu;
    const vec c17 = vexp(c16);
    const vec c20 = 0.6931471805599453 - 2.0 * c17;
    const vec c3 = 0.5 * phi_shape - phi_mu;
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
        const vec t11 = log_above - phi_mu;
        const vec t209 = vabs(t11);
        const vec t210 = vexp(-t209);
        const vec t211 = vlog1p(t210);
        const vec t212 = vmax(splat(0.0), t11);
        const vec t12 = t211 + t212;
        const vec t14 = 2.0 * t12 + c13 - log_above;
        const ws_gamma_jet t207 = vlog_gamma_tail(3, 1, &c206, t14);
        const vec t208 = t207.entry[0];
        const vec t15 = t208;
        const vec t1 = 0.5 * phi_shape - 0.5 * log_above;
        const vec t2 = vexp(t1);
        const vec t4 = 0.5 * log_above + c3;
        const vec t5 = vexp(t4);
        const vec t18 = 0.7071067811865476 * t5 - 0.7071067811865476 * t2;
        const vec t19 = vlog_normal_cdf(-1.4142135623730951 * t18);
        const vec t21 = c20 + t19;
        const vec t22 = vlogdiffexp(t15, t21);
        const vec t23 = vlog_normal_cdf(1.4142135623730951 * t18);
        const vec t24 = c20 + t23;
        const vec t25 = vlogaddexp(t15, t24);
        const vec t26 = t25 - t22;
        const vec t202 = vabs(t26);
        const vec t203 = vexp(-t202);
        const vec t204 = vlog1p(t203);
        const vec t205 = vmax(splat(0.0), t26);
        const vec t27 = t204 + t205;
        const ws_tail_jet t213 = vlog_tail(3, &inverse_gaussian_density, 1, 2, splat(-1.0), -t27,
                (const vec[]){phi_mu, phi_shape, log_above});
        const vec t214 = t213.entry[0];
        const vec t28 = t214;
        const vec t29 = vbelow(t28, splat(0.5), t28, -t27);
        const vec t215 = t213.entry[1];
        const vec t30 = t215;
        const vec t216 = 1.0 + t203;
        const vec t217 = 1.0 / t216;
        const vec t218 = vbelow(t26, splat(0.0), t203, splat(1.0));
        const vec t32 = t218 * t217;
        const vec t33 = t15 - t24;
        const vec t219 = vabs(t33);
        const vec t220 = vexp(-t219);
        const vec t221 = 1.0 + t220;
        const vec t222 = 1.0 / t221;
        const vec t223 = vbelow(t33, splat(0.0), t220, splat(1.0));
        const vec t34 = t223 * t222;
        const vec t224 = t207.entry[2];
        const vec t36 = t224;
        const vec t225 = 1.0 + t210;
        const vec t226 = 1.0 / t225;
        const vec t227 = vbelow(t11, splat(0.0), t210, splat(1.0));
        const vec t37 = t227 * t226;
        const vec t38 = t37 * t36;
        const vec t39 = vlimited(t38);
        const vec t228 = vbelow(-t33, splat(0.0), t220, splat(1.0));
        const vec t40 = t228 * t222;
        const vec t229 = vabs(1.4142135623730951 * t18);
        const vec t230 = vmin(splat(1e+100), t229);
        const vec t231 = vnormal_excess(t230);
        const vec t232 = t231 - 1.4142135623730951 * t18;
        const vec t235 = t230 * t230;
        const vec t236 = vexp(-0.5 * t235);
        const vec t233 = t230 + t231;
        const vec t234 = 1.0 / t233;
        const vec t237 = 1.0 - 0.3989422804014327 * t236 * t234;
        const vec t238 = 1.0 / t237;
        const vec t239 = t238 * t236;
        const vec t240 = vbelow(1.4142135623730951 * t18, splat(0.0), t232, 0.3989422804014327 * t239);
        const vec t41 = t240;
        const vec t42 = vlimited(t5);
        const vec t43 = 2.0 * c17 - t42 * t41;
        const vec t44 = vlimited(t43);
        const vec t45 = t44 * t40 - 2.0 * t39 * t34;
        const vec t46 = t21 - t15;
        const vec t241 = vexpm1_beside_exp(t46);
        const vec t242 = 1.0 / t241;
        const vec t47 = -t242;
        const vec t243 = vexpm1_beside_exp(-t46);
        const vec t244 = 1.0 / t243;
        const vec t48 = -t244;
        const vec t245 = 1.4142135623730951 * t18 + t231;
        const vec t246 = vbelow(-1.4142135623730951 * t18, splat(0.0), t245, 0.3989422804014327 * t239);
        const vec t49 = t246;
        const vec t50 = 2.0 * c17 + t49 * t42;
        const vec t51 = vlimited(t50);
        const vec t52 = t51 * t48 - 2.0 * t47 * t39;
        const vec t53 = t45 - t52;
        const vec t54 = vlimited(t53);
        const vec t55 = t54 * t32;
        const vec t56 = vbelow(t28, splat(0.5), t30, -t55);
        const vec t247 = t213.entry[2];
        const vec t31 = t247;
        const vec t57 = vlimited(t36);
        const vec t58 = 0.3535533905932738 * t5 - 0.3535533905932738 * t2;
        const vec t59 = vlimited(t58);
        const vec t60 = 1.4142135623730951 * t59 * t41 - 2.0 * c17;
        const vec t61 = vlimited(t60);
        const vec t62 = t57 * t34 + t61 * t40;
        const vec t63 = -1.4142135623730951 * t59 * t49 - 2.0 * c17;
        const vec t64 = vlimited(t63);
        const vec t65 = t57 * t47 + t64 * t48;
        const vec t66 = t62 - t65;
        const vec t67 = vlimited(t66);
        const vec t68 = t67 * t32;
        const vec t69 = vbelow(t28, splat(0.5), t31, -t68);
        const vec t248 = t213.entry[3];
        const vec t70 = t248;
        const vec t249 = t217 * t217;
        const vec t72 = t249 * t203;
        const vec t250 = t222 * t222;
        const vec t73 = t250 * t220;
        const vec t74 = -2.0 * t37 * t36 - t43;
        const vec t75 = vlimited(t74);
        const vec t251 = t230 + t41;
        const vec t252 = vbelow(1.4142135623730951 * t18, splat(0.0), t231, t251);
        const vec t76 = -t252 * t41;
        const vec t77 = t42 * t41 + t76 * t42 * t42 - 2.0 * c17;
        const vec t78 = vlimited(t77);
        const vec t79 = t250 * t220;
        const vec t253 = t207.entry[5];
        const vec t81 = t253;
        const vec t254 = t226 * t226;
        const vec t82 = t254 * t210;
        const vec t83 = -2.0 * t81 * t37 * t37 - t82 * t36;
        const vec t84 = vlimited(t83);
        const vec t85 = t78 * t40 - 2.0 * t79 * t75 * t39 - 2.0 * t84 * t34 - t75 * t73 * t44;
        const vec t86 = t48 * t47;
        const vec t87 = 2.0 * t37 * t36 + t50;
        const vec t88 = vlimited(t87);
        const vec t255 = t230 + t49;
        const vec t256 = vbelow(-1.4142135623730951 * t18, splat(0.0), t231, t255);
        const vec t89 = -t256 * t49;
        const vec t90 = t89 * t42 * t42 - 2.0 * c17 - t49 * t42;
        const vec t91 = vlimited(t90);
        const vec t92 = 2.0 * t88 * t86 * t39 + t88 * t86 * t51 + t91 * t48 - 2.0 * t84 * t47;
        const vec t93 = t85 - t92;
        const vec t94 = vlimited(t93);
        const vec t95 = t72 * t54 * t54 + t94 * t32;
        const vec t96 = vbelow(t28, splat(0.5), t70, -t95);
        const vec t257 = t213.entry[4];
        const vec t71 = t257;
        const vec t97 = t36 - t60;
        const vec t98 = vlimited(t97);
        const vec t99 = 2.0 * c17 - 0.5 * t42 * t41 - 1.4142135623730951 * t76 * t59 * t42;
        const vec t100 = vlimited(t99);
        const vec t101 = t81 * t37;
        const vec t102 = vlimited(t101);
        const vec t103 = t100 * t40 - 2.0 * t102 * t34 - 2.0 * t98 * t79 * t39 - t98 * t73 * t44;
        const vec t104 = t63 - t36;
        const vec t105 = vlimited(t104);
        const vec t106 = 0.5 * t49 * t42 + 2.0 * c17 - 1.4142135623730951 * t89 * t59 * t42;
        const vec t107 = vlimited(t106);
        const vec t108 = 2.0 * t105 * t86 * t39 + t105 * t86 * t51 + t107 * t48 - 2.0 * t102 * t47;
        const vec t109 = t103 - t108;
        const vec t110 = vlimited(t109);
        const vec t111 = t110 * t32 + t72 * t67 * t54;
        const vec t112 = vbelow(t28, splat(0.5), t71, -t111);
        const vec t258 = t213.entry[5];
        const vec t113 = t258;
        const vec t114 = vlimited(t81);
        const vec t115 = 0.1767766952966369 * t5 - 0.1767766952966369 * t2;
        const vec t116 = vlimited(t115);
        const vec t117 = 1.4142135623730951 * t116 * t41 + 2.0 * t76 * t59 * t59 - 2.0 * c17;
        const vec t118 = vlimited(t117);
        const vec t119 = t114 * t34 + t118 * t40 + t98 * t79 * t57 - t98 * t73 * t61;
        const vec t120 = 2.0 * t89 * t59 * t59 - 1.4142135623730951 * t116 * t49 - 2.0 * c17;
        const vec t121 = vlimited(t120);
        const vec t122 = t105 * t86 * t64 + t114 * t47 + t121 * t48 - t105 * t86 * t57;
        const vec t123 = t119 - t122;
        const vec t124 = vlimited(t123);
        const vec t125 = t124 * t32 + t72 * t67 * t67;
        const vec t126 = vbelow(t28, splat(0.5), t113, -t125);
        const vec t259 = t213.entry[6];
        const vec t127 = t259;
        const vec t260 = vnormal_remainder(t230);
        const vec t261 = t230 + t260;
        const vec t262 = 1.0 / t261;
        const vec t263 = t231 * t231;
        const vec t264 = t260 - 2.0 * t262;
        const vec t265 = t264 * t263 * t262;
        const vec t266 = 2.0 * t41 + t230;
        const vec t267 = t266 * t251 - 1.0;
        const vec t268 = vbelow(1.4142135623730951 * t18, splat(0.0), 2.0 * t265, t267);
        const vec t129 = t268 * t41;
        const vec t130 = 2.0 * c17 - 3.0 * t76 * t42 * t42 - t129 * t42 * t42 * t42 - t42 * t41;
        const vec t131 = vlimited(t130);
        const vec t271 = vbelow(-t11, splat(0.0), t210, splat(1.0));
        const vec t269 = t271 * t226;
        const vec t270 = t269 - t37;
        const vec t132 = t270 * t82;
        const vec t272 = t207.entry[9];
        const vec t134 = t272;
        const vec t135 = 4.0 * t134 * t37 * t37 * t37 + 6.0 * t82 * t81 * t37 + t132 * t36;
        const vec t136 = vlimited(t135);
        const vec t273 = t34 - t40;
        const vec t137 = t273 * t73;
        const vec t138 = 2.0 * t82 * t36 + 4.0 * t81 * t37 * t37 - t77;
        const vec t139 = vlimited(t138);
        const vec t140 = -t273 * t79;
        const vec t141 = t131 * t40 + t137 * t75 * t75 * t44 - 2.0 * t136 * t34 - 2.0 * t139 * t79 * t39 - 2.0
                * t140 * t75 * t75 * t39 - 2.0 * t78 * t75 * t73 - 4.0 * t84 * t79 * t75 - t139 * t73 * t44;
        const vec t274 = 2.0 * t49 + t230;
        const vec t275 = t274 * t255 - 1.0;
        const vec t276 = vbelow(-1.4142135623730951 * t18, splat(0.0), 2.0 * t265, t275);
        const vec t142 = t276 * t49;
        const vec t143 = 2.0 * c17 + t142 * t42 * t42 * t42 + t49 * t42 - 3.0 * t89 * t42 * t42;
        const vec t144 = vlimited(t143);
        const vec t145 = t88 * t86 * t47 - t88 * t86 * t48;
        const vec t146 = t90 - 2.0 * t82 * t36 - 4.0 * t81 * t37 * t37;
        const vec t147 = vlimited(t146);
        const vec t148 = 2.0 * t145 * t88 * t39 + 2.0 * t147 * t86 * t39 + 2.0 * t91 * t88 * t86 + 4.0 * t88 * t86
                * t84 + t144 * t48 + t145 * t88 * t51 + t147 * t86 * t51 - 2.0 * t136 * t47;
        const vec t149 = t141 - t148;
        const vec t150 = vlimited(t149);
        const vec t279 = vbelow(-t26, splat(0.0), t203, splat(1.0));
        const vec t277 = t279 * t217;
        const vec t278 = t277 - t32;
        const vec t151 = t278 * t72;
        const vec t152 = 3.0 * t94 * t72 * t54 + t150 * t32 + t151 * t54 * t54 * t54;
        const vec t153 = vbelow(t28, splat(0.5), t127, -t152);
        const vec t280 = t213.entry[7];
        const vec t128 = t280;
        const vec t154 = 0.5 * t42 * t41 + 1.4142135623730951 * t129 * t59 * t42 * t42 + 1.4142135623730951 * t76
                * t59 * t42 + t76 * t42 * t42 - 2.0 * c17;
        const vec t155 = vlimited(t154);
        const vec t156 = -2.0 * t134 * t37 * t37 - t82 * t81;
        const vec t157 = vlimited(t156);
        const vec t158 = -2.0 * t81 * t37 - t99;
        const vec t159 = vlimited(t158);
        const vec t160 = t137 * t98 * t75 * t44 + t155 * t40 - 2.0 * t102 * t79 * t75 - 2.0 * t140 * t98 * t75 * t39
                - 2.0 * t157 * t34 - 2.0 * t159 * t79 * t39 - 2.0 * t98 * t84 * t79 - t100 * t75 * t73 - t159 * t73
                * t44 - t98 * t78 * t73;
        const vec t161 = 1.4142135623730951 * t89 * t59 * t42 + t89 * t42 * t42 - 0.5 * t49 * t42
                - 1.4142135623730951 * t142 * t59 * t42 * t42 - 2.0 * c17;
        const vec t162 = vlimited(t161);
        const vec t163 = t105 * t86 * t47 - t105 * t86 * t48;
        const vec t164 = 2.0 * t81 * t37 + t106;
        const vec t165 = vlimited(t164);
        const vec t166 = 2.0 * t102 * t88 * t86 + 2.0 * t105 * t86 * t84 + 2.0 * t163 * t88 * t39 + 2.0 * t165 * t86
                * t39 + t105 * t91 * t86 + t107 * t88 * t86 + t162 * t48 + t163 * t88 * t51 + t165 * t86 * t51 - 2.0
                * t157 * t47;
        const vec t167 = t160 - t166;
        const vec t168 = vlimited(t167);
        const vec t169 = 2.0 * t110 * t72 * t54 + t151 * t67 * t54 * t54 + t168 * t32 + t94 * t72 * t67;
        const vec t170 = vbelow(t28, splat(0.5), t128, -t169);
        const vec t281 = t213.entry[8];
        const vec t171 = t281;
        const vec t172 = 2.0 * c17 - 0.25 * t42 * t41 - 1.4142135623730951 * t116 * t76 * t42 - 1.4142135623730951
                * t76 * t59 * t42 - 2.0 * t129 * t59 * t59 * t42;
        const vec t173 = vlimited(t172);
        const vec t174 = t134 * t37;
        const vec t175 = vlimited(t174);
        const vec t176 = t81 - t117;
        const vec t177 = vlimited(t176);
        const vec t178 = t137 * t98 * t98 * t44 + t173 * t40 - 2.0 * t100 * t98 * t73 - 2.0 * t140 * t98 * t98 * t39
                - 2.0 * t175 * t34 - 2.0 * t177 * t79 * t39 - 4.0 * t102 * t98 * t79 - t177 * t73 * t44;
        const vec t179 = 0.25 * t49 * t42 + 2.0 * c17 + 2.0 * t142 * t59 * t59 * t42 - 1.4142135623730951 * t116
                * t89 * t42 - 1.4142135623730951 * t89 * t59 * t42;
        const vec t180 = vlimited(t179);
        const vec t181 = t120 - t81;
        const vec t182 = vlimited(t181);
        const vec t183 = 2.0 * t107 * t105 * t86 + 2.0 * t163 * t105 * t39 + 2.0 * t182 * t86 * t39 + 4.0 * t105
                * t102 * t86 + t163 * t105 * t51 + t180 * t48 + t182 * t86 * t51 - 2.0 * t175 * t47;
        const vec t184 = t178 - t183;
        const vec t185 = vlimited(t184);
        const vec t186 = 2.0 * t110 * t72 * t67 + t124 * t72 * t54 + t151 * t67 * t67 * t54 + t185 * t32;
        const vec t187 = vbelow(t28, splat(0.5), t171, -t186);
        const vec t282 = t213.entry[9];
        const vec t188 = t282;
        const vec t189 = vlimited(t134);
        const vec t190 = 0.08838834764831845 * t5 - 0.08838834764831845 * t2;
        const vec t191 = vlimited(t190);
        const vec t192 = 1.4142135623730951 * t191 * t41 + 2.8284271247461903 * t129 * t59 * t59 * t59 + 6.0 * t116
                * t76 * t59 - 2.0 * c17;
        const vec t193 = vlimited(t192);
        const vec t194 = 2.0 * t114 * t98 * t79 + t137 * t98 * t98 * t61 + t140 * t98 * t98 * t57 + t177 * t79 * t57
                + t189 * t34 + t193 * t40 - 2.0 * t118 * t98 * t73 - t177 * t73 * t61;
        const vec t195 = 6.0 * t116 * t89 * t59 - 1.4142135623730951 * t191 * t49 - 2.0 * c17 - 2.8284271247461903
                * t142 * t59 * t59 * t59;
        const vec t196 = vlimited(t195);
        const vec t197 = 2.0 * t121 * t105 * t86 + t163 * t105 * t64 + t182 * t86 * t64 + t189 * t47 + t196 * t48
                - 2.0 * t114 * t105 * t86 - t163 * t105 * t57 - t182 * t86 * t57;
        const vec t198 = t194 - t197;
        const vec t199 = vlimited(t198);
        const vec t200 = 3.0 * t124 * t72 * t67 + t151 * t67 * t67 * t67 + t199 * t32;
        const vec t201 = vbelow(t28, splat(0.5), t188, -t200);
        s1 += weighted(weight, i, t29);
        s2 += weighted(weight, i, t56);
        s3 += weighted(weight, i, t69);
        s4 += weighted(weight, i, t96);
        s5 += weighted(weight, i, t112);
        s6 += weighted(weight, i, t126);
        s7 += weighted(weight, i, t153);
        s8 += weighted(weight, i, t170);
        s9 += weighted(weight, i, t187);
        s10 += weighted(weight, i, t201);
    }
    jet[0] = s1;
    jet[1] = s2; /* d / d mu */
    jet[2] = s3; /* d / d shape */
    jet[3] = s4; /* d2 / d mu d mu */
    jet[4] = s5; /* d2 / d mu d shape */
    jet[5] = s6; /* d2 / d shape d shape */
    jet[6] = s7; /* d3 / d mu d mu d mu */
    jet[7] = s8; /* d3 / d mu d mu d shape */
    jet[8] = s9; /* d3 / d mu d shape d shape */
    jet[9] = s10; /* d3 / d shape d shape d shape */
}

/* The sum of log S, to order 2, where S = -(1/2 - erf(sqrt(2)*sqrt(shape)*(1 + x/mu)/(2*sqrt(x)))/2)*exp(2*shape/mu)
 * - erf(sqrt(2)*sqrt(shape)*(-1 + x/mu)/(2*sqrt(x)))/2 + 1/2.
 * Once: 7 arithmetic, 1 exp, 1 special. At each point: 298 arithmetic, 7 division, 6 exp, 2 expm1, 1 integral, 2
 * log, 6 special. */
static void inverse_gaussian_log_sf_2(const vec *phi, const ws_points *points, vec *jet) {
    const vec *weight = points->weight;
    const vec phi_mu = phi[0];
    const vec phi_shape = phi[1];
    const vec c13 = 0.6931471805599453 + phi_shape - 1.3862943611198906;
    const ws_gamma_shape c206 = vgamma_shape(2, splat(-0.6931471805599453));
    const vec c16 = phi_shape - phi_mu;
    const vec c17 = vexp(c16);
    const vec c20 = 0.6931471805599453 - 2.0 * c17;
    const vec c3 = 0.5 * phi_shape - phi_mu;
    vec s1 = splat(0);
    vec s2 = splat(0);
    vec s3 = splat(0);
    vec s4 = splat(0);
    vec s5 = splat(0);
    vec s6 = splat(0);
    for (size_t i = 0; i < points->count; i++) {
        const vec log_above = points->log_above[i];
        const vec t11 = log_above - phi_mu;
        const vec t209 = vabs(t11);
        const vec t210 = vexp(-t209);
        const vec t211 = vlog1p(t210);
        const vec t212 = vmax(splat(0.0), t11);
        const vec t12 = t211 + t212;
        const vec t14 = 2.0 * t12 + c13 - log_above;
        const ws_gamma_jet t207 = vlog_gamma_tail(2, 1, &c206, t14);
        const vec t208 = t207.entry[0];
        const vec t15 = t208;
        const vec t1 = 0.5 * phi_shape - 0.5 * log_above;
        const vec t2 = vexp(t1);
        const vec t4 = 0.5 * log_above + c3;
        const vec t5 = vexp(t4);
        const vec t18 = 0.7071067811865476 * t5 - 0.7071067811865476 * t2;
        const vec t19 = vlog_normal_cdf(-1.4142135623730951 * t18);
        const vec t21 = c20 + t19;
        const vec t22 = vlogdiffexp(t15, t21);
        const vec t23 = vlog_normal_cdf(1.4142135623730951 * t18);
        const vec t24 = c20 + t23;
        const vec t25 = vlogaddexp(t15, t24);
        const vec t26 = t25 - t22;
        const vec t202 = vabs(t26);
        const vec t203 = vexp(-t202);
        const vec t204 = vlog1p(t203);
        const vec t205 = vmax(splat(0.0), t26);
        const vec t27 = t204 + t205;
        const ws_tail_jet t213 = vlog_tail(2, &inverse_gaussian_density, 1, 2, splat(-1.0), -t27,
                (const vec[]){phi_mu, phi_shape, log_above});
        const vec t214 = t213.entry[0];
        const vec t28 = t214;
        const vec t29 = vbelow(t28, splat(0.5), t28, -t27);
        const vec t215 = t213.entry[1];
        const vec t30 = t215;
        const vec t216 = 1.0 + t203;
        const vec t217 = 1.0 / t216;
        const vec t218 = vbelow(t26, splat(0.0), t203, splat(1.0));
        const vec t32 = t218 * t217;
        const vec t33 = t15 - t24;
        const vec t219 = vabs(t33);
        const vec t220 = vexp(-t219);
        const vec t221 = 1.0 + t220;
        const vec t222 = 1.0 / t221;
        const vec t223 = vbelow(t33, splat(0.0), t220, splat(1.0));
        const vec t34 = t223 * t222;
        const vec t224 = t207.entry[2];
        const vec t36 = t224;
        const vec t225 = 1.0 + t210;
        const vec t226 = 1.0 / t225;
        const vec t227 = vbelow(t11, splat(0.0), t210, splat(1.0));
        const vec t37 = t227 * t226;
        const vec t38 = t37 * t36;
        const vec t39 = vlimited(t38);
        const vec t228 = vbelow(-t33, splat(0.0), t220, splat(1.0));
        const vec t40 = t228 * t222;
        const vec t229 = vabs(1.4142135623730951 * t18);
        const vec t230 = vmin(splat(1e+100), t229);
        const vec t231 = vnormal_excess(t230);
        const vec t232 = t231 - 1.4142135623730951 * t18;
        const vec t235 = t230 * t230;
        const vec t236 = vexp(-0.5 * t235);
        const vec t233 = t230 + t231;
        const vec t234 = 1.0 / t233;
        const vec t237 = 1.0 - 0.3989422804014327 * t236 * t234;
        const vec t238 = 1.0 / t237;
        const vec t239 = t238 * t236;
        const vec t240 = vbelow(1.4142135623730951 * t18, splat(0.0), t232, 0.3989422804014327 * t239);
        const vec t41 = t240;
        const vec t42 = vlimited(t5);
        const vec t43 = 2.0 * c17 - t42 * t41;
        const vec t44 = vlimited(t43);
        const vec t45 = t44 * t40 - 2.0 * t39 * t34;
        const vec t46 = t21 - t15;
        const vec t241 = vexpm1_beside_exp(t46);
        const vec t242 = 1.0 / t241;
        const vec t47 = -t242;
        const vec t243 = vexpm1_beside_exp(-t46);
        const vec t244 = 1.0 / t243;
        const vec t48 = -t244;
        const vec t245 = 1.4142135623730951 * t18 + t231;
        const vec t246 = vbelow(-1.4142135623730951 * t18, splat(0.0), t245, 0.3989422804014327 * t239);
        const vec t49 = t246;
        const vec t50 = 2.0 * c17 + t49 * t42;
        const vec t51 = vlimited(t50);
        const vec t52 = t51 * t48 - 2.0 * t47 * t39;
        const vec t53 = t45 - t52;
        const vec t54 = vlimited(t53);
        const vec t55 = t54 * t32;
        const vec t56 = vbelow(t28, splat(0.5), t30, -t55);
        const vec t247 = t213.entry[2];
        const vec t31 = t247;
        const vec t57 = vlimited(t36);
        const vec t58 = 0.3535533905932738 * t5 - 0.3535533905932738 * t2;
        const vec t59 = vlimited(t58);
        const vec t60 = 1.4142135623730951 * t59 * t41 - 2.0 * c17;
        const vec t61 = vlimited(t60);
        const vec t62 = t57 * t34 + t61 * t40;
        const vec t63 = -1.4142135623730951 * t59 * t49 - 2.0 * c17;
        const vec t64 = vlimited(t63);
        const vec t65 = t57 * t47 + t64 * t48;
        const vec t66 = t62 - t65;
        const vec t67 = vlimited(t66);
        const vec t68 = t67 * t32;
        const vec t69 = vbelow(t28, splat(0.5), t31, -t68);
        const vec t248 = t213.entry[3];
        const vec t70 = t248;
        const vec t249 = t217 * t217;
        const vec t72 = t249 * t203;
        const vec t250 = t222 * t222;
        const vec t73 = t250 * t220;
        const vec t74 = -2.0 * t37 * t36 - t43;
        const vec t75 = vlimited(t74);
        const vec t251 = t230 + t41;
        const vec t252 = vbelow(1.4142135623730951 * t18, splat(0.0), t231, t251);
        const vec t76 = -t252 * t41;
        const vec t77 = t42 * t41 + t76 * t42 * t42 - 2.0 * c17;
        const vec t78 = vlimited(t77);
        const vec t79 = t250 * t220;
        const vec t253 = t207.entry[5];
        const vec t81 = t253;
        const vec t254 = t226 * t226;
        const vec t82 = t254 * t210;
        const vec t83 = -2.0 * t81 * t37 * t37 - t82 * t36;
        const vec t84 = vlimited(t83);
        const vec t85 = t78 * t40 - 2.0 * t79 * t75 * t39 - 2.0 * t84 * t34 - t75 * t73 * t44;
        const vec t86 = t48 * t47;
        const vec t87 = 2.0 * t37 * t36 + t50;
        const vec t88 = vlimited(t87);
        const vec t255 = t230 + t49;
        const vec t256 = vbelow(-1.4142135623730951 * t18, splat(0.0), t231, t255);
        const vec t89 = -t256 * t49;
        const vec t90 = t89 * t42 * t42 - 2.0 * c17 - t49 * t42;
        const vec t91 = vlimited(t90);
        const vec t92 = 2.0 * t88 * t86 * t39 + t88 * t86 * t51 + t91 * t48 - 2.0 * t84 * t47;
        const vec t93 = t85 - t92;
        const vec t94 = vlimited(t93);
        const vec t95 = t72 * t54 * t54 + t94 * t32;
        const vec t96 = vbelow(t28, splat(0.5), t70, -t95);
        const vec t257 = t213.entry[4];
        const vec t71 = t257;
        const vec t97 = t36 - t60;
        const vec t98 = vlimited(t97);
        const vec t99 = 2.0 * c17 - 0.5 * t42 * t41 - 1.4142135623730951 * t76 * t59 * t42;
        const vec t100 = vlimited(t99);
        const vec t101 = t81 * t37;
        const vec t102 = vlimited(t101);
        const vec t103 = t100 * t40 - 2.0 * t102 * t34 - 2.0 * t98 * t79 * t39 - t98 * t73 * t44;
        const vec t104 = t63 - t36;
        const vec t105 = vlimited(t104);
        const vec t106 = 0.5 * t49 * t42 + 2.0 * c17 - 1.4142135623730951 * t89 * t59 * t42;
        const vec t107 = vlimited(t106);
        const vec t108 = 2.0 * t105 * t86 * t39 + t105 * t86 * t51 + t107 * t48 - 2.0 * t102 * t47;
        const vec t109 = t103 - t108;
        const vec t110 = vlimited(t109);
        const vec t111 = t110 * t32 + t72 * t67 * t54;
        const vec t112 = vbelow(t28, splat(0.5), t71, -t111);
        const vec t258 = t213.entry[5];
        const vec t113 = t258;
        const vec t114 = vlimited(t81);
        const vec t115 = 0.1767766952966369 * t5 - 0.1767766952966369 * t2;
        const vec t116 = vlimited(t115);
        const vec t117 = 1.4142135623730951 * t116 * t41 + 2.0 * t76 * t59 * t59 - 2.0 * c17;
        const vec t118 = vlimited(t117);
        const vec t119 = t114 * t34 + t118 * t40 + t98 * t79 * t57 - t98 * t73 * t61;
        const vec t120 = 2.0 * t89 * t59 * t59 - 1.4142135623730951 * t116 * t49 - 2.0 * c17;
        const vec t121 = vlimited(t120);
        const vec t122 = t105 * t86 * t64 + t114 * t47 + t121 * t48 - t105 * t86 * t57;
        const vec t123 = t119 - t122;
        const vec t124 = vlimited(t123);
        const vec t125 = t124 * t32 + t72 * t67 * t67;
        const vec t126 = vbelow(t28, splat(0.5), t113, -t125);
        s1 += weighted(weight, i, t29);
        s2 += weighted(weight, i, t56);
        s3 += weighted(weight, i, t69);
        s4 += weighted(weight, i, t96);
        s5 += weighted(weight, i, t112);
        s6 += weighted(weight, i, t126);
    }
    jet[0] = s1;
    jet[1] = s2; /* d / d mu */
    jet[2] = s3; /* d / d shape */
    jet[3] = s4; /* d2 / d mu d mu */
    jet[4] = s5; /* d2 / d mu d shape */
    jet[5] = s6; /* d2 / d shape d shape */
}

/* The sum of log S, to order 0, where S = -(1/2 - erf(sqrt(2)*sqrt(shape)*(1 + x/mu)/(2*sqrt(x)))/2)*exp(2*shape/mu)
 * - erf(sqrt(2)*sqrt(shape)*(-1 + x/mu)/(2*sqrt(x)))/2 + 1/2.
 * Once: 7 arithmetic, 1 exp, 1 special. At each point: 27 arithmetic, 4 exp, 1 integral, 2 log, 5 special. */
static void inverse_gaussian_log_sf_0(const vec *phi, const ws_points *points, vec *jet) {
    const vec *weight = points->weight;
    const vec phi_mu = phi[0];
    const vec phi_shape = phi[1];
    const vec c13 = 0.6931471805599453 + phi_shape - 1.3862943611198906;
    const ws_gamma_shape c206 = vgamma_shape(0, splat(-0.6931471805599453));
    const vec c16 = phi_shape - phi_mu;
    const vec c17 = vexp(c16);
    const vec c20 = 0.6931471805599453 - 2.0 * c17;
    const vec c3 = 0.5 * phi_shape - phi_mu;
    vec s1 = splat(0);
    for (size_t i = 0; i < points->count; i++) {
        const vec log_above = points->log_above[i];
        const vec t11 = log_above - phi_mu;
        const vec t209 = vabs(t11);
        const vec t210 = vexp(-t209);
        const vec t211 = vlog1p(t210);
        const vec t212 = vmax(splat(0.0), t11);
        const vec t12 = t211 + t212;
        const vec t14 = 2.0 * t12 + c13 - log_above;
        const ws_gamma_jet t207 = vlog_gamma_tail(0, 1, &c206, t14);
        const vec t208 = t207.entry[0];
        const vec t15 = t208;
        const vec t1 = 0.5 * phi_shape - 0.5 * log_above;
        const vec t2 = vexp(t1);
        const vec t4 = 0.5 * log_above + c3;
        const vec t5 = vexp(t4);
        const vec t18 = 0.7071067811865476 * t5 - 0.7071067811865476 * t2;
        const vec t19 = vlog_normal_cdf(-1.4142135623730951 * t18);
        const vec t21 = c20 + t19;
        const vec t22 = vlogdiffexp(t15, t21);
        const vec t23 = vlog_normal_cdf(1.4142135623730951 * t18);
        const vec t24 = c20 + t23;
        const vec t25 = vlogaddexp(t15, t24);
        const vec t26 = t25 - t22;
        const vec t202 = vabs(t26);
        const vec t203 = vexp(-t202);
        const vec t204 = vlog1p(t203);
        const vec t205 = vmax(splat(0.0), t26);
        const vec t27 = t204 + t205;
        const ws_tail_jet t213 = vlog_tail(0, &inverse_gaussian_density, 1, 2, splat(-1.0), -t27,
                (const vec[]){phi_mu, phi_shape, log_above});
        const vec t214 = t213.entry[0];
        const vec t28 = t214;
        const vec t29 = vbelow(t28, splat(0.5), t28, -t27);
        s1 += weighted(weight, i, t29);
    }
    jet[0] = s1;
}

/* The sum of log F, to order 3, where F = (1/2 - erf(sqrt(2)*sqrt(shape)*(1 + x/mu)/(2*sqrt(x)))/2)*exp(2*shape/mu)
 * + erf(sqrt(2)*sqrt(shape)*(-1 + x/mu)/(2*sqrt(x)))/2 + 1/2.
 * Once: 7 arithmetic, 1 exp, 1 special. At each point: 799 arithmetic, 8 division, 6 exp, 2 expm1, 1 integral, 2
 * log, 7 special. */
static void inverse_gaussian_log_cdf_3(const vec *phi, const ws_points *points, vec *jet) {
    const vec *weight = points->weight;
    const vec phi_mu = phi[0];
    const vec phi_shape = phi[1];
    const vec c13 = 0.6931471805599453 + phi_shape - 1.3862943611198906;
    const ws_gamma_shape c206 = vgamma_shape(3, splat(-0.6931471805599453));
    const vec c16 = phi_shape - phi_mu;
    const vec c17 = vexp(c16);
    const vec c20 = 0.6931471805599453 - 2.0 * c17;
    const vec c3 = 0.5 * phi_shape - phi_mu;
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
        const vec t11 = log_above - phi_mu;
        const vec t209 = vabs(t11);
        const vec t210 = vexp(-t209);
        const vec t211 = vlog1p(t210);
        const vec t212 = vmax(splat(0.0), t11);
        const vec t12 = t211 + t212;
        const vec t14 = 2.0 * t12 + c13 - log_above;
        const ws_gamma_jet t207 = vlog_gamma_tail(3, 1, &c206, t14);
        const vec t208 = t207.entry[0];
        const vec t15 = t208;
        const vec t1 = 0.5 * phi_shape - 0.5 * log_above;
        const vec t2 = vexp(t1);
        const vec t4 = 0.5 * log_above + c3;
        const vec t5 = vexp(t4);
        const vec t18 = 0.7071067811865476 * t5 - 0.7071067811865476 * t2;
        const vec t19 = vlog_normal_cdf(-1.4142135623730951 * t18);
        const vec t21 = c20 + t19;
        const vec t22 = vlogdiffexp(t15, t21);
        const vec t23 = vlog_normal_cdf(1.4142135623730951 * t18);
        const vec t24 = c20 + t23;
        const vec t25 = vlogaddexp(t15, t24);
        const vec t26 = t25 - t22;
        const vec t202 = vabs(t26);
        const vec t203 = vexp(-t202);
        const vec t204 = vlog1p(t203);
        const vec t315 = vmax(splat(0.0), -t26);
        const vec t283 = t204 + t315;
        const ws_tail_jet t316 = vlog_tail(3, &inverse_gaussian_density, 0, 2, splat(-1.0), -t283,
                (const vec[]){phi_mu, phi_shape, log_above});
        const vec t317 = t316.entry[0];
        const vec t284 = t317;
        const vec t285 = vbelow(t284, splat(0.5), t284, -t283);
        const vec t318 = t316.entry[1];
        const vec t286 = t318;
        const vec t33 = t15 - t24;
        const vec t219 = vabs(t33);
        const vec t220 = vexp(-t219);
        const vec t221 = 1.0 + t220;
        const vec t222 = 1.0 / t221;
        const vec t223 = vbelow(t33, splat(0.0), t220, splat(1.0));
        const vec t34 = t223 * t222;
        const vec t224 = t207.entry[2];
        const vec t36 = t224;
        const vec t225 = 1.0 + t210;
        const vec t226 = 1.0 / t225;
        const vec t227 = vbelow(t11, splat(0.0), t210, splat(1.0));
        const vec t37 = t227 * t226;
        const vec t38 = t37 * t36;
        const vec t39 = vlimited(t38);
        const vec t228 = vbelow(-t33, splat(0.0), t220, splat(1.0));
        const vec t40 = t228 * t222;
        const vec t229 = vabs(1.4142135623730951 * t18);
        const vec t230 = vmin(splat(1e+100), t229);
        const vec t231 = vnormal_excess(t230);
        const vec t232 = t231 - 1.4142135623730951 * t18;
        const vec t235 = t230 * t230;
        const vec t236 = vexp(-0.5 * t235);
        const vec t233 = t230 + t231;
        const vec t234 = 1.0 / t233;
        const vec t237 = 1.0 - 0.3989422804014327 * t236 * t234;
        const vec t238 = 1.0 / t237;
        const vec t239 = t238 * t236;
        const vec t240 = vbelow(1.4142135623730951 * t18, splat(0.0), t232, 0.3989422804014327 * t239);
        const vec t41 = t240;
        const vec t42 = vlimited(t5);
        const vec t43 = 2.0 * c17 - t42 * t41;
        const vec t44 = vlimited(t43);
        const vec t45 = t44 * t40 - 2.0 * t39 * t34;
        const vec t46 = t21 - t15;
        const vec t241 = vexpm1_beside_exp(t46);
        const vec t242 = 1.0 / t241;
        const vec t47 = -t242;
        const vec t243 = vexpm1_beside_exp(-t46);
        const vec t244 = 1.0 / t243;
        const vec t48 = -t244;
        const vec t245 = 1.4142135623730951 * t18 + t231;
        const vec t246 = vbelow(-1.4142135623730951 * t18, splat(0.0), t245, 0.3989422804014327 * t239);
        const vec t49 = t246;
        const vec t50 = 2.0 * c17 + t49 * t42;
        const vec t51 = vlimited(t50);
        const vec t52 = t51 * t48 - 2.0 * t47 * t39;
        const vec t53 = t45 - t52;
        const vec t54 = vlimited(t53);
        const vec t216 = 1.0 + t203;
        const vec t217 = 1.0 / t216;
        const vec t279 = vbelow(-t26, splat(0.0), t203, splat(1.0));
        const vec t277 = t279 * t217;
        const vec t288 = t277 * t54;
        const vec t289 = vbelow(t284, splat(0.5), t286, t288);
        const vec t319 = t316.entry[2];
        const vec t287 = t319;
        const vec t57 = vlimited(t36);
        const vec t58 = 0.3535533905932738 * t5 - 0.3535533905932738 * t2;
        const vec t59 = vlimited(t58);
        const vec t60 = 1.4142135623730951 * t59 * t41 - 2.0 * c17;
        const vec t61 = vlimited(t60);
        const vec t62 = t57 * t34 + t61 * t40;
        const vec t63 = -1.4142135623730951 * t59 * t49 - 2.0 * c17;
        const vec t64 = vlimited(t63);
        const vec t65 = t57 * t47 + t64 * t48;
        const vec t66 = t62 - t65;
        const vec t67 = vlimited(t66);
        const vec t290 = t277 * t67;
        const vec t291 = vbelow(t284, splat(0.5), t287, t290);
        const vec t320 = t316.entry[3];
        const vec t292 = t320;
        const vec t250 = t222 * t222;
        const vec t73 = t250 * t220;
        const vec t74 = -2.0 * t37 * t36 - t43;
        const vec t75 = vlimited(t74);
        const vec t251 = t230 + t41;
        const vec t252 = vbelow(1.4142135623730951 * t18, splat(0.0), t231, t251);
        const vec t76 = -t252 * t41;
        const vec t77 = t42 * t41 + t76 * t42 * t42 - 2.0 * c17;
        const vec t78 = vlimited(t77);
        const vec t79 = t250 * t220;
        const vec t253 = t207.entry[5];
        const vec t81 = t253;
        const vec t254 = t226 * t226;
        const vec t82 = t254 * t210;
        const vec t83 = -2.0 * t81 * t37 * t37 - t82 * t36;
        const vec t84 = vlimited(t83);
        const vec t85 = t78 * t40 - 2.0 * t79 * t75 * t39 - 2.0 * t84 * t34 - t75 * t73 * t44;
        const vec t86 = t48 * t47;
        const vec t87 = 2.0 * t37 * t36 + t50;
        const vec t88 = vlimited(t87);
        const vec t255 = t230 + t49;
        const vec t256 = vbelow(-1.4142135623730951 * t18, splat(0.0), t231, t255);
        const vec t89 = -t256 * t49;
        const vec t90 = t89 * t42 * t42 - 2.0 * c17 - t49 * t42;
        const vec t91 = vlimited(t90);
        const vec t92 = 2.0 * t88 * t86 * t39 + t88 * t86 * t51 + t91 * t48 - 2.0 * t84 * t47;
        const vec t93 = t85 - t92;
        const vec t94 = vlimited(t93);
        const vec t249 = t217 * t217;
        const vec t294 = t249 * t203;
        const vec t295 = t277 * t94 - t294 * t54 * t54;
        const vec t296 = vbelow(t284, splat(0.5), t292, t295);
        const vec t321 = t316.entry[4];
        const vec t293 = t321;
        const vec t97 = t36 - t60;
        const vec t98 = vlimited(t97);
        const vec t99 = 2.0 * c17 - 0.5 * t42 * t41 - 1.4142135623730951 * t76 * t59 * t42;
        const vec t100 = vlimited(t99);
        const vec t101 = t81 * t37;
        const vec t102 = vlimited(t101);
        const vec t103 = t100 * t40 - 2.0 * t102 * t34 - 2.0 * t98 * t79 * t39 - t98 * t73 * t44;
        const vec t104 = t63 - t36;
        const vec t105 = vlimited(t104);
        const vec t106 = 0.5 * t49 * t42 + 2.0 * c17 - 1.4142135623730951 * t89 * t59 * t42;
        const vec t107 = vlimited(t106);
        const vec t108 = 2.0 * t105 * t86 * t39 + t105 * t86 * t51 + t107 * t48 - 2.0 * t102 * t47;
        const vec t109 = t103 - t108;
        const vec t110 = vlimited(t109);
        const vec t297 = t277 * t110 - t294 * t67 * t54;
        const vec t298 = vbelow(t284, splat(0.5), t293, t297);
        const vec t322 = t316.entry[5];
        const vec t299 = t322;
        const vec t114 = vlimited(t81);
        const vec t115 = 0.1767766952966369 * t5 - 0.1767766952966369 * t2;
        const vec t116 = vlimited(t115);
        const vec t117 = 1.4142135623730951 * t116 * t41 + 2.0 * t76 * t59 * t59 - 2.0 * c17;
        const vec t118 = vlimited(t117);
        const vec t119 = t114 * t34 + t118 * t40 + t98 * t79 * t57 - t98 * t73 * t61;
        const vec t120 = 2.0 * t89 * t59 * t59 - 1.4142135623730951 * t116 * t49 - 2.0 * c17;
        const vec t121 = vlimited(t120);
        const vec t122 = t105 * t86 * t64 + t114 * t47 + t121 * t48 - t105 * t86 * t57;
        const vec t123 = t119 - t122;
        const vec t124 = vlimited(t123);
        const vec t300 = t277 * t124 - t294 * t67 * t67;
        const vec t301 = vbelow(t284, splat(0.5), t299, t300);
        const vec t323 = t316.entry[6];
        const vec t302 = t323;
        const vec t260 = vnormal_remainder(t230);
        const vec t261 = t230 + t260;
        const vec t262 = 1.0 / t261;
        const vec t263 = t231 * t231;
        const vec t264 = t260 - 2.0 * t262;
        const vec t265 = t264 * t263 * t262;
        const vec t266 = 2.0 * t41 + t230;
        const vec t267 = t266 * t251 - 1.0;
        const vec t268 = vbelow(1.4142135623730951 * t18, splat(0.0), 2.0 * t265, t267);
        const vec t129 = t268 * t41;
        const vec t130 = 2.0 * c17 - 3.0 * t76 * t42 * t42 - t129 * t42 * t42 * t42 - t42 * t41;
        const vec t131 = vlimited(t130);
        const vec t271 = vbelow(-t11, splat(0.0), t210, splat(1.0));
        const vec t269 = t271 * t226;
        const vec t270 = t269 - t37;
        const vec t132 = t270 * t82;
        const vec t272 = t207.entry[9];
        const vec t134 = t272;
        const vec t135 = 4.0 * t134 * t37 * t37 * t37 + 6.0 * t82 * t81 * t37 + t132 * t36;
        const vec t136 = vlimited(t135);
        const vec t273 = t34 - t40;
        const vec t137 = t273 * t73;
        const vec t138 = 2.0 * t82 * t36 + 4.0 * t81 * t37 * t37 - t77;
        const vec t139 = vlimited(t138);
        const vec t140 = -t273 * t79;
        const vec t141 = t131 * t40 + t137 * t75 * t75 * t44 - 2.0 * t136 * t34 - 2.0 * t139 * t79 * t39 - 2.0
                * t140 * t75 * t75 * t39 - 2.0 * t78 * t75 * t73 - 4.0 * t84 * t79 * t75 - t139 * t73 * t44;
        const vec t274 = 2.0 * t49 + t230;
        const vec t275 = t274 * t255 - 1.0;
        const vec t276 = vbelow(-1.4142135623730951 * t18, splat(0.0), 2.0 * t265, t275);
        const vec t142 = t276 * t49;
        const vec t143 = 2.0 * c17 + t142 * t42 * t42 * t42 + t49 * t42 - 3.0 * t89 * t42 * t42;
        const vec t144 = vlimited(t143);
        const vec t145 = t88 * t86 * t47 - t88 * t86 * t48;
        const vec t146 = t90 - 2.0 * t82 * t36 - 4.0 * t81 * t37 * t37;
        const vec t147 = vlimited(t146);
        const vec t148 = 2.0 * t145 * t88 * t39 + 2.0 * t147 * t86 * t39 + 2.0 * t91 * t88 * t86 + 4.0 * t88 * t86
                * t84 + t144 * t48 + t145 * t88 * t51 + t147 * t86 * t51 - 2.0 * t136 * t47;
        const vec t149 = t141 - t148;
        const vec t150 = vlimited(t149);
        const vec t218 = vbelow(t26, splat(0.0), t203, splat(1.0));
        const vec t32 = t218 * t217;
        const vec t278 = t277 - t32;
        const vec t304 = -t294 * t278;
        const vec t305 = t277 * t150 + t304 * t54 * t54 * t54 - 3.0 * t294 * t94 * t54;
        const vec t306 = vbelow(t284, splat(0.5), t302, t305);
        const vec t324 = t316.entry[7];
        const vec t303 = t324;
        const vec t154 = 0.5 * t42 * t41 + 1.4142135623730951 * t129 * t59 * t42 * t42 + 1.4142135623730951 * t76
                * t59 * t42 + t76 * t42 * t42 - 2.0 * c17;
        const vec t155 = vlimited(t154);
        const vec t156 = -2.0 * t134 * t37 * t37 - t82 * t81;
        const vec t157 = vlimited(t156);
        const vec t158 = -2.0 * t81 * t37 - t99;
        const vec t159 = vlimited(t158);
        const vec t160 = t137 * t98 * t75 * t44 + t155 * t40 - 2.0 * t102 * t79 * t75 - 2.0 * t140 * t98 * t75 * t39
                - 2.0 * t157 * t34 - 2.0 * t159 * t79 * t39 - 2.0 * t98 * t84 * t79 - t100 * t75 * t73 - t159 * t73
                * t44 - t98 * t78 * t73;
        const vec t161 = 1.4142135623730951 * t89 * t59 * t42 + t89 * t42 * t42 - 0.5 * t49 * t42
                - 1.4142135623730951 * t142 * t59 * t42 * t42 - 2.0 * c17;
        const vec t162 = vlimited(t161);
        const vec t163 = t105 * t86 * t47 - t105 * t86 * t48;
        const vec t164 = 2.0 * t81 * t37 + t106;
        const vec t165 = vlimited(t164);
        const vec t166 = 2.0 * t102 * t88 * t86 + 2.0 * t105 * t86 * t84 + 2.0 * t163 * t88 * t39 + 2.0 * t165 * t86
                * t39 + t105 * t91 * t86 + t107 * t88 * t86 + t162 * t48 + t163 * t88 * t51 + t165 * t86 * t51 - 2.0
                * t157 * t47;
        const vec t167 = t160 - t166;
        const vec t168 = vlimited(t167);
        const vec t307 = t277 * t168 + t304 * t67 * t54 * t54 - 2.0 * t294 * t110 * t54 - t294 * t94 * t67;
        const vec t308 = vbelow(t284, splat(0.5), t303, t307);
        const vec t325 = t316.entry[8];
        const vec t309 = t325;
        const vec t172 = 2.0 * c17 - 0.25 * t42 * t41 - 1.4142135623730951 * t116 * t76 * t42 - 1.4142135623730951
                * t76 * t59 * t42 - 2.0 * t129 * t59 * t59 * t42;
        const vec t173 = vlimited(t172);
        const vec t174 = t134 * t37;
        const vec t175 = vlimited(t174);
        const vec t176 = t81 - t117;
        const vec t177 = vlimited(t176);
        const vec t178 = t137 * t98 * t98 * t44 + t173 * t40 - 2.0 * t100 * t98 * t73 - 2.0 * t140 * t98 * t98 * t39
                - 2.0 * t175 * t34 - 2.0 * t177 * t79 * t39 - 4.0 * t102 * t98 * t79 - t177 * t73 * t44;
        const vec t179 = 0.25 * t49 * t42 + 2.0 * c17 + 2.0 * t142 * t59 * t59 * t42 - 1.4142135623730951 * t116
                * t89 * t42 - 1.4142135623730951 * t89 * t59 * t42;
        const vec t180 = vlimited(t179);
        const vec t181 = t120 - t81;
        const vec t182 = vlimited(t181);
        const vec t183 = 2.0 * t107 * t105 * t86 + 2.0 * t163 * t105 * t39 + 2.0 * t182 * t86 * t39 + 4.0 * t105
                * t102 * t86 + t163 * t105 * t51 + t180 * t48 + t182 * t86 * t51 - 2.0 * t175 * t47;
        const vec t184 = t178 - t183;
        const vec t185 = vlimited(t184);
        const vec t310 = t277 * t185 + t304 * t67 * t67 * t54 - 2.0 * t294 * t110 * t67 - t294 * t124 * t54;
        const vec t311 = vbelow(t284, splat(0.5), t309, t310);
        const vec t326 = t316.entry[9];
        const vec t312 = t326;
        const vec t189 = vlimited(t134);
        const vec t190 = 0.08838834764831845 * t5 - 0.08838834764831845 * t2;
        const vec t191 = vlimited(t190);
        const vec t192 = 1.4142135623730951 * t191 * t41 + 2.8284271247461903 * t129 * t59 * t59 * t59 + 6.0 * t116
                * t76 * t59 - 2.0 * c17;
        const vec t193 = vlimited(t192);
        const vec t194 = 2.0 * t114 * t98 * t79 + t137 * t98 * t98 * t61 + t140 * t98 * t98 * t57 + t177 * t79 * t57
                + t189 * t34 + t193 * t40 - 2.0 * t118 * t98 * t73 - t177 * t73 * t61;
        const vec t195 = 6.0 * t116 * t89 * t59 - 1.4142135623730951 * t191 * t49 - 2.0 * c17 - 2.8284271247461903
                * t142 * t59 * t59 * t59;
        const vec t196 = vlimited(t195);
        const vec t197 = 2.0 * t121 * t105 * t86 + t163 * t105 * t64 + t182 * t86 * t64 + t189 * t47 + t196 * t48
                - 2.0 * t114 * t105 * t86 - t163 * t105 * t57 - t182 * t86 * t57;
        const vec t198 = t194 - t197;
        const vec t199 = vlimited(t198);
        const vec t313 = t277 * t199 + t304 * t67 * t67 * t67 - 3.0 * t294 * t124 * t67;
        const vec t314 = vbelow(t284, splat(0.5), t312, t313);
        s1 += weighted(weight, i, t285);
        s2 += weighted(weight, i, t289);
        s3 += weighted(weight, i, t291);
        s4 += weighted(weight, i, t296);
        s5 += weighted(weight, i, t298);
        s6 += weighted(weight, i, t301);
        s7 += weighted(weight, i, t306);
        s8 += weighted(weight, i, t308);
        s9 += weighted(weight, i, t311);
        s10 += weighted(weight, i, t314);
    }
    jet[0] = s1;
    jet[1] = s2; /* d / d mu */
    jet[2] = s3; /* d / d shape */
    jet[3] = s4; /* d2 / d mu d mu */
    jet[4] = s5; /* d2 / d mu d shape */
    jet[5] = s6; /* d2 / d shape d shape */
    jet[6] = s7; /* d3 / d mu d mu d mu */
    jet[7] = s8; /* d3 / d mu d mu d shape */
    jet[8] = s9; /* d3 / d mu d shape d shape */
    jet[9] = s10; /* d3 / d shape d shape d shape */
}

/* The sum of log F, to order 2, where F = (1/2 - erf(sqrt(2)*sqrt(shape)*(1 + x/mu)/(2*sqrt(x)))/2)*exp(2*shape/mu)
 * + erf(sqrt(2)*sqrt(shape)*(-1 + x/mu)/(2*sqrt(x)))/2 + 1/2.
 * Once: 7 arithmetic, 1 exp, 1 special. At each point: 298 arithmetic, 7 division, 6 exp, 2 expm1, 1 integral, 2
 * log, 6 special. */
static void inverse_gaussian_log_cdf_2(const vec *phi, const ws_points *points, vec *jet) {
    const vec *weight = points->weight;
    const vec phi_mu = phi[0];
    const vec phi_shape = phi[1];
    const vec c13 = 0.6931471805599453 + phi_shape - 1.3862943611198906;
    const ws_gamma_shape c206 = vgamma_shape(2, splat(-0.6931471805599453));
    const vec c16 = phi_shape - phi_mu;
    const vec c17 = vexp(c16);
    const vec c20 = 0.6931471805599453 - 2.0 * c17;
    const vec c3 = 0.5 * phi_shape - phi_mu;
    vec s1 = splat(0);
    vec s2 = splat(0);
    vec s3 = splat(0);
    vec s4 = splat(0);
    vec s5 = splat(0);
    vec s6 = splat(0);
    for (size_t i = 0; i < points->count; i++) {
        const vec log_above = points->log_above[i];
        const vec t11 = log_above - phi_mu;
        const vec t209 = vabs(t11);
        const vec t210 = vexp(-t209);
        const vec t211 = vlog1p(t210);
        const vec t212 = vmax(splat(0.0), t11);
        const vec t12 = t211 + t212;
        const vec t14 = 2.0 * t12 + c13 - log_above;
        const ws_gamma_jet t207 = vlog_gamma_tail(2, 1, &c206, t14);
        const vec t208 = t207.entry[0];
        const vec t15 = t208;
        const vec t1 = 0.5 * phi_shape - 0.5 * log_above;
        const vec t2 = vexp(t1);
        const vec t4 = 0.5 * log_above + c3;
        const vec t5 = vexp(t4);
        const vec t18 = 0.7071067811865476 * t5 - 0.7071067811865476 * t2;
        const vec t19 = vlog_normal_cdf(-1.4142135623730951 * t18);
        const vec t21 = c20 + t19;
        const vec t22 = vlogdiffexp(t15, t21);
        const vec t23 = vlog_normal_cdf(1.4142135623730951 * t18);
        const vec t24 = c20 + t23;
        const vec t25 = vlogaddexp(t15, t24);
        const vec t26 = t25 - t22;
        const vec t202 = vabs(t26);
        const vec t203 = vexp(-t202);
        const vec t204 = vlog1p(t203);
        const vec t315 = vmax(splat(0.0), -t26);
        const vec t283 = t204 + t315;
        const ws_tail_jet t316 = vlog_tail(2, &inverse_gaussian_density, 0, 2, splat(-1.0), -t283,
                (const vec[]){phi_mu, phi_shape, log_above});
        const vec t317 = t316.entry[0];
        const vec t284 = t317;
        const vec t285 = vbelow(t284, splat(0.5), t284, -t283);
        const vec t318 = t316.entry[1];
        const vec t286 = t318;
        const vec t33 = t15 - t24;
        const vec t219 = vabs(t33);
        const vec t220 = vexp(-t219);
        const vec t221 = 1.0 + t220;
        const vec t222 = 1.0 / t221;
        const vec t223 = vbelow(t33, splat(0.0), t220, splat(1.0));
        const vec t34 = t223 * t222;
        const vec t224 = t207.entry[2];
        const vec t36 = t224;
        const vec t225 = 1.0 + t210;
        const vec t226 = 1.0 / t225;
        const vec t227 = vbelow(t11, splat(0.0), t210, splat(1.0));
        const vec t37 = t227 * t226;
        const vec t38 = t37 * t36;
        const vec t39 = vlimited(t38);
        const vec t228 = vbelow(-t33, splat(0.0), t220, splat(1.0));
        const vec t40 = t228 * t222;
        const vec t229 = vabs(1.4142135623730951 * t18);
        const vec t230 = vmin(splat(1e+100), t229);
        const vec t231 = vnormal_excess(t230);
        const vec t232 = t231 - 1.4142135623730951 * t18;
        const vec t235 = t230 * t230;
        const vec t236 = vexp(-0.5 * t235);
        const vec t233 = t230 + t231;
        const vec t234 = 1.0 / t233;
        const vec t237 = 1.0 - 0.3989422804014327 * t236 * t234;
        const vec t238 = 1.0 / t237;
        const vec t239 = t238 * t236;
        const vec t240 = vbelow(1.4142135623730951 * t18, splat(0.0), t232, 0.3989422804014327 * t239);
        const vec t41 = t240;
        const vec t42 = vlimited(t5);
        const vec t43 = 2.0 * c17 - t42 * t41;
        const vec t44 = vlimited(t43);
        const vec t45 = t44 * t40 - 2.0 * t39 * t34;
        const vec t46 = t21 - t15;
        const vec t241 = vexpm1_beside_exp(t46);
        const vec t242 = 1.0 / t241;
        const vec t47 = -t242;
        const vec t243 = vexpm1_beside_exp(-t46);
        const vec t244 = 1.0 / t243;
        const vec t48 = -t244;
        const vec t245 = 1.4142135623730951 * t18 + t231;
        const vec t246 = vbelow(-1.4142135623730951 * t18, splat(0.0), t245, 0.3989422804014327 * t239);
        const vec t49 = t246;
        const vec t50 = 2.0 * c17 + t49 * t42;
        const vec t51 = vlimited(t50);
        const vec t52 = t51 * t48 - 2.0 * t47 * t39;
        const vec t53 = t45 - t52;
        const vec t54 = vlimited(t53);
        const vec t216 = 1.0 + t203;
        const vec t217 = 1.0 / t216;
        const vec t279 = vbelow(-t26, splat(0.0), t203, splat(1.0));
        const vec t277 = t279 * t217;
        const vec t288 = t277 * t54;
        const vec t289 = vbelow(t284, splat(0.5), t286, t288);
        const vec t319 = t316.entry[2];
        const vec t287 = t319;
        const vec t57 = vlimited(t36);
        const vec t58 = 0.3535533905932738 * t5 - 0.3535533905932738 * t2;
        const vec t59 = vlimited(t58);
        const vec t60 = 1.4142135623730951 * t59 * t41 - 2.0 * c17;
        const vec t61 = vlimited(t60);
        const vec t62 = t57 * t34 + t61 * t40;
        const vec t63 = -1.4142135623730951 * t59 * t49 - 2.0 * c17;
        const vec t64 = vlimited(t63);
        const vec t65 = t57 * t47 + t64 * t48;
        const vec t66 = t62 - t65;
        const vec t67 = vlimited(t66);
        const vec t290 = t277 * t67;
        const vec t291 = vbelow(t284, splat(0.5), t287, t290);
        const vec t320 = t316.entry[3];
        const vec t292 = t320;
        const vec t250 = t222 * t222;
        const vec t73 = t250 * t220;
        const vec t74 = -2.0 * t37 * t36 - t43;
        const vec t75 = vlimited(t74);
        const vec t251 = t230 + t41;
        const vec t252 = vbelow(1.4142135623730951 * t18, splat(0.0), t231, t251);
        const vec t76 = -t252 * t41;
        const vec t77 = t42 * t41 + t76 * t42 * t42 - 2.0 * c17;
        const vec t78 = vlimited(t77);
        const vec t79 = t250 * t220;
        const vec t253 = t207.entry[5];
        const vec t81 = t253;
        const vec t254 = t226 * t226;
        const vec t82 = t254 * t210;
        const vec t83 = -2.0 * t81 * t37 * t37 - t82 * t36;
        const vec t84 = vlimited(t83);
        const vec t85 = t78 * t40 - 2.0 * t79 * t75 * t39 - 2.0 * t84 * t34 - t75 * t73 * t44;
        const vec t86 = t48 * t47;
        const vec t87 = 2.0 * t37 * t36 + t50;
        const vec t88 = vlimited(t87);
        const vec t255 = t230 + t49;
        const vec t256 = vbelow(-1.4142135623730951 * t18, splat(0.0), t231, t255);
        const vec t89 = -t256 * t49;
        const vec t90 = t89 * t42 * t42 - 2.0 * c17 - t49 * t42;
        const vec t91 = vlimited(t90);
        const vec t92 = 2.0 * t88 * t86 * t39 + t88 * t86 * t51 + t91 * t48 - 2.0 * t84 * t47;
        const vec t93 = t85 - t92;
        const vec t94 = vlimited(t93);
        const vec t249 = t217 * t217;
        const vec t294 = t249 * t203;
        const vec t295 = t277 * t94 - t294 * t54 * t54;
        const vec t296 = vbelow(t284, splat(0.5), t292, t295);
        const vec t321 = t316.entry[4];
        const vec t293 = t321;
        const vec t97 = t36 - t60;
        const vec t98 = vlimited(t97);
        const vec t99 = 2.0 * c17 - 0.5 * t42 * t41 - 1.4142135623730951 * t76 * t59 * t42;
        const vec t100 = vlimited(t99);
        const vec t101 = t81 * t37;
        const vec t102 = vlimited(t101);
        const vec t103 = t100 * t40 - 2.0 * t102 * t34 - 2.0 * t98 * t79 * t39 - t98 * t73 * t44;
        const vec t104 = t63 - t36;
        const vec t105 = vlimited(t104);
        const vec t106 = 0.5 * t49 * t42 + 2.0 * c17 - 1.4142135623730951 * t89 * t59 * t42;
        const vec t107 = vlimited(t106);
        const vec t108 = 2.0 * t105 * t86 * t39 + t105 * t86 * t51 + t107 * t48 - 2.0 * t102 * t47;
        const vec t109 = t103 - t108;
        const vec t110 = vlimited(t109);
        const vec t297 = t277 * t110 - t294 * t67 * t54;
        const vec t298 = vbelow(t284, splat(0.5), t293, t297);
        const vec t322 = t316.entry[5];
        const vec t299 = t322;
        const vec t114 = vlimited(t81);
        const vec t115 = 0.1767766952966369 * t5 - 0.1767766952966369 * t2;
        const vec t116 = vlimited(t115);
        const vec t117 = 1.4142135623730951 * t116 * t41 + 2.0 * t76 * t59 * t59 - 2.0 * c17;
        const vec t118 = vlimited(t117);
        const vec t119 = t114 * t34 + t118 * t40 + t98 * t79 * t57 - t98 * t73 * t61;
        const vec t120 = 2.0 * t89 * t59 * t59 - 1.4142135623730951 * t116 * t49 - 2.0 * c17;
        const vec t121 = vlimited(t120);
        const vec t122 = t105 * t86 * t64 + t114 * t47 + t121 * t48 - t105 * t86 * t57;
        const vec t123 = t119 - t122;
        const vec t124 = vlimited(t123);
        const vec t300 = t277 * t124 - t294 * t67 * t67;
        const vec t301 = vbelow(t284, splat(0.5), t299, t300);
        s1 += weighted(weight, i, t285);
        s2 += weighted(weight, i, t289);
        s3 += weighted(weight, i, t291);
        s4 += weighted(weight, i, t296);
        s5 += weighted(weight, i, t298);
        s6 += weighted(weight, i, t301);
    }
    jet[0] = s1;
    jet[1] = s2; /* d / d mu */
    jet[2] = s3; /* d / d shape */
    jet[3] = s4; /* d2 / d mu d mu */
    jet[4] = s5; /* d2 / d mu d shape */
    jet[5] = s6; /* d2 / d shape d shape */
}

/* The sum of log F, to order 0, where F = (1/2 - erf(sqrt(2)*sqrt(shape)*(1 + x/mu)/(2*sqrt(x)))/2)*exp(2*shape/mu)
 * + erf(sqrt(2)*sqrt(shape)*(-1 + x/mu)/(2*sqrt(x)))/2 + 1/2.
 * Once: 7 arithmetic, 1 exp, 1 special. At each point: 27 arithmetic, 4 exp, 1 integral, 2 log, 5 special. */
static void inverse_gaussian_log_cdf_0(const vec *phi, const ws_points *points, vec *jet) {
    const vec *weight = points->weight;
    const vec phi_mu = phi[0];
    const vec phi_shape = phi[1];
    const vec c13 = 0.6931471805599453 + phi_shape - 1.3862943611198906;
    const ws_gamma_shape c206 = vgamma_shape(0, splat(-0.6931471805599453));
    const vec c16 = phi_shape - phi_mu;
    const vec c17 = vexp(c16);
    const vec c20 = 0.6931471805599453 - 2.0 * c17;
    const vec c3 = 0.5 * phi_shape - phi_mu;
    vec s1 = splat(0);
    for (size_t i = 0; i < points->count; i++) {
        const vec log_above = points->log_above[i];
        const vec t11 = log_above - phi_mu;
        const vec t209 = vabs(t11);
        const vec t210 = vexp(-t209);
        const vec t211 = vlog1p(t210);
        const vec t212 = vmax(splat(0.0), t11);
        const vec t12 = t211 + t212;
        const vec t14 = 2.0 * t12 + c13 - log_above;
        const ws_gamma_jet t207 = vlog_gamma_tail(0, 1, &c206, t14);
        const vec t208 = t207.entry[0];
        const vec t15 = t208;
        const vec t1 = 0.5 * phi_shape - 0.5 * log_above;
        const vec t2 = vexp(t1);
        const vec t4 = 0.5 * log_above + c3;
        const vec t5 = vexp(t4);
        const vec t18 = 0.7071067811865476 * t5 - 0.7071067811865476 * t2;
        const vec t19 = vlog_normal_cdf(-1.4142135623730951 * t18);
        const vec t21 = c20 + t19;
        const vec t22 = vlogdiffexp(t15, t21);
        const vec t23 = vlog_normal_cdf(1.4142135623730951 * t18);
        const vec t24 = c20 + t23;
        const vec t25 = vlogaddexp(t15, t24);
        const vec t26 = t25 - t22;
        const vec t202 = vabs(t26);
        const vec t203 = vexp(-t202);
        const vec t204 = vlog1p(t203);
        const vec t315 = vmax(splat(0.0), -t26);
        const vec t283 = t204 + t315;
        const ws_tail_jet t316 = vlog_tail(0, &inverse_gaussian_density, 0, 2, splat(-1.0), -t283,
                (const vec[]){phi_mu, phi_shape, log_above});
        const vec t317 = t316.entry[0];
        const vec t284 = t317;
        const vec t285 = vbelow(t284, splat(0.5), t284, -t283);
        s1 += weighted(weight, i, t285);
    }
    jet[0] = s1;
}

/* The sum of d(log f)/dx, to order 1, where f = sqrt(2)*sqrt(shape)*(mu*exp(-shape*(1 + x/mu)**2/(2*x)) +
 * mu*exp(-2*shape/mu)*exp(-shape*(-1 + x/mu)**2/(2*x)) - x*exp(-shape*(1 + x/mu)**2/(2*x)) +
 * x*exp(-2*shape/mu)*exp(-shape*(-1 + x/mu)**2/(2*x)))*exp(2*shape/mu)/(4*sqrt(pi)*mu*x**(3/2)).
 * Once: 2 arithmetic. At each point: 33 arithmetic, 3 exp. */
static void inverse_gaussian_slope(const vec *phi, const ws_points *points, vec *jet) {
    const vec *weight = points->weight;
    const vec phi_mu = phi[0];
    const vec phi_shape = phi[1];
    const vec c3 = 0.5 * phi_shape - phi_mu;
    vec s1 = splat(0);
    vec s2 = splat(0);
    vec s3 = splat(0);
    for (size_t i = 0; i < points->count; i++) {
        const vec log_above = points->log_above[i];
        const vec t1 = 0.5 * phi_shape - 0.5 * log_above;
        const vec t2 = vexp(t1);
        const vec t4 = 0.5 * log_above + c3;
        const vec t5 = vexp(t4);
        const vec t6 = t5 - t2;
        const vec t327 = vexp(-log_above);
        const vec t328 = 0.5 * t327 * t2 + 0.5 * t327 * t5;
        const vec t8 = 0.5 * t5 - 0.5 * t2;
        const vec t329 = 0.25 * t327 * t2 + 0.25 * t327 * t5;
        s1 += weighted(weight, i, -1.5 * t327 - t328 * t6);
        s2 += weighted(weight, i, 0.5 * t327 * t6 * t5 + t328 * t5);
        s3 += weighted(weight, i, -t328 * t8 - t329 * t6);
    }
    jet[0] = s1;
    jet[1] = s2; /* d / d mu */
    jet[2] = s3; /* d / d shape */
}

/* A first guess: deviation**2/2 + mean; -deviation**2/2 + mean - log(1 - exp(-deviation**2)).
 * Once: 11 arithmetic, 2 exp, 1 expm1, 2 log. */
static void inverse_gaussian_start(const vec *means, const vec *deviations, vec *phi) {
    const vec mean = *means;
    const vec deviation = *deviations;
    const vec c1 = vlog(vabs(deviation));
    const vec c2 = vexp(2.0 * c1);
    const vec c4 = vmax(splat(1e-305), c2);
    const vec c5 = vmin(splat(800.0), c4);
    const vec c6 = vexp(-c5);
    const vec c7 = vexpm1_beside_exp(-c5);
    const vec c8 = vlog_of_rest(c6, -c7);
    const vec c9 = vbelow(2.0 * c1, splat(-40.0), 2.0 * c1, c8);
    const vec c3 = c9;
    phi[0] = 0.5 * c2 + mean; /* mu */
    phi[1] = mean - 0.5 * c2 - c3; /* shape */
}

/* The coordinates of the law of shift + exp(log_stretch) T: phi_mu + shift; phi_shape + shift.
 * Once: 2 arithmetic. */
static void inverse_gaussian_relocate(const vec *phi, const vec *shifts, const vec *log_stretches, vec *moved) {
    (void)log_stretches;
    const vec phi_mu = phi[0];
    const vec phi_shape = phi[1];
    const vec shift = *shifts;
    moved[0] = phi_mu + shift; /* mu */
    moved[1] = phi_shape + shift; /* shape */
}

const ws_kernel ws_kernel_inverse_gaussian = {
    .size = 2,
    .is_real = {0, 0},
    .low = 0.0,
    .high = INFINITY,
    .sum = {
        {inverse_gaussian_log_pdf_0, inverse_gaussian_log_pdf_2, inverse_gaussian_log_pdf_2,
                inverse_gaussian_log_pdf_3},
        {inverse_gaussian_log_sf_0, inverse_gaussian_log_sf_2, inverse_gaussian_log_sf_2, inverse_gaussian_log_sf_3},
        {inverse_gaussian_log_cdf_0, inverse_gaussian_log_cdf_2, inverse_gaussian_log_cdf_2,
                inverse_gaussian_log_cdf_3},
    },
    .slope = inverse_gaussian_slope,
    .relocate = inverse_gaussian_relocate,
    .start = inverse_gaussian_start,
    .start_is_declared = 1,
    .location_scale = WS_IN_LOG_X,
    .stretches = 0,
    .power = WS_NO_POWER,
    .multiplier = -1,
};
