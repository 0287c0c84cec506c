/* The local canonical parameter of r*: the derivative of the log-likelihood along one direction in the sample space
 * for each free coordinate.
 *
 * Where the values are a smooth function of pivots, each moves with the parameters so that its pivot, log S less its
 * value at entry, stays fixed (Fraser, Reid and Wu 1999). Censoring by time and intervals make the data partly
 * discrete, so that nothing can move. There each unit's log-likelihood is weighted by its own score instead (Severini
 * 1999). */
#ifndef WS_CANONICAL_H
#define WS_CANONICAL_H

#include "likelihood.h"

/* How many vecs the directions of a row that fills the lanes take. */
size_t ws_directions_size(const ws_model *model, const ws_data *data);
/* Takes them at the fit. */
void ws_find_directions(const ws_model *model, const ws_data *data, const vec *fit, vec *directions);
/* For each component in turn, a dense jet to first order at `phi`. */
void ws_canonical_parameter(const ws_model *model, const ws_data *data, const vec *directions, const vec *phi,
                            vec *jets);

#endif
