// A window: what is left of a problem when the symbols outside it are eliminated from the checks.
//
// The checks that are left are the key. A pattern in the window with key zero extends to exactly one word, by its tail.
#pragma once
#include "core/symmetry.h"
#include "window/packing.h"

namespace qcodes {

// A field of p^degree symmetries that fix every symbol. The prime field needs no generator.
struct Scalars {
    int degree = 1;
    LocalMaps generator;
};

// Why the window search cannot serve a problem, or null.
const char* window_obstacle(const Problem& problem);

inline int most_part_digits(const Field& field) { return field.p == 2 ? 32 : 64 / field.lane; }
inline int most_bucket_digits(const Field& field) { return field.p == 2 ? 16 : 32 / field.lane; }

// Eliminates symbols from the end of `order`, passing over any whose columns depend on those already eliminated.
struct Elimination {
    Matrix rows;               // first one for each digit outside, then the key
    std::vector<int> outside;  // symbols, the last of the order first
    std::vector<int> inside;   // indices into the order, increasing

    Elimination(const Problem& problem, const std::vector<int>& order, int most_outside);
    // For the words that are zero on `count` symbols outside, past the first `skipped`: their rows join the key.
    void require_zeros(int skipped, int count, int width);
};

class Window {
public:
    const Problem& problem;
    const FilterLayout layout;
    const u32 values;  // nonzero values of a symbol
    const int scalar_degree;
    std::vector<int> symbols;  // at each place
    int key_digits = 0;        // that a join may use. Its partition digits come in cycles under the scalars

    Window(const Problem& p, const Scalars& scalars, const std::vector<int>& order, Elimination elimination);

    int places() const { return int(symbols.size()); }
    // Values count from 0.
    const Item& option(int place, u32 value) const { return options[std::size_t(place) * values + value]; }
    // Extends terms inside the window to a word, if their key is zero. True if it counts and is within `limit`.
    bool extend(Terms& terms, int limit);

private:
    Elimination reduced;
    Matrix columns;       // of the reduced rows, made on first use
    Matrix test_columns;  // of the tests, as they act on a pattern with its tail; made after many extensions
    u64 extensions = 0;
    std::vector<Item> options;
    std::vector<u64> scratch;

    Matrix reduced_tests() const;
    Matrix mixed_key(const Scalars& scalars, Random& random) const;
    template <class Arithmetic> void make_options(const Arithmetic& arithmetic, const Matrix& key, Random& random);
};

}  // namespace qcodes
