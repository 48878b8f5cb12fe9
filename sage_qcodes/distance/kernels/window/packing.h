// How the window search packs the syndrome of a pattern into machine words, and adds two of them.
#pragma once
#include <algorithm>
#include <type_traits>
#include <vector>

#include "core/field.h"

#define QCODES_INLINE inline __attribute__((always_inline))

namespace qcodes {

struct Item {
    u64 part = 0;           // key digits that choose the partition, in the lanes of the field
    u32 bucket = 0;         // key digits that choose the bucket within it, likewise
    u32 low = 0, high = 0;  // the filter: see FilterLayout
};

// bits: a digit of the filter is a bit. sliced: a bit in `low` for 1, or in `high` for 2. nibbles, bytes: a lane.
enum class Packing { bits, sliced, nibbles, bytes };

inline Packing packing_for(u32 p) {
    return p == 2 ? Packing::bits : p == 3 ? Packing::sliced : p < 8 ? Packing::nibbles : Packing::bytes;
}

// Each method serves an unsigned integer, and a vector of 32-bit integers, alike.
template <Packing packing> struct Arithmetic {
    static constexpr int lane = packing == Packing::bits ? 1 : packing == Packing::bytes ? 8 : 4;
    u32 p;

    template <class Scalar = u32, class T> QCODES_INLINE void add_digits(T& a, const T& b) const {
        if constexpr (packing == Packing::bits) {
            a ^= b;
        } else {
            constexpr Scalar ones = ~Scalar(0) / ((1 << lane) - 1), tops = ones << (lane - 1);
            a += b;
            const T reached = (a + (tops - ones * p)) & tops;
            a -= (reached - (reached >> (lane - 1))) & (ones * p);
        }
    }
    template <class T> QCODES_INLINE void add_filter(T& low, T& high, const T& other_low, const T& other_high) const {
        if constexpr (packing == Packing::sliced) {
            const T twos = high | other_high, ones = low | other_low, both = (low | other_high) ^ (high | other_low);
            low = twos ^ both, high = ones ^ both;
        } else {
            add_digits(low, other_low), add_digits(high, other_high);
        }
    }
    QCODES_INLINE Item sum(Item a, const Item& b) const {
        add_digits<u64>(a.part, b.part), add_digits(a.bucket, b.bucket), add_filter(a.low, a.high, b.low, b.high);
        return a;
    }
    // Digits in lanes become the number that they spell in base p.
    template <class Scalar = u32, class T> QCODES_INLINE void to_number(T& a) const {
        if constexpr (packing != Packing::bits) {
            Scalar base = p;
            for (int bits = lane; bits < int(8 * sizeof(Scalar)); bits *= 2, base *= base) {
                const Scalar halves = ~Scalar(0) / ((Scalar(1) << bits) + 1);
                a = (a & halves) + (a >> bits & halves) * base;
            }
        }
    }
    // Scans count lanes of four bits at most, so the two nibbles of a byte go to the same lane of the two words.
    template <class T> QCODES_INLINE void to_scanned(T& low, T& high) const {
        if constexpr (packing == Packing::bytes) {
            const T swapped = (low >> 4 ^ high) & 0x0f0f0f0f;
            low ^= swapped << 4, high ^= swapped;
        }
    }
};

template <class Task> auto with_arithmetic(u32 p, Task task) {
    switch (packing_for(p)) {
        case Packing::bits: return task(Arithmetic<Packing::bits>{p});
        case Packing::sliced: return task(Arithmetic<Packing::sliced>{p});
        case Packing::nibbles: return task(Arithmetic<Packing::nibbles>{p});
        default: return task(Arithmetic<Packing::bytes>{p});
    }
}

// The filter is a row of lanes that runs through both of its words. No symbol outside the window has digits in two
// lanes, and the other cells hold key digits. So two patterns whose keys agree differ in no more lanes than their
// difference has nonzero symbols outside, whatever the field.
class FilterLayout {
public:
    int lane_bits, lanes, cells;  // cells: the digits in a lane

    FilterLayout(u32 p, int symbol_width) : packing(packing_for(p)), width(symbol_width) {
        const bool binary = packing == Packing::bits, narrow = binary || packing == Packing::sliced;
        for (lane_bits = narrow ? 1 : 4; lane_bits < 4 && lane_bits * (binary ? 2 : 1) < width;) lane_bits *= 2;
        lanes = 32 / lane_bits;
        cells = narrow ? lane_bits * (binary ? 2 : 1) : packing == Packing::nibbles ? 2 : 1;
    }

    // How many of the symbols outside have digits in the filter, at most. They are the first ones.
    int shown() const { return lanes * std::max(1, cells / width); }
    // Which digit of the symbols outside a cell holds, or -1 if it is left for the key.
    int tail_digit(int lane, int cell, int outside) const {
        const int round = cell / width, symbol = round * lanes + lane;
        const bool fits = round == 0 || (round + 1) * width <= cells;
        return fits && symbol < outside ? symbol * width + cell % width : -1;
    }
    void put(Item& item, int lane, int cell, u32 digit) const {
        switch (packing) {
            case Packing::bits: (cell & 1 ? item.high : item.low) |= digit << (lane * lane_bits + cell / 2); break;
            case Packing::sliced:
                (digit == 2 ? item.high : item.low) |= u32(digit != 0) << (lane * lane_bits + cell);
                break;
            case Packing::nibbles: (cell ? item.high : item.low) |= digit << lane * 4; break;
            case Packing::bytes: (lane & 1 ? item.high : item.low) |= digit << lane / 2 * 8; break;
        }
    }

private:
    Packing packing;
    int width;
};

// The lanes that are not zero in an integer, or in each integer of a vector.
template <class T> QCODES_INLINE void count_lanes(T& x, int lane_bits) {
    x = lane_bits == 1 ? x - (x >> 1 & 0x55555555) : (x | x >> 1) & 0x55555555;
    x = lane_bits == 4 ? (x | x >> 2) & 0x11111111 : (x & 0x33333333) + (x >> 2 & 0x33333333);
    x = (x + (x >> 4)) & 0x0f0f0f0f;
    x += x >> 8;
    x = (x + (x >> 16)) & 63;
}

}  // namespace qcodes
