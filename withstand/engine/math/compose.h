/* The chain rule on packed jets (see kernel.h). It is a header because a defined family links against nothing.
 *
 * Source: as in chain_rule.h. */
#ifndef WS_COMPOSE_H
#define WS_COMPOSE_H

#include "jet.h"
#include "special.h"

/* The jet of f(g) in p coordinates, from f and its three derivatives at g. `out` must not be `g`. */
static inline void compose_jet(const vec f[4], const vec *g, int p, int order, vec *out) {
    const vec *d = g + 1;
    int n = 0;
    out[n++] = f[0];
    for (int i = 0; i < p && order > 0; i++, n++) out[n] = f[1] * g[n];
    for (int i = 0; i < p && order > 1; i++)
        for (int j = i; j < p; j++, n++) out[n] = f[1] * g[n] + f[2] * d[i] * d[j];
    for (int i = 0; i < p && order > 2; i++)
        for (int j = i; j < p; j++)
            for (int k = j; k < p; k++, n++) {
                vec mixed = d[i] * g[packed_second(p, j, k)] + d[j] * g[packed_second(p, i, k)] +
                            d[k] * g[packed_second(p, i, j)];
                out[n] = f[1] * g[n] + f[2] * mixed + f[3] * d[i] * d[j] * d[k];
            }
}

/* The jet of `logarithm`, which is the log of `total` but for a constant. */
static inline void log_jet(vec logarithm, vec total, const vec *g, int p, int order, vec *out) {
    vec r = 1 / total;
    compose_jet((vec[]){logarithm, r, -r * r, 2 * r * r * r}, g, p, order, out);
}

/* In the lanes `where`, turns the jet of the log of one tail into that of the other. */
static inline void other_tail_jet(mask where, int p, int order, vec *jet) {
    if (!any(where)) return;
    vec other[WS_JET_SIZE];
    ws_jet_log1mexp(jet, p, order, other);
    ws_replace_lanes(where, other, jet, packed_size(p, order));
}

#endif
