/* A limit state as a function of independent standard normal variables u. The normal scores z of the sides are u, mixed
 * by any correlations, and each side's value is its quantile at its score. Constants have no coordinate. */
#ifndef WS_NORMAL_SPACE_H
#define WS_NORMAL_SPACE_H

#include "formula.h"
#include "kernel/kernel.h"

/* Quantiles cost more than a formula does, so each law is tabulated in cubic pieces between these scores. */
#define WS_TABLE_REACH 10
#define WS_PIECES_A_UNIT 16
#define WS_PIECES (2 * WS_TABLE_REACH * WS_PIECES_A_UNIT)

/* Asks for the least of all the ways' margins. */
#define WS_EVERY_WAY (-1)

typedef struct {
    int side;
    double own[WS_FAMILY_PARAMETERS];
    double piece[WS_PIECES][4]; /* NaN where a cubic does not follow the law, as at a kink */
} ws_variable;

typedef struct {
    const ws_model *model;
    int size;
    ws_variable *variable;
    double sign;        /* -1 turns the margins round, so that it is holding which is below 0 */
    double *scale;      /* a factor on each way's margin, which gives unlike ways a like size */
    int is_exact;       /* the tables are not to be used */
    vec *value, *slope; /* registers */
    double *table_log_sf;
} ws_space;

/* Returns -1 when memory ran out. Close it even then. */
int ws_space_open(ws_space *space, const ws_model *model);
void ws_space_close(ws_space *space);
/* Gives the laws these free coordinates. */
void ws_space_place(ws_space *space, const double *phi);

/* Without a table, the values at these scores of a side with its own coordinates. */
vec ws_values_at_scores(const ws_side *side, const double *own, vec z);

/* Whether neither the way's formula nor the bulk of any law has a kink or a jump. */
int ws_is_smooth(const ws_space *space, int way);

void ws_scores_of(const ws_space *space, const vec *u, vec *z);
/* A formula that has no value counts as failing. */
vec ws_margin(ws_space *space, int way, const vec *z);
/* Also gives its derivatives in the scores, and in u. */
vec ws_margin_with_gradient(ws_space *space, int way, const vec *u, vec *in_z, vec *in_u);

WS_INLINE vec inner(int size, const vec *a, const vec *b) {
    vec sum = {0};
    for (int i = 0; i < size; i++) sum += a[i] * b[i];
    return sum;
}

#endif
