#include "window/window_planner.h"

#include <numeric>

#include "window/window_search.h"

namespace qcodes {

namespace {

constexpr double UNIT_NS = 2e5, MOST_UNITS_IN_A_JOIN = 1e9, HOPELESS_NS = 1e20;
constexpr double TIGHT_FACTOR = 2;  // by which a plan may pass its outline before memory is blamed
constexpr double CLEAR_GAIN = 0.6;  // with which a tail needs no other plan beside it
constexpr double BUCKET_PLANNING_NS = 4e5, LEAST_BUCKETED_NS = 8e6;
constexpr double MORE_PATIENCE = 4;  // for which tails are sought again
constexpr double PLANNING_SHARE = 0.04, LONGEST_PLANNING_NS = 3e8, OUTLINE_STEP_NS = 8e5;

}  // namespace

WindowPlanner::WindowPlanner(const Problem& p, double bytes) : problem(p), memory(bytes) {
    if (const char* obstacle = window_obstacle(p)) throw std::invalid_argument(obstacle);
    std::vector<int> order(p.length);
    std::iota(order.begin(), order.end(), 0);
    Random(1).shuffle(order);
    most_outside = std::min(p.length - 1, int(Elimination(p, order, p.length).outside.size()));
}

double WindowPlanner::estimate_seconds(int limit, double patience) {
    const Outline& best = outline(limit, 1e9 * patience);
    return 1e-9 * std::min(best.ns, best.tailed_ns);
}

const WindowPlanner::Outline& WindowPlanner::outline(int limit, double patience_ns) {
    const auto [entry, is_new] = outlines.try_emplace(limit);
    Outline& best = entry->second;
    if (is_new) find_circle(best, limit, false);
    if (patience_ns < BUCKET_PLANNING_NS) return best;
    if (best.ns > LEAST_BUCKETED_NS && !std::exchange(best.has_tried_buckets, true)) find_circle(best, limit, true);
    if (multipliers.size() > 1 && best.ns < NEVER && patience_ns > MORE_PATIENCE * best.patience_ns)
        find_tail(best, limit, patience_ns);
    return best;
}

// The best circle, if the last symbols of every rotation were independent.
void WindowPlanner::find_circle(Outline& best, int limit, bool may_bucket) const {
    const int n = problem.length;
    struct Shape {
        int length, blocks, starts;
    };
    std::vector<Shape> shapes;
    const auto add = [&](int length, int blocks, int starts) {
        const auto same = [&](const Shape& s) {
            return s.length == length && s.blocks == blocks && s.starts <= starts;
        };
        if (blocks >= 1 && blocks <= length && std::none_of(shapes.begin(), shapes.end(), same))
            shapes.push_back({length, blocks, starts});
    };
    const int turns = cycles.empty() ? 1 : int(cycles[0].size()), period = int(cycles.size());
    // Block counts just past a multiple of the limit lose the least to rounding.
    for (int multiple = 1; turns > 1 && multiple <= 4; multiple++)
        for (int starts : {std::min(period, multiple * limit / turns + 1), std::min(period, multiple)})
            add(turns * period, turns * starts, starts);
    if (turns * period < n || turns < limit)
        for (int blocks : {std::min(limit + 1, n), 2 * limit + 1, 1, 2, std::min(n / (n - most_outside), limit)})
            add(n, blocks, blocks);

    std::vector<int> inside;
    const int least_outside = best.circle.outside;  // buckets favour a narrower window
    const int patience = std::min(n / limit + 3, 12), stride = 1 + most_outside / 150;
    for (int outside = most_outside, idle = 0; outside >= least_outside && idle < patience; outside -= stride, idle++) {
        if ((idle - 2) * OUTLINE_STEP_NS > best.ns) break;  // looking further would cost more than it could save
        JoinModel joins = model(outside, limit, may_bucket);
        inside.resize(n - outside);
        std::iota(inside.begin(), inside.end(), 0);
        for (const Shape& shape : shapes) {
            const Circle circle{{}, shape.length, shape.blocks, shape.starts, outside, 0, 0, may_bucket};
            const double ns = shape.starts * joins.rough_ns(circle.room(0, limit, inside, n), best.ns / shape.starts);
            if (ns < 0.98 * best.ns) idle = 0;
            if (ns < best.ns) best.circle = circle, best.ns = ns;
        }
    }
    if (best.ns > HOPELESS_NS) best.ns = NEVER;
}

// Interleaves the cycles, so that their symmetry turns the circle. The symbols on none come last.
void WindowPlanner::lay_out(Outline& outline) const {
    std::vector<int>& order = outline.circle.order;
    std::vector<bool> placed(problem.length);
    order.clear();
    for (std::size_t turn = 0; turn < outline.cycles[0].size(); turn++)
        for (const auto& cycle : outline.cycles) order.push_back(cycle[turn]), placed[cycle[turn]] = true;
    for (int symbol = 0; symbol < problem.length; symbol++)
        if (!placed[symbol]) order.push_back(symbol);
}

double WindowPlanner::actual_ns(const Circle& circle, int limit, double give_up) const {
    double total = 0;
    for (int start = 0; start < circle.starts && total < give_up; start++) {
        const Elimination elimination(problem, circle.rotation(start), circle.outside);
        if (!circle.eliminates_tail(elimination.inside)) return NEVER;
        total += model(int(elimination.outside.size()), limit, circle.may_bucket)
                     .rough_ns(circle.room(start, limit, elimination.inside, problem.length), give_up - total);
    }
    return total;
}

// Light words make symbols dependent, which stretches the windows. Local search finds an order that spreads them out.
void WindowPlanner::avoid_dependencies(Outline& best, int limit) const {
    const double ideal_ns = best.ns;
    const double trial_ns = best.circle.starts * (model(best.circle.outside, limit).window_ns() + 20000);
    best.ns = actual_ns(best.circle, limit, NEVER);
    Random random(2);
    for (double spent = trial_ns; spent < std::min(PLANNING_SHARE * best.ns, LONGEST_PLANNING_NS); spent += trial_ns) {
        if (best.ns < 1.1 * ideal_ns && spent > 12 * trial_ns) break;
        Outline trial = best;
        auto& moved = trial.cycles;
        const u32 turns = u32(moved[0].size()), count = u32(moved.size()), move = random.below(8);
        if (move == 0) {
            trial.circle.outside = std::clamp(trial.circle.outside + (random.below(2) ? 1 : -1), 0, most_outside);
        } else if (const u32 step = 1 + random.below(turns); turns > 1 && move <= 2 && std::gcd(step, turns) == 1) {
            for (u32 c = 0; c < count; c++)
                for (u32 turn = 0; turn < turns; turn++) moved[c][turn] = best.cycles[c][u64(turn) * step % turns];
        } else {
            auto& cycle = moved[random.below(count)];
            std::rotate(cycle.begin(), cycle.begin() + random.below(turns), cycle.end());
            std::swap(cycle, moved[random.below(count)]);
        }
        lay_out(trial);
        trial.ns = actual_ns(trial.circle, limit, best.ns * 1.0001);
        if (trial.ns <= best.ns) best = std::move(trial);
    }
}

Plan WindowPlanner::plan(int limit) {
    Outline best = outline(limit, NEVER);
    if (best.ns == NEVER) return {};
    Plan tailed;
    if (best.tailed_ns < NEVER) tailed = plan_within_memory(best.tailed, limit, best.tailed_ns);
    if (tailed.seconds < (prefers_tails ? NEVER : CLEAR_GAIN * 1e-9 * best.ns)) return tailed;
    const Circle& circle = best.circle;
    if (circle.starts < circle.blocks) best.cycles = cycles;
    for (int symbol = 0; circle.starts == circle.blocks && symbol < problem.length; symbol++)
        best.cycles.push_back({symbol});
    Random(3).shuffle(best.cycles);
    lay_out(best);
    if (best.ns > 3e6) avoid_dependencies(best, limit);
    Plan plan = plan_within_memory(circle, limit, best.ns);
    return tailed.seconds < plan.seconds ? tailed : plan;
}

// Where memory is tight, a narrower window has shorter lists, and pays for it with more pairs.
Plan WindowPlanner::plan_within_memory(Circle circle, int limit, double ns) const {
    Plan plan = plan_on(circle, limit);
    while (plan.seconds > TIGHT_FACTOR * 1e-9 * ns && ns > 3e6 && circle.outside++ < most_outside) {
        Plan narrower = plan_on(circle, limit);
        if (narrower.seconds > plan.seconds) break;
        plan = std::move(narrower);
    }
    return plan;
}

Plan WindowPlanner::plan_on(const Circle& circle, int limit) const {
    Plan plan{{circle.tail ? WINDOW_WITH_TAIL : i64(Method::window), limit}, 0};
    std::vector<i64>& numbers = plan.numbers;
    write_scalars(numbers, scalars);
    numbers.insert(numbers.end(), {circle.length, circle.blocks, circle.starts, circle.outside});
    numbers.insert(numbers.end(), circle.order.begin(), circle.order.end());
    if (circle.tail) numbers.insert(numbers.end(), {circle.tail, circle.most_off_tail});
    std::vector<int> cuts;
    Halves halves;
    std::vector<i64> tails;
    bool is_bucketed = false;
    for (int start = 0; start < circle.starts; start++) {
        const Elimination elimination(problem, circle.rotation(start), circle.outside);
        const Room room = circle.room(start, limit, elimination.inside, problem.length);
        if (room.heaviest() > MOST_SLOTS || !circle.eliminates_tail(elimination.inside)) return {};
        JoinModel joins = model(room.outside, limit, circle.may_bucket);
        plan.seconds += 1e-9 * joins.window_ns();
        numbers.push_back(room.heaviest());
        for (int weight = 1; weight <= room.heaviest(); weight++) {
            joins.choose_cuts(room, weight, cuts);
            numbers.insert(numbers.end(), cuts.begin(), cuts.end());
            for (int left = 0; left <= weight; left++) {
                numbers.push_back(0);
                if (!split_patterns(room, cuts, left, halves)) continue;
                const JoinModel::Choice choice = joins.tune(halves, room);
                if (!(choice.ns < HOPELESS_NS)) return {};
                const double cells = double(choice.tuning.cells(problem.field, scalars.degree)) * choice.tail.groups;
                plan.units += numbers.back() =
                    i64(std::clamp(choice.ns / UNIT_NS, 1.0, std::min(cells, MOST_UNITS_IN_A_JOIN)));
                choice.tuning.write(numbers);
                tails.insert(tails.end(), {choice.tail.groups, choice.tail.size});
                is_bucketed |= choice.tail.size > 0;
                plan.seconds += 1e-9 * choice.ns;
                // The two sides keep their buffers from join to join, and may peak in different ones.
                plan.memory = std::min(memory, std::max(plan.memory, 2 * choice.bytes));
            }
        }
    }
    if (is_bucketed) numbers.insert(numbers.end(), tails.begin(), tails.end());
    return plan;
}

}  // namespace qcodes
