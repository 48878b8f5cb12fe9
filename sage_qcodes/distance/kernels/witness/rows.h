// The row operations of a scored walk: for bits, and for every field.
#pragma once
#include "witness/subcode.h"

namespace qcodes {

// Rows of bits, one or two for each symbol.
template <int WIDTH> struct BitRows {
    const int words, plane;

    explicit BitRows(const Subcode& code) : words(code.generators.words), plane(code.planes.words) {}
    double word_ns() const { return WIDTH == 1 ? 0.3 : 0.4; }
    u32 digit(const u64* row, int place) const { return row[place >> 6] >> (place & 63) & 1; }
    u32 cancelling(u32, u32) const { return 1; }
    u32 factor(const u64*, const u64*) const { return 1; }
    void add(u64* __restrict row, const u64* __restrict source, u32) const {
        for (int w = 0, count = words; w < count; w++) row[w] ^= source[w];
    }
    int last(int word) const { return word + (WIDTH - 1) * plane; }  // the same symbols in the last plane
    int symbols(const u64* row) const {
        int total = 0;
        for (int w = 0; w < plane; w++) total += __builtin_popcountll(row[w] | row[last(w)]);
        return total;
    }
    int symbols(const u64* row, const u64* other, u32) const {
        int total = 0;
        for (int w = 0; w < plane; w++)
            total += __builtin_popcountll((row[w] ^ other[w]) | (row[last(w)] ^ other[last(w)]));
        return total;
    }
};

struct DigitRows {
    const Field field;
    const int words, plane, width;

    explicit DigitRows(const Subcode& code)
        : field(code.planes.field), words(code.generators.words), plane(code.planes.words), width(code.planes.width) {}
    double word_ns() const { return field.p == 2 ? 0.4 : field.lane == 4 ? 1.2 : 8; }
    u32 digit(const u64* row, int place) const { return field.get(row, place); }
    // The multiple of `unit` that cancels `digit`.
    u32 cancelling(u32 digit, u32 unit) const { return field.times(field.minus(digit), field.inverse(unit)); }
    // The multiple of `other` that cancels the first digit that both rows have.
    u32 factor(const u64* row, const u64* other) const {
        for (int w = 0; field.p > 2 && w < width * plane; w++)
            if (const u64 both = field.nonzero_lanes(row[w]) & field.nonzero_lanes(other[w])) {
                const int place = __builtin_ctzll(both) / field.lane;
                return cancelling(field.get(row + w, place), field.get(other + w, place));
            }
        return 1;
    }
    void add(u64* row, const u64* source, u32 factor) const { field.add_multiple(row, source, factor, words); }
    int symbols(const u64* row) const { return symbols(row, row, 0); }
    int symbols(const u64* row, const u64* other, u32 factor) const {
        int total = 0;
        for (int w = 0; w < plane; w++) {
            u64 any = 0;
            for (int at = w; at < width * plane; at += plane)
                any |= !factor ? row[at] : field.add(row[at], factor == 1 ? other[at] : field.scale(other[at], factor));
            total += __builtin_popcountll(field.nonzero_lanes(any));
        }
        return total;
    }
};

}  // namespace qcodes
