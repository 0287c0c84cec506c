/* A limit state: a formula in the model's sides that is above 0 while the part holds. limit_state/sampling.h says how
 * its probability is found. */
#ifndef WS_API_LIMIT_STATE_H
#define WS_API_LIMIT_STATE_H

#include "model.h"

/* A root, a log, a power and an inverse sine or cosine take the nearest argument for which they are defined. WS_POWER
 * takes a base that is not below 0, and WS_WHOLE_POWER raises any base to the step's `number`. WS_WHERE is its second
 * input where the first is above 0, and else its third. */
enum {
    WS_NUMBER, WS_ADD, WS_SUBTRACT, WS_MULTIPLY, WS_DIVIDE, WS_NEGATE, WS_POWER, WS_WHOLE_POWER, WS_SQRT, WS_EXP,
    WS_LOG, WS_SIN, WS_COS, WS_TAN, WS_ASIN, WS_ACOS, WS_ATAN, WS_SINH, WS_COSH, WS_TANH, WS_ABS, WS_MIN, WS_MAX,
    WS_WHERE
};

/* Inputs are registers. Those hold each side's value, then the factor on the load, and then each step's result. */
typedef struct {
    int operation, input[3];
    double number;
} ws_step;

/* The part holds while the margin of every way of failing is above 0. */
struct ws_limit_state {
    int steps, ways;
    const ws_step *step;
    const int *margin; /* each way's register */
    const int *uses;   /* by way and side, whether it depends on that side */
    const int *has_edges; /* by way, whether it has a min, a max, an abs or a where */
    int comparisons;
    const int *comparison; /* the register of each one's margin; the ways are made of these by min and max */
    /* By rows, the lower Cholesky factor of the correlations between the normal scores of the sides that are not
     * constants; or NULL. */
    const double *mixing;
};

/* A value that a side with a kernel never falls below, whatever its free coordinates. */
double ws_least_value(const ws_side *side);

/* Each function below returns -1 when memory ran out. */

/* The point of the failure surface that lies nearest the origin of the normal space. Writes its signed distance, and
 * then three numbers for each side: its value, its normal score, and the rate at which the margin rises with that
 * score, over the length of the margin's gradient. Returns how many design points of like importance there are. */
int ws_design_point(const ws_model *model, const double *phi, double *index, double *by_side);

/* For each row of the sides' values: one way's margin, and its derivative in each of them. */
int ws_margin_gradients(const ws_model *model, int way, size_t rows, const double *values, double *jets);

#endif
