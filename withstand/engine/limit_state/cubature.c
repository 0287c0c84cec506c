#include "cubature.h"

#include "math/jet.h"

#define HIGHEST_ORDER 8
/* All products up to this total order are taken. A lower one may add nothing only because the law was fitted. */
#define FIRST_ORDER 2
#define MOST_LINES 4000

/* The nodes from 0 up, with their weights, of the rules of 1 to 9 points for a standard normal variable. */
static const struct {
    double node, weight;
} HALF_RULES[] = {
    {0, 1}, {1, 0.5}, {0, 0.6666666666667}, {1.732050807569, 0.1666666666667}, {0.7419637843027, 0.4541241452319},
    {2.334414218339, 0.04587585476807}, {0, 0.5333333333333}, {1.355626179974, 0.2220759220056},
    {2.856970013873, 0.01125741132772}, {0.6167065901926, 0.408828469556}, {1.889175877754, 0.08861574604191},
    {3.324257433552, 0.002555784402056}, {0, 0.4571428571429}, {1.15440539474, 0.240123178605},
    {2.366759410735, 0.03075712396759}, {3.750439717726, 0.0005482688559722}, {0.5390798113514, 0.3730122576791},
    {1.636519042435, 0.1172399076618}, {2.802485861288, 0.009635220120788}, {4.144547186126, 0.0001126145383754},
    {0, 0.4063492063492}, {1.023255663789, 0.2440975028949}, {2.076847978678, 0.04991640676522},
    {3.205429002856, 0.002789141321232}, {4.5127458634, 2.234584400775e-05},
};

WS_INLINE int order_in(uint64_t orders, int j) { return orders >> 4 * j & 15; }

WS_INLINE uint64_t one_in(int j) { return (uint64_t)1 << 4 * j; }

static int lines_of(uint64_t orders) { return orders ? (order_in(orders, 0) + 1) * lines_of(orders >> 4) : 1; }

static int total_order(uint64_t orders) { return orders ? order_in(orders, 0) + total_order(orders >> 4) : 0; }

/* Fills in the sums of the products from `first` to `last`. Their lines share the lanes. */
static void take_sums(const ws_cell *cell, ws_product *first, ws_product *last) {
    int d = cell->partition->space->size - 1, waiting = 0;
    vec y[d], weight = {0}, crossings;
    ws_product *owner[LANES];
    clear(y, d);
    for (ws_product *product = first; product < last; product++) {
        product->sum = 0;
        for (int line = lines_of(product->orders) - 1; line >= 0; line--) {
            owner[waiting] = product, weight[waiting] = 1;
            for (int j = 0, rest = line; j < d; j++) {
                int points = order_in(product->orders, j) + 1, n = rest % points;
                int place = points * points / 4 + n / 2 + (points % 2 && n % 2);
                y[j][waiting] = n % 2 ? -HALF_RULES[place].node : HALF_RULES[place].node;
                weight[waiting] *= HALF_RULES[place].weight, rest /= points;
            }
            if (++waiting < LANES && (line || product + 1 < last)) continue;
            vec terms = weight * ws_cell_lines_at(cell, y, &crossings);
            for (int lane = 0; lane < waiting; lane++) owner[lane]->sum += terms[lane];
            waiting = 0;
        }
    }
}

static const ws_product *find(const ws_cubature *cubature, uint64_t orders) {
    for (const ws_product *product = cubature->product; product < cubature->product + cubature->count; product++)
        if (product->orders == orders) return product;
    return NULL;
}

/* The mixed difference of the sums, one order back in each dimension from j on. */
static double gain_of(const ws_cubature *cubature, uint64_t orders, int j) {
    while (j < WS_CUBATURE_DIMENSIONS && !order_in(orders, j)) j++;
    if (j == WS_CUBATURE_DIMENSIONS) return find(cubature, orders)->sum;
    return gain_of(cubature, orders, j + 1) - gain_of(cubature, orders - one_in(j), j + 1);
}

/* Adds each product one order above this one that has all its own predecessors. Returns 0 if there is no room. */
static int extend(ws_cubature *cubature, int d, ws_product *from) {
    from->is_open = 0;
    for (int j = 0; j < d; j++) {
        uint64_t orders = from->orders + one_in(j);
        int is_ready = !find(cubature, orders);
        for (int i = 0; i < d && is_ready; i++) is_ready = !order_in(orders, i) || find(cubature, orders - one_in(i));
        if (!is_ready) continue;
        if (cubature->count == WS_MOST_PRODUCTS || order_in(orders, j) > HIGHEST_ORDER) return 0;
        cubature->product[cubature->count++] = (ws_product){.orders = orders, .is_open = 1};
    }
    return 1;
}

void ws_settle_cubature(const ws_cell *cell, double aim, ws_cubature *cubature) {
    int d = cell->partition->space->size - 1, done = 0, lines = 0, going = d <= WS_CUBATURE_DIMENSIONS;
    ws_product *product = cubature->product;
    product[0] = (ws_product){.is_open = 1}, cubature->count = 1, cubature->chance = 0;
    for (int k = 0; going && total_order(product[k].orders) < FIRST_ORDER; k++)
        going = extend(cubature, d, &product[k]);
    while (going && lines < MOST_LINES) {
        take_sums(cell, product + done, product + cubature->count);
        for (; done < cubature->count; done++) {
            cubature->chance += product[done].gain = gain_of(cubature, product[done].orders, 0);
            lines += lines_of(product[done].orders);
        }
        ws_product *largest = product + done - 1;
        double open = 0;
        for (ws_product *each = product; each < product + done; each++) {
            if (!each->is_open) continue;
            open += fabs(each->gain);
            if (!largest->is_open || fabs(each->gain) > fabs(largest->gain)) largest = each;
        }
        cubature->error = open / cubature->chance;
        if (open < aim * cubature->chance) return;
        going = extend(cubature, d, largest);
    }
    cubature->count = 0;
}

double ws_repeat_cubature(const ws_cell *cell, const ws_cubature *cubature) {
    ws_cubature again;
    double chance = 0;
    again.count = 0;
    for (const ws_product *each = cubature->product; each < cubature->product + cubature->count; each++) {
        int is_kept = !each->is_open || total_order(each->orders) <= FIRST_ORDER;
        for (int j = 0; j < WS_CUBATURE_DIMENSIONS && is_kept; j++)
            is_kept = !order_in(each->orders, j) || find(&again, each->orders - one_in(j));
        if (is_kept) again.product[again.count++] = *each;
    }
    take_sums(cell, again.product, again.product + again.count);
    for (int k = 0; k < again.count; k++) chance += gain_of(&again, again.product[k].orders, 0);
    return chance;
}
