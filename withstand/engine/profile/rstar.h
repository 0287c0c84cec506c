/* The modification r* - r = log(q / r) / r of the signed root, with Fraser, Reid and Wu's (1999) q.
 *
 * Source: Barndorff-Nielsen (1986). Holding the modification where it stops being defined is our own. */
#ifndef WS_RSTAR_H
#define WS_RSTAR_H

#include "continuation.h"

/* A point of the profile, with r* - r there. */
typedef struct {
    int known;
    double shift;
    ws_profile_point point;
} ws_anchor;

typedef struct {
    vec *directions;                       /* see canonical.h */
    double canonical[WS_MOST_COORDINATES]; /* at the fit */
    double scale;                          /* the part of q that depends on the fit alone */
    /* Below and above the estimate: a point just off it, and the last at which the modification is defined. */
    ws_anchor near[2], far[2];
} ws_modification;

/* Call it for each row, once its profile has started. */
void ws_start_modification(ws_modification *modification, const ws_profile *profile);

/* r* - r at the point that the profile reached last, or NaN. Says whether that is a value held from further in. */
double ws_modification_at(ws_modification *modification, ws_profile *profile, const ws_local *point, int *held);

#endif
