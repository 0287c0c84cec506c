/* Newton's method along one branch of the profile, with bisection as its safeguard, to where r, r* or psi has a given
 * value.
 *
 * Venzon and Moolgavkar (1988) solve for such an end by Newton's method in all coordinates at once. Going by stages
 * along the profile, and the tests that an end is open, are our own. */
#ifndef WS_ROOT_SEARCH_H
#define WS_ROOT_SEARCH_H

#include "rstar.h"

typedef struct {
    int of_psi; /* `value` is one of psi; else of r, or of r* if there is a modification */
    double value;
    ws_modification *modification; /* or NULL */
} ws_goal;

typedef struct {
    int outcome; /* a WS_END_ */
    double psi, root;
} ws_end;

/* Moves `at` to within a very short step of the goal. `evaluated` says that it is the point that was reached last. */
ws_end ws_search_branch(ws_profile *profile, ws_goal goal, ws_profile_point *at, int evaluated);

#endif
