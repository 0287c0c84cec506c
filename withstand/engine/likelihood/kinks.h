/* The maximum of a likelihood with kinks, as that of a law in pieces has wherever a break passes a value.
 *
 * Sources: the ellipsoid method with central cuts, as surveyed by Bland, Goldfarb and Todd (1981); and the
 * information as the outer product of the scores (Berndt, Hall, Hall and Hausman 1974). */
#ifndef WS_KINKS_H
#define WS_KINKS_H

#include "concentrated.h"

/* Whether a point at which a side's formula changes depends on a free coordinate. */
int ws_breaks_move(const ws_group *group);

/* Amends the value and the slope of the log-likelihood, in the group's coordinates, into those of another objective. */
typedef struct {
    void (*amend)(const void *context, const vec *phi, vec *jet);
    const void *context;
} ws_amendment;

/* The ellipsoid method, from and to `best`: a value, and the model's coordinates. Says where it came to rest, which it
 * does at -inf if no point is feasible. `amendment` may be NULL. */
mask ws_shrink_ellipsoids(const ws_group *group, const ws_amendment *amendment, mask active, vec *best);

/* As ws_climb, by the ellipsoid method, which needs slopes alone. The curvature lies in the kinks, where no derivative
 * shows it, so the information is the sum of the squares of the units' scores. */
mask ws_climb_kinks(const ws_group *group, const vec *start, mask active, vec *maximum);

#endif
