/* The probability that a standard normal t falls where the margin along a line is not above 0. */
#ifndef WS_LINES_H
#define WS_LINES_H

#include "normal_space.h"

/* A line in each lane, on which the scores are `base` + t `along`. Only t above `from` counts. */
typedef struct {
    const vec *base, *along;
    vec from;
} ws_lines;

/* The margin is looked at from -`reach` to `reach`, at points that are `spacing` apart and include `anchor`. */
typedef struct {
    double anchor, spacing, reach;
} ws_scan;

/* Also counts each line's crossings of the surface. */
vec ws_line_chances(ws_space *space, const ws_lines *lines, ws_scan scan, vec *crossings);

#endif
