/* Each way of failing is searched from the origin, from both ends of the axis of each of its variables, and from some
 * further directions. A step is that of Hasofer and Lind (1974) and Rackwitz and Fiessler (1978): onto the linearised
 * surface, and along it towards the origin. The second part is shortened whenever the surface's normal swings back, so
 * that the search also settles where the surface is sharply curved, or has a corner. */
#include "design_points.h"

#include <stdlib.h>

#include "math/jet.h"
#include "sobol.h"

#define SCATTERED_STARTS 16
#define STEPS_A_FACE 30
#define LONGEST_STEP 3.0
#define FARTHEST 37.0 /* beyond this index a probability underflows */
/* Points that are closer than this, or as good as in line, are one. */
#define SAME_DISTANCE 1.0
#define SAME_COSINE 0.995
/* A way with more points than this may have a whole ridge of them, as a sphere has. */
#define FEW_POINTS 8
/* A point is left out if its first-order probability is this many factors of e below the nearest one's. */
#define NEGLIGIBLE 16.0
#define NOTABLE 2.3 /* and is of like importance within a factor of 10 */

typedef struct {
    int most_steps;
    double last_step;
} effort;

static const effort ROUGH = {60, 2e-3}, FINE = {20000, 1e-8};

/* Moves `u`, and leaves the surface's unit normal there. Returns the length of the gradient, or NaN for a search that
 * has not come to the surface. */
static vec search(ws_space *space, int way, effort effort, vec *u, vec *normal) {
    int m = space->size;
    vec in_z[m], gradient[m], swing[m], step[m], length = {0}, gap = {0}, damping = splat(1);
    mask going = first_lanes(LANES);
    clear(normal, m), clear(swing, m);
    for (int n = 0; n < effort.most_steps && any(going); n++) {
        vec margin = ws_margin_with_gradient(space, way, u, in_z, gradient), largest = {0}, reversal = {0};
        for (int i = 0; i < m; i++) largest = vmax(largest, vabs(gradient[i]));
        for (int i = 0; i < m; i++) gradient[i] /= largest; /* or its square could overflow */
        vec norm = vsqrt(inner(m, gradient, gradient));
        length = choose(going, largest * norm, length), gap = choose(going, margin / length, gap);
        going &= is_finite(gap);
        for (int i = 0; i < m; i++) {
            vec turn = choose(going, -gradient[i] / norm - normal[i], splat(0));
            reversal += turn * swing[i], normal[i] += turn, swing[i] = n ? turn : splat(0);
        }
        damping = choose((mask)(reversal < -1e-18), damping + 1, vmax(splat(1), damping - 0.25));
        vec along = inner(m, u, normal), across = vmax(splat(-LONGEST_STEP), vmin(splat(LONGEST_STEP), gap));
        for (int i = 0; i < m; i++) step[i] = across * normal[i] - (u[i] - along * normal[i]) / damping;
        for (int i = 0; i < m; i++) u[i] += choose(going, step[i], splat(0));
        going &= (mask)(vsqrt(inner(m, step, step)) * damping > effort.last_step);
        going &= (mask)(inner(m, u, u) < 2 * FARTHEST * FARTHEST);
    }
    return choose((mask)(vabs(gap) < 0.3) & (mask)(inner(m, u, u) < FARTHEST * FARTHEST), length, splat(NAN));
}

static ws_design point_in_lane(int m, int way, const vec *u, const vec *normal, int lane) {
    ws_design point = {.way = way, .index = copysign(sqrt(inner(m, u, u)[lane]), inner(m, u, normal)[lane])};
    for (int i = 0; i < m; i++)
        point.direction[i] = fabs(point.index) > 0.01 ? u[i][lane] / point.index : normal[i][lane];
    return point;
}

/* Whether the surface is hardly further away between two points than it is at them. */
static int are_on_one_ridge(ws_space *space, const ws_design *a, const ws_design *b, double cosine) {
    int m = space->size;
    vec u[m], z[m];
    double reach = 1.01 * fmax(a->index, b->index) / sqrt(2 + 2 * cosine);
    for (int i = 0; i < m; i++) u[i] = splat(reach * (a->direction[i] + b->direction[i]));
    ws_scores_of(space, u, z);
    return a->way == b->way && cosine > -0.9 && ws_margin(space, a->way, z)[0] <= 0;
}

static int are_one(ws_space *space, const ws_design *a, const ws_design *b, int are_many) {
    double cosine = cosine_between(space->size, a, b);
    double square = a->index * a->index + b->index * b->index - 2 * a->index * b->index * cosine;
    if (a->index < 0 && b->index < 0) return 1; /* the probability lies round the origin, and not at either */
    if (cosine > SAME_COSINE || (cosine > 0.8 && square < SAME_DISTANCE * SAME_DISTANCE)) return 1;
    return are_many && are_on_one_ridge(space, a, b, cosine);
}

/* Keeps the list in order. Returns its new length. */
static int add_point(ws_space *space, const ws_design *point, ws_design *points, int count) {
    int of_way = 0, place = count;
    for (int k = 0; k < count; k++) of_way += points[k].way == point->way;
    for (int k = 0; k < count && place == count; k++)
        if (are_one(space, &points[k], point, of_way >= FEW_POINTS)) place = k;
    if (place == WS_MOST_POINTS) place--;
    if (place < count && fabs(points[place].index) <= fabs(point->index) + 1e-6) return count;
    count += place == count;
    for (; place > 0 && fabs(points[place - 1].index) > fabs(point->index) + 1e-6; place--)
        points[place] = points[place - 1];
    points[place] = *point;
    return count;
}

/* The unit vector of a start. The first ones lie along the axes of the `used` variables. */
static void start_direction(const ws_space *space, const int *used, int uses, int start, double *direction) {
    const double *mixing = space->model->limit_state->mixing;
    int m = space->size;
    for (int i = 0; i < m; i++) direction[i] = 0;
    if (start < 2 * uses) {
        int axis = used[start / 2];
        for (int i = 0; i <= axis; i++)
            direction[i] = (start % 2 ? -1 : 1) * (mixing ? mixing[axis * m + i] : i == axis);
        return;
    }
    double square = 0;
    for (int k = 0; k < uses; k++) {
        direction[used[k]] = ws_sobol_coordinate(start - 2 * uses, k, 0) - 0.5;
        square += direction[used[k]] * direction[used[k]];
    }
    for (int k = 0; k < uses; k++) direction[used[k]] /= sqrt(square);
}

static int search_way(ws_space *space, int way, ws_design *points, int count) {
    const ws_model *model = space->model;
    int m = space->size, used[m], uses = 0;
    vec u[m], normal[m];
    for (int i = 0; i < m; i++)
        if (way == WS_EVERY_WAY || model->limit_state->uses[way * model->sides + space->variable[i].side])
            used[uses++] = i;
    if (!uses) return count;
    clear(u, m);
    int fails_at_origin = ws_margin(space, way, u)[0] <= 0;
    /* At a corner each step mends one face, and a corner may have one for each variable. */
    effort rough = {ROUGH.most_steps + STEPS_A_FACE * uses * !ws_is_smooth(space, way), ROUGH.last_step};
    double radius = 3, nearest = INFINITY, slope = 1, direction[m];
    /* The first round is the origin alone, whose result says how far out to put the other starts. */
    for (int first = -LANES, starts = 2 * uses + (uses > 1 ? SCATTERED_STARTS : 0); first < starts; first += LANES) {
        int lanes = first < 0 ? 1 : starts - first;
        clear(u, m);
        for (int lane = 0; first >= 0 && lane < LANES && lane < lanes; lane++) {
            start_direction(space, used, uses, first + lane, direction);
            for (int i = 0; i < m; i++) u[i][lane] = radius * direction[i];
        }
        vec length = search(space, way, rough, u, normal);
        for (int lane = 0; lane < LANES && lane < lanes; lane++) {
            if (isnan(length[lane])) continue;
            ws_design point = point_in_lane(m, way, u, normal, lane);
            if (fabs(point.index) > 0.01 && (point.index < 0) != fails_at_origin)
                continue; /* the far side of a region */
            count = add_point(space, &point, points, count);
            if (first < 0) radius = fmin(fmax(fabs(point.index), 3), 8);
            if (fabs(point.index) < nearest) nearest = fabs(point.index), slope = length[lane];
        }
    }
    if (way != WS_EVERY_WAY) space->scale[way] /= slope;
    return count;
}

static int count_within(const ws_design *points, int count, double factors_of_e) {
    double first = count ? points[0].index : 0;
    for (int k = 0; k < count; k++)
        if (points[k].index < 0) return count; /* such an index says nothing of the probability */
    while (count && points[count - 1].index > sqrt(first * first + 2 * factors_of_e)) count--;
    return count;
}

int ws_find_design_points(ws_space *space, ws_design *points) {
    int count = 0, ways = space->model->limit_state->ways;
    double sign = space->sign;
    space->sign = 1;
    for (int way = 0; way < ways && space->size; way++) count = search_way(space, way, points, count);
    /* Turned round, the region is where no way fails, so the search follows them all at once. */
    if ((space->sign = sign) < 0 && space->size) count = search_way(space, WS_EVERY_WAY, points, 0);
    return count_within(points, count, NEGLIGIBLE);
}

static void write_point(ws_space *space, const ws_design *point, double *index, double *by_side) {
    int m = space->size;
    vec u[m], normal[m], z[m], in_z[m];
    for (int i = 0; i < m; i++) u[i] = splat(point->index * point->direction[i]);
    space->is_exact = 1;
    search(space, point->way, FINE, u, normal);
    ws_design found = point_in_lane(m, point->way, u, normal, 0);
    ws_margin_with_gradient(space, point->way, u, in_z, normal);
    ws_scores_of(space, u, z);
    *index = space->sign * found.index;
    for (int s = 0; s < space->model->sides; s++)
        by_side[3 * s] = space->value[s][0], by_side[3 * s + 1] = by_side[3 * s + 2] = 0;
    for (int i = 0; i < m; i++) {
        double *own = by_side + 3 * space->variable[i].side;
        own[1] = z[i][0], own[2] = space->sign * in_z[i][0] / sqrt(inner(m, normal, normal)[0]);
    }
}

int ws_design_point(const ws_model *model, const double *phi, double *index, double *by_side) {
    ws_space space;
    ws_design *points = malloc(WS_MOST_POINTS * sizeof *points);
    int count = ws_space_open(&space, model) || !points ? -1 : 0;
    if (!count) {
        vec origin[space.size + 1];
        clear(origin, space.size);
        ws_space_place(&space, phi);
        if (ws_margin(&space, WS_EVERY_WAY, origin)[0] <= 0) space.sign = -1;
        count = ws_find_design_points(&space, points);
    }
    if (count > 0) write_point(&space, points, index, by_side), count = count_within(points, count, NOTABLE);
    ws_space_close(&space), free(points);
    return count;
}
