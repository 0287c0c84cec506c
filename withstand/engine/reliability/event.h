/* R is the mean, over one side, of the chance that the system holds given that side's value. That side is the
 * variable: the stress, or under a ceiling the strength. Each kind of event says what that chance is. */
#ifndef WS_EVENT_H
#define WS_EVENT_H

#include "order_statistic.h"

typedef struct ws_event ws_event;

/* Logs of a rising and a falling function that bound the chance between two points: see `is_least`. */
typedef struct {
    vec rising, falling;
} ws_envelope;

typedef struct {
    /* The dense jet of ratios (see chain_rule.h) of the chance of holding, or else of failing, at a point. */
    void (*chance)(const ws_event *event, ws_range range, ws_point point, int holds, int order, vec *jet);
    ws_envelope (*envelope)(const ws_event *event, ws_range range, ws_point point, int holds);
    /* By `holds`: the chance of the event with the variable between two points is at most the least of the envelope's
     * two functions and the variable's mass there. Otherwise it is at most that mass times their sum. */
    int is_least[2];
    /* The logit of a rising function that is 1/2 where failures begin, or NULL. The integral starts from it. */
    vec (*onset)(const ws_event *event, ws_range range, ws_point point);
} ws_event_kind;

struct ws_event {
    const ws_event_kind *kind;
    const ws_model *model;
    const vec *phi;
    const ws_order_statistic *law, *variable; /* for each side, and the one among them */
    vec *room;                                /* ws_structure_room vecs, for a structure */
};

extern const ws_event_kind ws_s_out_of_k, ws_structure, ws_ceiling, ws_copula;

size_t ws_structure_room(const ws_model *model, int order);

/* Adds `factor` times the packed jet of a side's log S or log F at a point to a dense one. */
WS_INLINE void add_log_tail(const ws_event *event, int s, ws_range range, ws_point point, int kind, double factor,
                            int order, vec *jet) {
    const ws_order_statistic *law = &event->law[s];
    vec packed[WS_JET_SIZE];
    ws_log_tail(law, range, point, kind, order, packed);
    ws_add_packed(packed, side_size(law->side), law->side->slot, factor, order, event->model->size, jet);
}

WS_INLINE vec log_tail(const ws_event *event, int s, ws_range range, ws_point point, int kind) {
    vec packed[WS_JET_SIZE];
    ws_log_tail(&event->law[s], range, point, kind, 0, packed);
    return packed[0];
}

/* The envelope of a chance that only rises or only falls with the variable. */
ws_envelope ws_monotone_envelope(const ws_event *event, ws_range range, ws_point point, int holds);

#endif
