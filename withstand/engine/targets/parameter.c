/* A parameter's working coordinate: one of the model's own, or one that another parametrisation has. */
#include "math/chain_rule.h"
#include "target.h"

vec ws_coordinate_jet(const ws_model *model, const ws_target *target, const vec *phi, mask wanted, int order,
                      vec *jet) {
    (void)wanted;
    clear(jet, dense_size(model->size, order));
    jet[0] = phi[target->index];
    if (order) jet[1 + target->index] = splat(1);
    return splat(0);
}

/* By way of the declared coordinates. */
vec ws_alternate_jet(const ws_model *model, const ws_target *target, const vec *phi, mask wanted, int order, vec *jet) {
    (void)wanted;
    const ws_side *side = &model->side[target->side];
    const ws_kernel *from = side->kernel, *to = target->kernel;
    int k = from->size, size = dense_size(model->size, order);
    vec own[WS_FAMILY_PARAMETERS], declared[WS_FAMILY_PARAMETERS], packed[WS_JET_SIZE], inner[k * size];
    side_coordinates(side, phi, own);
    clear(inner, k * size);
    for (int i = 0; i < k; i++) {
        clear(packed, packed_size(k, 2));
        if (from->to_declared_jet && i == from->alternate) from->to_declared_jet(own, packed);
        else packed[0] = own[i], packed[1 + i] = splat(1);
        declared[i] = packed[0];
        ws_add_packed(packed, k, side->slot, 1, order, model->size, inner + i * size);
    }
    if (to->from_declared_jet && target->index == to->alternate) {
        to->from_declared_jet(declared, packed);
        ws_chain_packed(packed, k, inner, order, model->size, jet);
    } else {
        for (int n = 0; n < size; n++) jet[n] = inner[target->index * size + n];
    }
    return splat(0);
}
