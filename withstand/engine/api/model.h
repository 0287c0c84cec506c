/* The records that Python hands to the engine. cffi reads every header in this folder, so they hold
 * plain declarations only. */
#ifndef WS_API_MODEL_H
#define WS_API_MODEL_H

#include <stddef.h>

typedef struct ws_kernel ws_kernel;

enum { WS_STRENGTH, WS_STRESS };

/* Works when at least s of k strengths exceed the rank-th smallest of `stresses` stresses. */
typedef struct {
    int s, k, stresses, rank;
} ws_system;

typedef struct {
    const ws_kernel *kernel;
    int slot[6];      /* each parameter's place among the free coordinates, or -1 when it is known */
    double known[6];  /* in working coordinates */
    double threshold; /* left truncation in R, or -inf; the likelihood has its own in the data */
} ws_side;

typedef struct {
    ws_side side[2];
    int size; /* free coordinates */
    ws_system system;
    /* WS_SF_POWER or WS_CDF_POWER when both sides have one H, so that R depends on the ratio of the multipliers
     * alone; else 0. The offset is the log of the constant factor between the two kernels' H. */
    int power;
    double log_ratio_offset;
} ws_model;

/* `count` values a row. A stride of 0 gives every row the same ones. */
typedef struct {
    size_t count;
    const double *x;
    size_t x_stride;
    const double *weight; /* NULL for all ones */
    size_t weight_stride;
} ws_values;

/* Pairs of samples, one a row. Each side's log-likelihood is the weighted sum of log f, log S and log F over its
 * first three lists, and of log(S(low) - S(high)) over the last two, with the weights of `low`. */
typedef struct {
    size_t rows;
    ws_values terms[2][5];
} ws_batch;

const ws_kernel *ws_find_kernel(const char *name);
/* 0, 1 or 2: the processor runs the scalar path, AVX2 or AVX-512. */
int ws_processor_level(void);

#endif
