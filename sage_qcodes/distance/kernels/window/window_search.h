// The window search, and its random cousin that looks for witnesses (Stern).
#pragma once
#include "window/circle.h"

namespace qcodes {

constexpr i64 WINDOW_WITH_TAIL = 9;  // the number of the method

// After the method and the limit, both plans hold the scalars. Then the window search has
//   the circle: length, blocks, starts, outside, order; with a tail, its size and the most symbols off it;
//   for each start: the most symbols in its window, and for each number of them up to that:
//     the cuts, and for each size of the left half: its units, then its tuning unless they are 0.
//   if any join is bucketed by its tail: the number and size of the groups, for each join that has units.
// Random windows have: seed, trials, outside, the sizes of the two halves, tuning, and the corners to cut.
void write_scalars(std::vector<i64>& plan, const Scalars& scalars);

// Halves of given sizes in the two halves of a window.
Halves even_halves(int places, int left, int right);

// What the pairs that a search has extended so far cost, by the model. Light excluded words make them many.
double extension_seconds(const Search& search);

std::unique_ptr<Search> window_search(const Problem& problem, PlanReader& plan, bool with_tail = false);
std::unique_ptr<Search> random_window_search(const Problem& problem, PlanReader& plan);

}  // namespace qcodes
