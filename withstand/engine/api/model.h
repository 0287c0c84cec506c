/* The records that Python hands to the engine. cffi reads every header in this folder, so they hold
 * plain declarations only. */
#ifndef WS_API_MODEL_H
#define WS_API_MODEL_H

#include <stddef.h>

#include "sizes.h"

typedef struct ws_kernel ws_kernel;
typedef struct ws_limit_state ws_limit_state;

enum { WS_STRENGTH, WS_STRESS };

/* Works when at least s of k strengths exceed the rank-th smallest of `stresses` stresses. They are whole numbers. */
typedef struct {
    double s, k, stresses, rank;
} ws_system;

/* In a regression, a unit's coordinate `parameter` gains the free coordinate `slot` times a regressor of its own. */
typedef struct {
    int parameter, slot;
} ws_slope;

/* The law of shift + stretch X, with X from the kernel. Without a kernel it is the constant `shift`.
 *
 * `slot`, `known` and `slope` are the linear map from the model's free coordinates to the kernel's. Regressors are 0
 * at the service condition, so a target never sees the slopes. */
typedef struct {
    const ws_kernel *kernel;
    int slot[WS_FAMILY_PARAMETERS];     /* each parameter's place among the free coordinates, or -1 when it is known */
    double known[WS_FAMILY_PARAMETERS]; /* in working coordinates */
    double truncation;                  /* of X on the left, or -inf; the likelihood has its own in the data */
    double shift, stretch;
    int slopes;
    const ws_slope *slope;
} ws_side;

/* A structure is a list of gates, each after its inputs, and the last is the whole. An input that is used twice stands
 * for two independent copies. */
enum {
    WS_PART,        /* of the side `number` */
    WS_SURE,        /* works if `number` is 1, and fails if it is 0 */
    WS_AT_LEAST,    /* works when `number` of its inputs do */
    WS_CONSECUTIVE, /* fails when `number` neighbours among its inputs do */
    WS_PIVOT        /* is its second input if the first works, and else its third */
};

typedef struct {
    int kind, number, inputs;
    const int *input, *copies;
} ws_gate;

/* What R is the chance of. The sides are the strength, the stress and any ceiling; or a structure's kinds of part, and
 * then the stress. Beyond the first, the system only says which stress decides. A limit state's sides are its
 * variables, and it has no system. */
enum { WS_S_OUT_OF_K, WS_STRUCTURE, WS_CEILING, WS_COPULA, WS_LIMIT_STATE };

/* Of a smooth integral: every digit; about ten, for a profile; about six, for a draw or a resample; or
 * about four and unchecked, to steer a search. */
enum { WS_FULL, WS_FAIR, WS_ROUGH, WS_CRUDE };

/* The jet to second order of a limit state's target at `centre`, which serves within `step` of it. */
typedef struct {
    int is_set;
    double error, centre[WS_MOST_COORDINATES], step[WS_MOST_COORDINATES], *jet;
} ws_expansion;

typedef struct {
    int sides, size; /* `size` counts the free coordinates */
    const ws_side *side;
    ws_system system;
    int event, gates;
    const ws_gate *gate;
    /* The law of logit U, less the kernel's first coordinate, given that logit V is its second. Those two are 0
     * here. */
    const ws_side *copula;
    /* What ws_power_route gave. The offset is the log of the constant factor between the two kernels' H. */
    int power;
    double log_ratio_offset;
    int accuracy;   /* of its integrals */
    double *budget; /* NULL, or a search's: each panel of an adaptive integral takes 1 from it for each side */
    const ws_limit_state *limit_state;
    ws_expansion *expansion; /* NULL, or a search's: see limit_state/target.c */
} ws_model;

/* `count` values a row. A stride of 0 gives every row the same ones. */
typedef struct {
    size_t count;
    const double *x;
    size_t x_stride;
    const double *weight; /* NULL for all ones */
    size_t weight_stride;
    const double *entry;      /* each value's left truncation, or NULL. Only r* needs to know whose it is. */
    const double *regressors; /* `count` for each of the side's slopes */
} ws_values;

/* A block's log-likelihood is the weighted sum of log f, log S and log F over the first three of its lists, of
 * log(S(low) - S(high)) over the next two with the weights of `low`, and of log S over the entries. */
enum { WS_INTERVAL_LOW = 3, WS_INTERVAL_HIGH, WS_ENTRY, WS_LISTS };

typedef struct {
    ws_values list[WS_LISTS];
    int continuous; /* the values are a smooth function of pivots, so r* can move them */
} ws_block;

/* Data sets, one a row: a block for each side of the model. That of a given side is empty.
 *
 * A search can take a thousand times as long for one row as for the next. So ws_fit and ws_root_ends, which return 0
 * when they have done the rows asked of them, may pause after costly ones and return how many they have done. Python
 * can then see a signal, and calls again for the rest. */
typedef struct {
    size_t rows;
    volatile int stop; /* set from another thread, it makes every likelihood NaN, which ends any search */
    ws_block block[];
} ws_batch;

const ws_kernel *ws_find_kernel(const char *name);
/* 0, 1 or 2: the processor runs the scalar path, AVX2 or AVX-512. */
int ws_processor_level(void);

#endif
