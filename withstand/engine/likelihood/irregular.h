/* Maxima that Newton's method alone does not reach: on an end of the support, beside a pole there, or at a kink.
 *
 * Sources: an end is kept off the data by a logarithmic barrier whose weight goes to 0 (Fiacco and McCormick 1968).
 * Smith (1985) says when the maximum lies on the end. The information that is given there is our own. */
#ifndef WS_IRREGULAR_H
#define WS_IRREGULAR_H

#include "concentrated.h"

/* Moves the group's coordinates until every support holds its sample, if they can be so moved. */
void ws_make_feasible(const ws_group *group, vec *phi);

/* As ws_climb, for any group. A climb that was lost to a pole of the density has the height -inf. */
mask ws_climb_any(const ws_group *group, const vec *start, mask active, vec *maximum);

#endif
