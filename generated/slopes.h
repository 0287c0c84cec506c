/* Generated from templates/slopes.h.jinja. Do not edit: change derive/codegen/slopes.py, and run build.py.
 *
 * Derivatives of functions that belong to no family, in quantities that the engine has at hand. */
#ifndef WS_SLOPES_H
#define WS_SLOPES_H

#include "math/lanes.h"

/* A packed jet (see kernel.h) without its value: of one variable, d[n] is the nth derivative. */
typedef struct {
    vec d[10];
} ws_slopes;

/* A chance p = 1 - q, in its logit t.
 * The function is exp(t)/(exp(t) + 1). */
WS_INLINE ws_slopes slopes_of_chance_in_logit(vec p, vec q) {
    return (ws_slopes){{
        [1] = p * q,
        [2] = -p * (p - q) * q,
        [3] = p * (p * p + q * q - 4.0 * p * q) * q,
    }};
}

/* log p, in the logit t of p = 1 - q.
 * The function is log(exp(t)/(exp(t) + 1)). */
WS_INLINE ws_slopes slopes_of_log_chance_in_logit(vec p, vec q) {
    return (ws_slopes){{
        [1] = q,
        [2] = -p * q,
    }};
}

/* The logit of a chance, in its log t.
 * The function is t - log(1 - exp(t)). */
WS_INLINE ws_slopes slopes_of_logit_in_log(vec odds) {
    return (ws_slopes){{
        [1] = 1.0 + odds,
        [2] = odds * (1.0 + odds),
    }};
}

/* The log of p^count (1 - p)^others, in t = log p.
 * The function is count*t + others*log(1 - exp(t)). */
WS_INLINE ws_slopes slopes_of_log_binomial_in_log(vec count, vec others, vec odds) {
    return (ws_slopes){{
        [1] = count - odds * others,
    }};
}

/* exp(y) in the log t of the size of y, each over exp(y) itself.
 * The function is exp(exp(t)). */
WS_INLINE ws_slopes slopes_of_exp_in_log(vec y) {
    return (ws_slopes){{
        [1] = y,
        [2] = y * (1.0 + y),
        [3] = y * (1.0 + 3.0 * y + y * y),
    }};
}

/* a d - gap in log a and z = log u, where d = z - log a and gap = u - a.
 * The function is (-log_a + z)*exp(log_a) + exp(log_a) - exp(z). */
WS_INLINE ws_slopes slopes_of_gamma_front(vec a, vec u, vec d, vec gap) {
    return (ws_slopes){{
        [1] = a * d,
        [2] = -gap,
        [3] = a * (d - 1.0),
        [4] = a,
        [5] = -u,
        [6] = a * (d - 2.0),
        [7] = a,
        [8] = splat(0.0),
        [9] = -u,
    }};
}

#endif
