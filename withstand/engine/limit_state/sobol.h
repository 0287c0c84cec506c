/* Sobol's points, in several fixed scramblings. */
#ifndef WS_SOBOL_H
#define WS_SOBOL_H

#include <stdint.h>

#define WS_SOBOL_BITS 24 /* there are 2 to this power of points */

/* The generators of one dimension. */
typedef struct {
    uint32_t number[WS_SOBOL_BITS];
} ws_sobol;

ws_sobol ws_sobol_of(int dimension);
/* The coordinate of a point before it is scrambled, as a binary fraction. */
uint32_t ws_sobol_digits(const ws_sobol *sobol, uint32_t point);
/* Between 0 and 1. Each `scrambling` gives an estimate that is as good as independent of the others. */
double ws_scrambled(uint32_t digits, int dimension, int scrambling);

static inline double ws_sobol_coordinate(uint32_t point, int dimension, int scrambling) {
    ws_sobol sobol = ws_sobol_of(dimension);
    return ws_scrambled(ws_sobol_digits(&sobol, point), dimension, scrambling);
}

#endif
