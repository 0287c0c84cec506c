/* The signed likelihood root r, and its modification r*, along the profile of a target. Each row is worked by itself,
 * so its result does not depend on the batch. The functions return 0, or -1 when memory ran out;
 * ws_root_ends may also pause (see ws_batch). */
#ifndef WS_API_INTERVALS_H
#define WS_API_INTERVALS_H

#include "target.h"

/* How a search ended. */
enum {
    WS_END_FOUND,
    WS_END_HELD,        /* found, with r* - r held at its last value because it stops being defined on the way */
    WS_END_SECOND_PEAK, /* found, beyond another peak of the likelihood */
    WS_END_OPEN,        /* there is none within the target's range, and psi is infinite */
    WS_END_UNSOLVED,    /* this and the later ones leave NaN */
    WS_END_NO_MODIFICATION,
    WS_END_HIGHER_LIKELIHOOD
};

/* For rows of `fits` (see fit.h) and each of `count` roots, a pair: the psi at which r has that value, or r* if
 * `modified`, and how the search ended. Both fall as psi rises. */
int ws_root_ends(const ws_model *model, const ws_target *target, const ws_batch *batch, const double *fits,
                 size_t first, size_t last, int modified, size_t count, const double *roots, double *ends);
/* r at each of `count` values of psi for the first row, or NaN. It is quickest when they run outward from the fit. */
int ws_signed_roots(const ws_model *model, const ws_target *target, const ws_batch *batch, const double *fit,
                    size_t count, const double *psi, double *roots);

#endif
