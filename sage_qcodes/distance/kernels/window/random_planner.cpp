// The part of the window planner that plans random windows.
#include <cmath>

#include "window/window_planner.h"
#include "window/window_search.h"

namespace qcodes {

namespace {

constexpr double LONGEST_TRIAL_NS = 2e8, LEAST_CATCH = 0.01;
constexpr double PATIENCE_NS = 1000, LEAST_PATIENCE = 50;  // a trial extends at most one pair for so much of its time

double log_choose(int n, int k) {
    double total = k < 0 || k > n ? -NEVER : 0;
    for (int i = 0; i < std::min(k, n - k); i++) total += std::log(double(n - i) / (i + 1));
    return total;
}

// The chance that a tail with `weight` nonzero symbols is nonzero in at most i lanes of the filter, roughly.
std::array<double, 33> catch_chances(const Problem& problem, int outside, int weight) {
    const FilterLayout layout(problem.field.p, problem.width);
    const int shown = std::min(outside, layout.shown());
    const int lanes = std::min(shown, layout.lanes);
    const double zero = std::pow(1 - weight / (outside + 0.5), shown / std::max(1.0, double(lanes)));
    std::array<double, 33> chances;
    chances.fill(1);
    double exactly = power(zero, lanes), total = 0;
    for (int i = 0; i < std::min(lanes, weight); i++) {
        chances[i] = total += exactly;
        exactly *= (1 - zero) / zero * (lanes - i) / (i + 1);
    }
    return chances;
}

}  // namespace

Plan WindowPlanner::plan_random(int limit, double seconds, i64 seed) const {
    const int n = problem.length;
    const double values = problem.alphabet() - 1, longest_ns = std::min(1e9 * seconds / 2, LONGEST_TRIAL_NS);
    double best_rate = -NEVER;
    int best_outside = -1, best_weight = 0, best_lanes = 0;
    for (int outside = most_outside; outside >= std::max(0, most_outside - 40 / problem.width); outside--) {
        const JoinModel joins = model(outside, limit);
        const int places = n - outside;
        for (int weight = std::max(1, limit - outside); weight <= std::min({limit, places, MOST_SLOTS}); weight++) {
            const int left = weight / 2, right = weight - left;
            const double log_left = log_choose(places / 2, left), log_right = log_choose(places - places / 2, right);
            const double lefts = std::exp(log_left) * power(values, left);
            const double rights = std::exp(log_right) * power(values, right);
            const auto trial_ns = [&](int lanes) { return joins.window_ns() + joins.rough_ns(lefts, rights, lanes); };
            const double least_ns = trial_ns(0), words = log_left + log_right + log_choose(outside, limit - weight);
            if (!(least_ns <= longest_ns)) break;
            if (words - std::log(least_ns) <= best_rate) continue;
            // A long tail shows only a part of its weight in the filter, so a tighter one loses little.
            const std::array<double, 33> catches = catch_chances(problem, outside, limit - weight);
            for (int lanes = std::min(limit - weight, 32); lanes >= 0 && catches[lanes] > LEAST_CATCH; lanes--) {
                const double ns = trial_ns(lanes), rate = words + std::log(catches[lanes] / ns);
                if (ns <= longest_ns && rate > best_rate)
                    best_rate = rate, best_outside = outside, best_weight = weight, best_lanes = lanes;
            }
        }
    }
    if (best_outside < 0) return {};

    JoinModel joins = model(best_outside, best_weight + best_lanes);
    const int left = best_weight / 2, right = best_weight - left;
    const JoinModel::Choice choice = joins.tune(even_halves(n - best_outside, left, right), best_lanes);
    if (choice.ns == NEVER) return {};
    const double trial = 1e-9 * (joins.window_ns() + choice.ns);
    const i64 units = i64(std::clamp(seconds / trial, 1.0, 1e15));
    Plan plan{{i64(Method::random_windows), limit}, trial * double(units), choice.bytes, u64(units)};
    write_scalars(plan.numbers, scalars);
    plan.numbers.insert(plan.numbers.end(), {seed, units, best_outside, left, right});
    choice.tuning.write(plan.numbers);
    plan.numbers.insert(plan.numbers.end(), {best_lanes, i64(LEAST_PATIENCE + 1e9 * trial / PATIENCE_NS)});
    return plan;
}

}  // namespace qcodes
