/* The profile is the highest of its branches: the curves of local maxima at fixed psi. One starts at each peak of the
 * likelihood, and others arise far out, where moving one side a long way costs less than moving all a little.
 *
 * The search for other branches is our own. */
#ifndef WS_BRANCHES_H
#define WS_BRANCHES_H

#include "root_search.h"

/* Likelihoods with more peaks near the top than this are not met with in families of a few parameters. */
#define WS_MOST_PEAKS 4

typedef struct {
    int count;
    ws_profile_point peak[WS_MOST_PEAKS];
} ws_peaks;

/* The peaks beside the fit, once the profile has started. */
void ws_find_peaks(ws_profile *profile, ws_peaks *peaks);

/* Searches from `at`, which it moves, and then along any other branch. Gives the end that is farthest from the
 * estimate, or for a goal of psi the highest likelihood. */
ws_end ws_search_profile(ws_profile *profile, const ws_peaks *peaks, ws_goal goal, ws_profile_point *at);

#endif
