/* The probability of a limit state, by line sampling (Koutsourelakis, Pradlwarter and Schueller 2004).
 *
 * How the routines fit together. Each file calls only those below it.
 *
 *     target.c         logit R, or the load factor that gives a wanted R, with derivatives.
 *     sampling.c       Adds lines to the cell that most needs them, until the estimated error is small enough.
 *     cubature.c       Is tried first, for one smooth way of failing.
 *     cell.c           Gives each design point its share of the space, and fits the law that places its lines.
 *     design_points.c  Finds the design points, from many starts.
 *     lines.c          The probability along one line, from all of its crossings of the failure surface.
 *     normal_space.c   The margin as a function of standard normal variables.
 *     formula.c        Runs the formula's steps.
 *
 * The cells cover the whole space, so a poor design point costs time and not accuracy. What can go wrong unseen is a
 * region of failure that no search and no line comes near. Nothing is random: the lines lie on Sobol's points. */
#ifndef WS_SAMPLING_H
#define WS_SAMPLING_H

#include "cubature.h"

typedef struct {
    ws_partition partition;
    ws_cell cell[WS_MOST_POINTS];
    double *spreads;
    ws_cubature cubature; /* where it has settled, it stands in for the one cell's lines */
    double error;         /* relative, of the smaller of R and 1 - R: three standard errors */
} ws_sampling;

/* logit R of the space as it stands, to one of the accuracies of api/model.h; NaN when memory ran out. `sampling` must
 * start as zeros, and the caller frees its `spreads`. */
double ws_sample_logit(ws_sampling *sampling, ws_space *space, int accuracy);

/* After the laws or the load have been moved a little: logit R from a part of the very same lines. Differences
 * between such values are far more accurate than the values are. */
double ws_resample_logit(const ws_sampling *sampling);

#endif
