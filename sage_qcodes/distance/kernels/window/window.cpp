#include "window/window.h"

#include <algorithm>
#include <stdexcept>

namespace qcodes {

namespace {
constexpr u64 MANY_EXTENSIONS = 64;
}

const char* window_obstacle(const Problem& problem) {
    if (problem.field.p > 127) return "the window search needs a characteristic of at most 127";
    if (problem.alphabet() > 65536) return "the window search needs symbols with at most 65,536 values";
    return nullptr;
}

Elimination::Elimination(const Problem& problem, const std::vector<int>& order, int most_outside)
    : rows(problem.checks) {
    const int b = problem.width;
    for (int i = problem.length - 1; i >= 0; i--) {
        const int rank = int(outside.size()) * b;
        int done = 0;
        if (int(outside.size()) < most_outside && rank + b <= rows.rows)
            while (done < b && rows.pivot(rank + done, order[i] * b + done, rows.rows)) done++;
        done == b ? outside.push_back(order[i]) : inside.push_back(i);
    }
    std::reverse(inside.begin(), inside.end());
}

void Elimination::require_zeros(int skipped, int count, int width) {
    const int size = int(outside.size()), end = size - skipped, begin = end - count;
    std::rotate(rows.row(begin * width), rows.row(end * width), rows.row(size * width));
    outside.erase(outside.begin() + begin, outside.begin() + end);
}

Window::Window(const Problem& p, const Scalars& scalars, const std::vector<int>& order, Elimination elimination)
    : problem(p),
      layout(p.field.p, p.width),
      values(u32(p.alphabet()) - 1),
      scalar_degree(scalars.degree),
      reduced(std::move(elimination)),
      scratch(p.columns().words + 1) {
    for (int index : reduced.inside) symbols.push_back(order[index]);
    Random random(reduced.outside.size());
    const Matrix key = mixed_key(scalars, random);
    key_digits = key.rows;
    with_arithmetic(p.field.p, [&](auto arithmetic) { make_options(arithmetic, key, random); });
}

// Random independent key rows, so that buckets fill evenly. Each is followed by its images under the scalars.
Matrix Window::mixed_key(const Scalars& scalars, Random& random) const {
    const Field& field = problem.field;
    const int b = problem.width, first = int(reduced.outside.size()) * b, e = scalars.degree;
    const int wanted = std::min(reduced.rows.rows - first, most_part_digits(field) + most_bucket_digits(field)) / e * e;
    Matrix key(field, wanted, reduced.rows.columns), basis = key;
    std::vector<int> leads;
    for (int row = 0; row < wanted;) {
        if (row % e == 0) {
            reduced.rows.random_row(random, first, key.row(row));
        } else {
            key.for_nonzero(row - 1, [&](int column, u32 digit) {
                for (int v = 0, at = column / b * b; v < b; v++, at++)
                    key.set(row, at, (key.at(row, at) + digit * scalars.generator[column * b + v]) % field.p);
            });
        }
        u64* rest = basis.row(row);
        std::copy_n(key.row(row), key.words, rest);
        for (int i = 0; i < row; i++)
            field.add_multiple(rest, basis.row(i), field.minus(field.get(rest, leads[i])), key.words);
        const int lead = field.leading(rest, key.words);
        if (lead < 0 && row % e) throw std::invalid_argument("the scalars of a plan do not form a field");
        if (lead < 0) continue;
        const u32 unit = field.inverse(field.get(rest, lead));
        for (int w = 0; w < key.words; w++) rest[w] = field.scale(rest[w], unit);
        leads.push_back(lead);
        row++;
    }
    return key;
}

template <class Arithmetic> void Window::make_options(const Arithmetic& arithmetic, const Matrix& key, Random& random) {
    const Field& field = problem.field;
    const int b = problem.width, outside = int(reduced.outside.size());
    // What a 1 in each row adds to an item. Partitions use the key from its start, and buckets from its end.
    std::vector<Item> tail_units(outside * b), key_units(key.rows);
    for (int i = 0; i < std::min(key.rows, most_part_digits(field)); i++) key_units[i].part = u64(1) << i * field.lane;
    for (int i = 0; i < std::min(key.rows, most_bucket_digits(field)); i++)
        key_units[key.rows - 1 - i].bucket = 1u << i * field.lane;
    for (int lane = 0; lane < layout.lanes; lane++)
        for (int cell = 0; cell < layout.cells; cell++) {
            const int digit = layout.tail_digit(lane, cell, outside);
            if (digit >= 0)
                layout.put(tail_units[(outside - 1 - digit / b) * b + digit % b], lane, cell, 1);
            else
                for (Item& unit : key_units) layout.put(unit, lane, cell, random.below(field.p));
        }

    std::vector<Item> column_items(key.columns), multiples(field.p);
    const auto add_row = [&](const Matrix& rows, int row, const Item& unit) {
        if (!(unit.part || unit.bucket || unit.low || unit.high)) return;
        for (u32 digit = 1; digit < field.p; digit++) multiples[digit] = arithmetic.sum(multiples[digit - 1], unit);
        rows.for_nonzero(
            row, [&](int c, u32 digit) { column_items[c] = arithmetic.sum(column_items[c], multiples[digit]); });
    };
    for (int row = 0; row < outside * b; row++) add_row(reduced.rows, row, tail_units[row]);
    for (int row = 0; row < key.rows; row++) add_row(key, row, key_units[row]);

    options.reserve(symbols.size() * values);
    std::vector<Item> span(values + 1);
    for (int symbol : symbols) {
        for (u32 e = 0, size = 1; int(e) < b; e++, size *= field.p)
            for (u32 v = size; v < size * field.p; v++)
                span[v] = arithmetic.sum(span[v - size], column_items[symbol * b + e]);
        options.insert(options.end(), span.begin() + 1, span.end());
    }
}

Matrix Window::reduced_tests() const {
    const int b = problem.width;
    Matrix tests = problem.tests;
    for (int i = 0; i < tests.rows; i++)
        for (int row = 0; row < int(reduced.outside.size()) * b; row++) {
            const u32 digit = tests.at(i, reduced.outside[row / b] * b + row % b);
            problem.field.add_multiple(tests.row(i), reduced.rows.row(row), problem.field.minus(digit), tests.words);
        }
    return tests;
}

bool Window::extend(Terms& terms, int limit) {
    const Field& field = problem.field;
    const int b = problem.width, tail_digits = int(reduced.outside.size()) * b;
    if (!columns.rows) columns = reduced.rows.transposed();
    // In a degenerate code most pairs are excluded words, and the tests tell so quickest.
    if (++extensions == MANY_EXTENSIONS && problem.checks.rows + problem.tests.rows < problem.checks.columns)
        test_columns = reduced_tests().transposed();
    if (test_columns.rows) {
        std::fill_n(scratch.begin(), test_columns.words, 0);
        for (const auto& [column, digit] : terms)
            field.add_multiple(scratch.data(), test_columns.row(column), digit, test_columns.words);
        if (is_zero(scratch.data(), test_columns.words)) return false;
    }
    std::fill(scratch.begin(), scratch.end(), 0);
    for (const auto& [column, digit] : terms)
        field.add_multiple(scratch.data(), columns.row(column), digit, columns.words);

    for (int w = columns.words - 1, seen = 0, last = -1; w >= 0; w--)
        for (u64 lanes = field.nonzero_lanes(scratch[w]); lanes;) {
            const int bit = 63 - __builtin_clzll(lanes), row = (w * 64 + bit) / field.lane;
            lanes ^= u64(1) << bit;
            if (row >= tail_digits || (seen += std::exchange(last, row / b) != row / b) > limit) return false;
            terms.emplace_back(reduced.outside[row / b] * b + row % b, field.minus(field.get(scratch.data(), row)));
        }
    return problem.counts(terms, scratch.data()) && problem.weight(problem.word_of(terms)) <= limit;
}

}  // namespace qcodes
