/* Maximum likelihood for rows `first` to `last` - 1 of a batch. Arrays are indexed by the batch's own rows, so
 * threads can share them. Each function returns 0, or -1 when memory ran out; ws_fit may also pause (see ws_batch). */
#ifndef WS_API_FIT_H
#define WS_API_FIT_H

#include "target.h"

/* A row's status is 0, or one of these causes plus WS_BLAME << side for each side that is to blame.
 *
 * WS_NO_MAXIMUM says that the likelihood was seen to rise, or to stay level, toward the edge of the parameter space.
 * WS_SEARCH_FAILED says only that no maximum was found. It has the other's bit, and so prevails when both are set. */
enum { WS_BAD_VALUE = 1, WS_NO_MAXIMUM = 2, WS_NO_TARGET = 3, WS_SEARCH_FAILED = 6, WS_BLAME = 8 };

/* The coordinate, either way from 0, that stands for an end of the range of a copula's parameter: 1.5e-8 short of
 * it. */
enum { WS_EDGE = 18 };

/* The columns of a row of results. After them come the free coordinates, then their covariance matrix.
 * The two chances are those whose logit is psi. */
enum {
    WS_FIT_STATUS, WS_FIT_LOG_LIKELIHOOD, WS_FIT_PSI, WS_FIT_PSI_ERROR, WS_FIT_RELIABILITY, WS_FIT_FAILURE,
    WS_FIT_COLUMNS
};

/* `target` may be NULL. With `order` 0 its standard error is left out, which saves the derivatives of an integral. */
int ws_fit(const ws_model *model, const ws_target *target, int order, const ws_batch *batch, size_t first, size_t last,
           double *results);
/* The same for one row of two complete samples, the first `first` of `count` values and the rest. */
int ws_fit_two_samples(const ws_model *model, const ws_target *target, const double *values, size_t first, size_t count,
                       double *results);
/* Puts another target into rows of results. */
int ws_retarget(const ws_model *model, const ws_target *target, size_t first, size_t last, double *results);

/* A dense jet (see jet.h) of each row's log-likelihood at its own row of `phi`, to order 0 to 3. */
int ws_log_likelihoods(const ws_model *model, const ws_batch *batch, size_t first, size_t last, int order,
                       const double *phi, double *jets);

/* Whether, given H, a side's likelihood is theta^d exp(-theta T). */
int ws_is_reducible(const ws_model *model, const ws_batch *batch, int side);

#endif
