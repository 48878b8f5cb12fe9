// Which patterns the window search has to try.
#pragma once
#include "window/join.h"
#include "window/room.h"

namespace qcodes {

// The first `length` symbols of the order lie on a circle, cut into blocks; the others follow every rotation of it.
//
// By the cycle lemma a word of weight at most t has a starting block from which the first i blocks hold at most
// t i / blocks of its nonzero symbols, for every i. If a symmetry turns the circle by `starts` blocks, the first
// `starts` rotations serve for all.
//
// With a tail (tails.h), the order ends with it, and t is the most symbols that are left for the other places.
struct Circle {
    std::vector<int> order;
    int length = 0, blocks = 1, starts = 1;
    int outside = 0;  // symbols to eliminate
    int tail = 0, most_off_tail = 0;
    bool may_bucket = false;  // for the planner: whether its joins are worth trying with groups of the tail

    int boundary(i64 block) const { return int(block * length / blocks); }
    std::vector<int> rotation(int start) const {
        std::vector<int> rotated = order;
        std::rotate(rotated.begin(), rotated.begin() + boundary(start), rotated.begin() + length);
        return rotated;
    }
    bool eliminates_tail(const std::vector<int>& inside) const {
        return inside.empty() || inside.back() < int(order.size()) - tail;
    }
    // For words of at most `limit` among `symbols`; `inside` gives the places of the window in the rotation.
    Room room(int start, int limit, const std::vector<int>& inside, int symbols) const {
        std::vector<int> first(limit, symbols - tail);
        const int most = tail ? std::min(most_off_tail, limit) : limit;
        for (int j = 1; j <= most; j++)
            first[j - 1] = boundary(start + (i64(j) * blocks + most - 1) / most - 1) - boundary(start);
        return Room(std::move(first), inside, symbols);
    }
};

// A pattern of cuts.size() symbols is split before its first symbol j that lies at cuts[j] or later. These are the
// halves of the patterns with `left` symbols before the split, and of some more. False if there are none.
inline bool split_patterns(const Room& room, const std::vector<int>& cuts, int left, Halves& halves) {
    const std::vector<int>& earliest = room.earliest;
    const int weight = int(cuts.size()), places = room.places;
    if (weight > room.heaviest()) return false;
    Slots right{};
    halves[0] = right, halves[0].places = right.places = places;
    for (int j = 0; j < left; j++) halves[0].add(earliest[j], std::min(cuts[j], places - (weight - 1 - j)));
    for (int j = left; j < weight; j++) right.add(std::max(earliest[j], j == left ? cuts[j] : 0), places);
    if (!halves[0].tighten() || !right.tighten()) return false;
    halves[1] = right.last_mirrored(right.size);
    return true;
}

}  // namespace qcodes
