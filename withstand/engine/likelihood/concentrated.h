/* The log-likelihood of a group of sides as an objective for Newton's method, with each multiplier that has a closed
 * maximum (theta = d / T) taken out. For a shared-shape Weibull pair that leaves one coordinate of three.
 *
 * The closed maximum is textbook (Lawless 1982). Finding it for any power family, and predicting the multiplier from
 * one step to the next, are our own. */
#ifndef WS_CONCENTRATED_H
#define WS_CONCENTRATED_H

#include "likelihood.h"
#include "math/newton.h"

/* The highest value that any climb has met near a centre, where rounding has not yet spoilt the likelihood. */
typedef struct {
    const vec *centre;
    vec highest;
} ws_record;

/* Sides that shared coordinates tie together. No other side has any of those, so a group is fitted by itself. */
typedef struct {
    const ws_model *model;
    const ws_data *data;
    uint64_t sides, concentrated;     /* a bit for each side, and for each whose multiplier is taken out */
    int irregular;                    /* a side has an end that moves, or is in pieces; nothing is then taken out */
    int size;                         /* the coordinates that are left */
    int place[WS_MOST_COORDINATES];   /* each of them among the model's */
    int is_real[WS_MOST_COORDINATES]; /* as in ws_objective */
    int index[WS_MOST_COORDINATES];   /* each of the model's among them, or -1 */
    ws_record *record;                /* for climbs to keep, or NULL */
    const vec *known;                 /* this and the next are as in ws_objective */
    mask *levelled;
} ws_group;

#define FOR_SIDES(s, sides) for (int s = 0; (sides) >> s; s++) if ((sides) >> s & 1)

/* Divides the estimated sides into groups, and returns how many. There is room for one a side. */
int ws_find_groups(const ws_model *model, const ws_data *data, ws_group *groups);

/* Takes one of the coordinates that are left out of a group, so that a climb leaves it where it starts. */
void ws_hold_coordinate(ws_group *group, int slot);

/* About the number of observations in a group. */
vec ws_group_scale(const ws_group *group);

/* Climbs from `start`, and says where a maximum was found. `maximum` has the shape of a dense jet in the model's
 * coordinates: the highest value reached, the point, and the group's part of the information there. */
mask ws_climb(const ws_group *group, const vec *start, mask active, vec *maximum);

#endif
