// One walker for each lane of the relaxation. Each walks until it needs a bound, and one sweep serves them all.
#pragma once
#include <optional>

#include "cluster/walker.h"

namespace qcodes::cluster {

// The nodes at one depth, as routes from the root, and the complete words above them. Unit u is every route whose
// number is u modulo the number of units. Nothing here depends on a bound, so it is the same on every machine.
std::optional<Lists<u32>> top_routes(const Tables& tables, int depth, u32 most);

class Team {
public:
    // What a search has done; after `sample`, what the whole search would do.
    struct Work {
        double nodes = 0, sweeps = 0, looks = 0;  // sweeps of one lane; looks at a single option
        double overlaps = 0;                      // comparisons of a node with a light excluded word, in a sample only
    };
    Work work;
    Word found;

    Team(const Tables& t, Stop& s);
    // With at most `direct` symbols left to choose, a node gets no bound.
    void aim(int weight_limit, int direct);

    // Works on the units begin..end-1, and keeps `finished` up to date. Leaves off when a word is found.
    void search(const Lists<u32>& routes, u64 units, u64 begin, u64 end, u64& finished);
    // Walks a random part of the tree, which keeps the first `breadth` nodes of each depth and ever fewer after them.
    // Gives up once the estimate passes `most_seconds`. Returns the seconds that the sample itself took, by the model.
    double sample(double breadth, double most_seconds);
    double seconds(const Work& done) const;

private:
    struct Lane {
        bool busy = false;
        int sweeps = 0, bound = 0;  // on the node in hand
        double weight = 1;
        u64 unit = 0;
    };
    struct Sampling {
        double breadth, most_seconds;
        std::vector<double> seen;  // the estimated nodes so far, by depth
        Random random;
        Work actual;
    };

    const Tables& tables;
    int limit = 0, direct_steps = 0;
    Stop& stop;
    Relaxation relaxation;
    std::vector<Walker> walkers;
    Lane lanes[LANES];
    std::optional<Sampling> sampling;
    Terms terms;
    std::vector<u64> scratch;

    void count(double Work::*what, double amount, double weight) {
        work.*what += amount * weight;
        if (sampling) sampling->actual.*what += amount;
    }
    void walk(int lane);
    double draw(int depth, double weight);
    void finish(const PartialWord& word, int budget, double weight);
    void test(const PartialWord& word, std::initializer_list<u32> more);
    void sweep();
    bool relieve(int lane, u64 below_unit);
    u64 oldest_unit(u64 next_unit) const;
};

}  // namespace qcodes::cluster
