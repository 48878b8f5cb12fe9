#include "witness/scored_walk.h"

#include <algorithm>
#include <cstring>

#include "window/vectors.h"
#include "witness/rows.h"

namespace qcodes {

namespace {

constexpr int ROWS_FOR_A_KEY = 20, MOST_PARTNERS = 64;  // at least, and at most for each of them
constexpr int DESCENTS = 2;

template <class Rows> class Walk {
public:
    Walk(const Subcode& c, const WalkStyle& s, Random& r, Stop& st, WalkResult& out)
        : code(c),
          planes(c.planes),
          field(planes.field),
          rows(c),
          style(s),
          random(r),
          stop(st),
          result(out),
          form(c.generators),
          sum(field, 2, form.columns),
          elite(field, style.elite, form.columns),
          scores(c.length()),
          order(c.length()),
          position(c.length()),
          pivots(form.rows, -1),
          row_of(planes.place(0, planes.width), -1),
          staleness(form.rows),
          touched(form.rows + 1) {}

    void run(double ns) {
        for (int idle = 0; idle < style.patience && result.ns < ns; idle++) {
            shuffle();
            eliminate();
            weigh_rows();
            descend();
            weigh_pairs();
            if (elite_weights.empty()) return;
            if (!result.weight || elite_weights[best()] < result.weight) {
                result.weight = elite_weights[best()], result.word = code.lift(elite.row(best()));
                idle = -1;
            }
            learn();
        }
    }

private:
    const Subcode& code;
    const Planes planes;
    const Field field;
    const Rows rows;
    const WalkStyle style;
    Random& random;
    Stop& stop;
    WalkResult& result;
    Matrix form, sum, elite;  // the generators, scratch, and the lightest words of this step
    std::vector<float> scores;
    std::vector<u64> order;           // a sorting key above each symbol
    std::vector<int> position;        // of each symbol in the order
    std::vector<int> pivots, row_of;  // the place of each row's pivot, and the row of each place; or -1
    std::vector<int> staleness;       // how late the pivot of each row comes; -1 once it stays
    std::vector<int> touched, elite_weights;
    std::vector<int> fixed_rows, spare_places;  // the rows in the order of their pivots, and the places after these
    std::vector<u64> keyed;
    int bar = 0;  // only lighter words enter the elite

    void spend(double ns) { result.ns += ns, stop.poll(u64(ns)); }
    int best() const {
        return int(std::min_element(elite_weights.begin(), elite_weights.end()) - elite_weights.begin());
    }
    bool counts(const u64* row) const {
        return !is_zero(row + code.first_test_word(), form.words - code.first_test_word());
    }
    template <class Visit> void for_symbols(const u64* row, Visit visit) const {
        for (int w = 0; w < planes.words; w++) {
            u64 any = 0;
            for (int e = 0; e < planes.width; e++) any |= row[e * planes.words + w];
            for (u64 lanes = field.nonzero_lanes(any); lanes; lanes &= lanes - 1)
                visit((w * 64 + __builtin_ctzll(lanes)) / field.lane);
        }
    }

    void shuffle() {
        for (int symbol = 0; symbol < code.length(); symbol++) {
            const float key = scores[symbol] + style.noise * float(random.below(1 << 20)) / (1 << 20);
            u32 bits;  // positive floats sort as their bits do
            std::memcpy(&bits, &key, sizeof bits);
            order[symbol] = u64(bits) << 32 | u32(symbol);
        }
        std::sort(order.begin(), order.end());
        for (int i = 0; i < code.length(); i++) position[u32(order[i])] = i;
        spend(45.0 * code.length());
    }

    // Moves the pivots to the first independent places of the order. Most of them are there already.
    void eliminate() {
        const int height = form.rows, stride = planes.place(0, 1);
        for (int i = 0; i < height; i++) staleness[i] = pivots[i] < 0 ? code.length() : position[pivots[i] % stride];
        fixed_rows.clear(), spare_places.clear();
        for (u64 entry : order)
            for (int e = 0; e < planes.width; e++) {
                const int place = planes.place(int(u32(entry)), e);
                if (int(fixed_rows.size()) == height)
                    spare_places.push_back(place);
                else if (const int lead = row_of[place] >= 0 ? row_of[place] : exchange(place); lead >= 0)
                    staleness[lead] = -1, fixed_rows.push_back(lead);
            }
    }

    // Makes `place` the pivot of the row whose own comes latest, and returns the row; -1 if all its rows are fixed.
    int exchange(int place) {
        int count = 0, lead = -1;
        int* const list = touched.data();
        const u64* row = form.row(0);
        for (int i = 0, height = form.rows, words = form.words; i < height; i++, row += words)
            list[count] = i, count += rows.digit(row, place) != 0;
        for (int i = 0, latest = -1; i < count; i++)
            if (staleness[list[i]] > latest) latest = staleness[lead = list[i]];
        spend(0.6 * form.rows + count * (1 + (lead >= 0) * (1 + rows.word_ns() * form.words)));
        if (lead < 0) return -1;
        const u32 unit = rows.cancelling(1, rows.digit(form.row(lead), place));
        for (int i = 0; i < count; i++)
            if (u64* other = form.row(list[i]); list[i] != lead)
                rows.add(other, form.row(lead),
                         unit == 1 ? rows.digit(other, place) : field.times(rows.digit(other, place), unit));
        if (pivots[lead] >= 0) row_of[pivots[lead]] = -1;
        pivots[lead] = place;
        return row_of[place] = lead;
    }

    void offer(const u64* row, int symbols) {
        int weight = code.least_weight(symbols);
        if (weight >= bar || !counts(row)) return;
        if (!code.has_even_sizes()) weight = 0, for_symbols(row, [&](int symbol) { weight += code.sizes[symbol]; });
        const int size = int(elite_weights.size());
        if (weight >= bar) return;
        for (int i = 0; i < size; i++)
            if (elite_weights[i] == weight && std::equal(row, row + form.words, elite.row(i))) return;
        if (size < style.elite) elite_weights.push_back(INT32_MAX);
        const auto worst = std::max_element(elite_weights.begin(), elite_weights.end());
        *worst = weight;
        std::copy_n(row, form.words, elite.row(int(worst - elite_weights.begin())));
        if (size + 1 >= style.elite) bar = *std::max_element(elite_weights.begin(), elite_weights.end());
    }

    void offer_sum(const u64* row, const u64* other, u32 factor) {
        const int symbols = rows.symbols(row, other, factor);
        if (code.least_weight(symbols) >= bar) return;
        std::copy_n(row, form.words, sum.row(0));
        rows.add(sum.row(0), other, factor);
        offer(sum.row(0), symbols);
    }

    void weigh_rows() {
        elite_weights.clear(), bar = INT32_MAX;
        for (int i = 0, first = int(random.below(form.rows)); i < form.rows; i++) {
            const u64* row = form.row(i + first < form.rows ? i + first : i + first - form.rows);
            offer(row, rows.symbols(row));
        }
        for (int i = 1; planes.width > 1 && i < form.rows; i++) {  // neighbours often have their pivots in one symbol
            const u32 factor = 1 + random.below(field.p - 1);
            offer_sum(form.row(fixed_rows[i - 1]), form.row(fixed_rows[i]), factor);
        }
        spend(form.rows * planes.width * (4 + 2 * rows.word_ns() * form.words));
    }

    void add_each(const u64* word, const Matrix& others) {
        for (int j = 0; j < others.rows; j++) offer_sum(word, others.row(j), rows.factor(word, others.row(j)));
        spend(others.rows * (2 + 2 * rows.word_ns() * form.words));
    }

    // Adds each row, and each light excluded word, to some of the lightest words.
    void descend() {
        for (int i = 0; i < std::min<int>(DESCENTS, elite_weights.size()); i++) {
            std::copy_n(elite.row(i ? int(random.below(u32(elite_weights.size()))) : best()), form.words, sum.row(1));
            add_each(sum.row(1), form);
            add_each(sum.row(1), code.shortcuts);
        }
    }

    // Sums of two rows that vanish on the first places after the information set.
    void weigh_pairs() {
        int digits = 0;
        while (digits < int(spare_places.size()) &&
               power(field.p, digits + 1) * ROWS_FOR_A_KEY < form.rows * (field.p - 1.0))
            digits++;
        keyed.clear();
        for (int i : fixed_rows) {
            u64 key = 0;
            for (u32 j = 0, unit = 0; int(j) < digits; j++) {
                const u32 digit = rows.digit(form.row(i), spare_places[j]);
                if (field.p > 2 && !unit && digit) unit = field.inverse(digit);
                key = key * field.p + (field.p == 2 ? digit : field.times(digit, unit));
            }
            keyed.push_back(key << 32 | keyed.size());
        }
        std::sort(keyed.begin(), keyed.end());
        int pairs = 0;
        for (int i = 0; i < form.rows; i++) {
            const u64* row = form.row(fixed_rows[u32(keyed[i])]);
            for (int j = i + 1; j < std::min(form.rows, i + 1 + MOST_PARTNERS) && keyed[j] >> 32 == keyed[i] >> 32;
                 j++, pairs++) {
                const u64* other = form.row(fixed_rows[u32(keyed[j])]);
                u32 factor = 0;
                for (int d = 0; field.p > 2 && d < digits && !factor; d++)
                    if (const u32 digit = rows.digit(row, spare_places[d]))
                        factor = rows.cancelling(digit, rows.digit(other, spare_places[d]));
                offer_sum(row, other, factor ? factor : rows.factor(row, other));
            }
        }
        spend(form.rows * (30 + digits) + pairs * (2 + 2 * rows.word_ns() * form.words));
    }

    void learn() {
        for (float& score : scores) score *= style.memory;
        const float share = (1 - style.memory) / float(elite_weights.size());
        for (int i = 0; i < int(elite_weights.size()); i++)
            for_symbols(elite.row(i), [&](int symbol) { scores[symbol] += share; });
    }
};

template <class... Arguments> void walk_portable(double ns, const Subcode& code, Arguments&&... rest) {
    if (code.planes.field.p == 2 && code.planes.width == 1)
        Walk<BitRows<1>>(code, std::forward<Arguments>(rest)...).run(ns);
    else if (code.planes.field.p == 2 && code.planes.width == 2)
        Walk<BitRows<2>>(code, std::forward<Arguments>(rest)...).run(ns);
    else
        Walk<DigitRows>(code, std::forward<Arguments>(rest)...).run(ns);
}

#ifdef __x86_64__
template <class... Arguments> __attribute__((target("avx2,popcnt"), flatten)) void walk_avx2(Arguments&&... all) {
    walk_portable(std::forward<Arguments>(all)...);
}
#endif

}  // namespace

void scored_walk(const Subcode& code, const WalkStyle& style, double ns, Random& random, Stop& stop,
                 WalkResult& result) {
#ifdef __x86_64__
    if (std::string(vector_kernels().name) != "portable") return walk_avx2(ns, code, style, random, stop, result);
#endif
    walk_portable(ns, code, style, random, stop, result);
}

}  // namespace qcodes
