// The part of the window planner that uses multipliers.
#include <numeric>
#include <set>

#include "window/tails.h"
#include "window/window_planner.h"

namespace qcodes {

namespace {

constexpr double LEAST_NS = 4e7;  // a quicker search is not worth planning a tail for
constexpr double PLANNING_SHARE = 0.04, LONGEST_PLANNING_NS = 2e8, ESTIMATE_NS = 4e4;
constexpr double LEAST_GAIN = 0.85, SEARCH_SHARE = 0.05;  // of the planning, for one tail
constexpr int MOST_TURNS = 12, MOST_ORBITS = 128, LAYOUTS = 4;

// A generator for each of some cyclic subgroups, the larger ones first.
std::vector<int> turns_in(const std::vector<int>& group, int n) {
    std::set<std::vector<int>> seen;
    std::multimap<int, int, std::greater<>> by_order;
    for (int turn : group) {
        std::vector<int> powers{turn};
        while (powers.back() != 1) powers.push_back(int(i64(powers.back()) * turn % n));
        std::sort(powers.begin(), powers.end());
        const int order = int(powers.size());
        if (order > 1 && n / order <= MOST_ORBITS && seen.insert(powers).second) by_order.emplace(order, turn);
    }
    std::vector<int> turns;
    for (auto entry = by_order.begin(); entry != by_order.end() && turns.size() < MOST_TURNS; ++entry)
        turns.push_back(entry->second);
    return turns;
}

}  // namespace

void WindowPlanner::use_multipliers(std::vector<int> group, bool always) {
    const int n = cycles.size() == 1 ? int(cycles[0].size()) : 0;
    const std::set<int> members(group.begin(), group.end());
    for (int a : members) {
        bool valid = a > 0 && a < n && std::gcd(a, n) == 1;
        for (int b : members) valid = valid && members.count(int(i64(a) * b % n));
        if (!valid) throw std::invalid_argument("the multipliers are not a group on one cycle");
    }
    multipliers.assign(members.begin(), members.end()), prefers_tails = always, outlines.clear();
}

// The cost with the best number of symbols outside, which it sets, if the last symbols were independent.
double WindowPlanner::tailed_ns(Circle& circle, int limit, int likely_outside, double give_up) const {
    const auto ns_with = [&](int outside) {
        std::vector<int> inside(problem.length - outside);
        std::iota(inside.begin(), inside.end(), 0);
        return model(outside, limit, true).rough_ns(circle.room(0, limit, inside, problem.length), NEVER);
    };
    circle.outside = std::clamp(likely_outside, circle.tail, most_outside);
    double best = ns_with(circle.outside);
    for (int step : {1, -1})
        for (int next = circle.outside + step; best < 20 * give_up && next >= circle.tail && next <= most_outside;
             next += step) {
            const double ns = ns_with(next);
            if (!(ns < best)) break;
            best = ns, circle.outside = next;
        }
    return best;
}

void WindowPlanner::find_tail(Outline& outline, int limit, double patience_ns) const {
    outline.patience_ns = NEVER;
    if (std::min(outline.ns, outline.tailed_ns) < LEAST_NS && !prefers_tails) return;
    const std::vector<int>& cycle = cycles[0];
    const int n = int(cycle.size()), likely = outline.circle.outside;
    std::vector<int> off_cycle;  // they join the tail, whatever a word has there
    for (int symbol = 0; symbol < problem.length; symbol++)
        if (std::find(cycle.begin(), cycle.end(), symbol) == cycle.end()) off_cycle.push_back(symbol);
    double bar = std::min(outline.tailed_ns, prefers_tails ? NEVER : LEAST_GAIN * outline.ns), spent = 0;
    const auto worthwhile = [&] { return std::min(PLANNING_SHARE * bar, LONGEST_PLANNING_NS); };
    const auto budget = [&] { return std::min(worthwhile(), patience_ns); };
    Random random(4);

    const auto try_tail = [&](const Tails& tails, int count, bool with_short) {
        const int size = tails.size(count, with_short);
        Circle circle{{}, (tails.long_orbits() - count) * tails.turns(), tails.turns(), 1};
        circle.may_bucket = true;
        circle.tail = size + int(off_cycle.size());
        if (circle.tail > most_outside || (!prefers_tails && circle.tail < likely - tails.turns() - 4)) return;
        const auto is_promising = [&](double pull) {
            circle.most_off_tail = std::max(1, most_off_tail(n, size, pull, limit)), spent += 3 * ESTIMATE_NS;
            return tailed_ns(circle, limit, likely, bar) < bar;
        };
        if (!is_promising(tails.most_pull(size))) return;
        const double steps = std::clamp(SEARCH_SHARE * budget() / tails.step_ns(), 2.0, prefers_tails ? 50.0 : 4000.0);
        const Tails::Tail tail = tails.find(count, with_short, 0.999 * tails.most_pull(size), int(steps), random);
        spent += steps * tails.step_ns();
        if (!is_promising(tail.pull)) return;
        // Any multiple of a tail is as good, unless its symbols are dependent.
        for (int layout = 0, factor = 1; layout < LAYOUTS; layout++) {
            circle.order.clear();
            for (int place : tails.order(tail, random)) circle.order.push_back(cycle[i64(place) * factor % n]);
            circle.order.insert(circle.order.end(), off_cycle.begin(), off_cycle.end());
            spent += 2 * ESTIMATE_NS;
            if (const double ns = actual_ns(circle, limit, bar); ns < bar) {
                outline.tailed = circle, outline.tailed_ns = bar = ns;
                return;
            }
            while (std::gcd(factor = 1 + int(random.below(n - 1)), n) != 1) {
            }
        }
    };
    for (int turn : turns_in(multipliers, n)) {
        if (spent > budget() && !prefers_tails) break;
        const Tails tails(n, multipliers, turn, limit);
        for (int count = tails.long_orbits() - 1; count > 0; count--)
            for (bool with_short : {true, false}) try_tail(tails, count, with_short);
    }
    if (2 * patience_ns < worthwhile()) outline.patience_ns = patience_ns;
}

}  // namespace qcodes
