#include "window/window_search.h"

#include <numeric>
#include <optional>

#include "window/join_model.h"

namespace qcodes {

namespace {

class JoinSearch : public Search {
public:
    u64 extended() const { return join.extended; }

protected:
    Scalars scalars;
    std::optional<Window> window;
    Join join{stop};

    JoinSearch(const Problem& p, PlanReader& plan) : Search(p, plan) {
        if (const char* obstacle = window_obstacle(p)) throw std::invalid_argument(obstacle);
        scalars.degree = int(plan.next(1, p.width));
        if (scalars.degree > 1) scalars.generator.resize(std::size_t(p.length) * p.width * p.width);
        for (u32& digit : scalars.generator) digit = u32(plan.next(0, p.field.p - 1));
    }
};

class WindowSearch : public JoinSearch {
public:
    WindowSearch(const Problem& p, PlanReader& plan, bool with_tail) : JoinSearch(p, plan) {
        circle.length = int(plan.next(1, p.length));
        circle.blocks = int(plan.next(1, circle.length));
        circle.starts = int(plan.next(1, circle.blocks));
        circle.outside = int(plan.next(0, p.length));
        circle.order = plan.permutation(p.length);
        if (with_tail)
            circle.tail = int(plan.next(1, p.length - circle.length)), circle.most_off_tail = int(plan.next(1, limit));
        for (int start = 0; start < circle.starts; start++) {
            heaviest.push_back(int(plan.next(0, std::min(limit, MOST_SLOTS))));
            for (int weight = 1; weight <= heaviest.back(); weight++) {
                for (int& cut : cuts.emplace_back(weight)) cut = int(plan.next(0, p.length));
                for (int left = 0; left <= weight; left++) {
                    const u64 count = plan.next(0, i64(1) << 40);
                    if (!count) continue;
                    steps.push_back({start, left, cuts.size() - 1, Tuning::read(plan, p.field), units, count, {}});
                    units += count;
                }
            }
        }
        if (plan.finished()) return;
        for (Step& step : steps) step.tail = {int(plan.next(1, p.length)), int(plan.next(0, p.length))};
    }

private:
    struct Step {  // a join and its units
        int start, left;
        std::size_t cuts;
        Tuning tuning;
        u64 first_unit, units;
        TailGroups tail;
    };
    Circle circle;
    std::vector<int> heaviest;
    std::vector<std::vector<int>> cuts;
    std::vector<Step> steps;
    std::optional<Room> room;   // of the loaded start
    std::pair<int, int> zeros;  // the symbols outside that the window has in its key: how many are skipped, and taken
    int loaded_start = -1;
    const Step* loaded_step = nullptr;
    Halves halves;
    TailGroups tail;  // of the loaded step; there are no groups if it has no patterns
    int loaded_group = -1;

    void load_window(int start, int skipped, int zeroed) {
        loaded_start = -1;
        const std::vector<int> order = circle.rotation(start);
        Elimination elimination(problem, order, circle.outside);
        room.emplace(circle.room(start, limit, elimination.inside, problem.length));
        PlanReader::require(room->heaviest() <= heaviest[start] && circle.eliminates_tail(elimination.inside));
        elimination.require_zeros(skipped, zeroed, problem.width);
        window.emplace(problem, scalars, order, std::move(elimination));
        loaded_start = start, zeros = {skipped, zeroed};
        stop.poll(u64(problem.checks.rows) * problem.checks.rows * problem.checks.words);
    }

    // Groups that might all be nonzero are not used.
    void load(const Step& step) {
        loaded_step = nullptr, loaded_group = -1;
        if (step.start != loaded_start) load_window(step.start, 0, 0);
        const int weight = int(cuts[step.cuts].size());
        tail = step.tail.size && room->has_zero_group(weight, step.tail) ? step.tail : TailGroups();
        if (!split_patterns(*room, cuts[step.cuts], step.left, halves)) tail.groups = 0;
        loaded_step = &step;
    }

    void load_group(int group) {
        loaded_group = -1;
        if (loaded_start < 0 || zeros != std::pair(group * tail.size, tail.size))
            load_window(loaded_step->start, group * tail.size, tail.size);
        const int lanes = room->lanes(halves[0].size + halves[1].size, window->layout, tail);
        join.prepare(*window, halves, loaded_step->tuning, lanes);
        loaded_group = group;
    }

    // The units of a step share out the cells of its groups, which all have as many.
    bool search_unit(u64 number) {
        if (!tail.groups) return false;
        const u64 count = loaded_step->units;
        if (loaded_group < 0) load_group(int(number * tail.groups / count));
        const u64 each = join.cells();
        const unsigned __int128 cells = each;
        const auto last = cells * tail.groups * (number + 1) / count;
        for (auto cell = cells * tail.groups * number / count; cell < last; cell++) {
            if (const int group = int(cell / each); group != loaded_group) load_group(group);
            if (join.search(u64(cell % each), limit, found)) return true;
        }
        return false;
    }

    void search(u64 begin, u64 end) override {
        const Step* step = steps.data();
        for (u64 unit = begin; unit < end; unit++, finished++) {
            while (unit >= step->first_unit + step->units) step++;
            if (step != loaded_step) load(*step);
            if (search_unit(unit - step->first_unit)) return;
        }
    }
};

class RandomWindowSearch : public JoinSearch {
public:
    RandomWindowSearch(const Problem& p, PlanReader& plan)
        : JoinSearch(p, plan), seed(plan.next(0, INT64_MAX)), order(p.length) {
        units = plan.next(1, INT64_MAX);
        outside = int(plan.next(0, p.length));
        const int places = p.length - outside, left = int(plan.next(0, std::min(places / 2, MOST_SLOTS)));
        halves =
            even_halves(places, left, int(plan.next(0, std::min({places - places / 2, limit - left, MOST_SLOTS}))));
        tuning = Tuning::read(plan, p.field);
        lanes = int(plan.next(0, limit)), patience = plan.next(1, INT64_MAX);
    }

private:
    const u64 seed;
    std::vector<int> order;
    int outside, lanes;
    u64 patience;
    Halves halves;
    Tuning tuning;

    void search(u64 begin, u64 end) override {
        for (u64 unit = begin; unit < end; unit++, finished++) {
            Random random(Random(seed).next() + unit);
            std::iota(order.begin(), order.end(), 0);
            random.shuffle(order);
            window.emplace(problem, scalars, order, Elimination(problem, order, outside));
            stop.poll(u64(problem.checks.rows) * problem.checks.rows * problem.checks.words);
            join.prepare(*window, halves, tuning, std::min(lanes, limit - halves[0].size - halves[1].size));
            join.limit_patience(patience);
            for (u64 cell = 0; cell < join.cells() && join.has_patience(); cell++)
                if (join.search(cell, limit, found)) return;
        }
    }
};

}  // namespace

void write_scalars(std::vector<i64>& plan, const Scalars& scalars) {
    plan.push_back(scalars.degree);
    plan.insert(plan.end(), scalars.generator.begin(), scalars.generator.end());
}

Halves even_halves(int places, int left, int right) {
    Halves halves{};
    halves[0].places = halves[1].places = places, halves[1].mirrored = true;
    for (int j = 0; j < left; j++) halves[0].add(0, places / 2);
    for (int j = 0; j < right; j++) halves[1].add(0, places - places / 2);
    halves[0].tighten(), halves[1].tighten();
    return halves;
}

double extension_seconds(const Search& search) {
    const auto* joins = dynamic_cast<const JoinSearch*>(&search);
    return joins ? 1e-9 * ALARM_NS * double(joins->extended()) : 0;
}

std::unique_ptr<Search> window_search(const Problem& problem, PlanReader& plan, bool with_tail) {
    return std::make_unique<WindowSearch>(problem, plan, with_tail);
}

std::unique_ptr<Search> random_window_search(const Problem& problem, PlanReader& plan) {
    return std::make_unique<RandomWindowSearch>(problem, plan);
}

}  // namespace qcodes
