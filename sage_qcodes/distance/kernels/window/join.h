// A join: all pairs of a left and a right pattern with equal keys, one cache-sized partition at a time.
#pragma once
#include "window/side.h"

namespace qcodes {

// The left and right patterns of a join. The right ones are mirrored.
using Halves = std::array<Slots, 2>;

// How a join is run. Every tuning finds the same words.
struct Tuning {
    int tabled = 0;  // the half that fills the table; the other probes it
    std::array<int, 2> outer_slots{};
    int part_digits = 0, bucket_digits = 0;
    u32 capacity = 1;  // of the table. A partition with more is joined in several passes
    u32 slices = 1;    // into which the probes of a partition are cut, so that it can be shared

    void write(std::vector<i64>& plan) const;
    static Tuning read(PlanReader& plan, const Field& field);
    // A cell is a slice of a partition. Scalars take each partition to one that is zero, or whose leading digits
    // are a 1 of their field, so only those are searched.
    u64 cells(const Field& field, int scalar_degree) const;
};

class Join {
public:
    static constexpr double ENTRY_BYTES = 26, BUCKET_BYTES = sizeof(Block) + 12;

    u64 extended = 0;  // pairs, in all

    explicit Join(Stop& s) : stop(s) {}
    // A tuning that asks for more digits or slots than there are is cut down. Pairs that differ in more than `lanes`
    // of the filter are passed over.
    void prepare(Window& window, const Halves& halves, Tuning tuning, int lanes);
    u64 cells() const { return tuning.cells(window->problem.field, window->scalar_degree); }
    // Looks through a cell for a pair that extends to a word that counts and is within `limit`.
    bool search(u64 cell, int limit, Word& found);
    // Until the next `prepare`, all pairs are passed over once `pairs` of them have been extended in vain. Words are
    // lost, so this is for witnesses only.
    void limit_patience(u64 pairs) { patience = pairs; }
    bool has_patience() const { return patience; }

private:
    struct Batch {
        Buffer<u32> bucket, low, high;
        u32 size = 0;
        u64 first = 0;  // its place in the stream

        void reserve(u32 count) { bucket.reserve(count), low.reserve(count), high.reserve(count); }
        ItemArrays arrays() const { return {bucket.data(), low.data(), high.data()}; }
    };

    Stop& stop;
    const VectorKernels& kernels = vector_kernels();
    Window* window = nullptr;
    Tuning tuning;
    int most_lanes = 0;
    u64 patience = 0;
    u32 buckets = 0;
    Side tabled, probing;
    Batch entries, probes;
    Buffer<Block> blocks;
    Buffer<u32> chain, cursor;
    Buffer<u32> first_entry, next_entry;  // the entries of each bucket, linked on first use
    bool linked = false;
    Terms terms, probe_terms;

    u64 partition(u64 number) const;
    bool refill(Batch& batch, Stream& stream, u32 room);
    void fill_table();
    bool confirm(u32 probe, int limit, Word& found);
};

}  // namespace qcodes
