/* Predictor-corrector steps along the profile. The predictor goes along the tangent toward a wanted psi, and the
 * corrector maximises the likelihood under a penalty centred there.
 *
 * Source: Allgower and Georg (1990), with the penalty in the place of their constraint. */
#ifndef WS_CONTINUATION_H
#define WS_CONTINUATION_H

#include "penalised.h"

/* Within this r of the estimate, r over the slope is 0 / 0. */
#define WS_ROOT_OF_NOTHING 0.01

/* Starts from a row of fits, with that row's data loaded. Returns 0 if the fit cannot be evaluated. */
int ws_start_profile(ws_profile *profile, const double *fit);

/* For a fit whose R is exactly 0 or 1, finds a point of the profile with a finite psi. Returns a WS_END_. */
int ws_enter_profile(ws_profile *profile, ws_profile_point *to);

/* Ascends to the profile from a point on it, or else from `start`, until the error is below `tolerance` or rounding
 * allows no less. Coordinates that are `held` stay put, and so off the profile. Returns 0 on failure. */
int ws_follow(ws_profile *profile, const ws_profile_point *from, ws_penalty penalty, double tolerance,
              ws_profile_point *to);
int ws_land(ws_profile *profile, const double *start, const char *held, ws_penalty penalty, double tolerance,
            ws_profile_point *to);

/* How much psi changes for a unit of r near a point, kept within bounds where the profile levels off. */
double ws_profile_width(const ws_profile *profile, const ws_local *at);
/* The penalty that should land near `psi`. More `firmness` than 1 lands nearer, and makes the ascent harder. */
ws_penalty ws_penalty_toward(const ws_profile *profile, const ws_local *from, double psi, double firmness);

#endif
