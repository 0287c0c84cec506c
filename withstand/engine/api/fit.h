/* Maximum likelihood for rows `first` to `last` - 1 of a batch. Arrays are indexed by the batch's own rows, so
 * threads can share them. Each function returns 0, or -1 when memory ran out. */
#ifndef WS_API_FIT_H
#define WS_API_FIT_H

#include "model.h"

/* A row's status is a sum of these; shifted left by one, they speak of the stress. */
enum { WS_BAD_VALUE = 1, WS_NO_MAXIMUM = 4, WS_NO_INTEGRAL = 16 };

/* The columns of a row of results. After them come the free coordinates, then their covariance matrix. */
enum {
    WS_FIT_STATUS, WS_FIT_RELIABILITY, WS_FIT_FAILURE, WS_FIT_LOGIT, WS_FIT_LOGIT_ERROR, WS_FIT_LOG_LIKELIHOOD,
    WS_FIT_COLUMNS
};

int ws_fit(const ws_model *model, const ws_batch *batch, size_t first, size_t last, double *results);
/* A dense jet (see jet.h) of each row's log-likelihood at its own row of `phi`, to order 0 to 3. */
int ws_log_likelihoods(const ws_model *model, const ws_batch *batch, size_t first, size_t last, int order,
                       const double *phi, double *jets);

#endif
