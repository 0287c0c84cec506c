/* One design point's share of the normal space, and the lines that sample it.
 *
 * A point u belongs to the design point whose tangent plane it lies furthest beyond. That cell is convex, and meets a
 * line along its own direction in a half-line. The lines are placed by a normal law across that direction. */
#ifndef WS_CELL_H
#define WS_CELL_H

#include "design_points.h"
#include "lines.h"
#include "sobol.h"

/* The lines are dealt in turn to this many scramblings, whose spread gives the error. It is a multiple of LANES. */
#define WS_SCRAMBLINGS 8

/* What the cells have in common. */
typedef struct {
    ws_space *space;
    int count;
    ws_design point[WS_MOST_POINTS];
    ws_sobol sobol[WS_MOST_VARIABLES];
} ws_partition;

typedef struct {
    const ws_partition *partition;
    const ws_design *point;
    /* A line passes through centre + spread y, for a standard normal y in one dimension fewer than the space's. */
    double centre[WS_MOST_VARIABLES], *spread, log_determinant;
    /* Where it is above 0, y is sinh(flare z) / flare for a standard normal z, which has longer tails. */
    double flare[WS_MOST_VARIABLES];
    double unevenness; /* the coefficient of variation of the last round's weights */
    ws_scan scan;
    int is_smooth; /* it is the only cell, its surface has no edge, and lines cross that once */
    int first_scrambling;
    size_t lines;
    double sum[WS_SCRAMBLINGS], error;
} ws_cell;

static inline double ws_chance_of(const ws_cell *cell) {
    double sum = 0;
    for (int r = 0; r < WS_SCRAMBLINGS; r++) sum += cell->sum[r];
    return sum / cell->lines;
}

/* The chance on the line of each y, times the weight that makes its mean over a standard normal y the cell's chance.
 * Also counts its crossings of the surface. */
vec ws_cell_lines_at(const ws_cell *cell, const vec *y, vec *crossings);
/* The same for Sobol's lines from `first` on, whose y it gives. */
vec ws_cell_lines(const ws_cell *cell, size_t first, vec *y, vec *crossings);

/* Sets the law of the lines and their scan, and takes the first ones. `spread` must point to room for a square matrix.
 * Returns -1 when memory ran out. */
int ws_adapt_cell(ws_cell *cell, int is_guess);

/* A normal law would starve a long shoulder of the probability, with no sign of that in the error. So unless it fits
 * all but exactly, this gives it longer tails and returns 1. The lines that were taken then no longer count. */
int ws_flare_cell(ws_cell *cell);

#endif
