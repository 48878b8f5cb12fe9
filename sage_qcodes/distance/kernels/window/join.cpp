#include "window/join.h"

#include <cstring>

namespace qcodes {

namespace {
constexpr u32 NO_ENTRY = ~0u;
constexpr u32 BLOCK_WORDS = sizeof(Block) / 4;
}  // namespace

void Tuning::write(std::vector<i64>& plan) const {
    plan.insert(plan.end(), {tabled, outer_slots[0], outer_slots[1], part_digits, bucket_digits, capacity, slices});
}

Tuning Tuning::read(PlanReader& plan, const Field& field) {
    Tuning tuning;
    tuning.tabled = int(plan.next(0, 1));
    for (int& count : tuning.outer_slots) count = int(plan.next(0, MOST_SLOTS));
    tuning.part_digits = int(plan.next(0, most_part_digits(field)));
    tuning.bucket_digits = int(plan.next(0, most_bucket_digits(field)));
    tuning.capacity = u32(plan.next(1, 1 << 24));
    tuning.slices = u32(plan.next(1, 1 << 24));
    PlanReader::require(power(field.p, tuning.part_digits) < 4e9 && power(field.p, tuning.bucket_digits) <= 1 << 20);
    return tuning;
}

u64 Tuning::cells(const Field& field, int scalar_degree) const {
    return (1 + (u64(power(field.p, part_digits)) - 1) / (u64(power(field.p, scalar_degree)) - 1)) * slices;
}

u64 Join::partition(u64 number) const {
    const Field& field = window->problem.field;
    const u64 order = u64(power(field.p, window->scalar_degree));
    u64 value = 0, digits = 0;
    if (number--) {
        for (value = 1; number >= value; value *= order) number -= value;
        value += number;
    }
    for (int shift = 0; value; value /= field.p, shift += field.lane) digits |= value % field.p << shift;
    return digits;
}

void Join::prepare(Window& w, const Halves& halves, Tuning t, int lanes) {
    t.part_digits = std::min(t.part_digits, w.key_digits) / w.scalar_degree * w.scalar_degree;
    t.bucket_digits = std::min(t.bucket_digits, w.key_digits - t.part_digits);
    for (int half : {0, 1}) t.outer_slots[half] = std::min(t.outer_slots[half], halves[half].size);
    window = &w, tuning = t;
    most_lanes = lanes, patience = UINT64_MAX;
    tabled.prepare(w, halves[t.tabled], t.outer_slots[t.tabled], t.part_digits, t.bucket_digits, stop);
    probing.prepare(w, halves[!t.tabled], t.outer_slots[!t.tabled], t.part_digits, t.bucket_digits, stop);

    buckets = u32(power(w.problem.field.p, t.bucket_digits));
    const u32 most_blocks = buckets + t.capacity / BLOCK;
    // Places that were never filled are far from every light probe, so they seldom raise an alarm.
    if (blocks.reserve(most_blocks)) std::memset(blocks.data(), 0xff, most_blocks * sizeof(Block));
    chain.reserve(most_blocks), cursor.reserve(buckets), first_entry.reserve(buckets), next_entry.reserve(t.capacity);
    entries.reserve(t.capacity), probes.reserve(MOST_PROBES);
}

bool Join::refill(Batch& batch, Stream& stream, u32 room) {
    batch.first += batch.size;
    batch.size = kernels.generate(window->problem.field.p, stream, batch.arrays(), room);
    return batch.size;
}

void Join::fill_table() {
    u32 *const words = reinterpret_cast<u32*>(blocks.data()), *const places = cursor.data(),
               *const links = chain.data();
    const ItemArrays items = entries.arrays();
    u32 used = buckets;
    for (u32 bucket = 0; bucket < used; bucket++) places[bucket] = bucket * BLOCK_WORDS, links[bucket] = 0;
    for (u32 i = 0, size = entries.size; i < size; i++) {
        const u32 bucket = items.bucket[i], low = items.low[i], high = items.high[i];
        u32 place = places[bucket];
        if (__builtin_expect(place & BLOCK, 0)) {  // the block is full
            links[place / BLOCK_WORDS] = used, links[used] = 0;
            place = used++ * BLOCK_WORDS;
        }
        places[bucket] = place + 1;
        words[place] = low, words[place + BLOCK] = high;
    }
    linked = false;
}

bool Join::confirm(u32 probe, int limit, Word& found) {
    if (!std::exchange(linked, true)) {
        std::fill_n(first_entry.data(), buckets, NO_ENTRY);
        for (u32 i = 0; i < entries.size; i++) next_entry[i] = std::exchange(first_entry[entries.bucket[i]], i);
    }
    probe_terms.clear();
    for (u32 i = first_entry[probes.bucket[probe]]; i != NO_ENTRY && patience; i = next_entry[i]) {
        u32 lanes = (entries.low[i] ^ probes.low[probe]) | (entries.high[i] ^ probes.high[probe]);
        count_lanes(lanes, window->layout.lane_bits);
        if (int(lanes) > most_lanes) continue;
        patience--, extended++;
        stop.poll(300);
        if (probe_terms.empty()) probing.append(probe_terms, probes.first + probe, true);
        terms = probe_terms;
        tabled.append(terms, entries.first + i, false);
        if (window->extend(terms, limit)) return found = window->problem.word_of(terms), true;
    }
    return false;
}

bool Join::search(u64 cell, int limit, Word& found) {
    const u64 part = partition(cell / tuning.slices);
    stop.poll(1000);
    if (!tabled.select(part, 0, 1) || !probing.select(part, u32(cell % tuning.slices), tuning.slices)) return false;
    const Table table{blocks.data(), chain.data(), window->layout.lane_bits};
    Stream entry_stream = tabled.stream();
    for (entries.first = entries.size = 0; refill(entries, entry_stream, tuning.capacity);) {
        fill_table();
        Stream probe_stream = probing.stream();
        for (probes.first = probes.size = 0; refill(probes, probe_stream, MOST_PROBES);) {
            stop.poll(u64(probes.size) * (4 + entries.size / buckets / 4));
            Alarms alarms;
            if (!kernels.scan(table, probes.arrays(), probes.size, most_lanes, alarms)) continue;
            for (u32 i = 0; i < probes.size; i++)
                if (alarms[i] && confirm(i, limit, found)) return true;
            if (!patience) return false;
        }
    }
    return false;
}

}  // namespace qcodes
