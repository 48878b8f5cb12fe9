#include "window/join_model.h"

#include <cmath>
#include <numeric>
#include <optional>

namespace qcodes {

namespace {

// Nanoseconds, fitted to joins timed on a 2 GHz Skylake core with AVX-512. Only their ratios steer a plan.
constexpr double JOIN_NS = 4500, CELL_NS = 2500, BUCKET_NS = 1, BOUND_NS = 3, OUTER_NS = 28;
constexpr double INNER_NS = 18, FAR_INNER_NS = 40, RUN_NS = 14, FAR_RUN_NS = 80;
constexpr double ENTRY_NS = 3.3, FAR_ENTRY_NS = 7, PROBE_NS = 0.6, BLOCK_NS = 5.5, FAR_PROBE_NS = 1;
constexpr double FIRST_CACHE = 24e3, SECOND_CACHE = 700e3, LONGEST_CELL_NS = 5e7;
constexpr double MOST_BUCKETS = 20000, MOST_ENTRIES = 1 << 18;
constexpr double LEAST_BUCKETED_JOIN_NS = 3e5;
constexpr int MOST_GROUPS = 16;

// The share of random accesses to `bytes` that miss a cache.
double misses(double bytes, double cache) { return bytes <= cache ? 0 : 1 - cache / bytes; }

// The chance that a bucket with a Poisson load spills out of its first block.
double spill(double load) {
    static constexpr double chances[] = {0,    0,    0,    0,  0,   0,   0,   .001, .004,
                                         .011, .027, .056, .1, .16, .24, .34, .43,  .53};
    return load < 17 ? chances[int(load + 0.5)] : 0.6;
}

double blocks_in_bucket(double load) { return load < 17 ? 1 + spill(load) : load / BLOCK + 0.5; }

// A pattern that is in both halves meets itself, which raises an alarm.
double twin_count(const Halves& halves, double values) {
    if (halves[0].size != halves[1].size) return 0;
    Slots common = halves[1].last_mirrored(halves[1].size);
    for (int j = 0; j < common.size; j++)
        common.low[j] = std::max(common.low[j], halves[0].low[j]),
        common.high[j] = std::min(common.high[j], halves[0].high[j]);
    if (!common.tighten()) return 0;
    PatternCounts counts;
    counts.reset(common, values);
    return counts.all(common.size);
}

// For pairs whose tails are random on `outside` symbols, and whose keys agree; or, if that is negative, whose keys do
// not.
FilterChances filter_chances(const FilterLayout& layout, u32 p, int outside, int most_lanes) {
    FilterChances chances{1};
    for (int lane = 0; lane < layout.lanes; lane++) {
        int digits = 0;
        for (int cell = 0; cell < layout.cells; cell++)
            digits += outside < 0 || layout.tail_digit(lane, cell, outside) >= 0;
        const double agree = 1 / power(p, digits);
        for (int count = std::min(lane + 1, most_lanes); count > 0; count--)
            chances[count] = chances[count] * agree + chances[count - 1] * (1 - agree);
        chances[0] *= agree;
    }
    std::partial_sum(chances.begin(), chances.end(), chances.begin());
    return chances;
}

}  // namespace

JoinModel::JoinModel(const Problem& problem, int scalar_degree, double bytes, int symbols_outside, int most_weight,
                     bool buckets)
    : field(problem.field),
      layout(field.p, problem.width),
      degree(scalar_degree),
      width(problem.width),
      outside(symbols_outside),
      limit(most_weight),
      key_rows(problem.checks.rows - outside * width),
      values(problem.alphabet() - 1),
      scalars(power(field.p, degree)),
      memory(bytes),
      may_bucket(buckets),
      alike(filter_chances(layout, field.p, outside, limit)),
      unlike(filter_chances(layout, field.p, -1, limit)) {
    const Matrix& checks = problem.checks;
    const double row_ns = 2 + checks.words * (field.p == 2 ? 0.5 : 2), places = problem.length - outside;
    setup_ns = 14000 + (outside * width + 2 * way({}, 0).key_digits) * (checks.rows * row_ns + 2.5 * places * width) +
               4 * places * values;
    if (32 * sizeof(Item) / 8 * places * values > memory) setup_ns = NEVER;
}

JoinModel::Way JoinModel::way(TailGroups tail, int lanes) const {
    lanes = std::min(lanes, 32);
    const int most_digits = most_part_digits(field) + most_bucket_digits(field);
    const int digits = std::min(key_rows + tail.size * width, most_digits) / degree * degree;
    const bool is_shorter = tail.size && outside - tail.size < layout.shown();
    const double passes =
        is_shorter ? filter_chances(layout, field.p, outside - tail.size, lanes)[lanes] : alike[lanes];
    return {tail, digits, power(field.p, digits), passes, unlike[lanes]};
}

// For each number of groups, the largest ones, if fewer groups cannot be as large.
std::vector<JoinModel::Way> JoinModel::bucketed_ways(const Room& room, int weight) const {
    std::vector<Way> ways;
    for (int groups = 1, size = 0; groups <= std::min(limit - weight + 1, MOST_GROUPS); groups++) {
        const int before = size;
        while (room.has_zero_group(weight, {groups, size + 1})) size++;
        if (size > before) ways.push_back(way({groups, size}, room, weight));
    }
    return ways;
}

// Whether a join that takes `ns` could gain by more key.
bool JoinModel::is_crowded(const Way& plain, double left, double right, double ns) const {
    return may_bucket && ns > LEAST_BUCKETED_JOIN_NS && std::min(left, right) > plain.keys;
}

double JoinModel::rough_ns(const Way& way, double left, double right) const {
    if (left == 0 || right == 0) return 0;
    const double small = std::min(left, right), large = std::max(left, right);
    const double used_keys = std::min(way.keys, std::max(small / 8, 1.0)), load = small / used_keys;
    const double parts = std::min(way.keys, std::max(scalars, small / 1000));
    const double share = std::min(1.0, 1 / (scalars - 1) + 1 / parts);
    const double scan = PROBE_NS + BLOCK_NS * std::max(1.0, load / BLOCK + 0.5);
    const double alarms = way.alarms(large * load, used_keys);
    return JOIN_NS + (left + right) * INNER_NS / (3 * values) +
           share * (small * (ENTRY_NS + FAR_ENTRY_NS / 2) + large * scan + ALARM_NS * alarms);
}

double JoinModel::choose_cuts(const Room& room, int weight, std::vector<int>& cuts) {
    const std::vector<int>& earliest = room.earliest;
    const int places = room.places;
    const Way plain = way({}, room, weight);
    std::optional<std::vector<Way>> bucketed;
    Slots slots{};
    slots.places = places;
    for (int j = 0; j < weight; j++) slots.add(earliest[j], places - (weight - 1 - j));
    PatternCounts &from_left = counts[0][0], &from_right = counts[1][0];
    from_left.reset(slots, values), from_right.reset(slots.last_mirrored(weight), values);

    // Cut j bounds the left half that ends with symbol j, and the right half that begins with it.
    const auto left_size = [&](int j, int cut) { return j < 0 ? 1 : from_left.below(j + 1, cut); };
    const auto right_size = [&](int j, int cut) {
        return j == weight ? 1 : from_right.below(weight - j, places - cut);
    };
    const auto halves_ns = [&](int left, int left_cut, int right_cut) {
        double twins = 2 * left == weight;  // a quick estimate of twin_count
        for (int j = 0; j < left && twins > 0; j++)
            twins *= values * std::max(0, left_cut - std::max(right_cut + j, earliest[left + j])) / (j + 1);
        const double lefts = left_size(left - 1, left_cut), rights = right_size(left, right_cut);
        double ns = rough_ns(plain, lefts, rights) + ALARM_NS * twins;
        if (!is_crowded(plain, lefts, rights, ns)) return ns;
        if (!bucketed) bucketed = bucketed_ways(room, weight);
        for (const Way& way : *bucketed)
            ns = std::min(ns, way.tail.groups * (setup_ns + rough_ns(way, lefts, rights) + ALARM_NS * twins));
        return ns;
    };
    const auto join_ns = [&](int left) {
        return halves_ns(left, left ? cuts[left - 1] : 0, left < weight ? cuts[left] : 0);
    };
    cuts.assign(weight, 0);
    for (int j = 0, cut = places; j < weight; j++) {
        while (cut > 0 && left_size(j, cut) > right_size(j, cut)) cut--;
        cuts[j] = cut;
    }
    for (bool moved = true; std::exchange(moved, false);)
        for (int j = 0; j < weight; j++) {
            double best = join_ns(j) + join_ns(j + 1);
            for (int step : {-1, 1})
                while (cuts[j] + step >= 0 && cuts[j] + step <= places) {
                    cuts[j] += step;
                    const double ns = join_ns(j) + join_ns(j + 1);
                    if (!(ns < 0.995 * best)) {
                        cuts[j] -= step;
                        break;
                    }
                    best = ns, moved = true;
                }
        }
    double total = 0, all_at_once = NEVER;
    for (int left = 0; left <= weight; left++) total += join_ns(left);

    // Few patterns are better off in a single join.
    int split = 0;
    for (int left = 0; left <= weight; left++) {
        const double ns = halves_ns(left, places, 0);
        if (ns < all_at_once) all_at_once = ns, split = left;
    }
    if (all_at_once >= total) return total;
    for (int j = 0; j < weight; j++) cuts[j] = j < split ? places : 0;
    return all_at_once;
}

double JoinModel::rough_ns(const Room& room, double give_up) {
    if (room.heaviest() > MOST_SLOTS || power(values, room.heaviest()) > 1e60) return NEVER;
    double total = setup_ns;
    std::vector<int> cuts;
    for (int weight = room.heaviest(); weight > 0 && total < give_up; weight--) {
        const double ns = choose_cuts(room, weight, cuts);
        total += ns;
        if (ns < 0.02 * total) return total + ns / 2 + (weight - 1) * JOIN_NS;
    }
    return total;
}

JoinModel::Choice JoinModel::tune(const Halves& halves, const Room& room) {
    const int weight = halves[0].size + halves[1].size;
    const Way plain = way({}, room, weight);
    Choice best = tune(plain, halves);
    if (!is_crowded(plain, counts[0][0].all(halves[0].size), counts[1][0].all(halves[1].size), best.ns)) return best;
    for (const Way& way : bucketed_ways(room, weight)) {
        Choice choice = tune(way, halves);
        choice.ns = way.tail.groups * (setup_ns + choice.ns);
        if (choice.ns < best.ns) best = choice;
    }
    return best;
}

JoinModel::Choice JoinModel::tune(const Way& way, const Halves& halves) {
    double size[2];
    for (int half = 0; half < 2; half++) {
        counts[half][0].reset(halves[half], values);
        counts[half][1].reset(halves[half].last_mirrored(std::min(halves[half].size, 4)), values);
        size[half] = counts[half][0].all(halves[half].size);
    }
    // The best number of outer slots for a half, given its partitions and the number of visits to them.
    struct Lists {
        int outer_slots = 0;
        double ns = NEVER, bytes = 0, outer = 1;
    };
    const auto lists = [&](int half, double parts, double visits) {
        const Slots& slots = halves[half];
        Lists best;
        for (int outer_slots = 0; outer_slots <= std::min(slots.size, 4); outer_slots++) {
            const int seam = slots.size - outer_slots;
            const double inner = counts[half][0].all(seam), outer = counts[half][1].all(outer_slots);
            const double bounds = parts * (outer_slots ? slots.high[seam] - slots.low[seam] + 2 : 3);
            const double bytes = inner * Side::INNER_BYTES + 4 * bounds + outer * Side::OUTER_BYTES +
                                 (seam ? counts[half][0].all(seam - 1) * Side::SHORTER_BYTES : 0);
            const double far = misses(bytes, SECOND_CACHE);
            const double ns = inner * (INNER_NS + FAR_INNER_NS * far) + bounds * BOUND_NS * (1 + 2 * far) +
                              outer * (OUTER_NS + visits * (RUN_NS + FAR_RUN_NS * far));
            if (ns < best.ns && bytes <= 0.35 * memory && inner < 4e9 && outer < 4e9)
                best = {outer_slots, ns, bytes, outer};
        }
        return best;
    };

    Choice best;
    const double twins = twin_count(halves, values);
    for (int tabled = 0; tabled < 2; tabled++) {
        const double entries = size[tabled], probes = size[!tabled];
        if (entries > 4 * probes) continue;
        int enough = 0;
        while (enough < way.key_digits && power(field.p, enough) * 6 < entries) enough++;
        for (int digits = enough; digits >= std::max(0, enough - 2); digits--) {
            const double used_keys = power(field.p, digits), pairs = probes * entries / used_keys;
            const double alarms = twins + way.alarms(pairs, used_keys);
            for (int part_digits = 0; part_digits <= std::min(digits + degree - 1, most_part_digits(field));
                 part_digits += degree) {
                const int bucket_digits = std::max(0, digits - part_digits);
                const double parts = power(field.p, part_digits), buckets = power(field.p, bucket_digits);
                if (bucket_digits > most_bucket_digits(field) || buckets > MOST_BUCKETS || parts >= 4e9) continue;
                const double visited = 1 + (parts - 1) / (scalars - 1), share = visited / parts;
                const double room = std::min(MOST_ENTRIES, 0.1 * memory / Join::ENTRY_BYTES);
                const double capacity = std::ceil(std::min({entries, 1.5 * entries / parts + 256, room}));
                const double table_bytes = buckets * Join::BUCKET_BYTES + capacity * Join::ENTRY_BYTES;
                if (table_bytes > 0.2 * memory) continue;
                const double passes = std::ceil(entries / parts / capacity),
                             pass_load = entries / parts / buckets / passes;
                const double far = misses(buckets * sizeof(Block), FIRST_CACHE) + 3 * misses(table_bytes, SECOND_CACHE);
                const double scan = PROBE_NS + BLOCK_NS * blocks_in_bucket(pass_load) + FAR_PROBE_NS * far;
                const double work =
                    visited * (CELL_NS + buckets * BUCKET_NS) +
                    share * (entries * (ENTRY_NS + FAR_ENTRY_NS * far) + probes * passes * scan + ALARM_NS * alarms);
                if (work >= best.ns) continue;
                const Lists table = lists(tabled, parts, visited), probe = lists(!tabled, parts, visited * passes);
                const double ns = JOIN_NS + work + table.ns + probe.ns;
                if (ns >= best.ns) continue;
                const double slices =
                    std::clamp(std::floor(work / visited / LONGEST_CELL_NS), 1.0, std::min(probe.outer, 1e7));
                best = {{tabled, {}, part_digits, bucket_digits, u32(capacity), u32(slices)},
                        way.tail,
                        ns,
                        table.bytes + probe.bytes + table_bytes};
                best.tuning.outer_slots[tabled] = table.outer_slots,
                best.tuning.outer_slots[!tabled] = probe.outer_slots;
            }
        }
    }
    return best;
}

}  // namespace qcodes
