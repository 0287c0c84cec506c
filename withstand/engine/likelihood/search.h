/* The global maximum of the likelihood, without starting values from the user.
 *
 * It is Newton's method from the kernels' first guess, and where that is not enough from further starts, which the
 * multiples of square roots of primes spread evenly. The rules for when to try those are our own. */
#ifndef WS_SEARCH_H
#define WS_SEARCH_H

#include "concentrated.h"

/* Writes the kernels' own guess of the group's coordinates, and leaves the others as they are. */
void ws_first_guess(const ws_group *group, vec *start);

/* Fits a group in the `active` lanes, as ws_climb does. The group's coordinates in `phi` become those of the fit.
 * Returns a cause of api/fit.h, or 0. No maximum is found where the likelihood has a local one but rises higher toward
 * the edge of the parameter space. */
mask ws_search(ws_group *group, mask active, vec *phi, vec *maximum);

/* For one row that is fitted at `phi`: up to `most` lower peaks of the group's likelihood, each as the model's
 * coordinates. Returns how many. */
int ws_lower_peaks(ws_group *group, const vec *phi, int most, double *peaks);

#endif
