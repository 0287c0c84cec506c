/* R is handed round as its logit, log R - log(1 - R), which keeps both at full relative accuracy. */
#ifndef WS_API_RELIABILITY_H
#define WS_API_RELIABILITY_H

#include "model.h"

/* For each row of free coordinates, a dense jet (see jet.h) of logit R to order 0, 1 or 2. Returns the largest
 * estimated relative error of an integral. */
double ws_logits(const ws_model *model, int order, size_t rows, const double *phi, double *jets);
/* logit R of two laws with no model around them: a row of coordinates for each, and NULL or a pair of thresholds a
 * row. Returns the error likewise. */
double ws_pair_logits(const ws_system *system, const ws_kernel *strength, const double *strength_phi,
                      const ws_kernel *stress, const double *stress_phi, const double *thresholds, size_t rows,
                      double *logits);
/* logit R of a power pair at each log of the ratio of the multipliers, with `order` derivatives after each. */
void ws_race_logits(const ws_system *system, int power, int order, size_t count, const double *log_ratio, double *out);

#endif
