/* The maximum-likelihood estimate of loaded data, with its covariance.
 *
 * The tests that tell a maximum from a ridge or a plateau are our own. */
#ifndef WS_MAXIMUM_H
#define WS_MAXIMUM_H

#include "concentrated.h"

/* Writes the log-likelihood, the free coordinates and their covariance matrix. Returns a status of api/fit.h. */
mask ws_maximum_likelihood(const ws_model *model, const ws_data *data, ws_group *groups, int count,
                           vec *log_likelihood, vec *phi, vec *covariance);

#endif
