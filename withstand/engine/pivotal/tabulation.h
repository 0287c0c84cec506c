/* The quantiles of a law that is known by its log density, up to a constant. That log is far smoother than the density,
 * so a few Chebyshev panels hold it, and they hold each tail to the same relative accuracy as the bulk.
 *
 * Source: piecewise Chebyshev interpolation, with the last coefficients as the error (Trefethen 2013). Its use on
 * the log density is our own. */
#ifndef WS_TABULATION_H
#define WS_TABULATION_H

#include "math/lanes.h"

/* A panel's points are a whole number of vecs on every path. */
enum { WS_PANEL_POINTS = 16, WS_MOST_PANELS = 256 };

/* Its bulk should lie within a few units of 0. */
typedef vec ws_log_density(const void *context, vec x);

typedef struct {
    double low, width, mass, coefficient[WS_PANEL_POINTS];
} ws_panel;

typedef struct {
    int first, last; /* the panels in use run from `first` to `last` - 1 */
    double reference, total;
    ws_panel panel[2 * WS_MOST_PANELS];
} ws_tabulation;

/* `tail` is the least chance that will be asked for. Returns whether the density could be resolved. */
int ws_tabulate(ws_tabulation *table, ws_log_density *log_density, const void *context, double tail);
double ws_tabulated_quantile(const ws_tabulation *table, double log_odds);

#endif
