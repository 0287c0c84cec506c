/* The signed likelihood root r, and its modification r*, along the profile path of logit R. Each row is worked by
 * itself, so its result does not depend on the batch. The functions return 0, or -1 when memory ran out. */
#ifndef WS_API_INTERVALS_H
#define WS_API_INTERVALS_H

#include "model.h"

/* The local canonical parameter of r*. Batch j holds, on each side, the weights for that side's own coordinate j.
 * Where `moving` is set, the sum is of the terms' derivatives in x; elsewhere it is of the terms themselves. */
typedef struct {
    int count;
    const ws_batch *batch[6];
    int moving[2];
} ws_directions;

/* How a search ended. */
enum {
    WS_END_FOUND,
    WS_END_HELD,     /* found, with r* - r held at its last value because it stops being defined on the way */
    WS_END_OPEN,     /* there is none short of R = 0 or 1, and the logit is infinite */
    WS_END_UNSOLVED, /* this and the later ones leave NaN */
    WS_END_NO_MODIFICATION,
    WS_END_HIGHER_LIKELIHOOD
};

/* For each row of `fits` (see fit.h) and each of `count` roots, a pair: the logit of R at which r has that value, or r*
 * if there are directions, and how the search ended. Both fall as R rises. */
int ws_root_ends(const ws_model *model, const ws_batch *batch, const ws_directions *directions, const double *fits,
                 size_t count, const double *roots, double *ends);
/* r at each of `count` logits for the first row, or NaN. It is quickest when they run outward from the estimate. */
int ws_signed_roots(const ws_model *model, const ws_batch *batch, const double *fit, size_t count, const double *logits,
                    double *roots);

#endif
