// What a join costs, in nanoseconds on one thread, and the tuning that costs least.
#pragma once
#include "window/circle.h"

namespace qcodes {

constexpr double ALARM_NS = 950;  // for a pair that passes the filter, and is extended

using FilterChances = std::array<double, 33>;  // that a pair differs in at most so many lanes

class JoinModel {
public:
    struct Choice {
        Tuning tuning;
        TailGroups tail;
        double ns = NEVER, bytes = 0;
    };

    // For windows that leave `outside` symbols out, and words of weight at most `limit`.
    JoinModel(const Problem& problem, int scalar_degree, double memory, int outside, int limit, bool may_bucket);

    double window_ns() const { return setup_ns; }
    // For a join that passes pairs within `lanes`, and is not bucketed by its tail. The rough cost is from the sizes of
    // the halves alone. No tuning is NEVER.
    double rough_ns(double left, double right, int lanes) const { return rough_ns(way({}, lanes), left, right); }
    Choice tune(const Halves& halves, int lanes) { return tune(way({}, lanes), halves); }
    // Likewise, with the best groups that the room allows.
    Choice tune(const Halves& halves, const Room& room);
    // Good cuts for patterns of `weight` symbols, and the rough cost of their joins.
    double choose_cuts(const Room& room, int weight, std::vector<int>& cuts);
    // The rough cost of a whole window.
    double rough_ns(const Room& room, double give_up);

private:
    struct Way {  // to run a join
        TailGroups tail;
        int key_digits;
        double keys;
        double passes_alike, passes_unlike;  // the chance that a pair passes the filter, if its keys agree and if not

        // Of `pairs` that agree on the part of the key that a join uses.
        double alarms(double pairs, double used_keys) const {
            return pairs * (passes_alike * used_keys / keys + passes_unlike);
        }
    };
    const Field field;
    const FilterLayout layout;
    const int degree, width, outside, limit, key_rows;
    const double values, scalars, memory;
    const bool may_bucket;
    double setup_ns;
    FilterChances alike, unlike;
    PatternCounts counts[2][2];

    Way way(TailGroups tail, int lanes) const;
    Way way(TailGroups tail, const Room& room, int weight) const { return way(tail, room.lanes(weight, layout, tail)); }
    std::vector<Way> bucketed_ways(const Room& room, int weight) const;
    bool is_crowded(const Way& plain, double left, double right, double ns) const;
    double rough_ns(const Way& way, double left, double right) const;
    Choice tune(const Way& way, const Halves& halves);
};

}  // namespace qcodes
