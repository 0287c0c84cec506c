/* A kernel's table called directly, so that `verify` sees each function with nothing in between. */
#ifndef WS_API_PROBE_H
#define WS_API_PROBE_H

#include "model.h"

/* `function` is one of these, or 0, 1 or 2 for the sum of log f, log S or log F. */
enum {
    WS_PROBE_SLOPE = 3, WS_PROBE_HAZARD, WS_PROBE_CUMULATIVE, WS_PROBE_MULTIPLIER, WS_PROBE_TO_DECLARED,
    WS_PROBE_FROM_DECLARED
};
enum { WS_PROBE_POINTS = 16 };

/* A packed jet for each row of `phi` and of `points`. A row has `count` points, at most WS_PROBE_POINTS, each of four
 * numbers: x, log_above, log_below and a weight, which is read only if `weighted`. */
void ws_probe(const ws_kernel *kernel, int function, int order, size_t rows, const double *phi, size_t count,
              const double *points, int weighted, double *jets);
/* The first guess for each row of a mean and a deviation. */
void ws_probe_start(const ws_kernel *kernel, size_t rows, const double *moments, double *phi);
/* Whether the table holds a closed form for the quantile, and for a pair's R. */
int ws_has_quantile(const ws_kernel *kernel);
int ws_has_pair_logit(const ws_kernel *kernel);

#endif
