// Chooses the circle, the window and the joins of a window search.
#pragma once
#include <map>

#include "window/join_model.h"

namespace qcodes {

class WindowPlanner {
public:
    // `memory` is in bytes for each thread.
    WindowPlanner(const Problem& p, double memory);

    // Both must have been verified. The cycles belong to one symmetry and have one length; it keeps the set of the
    // other symbols.
    void use_cycles(std::vector<std::vector<int>> verified) {
        cycles = std::move(verified), multipliers.clear(), outlines.clear();
    }
    void use_scalars(int degree, LocalMaps generator) { scalars = {degree, std::move(generator)}, outlines.clear(); }
    // A verified group of multipliers of the places on the only cycle, listed whole. With `always`, which is for tests,
    // a plan has a tail whenever it can, whatever the gain.
    void use_multipliers(std::vector<int> group, bool always);
    void use_memory(double bytes) { memory = bytes; }

    // Too low where many sets of columns are dependent. It looks for buckets and a tail for about `patience` seconds
    // at most, and is too high if that was too short.
    double estimate_seconds(int limit, double patience);
    Plan plan(int limit);
    // About `seconds` of random windows, or no plan if a single one takes longer.
    Plan plan_random(int limit, double seconds, i64 seed) const;

private:
    struct Outline {
        Circle circle;
        std::vector<std::vector<int>> cycles;
        double ns = NEVER;
        bool has_tried_buckets = false;
        Circle tailed;  // a rival with a tail
        double tailed_ns = NEVER;
        double patience_ns = 0;  // with which tails were sought; NEVER if more would not have been used
    };
    const Problem& problem;
    double memory;
    int most_outside = 0;
    std::vector<std::vector<int>> cycles;
    std::vector<int> multipliers;
    bool prefers_tails = false;
    Scalars scalars;
    std::map<int, Outline> outlines;  // by limit

    JoinModel model(int outside, int limit, bool may_bucket = false) const {
        return JoinModel(problem, scalars.degree, memory, outside, limit, may_bucket);
    }
    const Outline& outline(int limit, double patience_ns);
    void find_circle(Outline& best, int limit, bool may_bucket) const;
    void find_tail(Outline& outline, int limit, double patience_ns) const;
    double tailed_ns(Circle& circle, int limit, int likely_outside, double give_up) const;
    Plan plan_within_memory(Circle circle, int limit, double ns) const;
    Plan plan_on(const Circle& circle, int limit) const;
    void lay_out(Outline& outline) const;
    double actual_ns(const Circle& circle, int limit, double give_up) const;
    void avoid_dependencies(Outline& best, int limit) const;
};

}  // namespace qcodes
