/* The chain rule on dense jets (see jet.h).
 *
 * Source: Faa di Bruno's formula, to third order; see Griewank and Walther (2008) on higher derivatives. */
#ifndef WS_CHAIN_RULE_H
#define WS_CHAIN_RULE_H

#include "jet.h"
#include "slopes.h"

/* Beyond this logit a chance is all but 0 or 1 in doubles. */
#define WS_LAST_LOGIT 700

/* The jet of g(z_1, ..., z_k), to order 3, from that of g in the z and those of the z in p coordinates, which lie one
 * after another. */
void ws_chain(const vec *outer, int k, const vec *inner, int order, int p, vec *jet);
/* The same from a packed jet of g. */
void ws_chain_packed(const vec *packed, int k, const vec *inner, int order, int p, vec *jet);

/* Turns the derivatives of z, to order 2, into those of a function of z alone that has these two. */
WS_INLINE void chain_in_place(vec first, vec second, int p, int order, vec *jet) {
    for (int i = 1, n = 1 + p; i <= p && order > 1; i++)
        for (int j = 1; j <= p; j++, n++) jet[n] = first * jet[n] + second * jet[i] * jet[j];
    for (int i = 1; i <= p && order > 0; i++) jet[i] *= first;
}

/* A jet of ratios has the log of a quantity for its value, and then that quantity's derivatives over itself. An
 * integral's are the weighted means of its integrand's. This turns the jet of a log into one, to order 2, or with a
 * `sign` of -1 back again. */
WS_INLINE void log_to_ratios(int p, int order, double sign, vec *jet) {
    for (int i = 1, n = 1 + p; i <= p && order > 1; i++)
        for (int j = 1; j <= p; j++, n++) jet[n] += sign * jet[i] * jet[j];
}

/* Turns the ratios of a chance with these odds into the derivatives of `sign` times its logit. */
WS_INLINE void ratios_to_logit(vec odds, vec sign, int p, int order, vec *jet) {
    ws_slopes logit = slopes_of_logit_in_log(odds);
    log_to_ratios(p, order, -1, jet);
    chain_in_place(sign * logit.d[1], sign * logit.d[2], p, order, jet);
}

#endif
