// Where the cycle lemma lets the nonzero symbols of a word lie, in one rotation of a circle.
#pragma once
#include <algorithm>
#include <vector>

#include "window/packing.h"

namespace qcodes {

// The first groups * size symbols outside a window, cut into groups. A word with fewer nonzero symbols there than there
// are groups is zero on one of them. So a join may be run once for each group, with the tail there as more key.
struct TailGroups {
    int groups = 1, size = 0;
};

class Room {
public:
    // Nonzero symbol j of a word lies at position first[j] of the rotation or later, and there are at most
    // first.size(). `inside` gives the positions of the window, among `length`.
    Room(std::vector<int> first_positions, const std::vector<int>& inside, int length)
        : places(int(inside.size())), outside(length - places), first(std::move(first_positions)) {
        earliest.reserve(first.size());
        for (int j = 0, place = 0; j < int(first.size()); j++, place++) {
            while (place < places && inside[place] < first[j]) place++;
            if (place >= places) break;
            earliest.push_back(place);
        }
        for (int place = places - 1; place >= 0 && inside[place] > place; place--)
            outside_before.push_back(inside[place] - place);
    }

    const int places, outside;
    std::vector<int> earliest;  // the first place of each nonzero symbol that the window can hold

    int heaviest() const { return int(earliest.size()); }
    // The most nonzero symbols among the first `count` outside, for a word with `weight` of them in the window.
    int most_in_tail(int weight, int count) const {
        count = std::min(count, outside);
        int later = 0;  // places of the window that come after those
        while (later < int(outside_before.size()) && outside_before[later] >= count) later++;
        const int until = int(std::lower_bound(first.begin(), first.end(), places - later + count) - first.begin());
        return std::max(0, std::min(int(first.size()) - weight, until - std::max(0, weight - later)));
    }
    // The most lanes of the filter that its tail fills. The filter shows the first symbols but those of the zero group.
    int lanes(int weight, const FilterLayout& layout, TailGroups tail) const {
        return most_in_tail(weight, layout.shown() + tail.size);
    }
    bool has_zero_group(int weight, TailGroups tail) const {
        return tail.size <= outside / tail.groups && most_in_tail(weight, tail.groups * tail.size) < tail.groups;
    }

private:
    std::vector<int> first;
    std::vector<int> outside_before;  // for the last places of the window, backwards, while there are any
};

}  // namespace qcodes
