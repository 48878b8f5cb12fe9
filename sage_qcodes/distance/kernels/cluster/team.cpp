#include "cluster/team.h"

namespace qcodes::cluster {

namespace {
constexpr int LEAST_SWEEPS = 2, MOST_SWEEPS = 20;
constexpr int PATIENCE = 5;  // sweeps go on while so many more at the last rate would prune the node
constexpr double NODE_SECONDS = 205e-9, OVERLAP_SECONDS = 25e-9, LOOK_SECONDS = 2.5e-9, EDGE_SECONDS = 1.7e-9;
}  // namespace

std::optional<Lists<u32>> top_routes(const Tables& tables, int depth, u32 most) {
    Relaxation relaxation(tables);
    Walker walker(tables, relaxation, 0);
    Lists<u32> routes;
    const auto record = [&] {
        for (const Walker::Level& level : walker.levels) routes.add(level.next - 1 - level.begin);
        routes.end_list();
    };
    walker.restart(0, u32(tables.group.seeds.size()));
    while (routes.size() <= most) {
        if (walker.levels.back().next == walker.levels.back().end) {
            if (!walker.depth()) return routes;
            walker.ascend();
        } else if (!walker.word.is_open(walker.upcoming()))
            walker.skip();
        else if (walker.depth() + 1 == depth)
            walker.skip(), record();
        else if (!walker.enter())
            walker.leave();
        else if (!walker.word.failing)
            record(), walker.leave();
        else
            walker.branch_on_fewest();
    }
    return {};
}

Team::Team(const Tables& t, Stop& s)
    : tables(t), stop(s), relaxation(t), scratch(t.options.problem.columns().words + 1) {
    walkers.reserve(LANES);
    for (int lane = 0; lane < LANES; lane++) walkers.emplace_back(t, relaxation, lane);
}

void Team::aim(int weight_limit, int direct) {
    limit = weight_limit, direct_steps = tables.rules & RELAXATION ? direct : limit;
    work = {};
}

double Team::seconds(const Work& done) const {
    return done.nodes * NODE_SECONDS + done.overlaps * OVERLAP_SECONDS + done.looks * LOOK_SECONDS +
           done.sweeps / LANES * relaxation.work() * EDGE_SECONDS;
}

void Team::test(const PartialWord& word, std::initializer_list<u32> more) {
    if (sampling || !found.empty()) return;
    const Problem& problem = tables.options.problem;
    terms.clear();
    for (u32 option : word.chosen) tables.options.append(terms, option);
    for (u32 option : more) tables.options.append(terms, option);
    if (problem.counts(terms, scratch.data())) found = problem.word_of(terms);
}

// Tries every way to end the word with one or two options. The last is looked up by its syndrome.
void Team::finish(const PartialWord& word, int budget, double weight) {
    const LastStep& table = tables.last_step;
    table.for_cancelling(word.digest, [&](u32 last) {
        if (word.is_open(last)) test(word, {last});
    });
    if (budget < 2) return;
    const Field field = tables.options.problem.field;
    const auto acting = tables.actions.acting[word.first_failing()];
    for (u32 option : acting)
        table.for_cancelling(field.add(word.digest, table.digest(option)), [&](u32 last) {
            if (word.is_open(option) && word.is_open(last)) test(word, {option, last});
        });
    count(&Work::looks, acting.size(), weight);
    stop.poll(acting.size());
}

// The weight of a node in the sample, or zero if it is left out. Its expected value is `weight`.
double Team::draw(int depth, double weight) {
    const double least = (sampling->seen[depth] += weight) / sampling->breadth;
    if (weight >= least) return weight;
    return double(sampling->random.next() >> 11) * 0x1p-53 * least < weight ? least : 0;
}

// Walks to the next node that needs a bound, or to the end of the lane's work.
void Team::walk(int index) {
    Walker& walker = walkers[index];
    const PartialWord& word = walker.word;
    Lane& lane = lanes[index];
    const int last_steps = tables.rules & LAST_STEPS ? 2 : 0;
    while (found.empty()) {
        const Walker::Level& level = walker.levels.back();
        if (level.next == level.end) {
            if (!walker.depth()) break;
            walker.ascend();
            continue;
        }
        const int budget = limit - walker.depth() - 1;
        double weight = level.weight;
        count(&Work::looks, 4, weight);
        if (!word.is_open(walker.upcoming()) || !word.is_viable(walker.upcoming(), budget) ||
            (sampling && !(weight = draw(walker.depth(), weight)))) {
            walker.skip();
            continue;
        }
        if (sampling && seconds(work) > sampling->most_seconds) break;
        count(&Work::nodes, 1, weight);
        if (sampling)
            count(&Work::overlaps, tables.overlaps.shares[tables.options.symbol(walker.upcoming())].size(), weight);
        stop.poll(200);
        if (!walker.enter())
            walker.leave();
        else if (!word.failing)
            test(word, {}), walker.leave();
        else if (budget <= last_steps)
            finish(word, budget, weight), walker.leave();
        else if (budget <= direct_steps) {
            count(&Work::looks, walker.branch_on_fewest(), weight);
            walker.levels.back().weight = weight;
        } else {
            lane.busy = true, lane.sweeps = 0, lane.weight = weight;
            return;
        }
    }
    lane.busy = false;
}

void Team::sweep() {
    relaxation.sweep();
    stop.poll(relaxation.work());
    for (int index = 0; index < LANES; index++) {
        Lane& lane = lanes[index];
        if (!lane.busy) continue;
        Walker& walker = walkers[index];
        const int bound = relaxation.bounds.at[index], gain = bound - std::exchange(lane.bound, bound);
        const int slack = (limit - walker.depth()) * UNIT - bound;
        lane.sweeps++;
        if (slack >= 0 && (lane.sweeps < LEAST_SWEEPS || (lane.sweeps < MOST_SWEEPS && gain * PATIENCE > slack)))
            continue;
        count(&Work::sweeps, lane.sweeps, lane.weight);
        if (slack < 0)
            walker.leave();
        else {
            count(&Work::looks, walker.branch_by_balances(slack), lane.weight);
            walker.levels.back().weight = lane.weight;
        }
        walk(index);
    }
}

// Gives an idle lane some of the work that waits nearest to the root, in a unit below the given one.
bool Team::relieve(int index, u64 below_unit) {
    int giver = -1, best = limit + 1;
    for (int other = 0; other < LANES; other++)
        if (lanes[other].busy && lanes[other].unit < below_unit)
            if (const int level = walkers[other].level_to_share(); level >= 0 && level < best)
                best = level, giver = other;
    if (giver < 0) return false;
    walkers[index].relieve(walkers[giver], best);
    lanes[index].unit = lanes[giver].unit;
    walk(index);
    return true;
}

void Team::search(const Lists<u32>& routes, u64 units, u64 begin, u64 end, u64& finished) {
    found.clear();
    for (Lane& lane : lanes) lane.busy = false;
    for (u64 unit = begin, route = begin; found.empty() && finished < end - begin;) {
        for (int index = 0; index < LANES; index++)
            while (!lanes[index].busy && found.empty()) {
                // A unit that lags gets help first, so that little is lost if the run is stopped.
                if (relieve(index, unit == end ? end : std::max<u64>(unit, 1) - 1)) continue;
                if (unit == end) break;
                if (route < routes.size()) {
                    walkers[index].follow(routes[u32(route)]);
                    lanes[index].unit = unit;
                    walk(index);
                }
                if (!found.empty()) return;
                if ((route += units) >= routes.size()) route = ++unit;
                finished = oldest_unit(unit) - begin;
            }
        if (!found.empty()) return;
        finished = oldest_unit(unit) - begin;
        if (finished < end - begin) sweep();
    }
}

u64 Team::oldest_unit(u64 next_unit) const {
    for (const Lane& lane : lanes)
        if (lane.busy) next_unit = std::min(next_unit, lane.unit);
    return next_unit;
}

double Team::sample(double breadth, double most_seconds) {
    sampling = Sampling{breadth, most_seconds, std::vector<double>(limit), Random(limit), {}};
    for (Lane& lane : lanes) lane = {};
    walkers[0].restart(0, u32(tables.group.seeds.size()));
    walk(0);
    double sweeps = 0;
    while (oldest_unit(1) == 0 && seconds(work) <= most_seconds) {
        for (int index = 0; index < LANES; index++)
            while (!lanes[index].busy && relieve(index, 1)) continue;
        sweep(), sweeps++;
    }
    sampling->actual.sweeps = sweeps * LANES;
    return seconds(sampling->actual);
}

}  // namespace qcodes::cluster
