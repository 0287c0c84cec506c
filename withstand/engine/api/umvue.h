/* The UMVUE of the chance that enough of one group of exponential variables come before enough of another, in double
 * precision. Each function also gives the sum of its terms' magnitudes, which tells how many digits cancelled. */
#ifndef WS_API_UMVUE_H
#define WS_API_UMVUE_H

#include <stddef.h>

/* For each ratio t: the sum of weight * U(multiple * t), where U(x) is the polynomial `below` in -x up to x = 1, and
 * past it 1 less the polynomial `above` in -1/x. Both have `degrees` positive coefficients, the constant first. */
void ws_umvue_series(size_t terms, const double *multiple, const double *weight, size_t degrees, const double *below,
                     const double *above, size_t rows, const double *ratio, double *value, double *magnitude);

/* For each ratio t: the real part of the sum of weight * chance(node * t) over complex nodes, for the chance that
 * the first group wins and that it loses. `groups` is each one's size and the number that must come in. `rule` is
 * four arrays of `nodes`, a multiple of 8: the nodes' real and imaginary parts, then the weights'. A row of `out`
 * is won, lost, and their magnitudes. */
void ws_umvue_contour(const int *groups, size_t nodes, const double *rule, size_t rows, const double *ratio,
                      double *out);

#endif
