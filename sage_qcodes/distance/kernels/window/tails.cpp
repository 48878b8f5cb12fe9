#include "window/tails.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace qcodes {

namespace {
constexpr double MARGIN = 1e-6;   // far above the rounding errors, and always on the safe side
constexpr int RESTART_STEPS = 8;  // for each orbit
constexpr std::size_t MOST_SHIFTS = 7;
}  // namespace

Tails::Tails(int length, const std::vector<int>& group, int turn, int limit) : n(length) {
    std::vector<int> orbit_of(n, -1);
    for (int i = 1; i <= n; i++) {
        if (orbit_of[i % n] < 0) orbits.emplace_back();
        for (int place = i % n; orbit_of[place] < 0; place = int(i64(place) * turn % n))
            orbit_of[place] = 0, orbits.back().push_back(place);
    }
    std::stable_sort(orbits.begin(), orbits.end(), [](const auto& a, const auto& b) { return a.size() > b.size(); });
    const int count = int(orbits.size());
    for (int i = 0; i < count; i++) {
        long_count += int(orbits[i].size()) == turns();
        for (int place : orbits[i]) orbit_of[place] = i;
    }

    Spectrum roots(n);
    for (int i = 0; i < n; i++) roots[i] = std::polar(1.0, 2 * std::acos(-1.0) * i / n);
    spectra.assign(count, Spectrum(count));
    for (int i = 0; i < count; i++)
        for (int k = 0; k < count; k++)
            for (int place : orbits[i]) spectra[i][k] += roots[i64(place) * orbits[k][0] % n];

    std::vector<bool> is_known(count);
    for (int multiplier : group) {
        if (is_known[orbit_of[multiplier]]) continue;
        is_known[orbit_of[multiplier]] = true;
        images.emplace_back();
        for (const auto& orbit : orbits) images.back().push_back(orbit_of[i64(orbit[0]) * multiplier % n]);
    }
    for (int i = count - 1; i >= 0 && orbits[i].size() == 1 && phases.size() < MOST_SHIFTS; i--)
        phases.push_back(spectra[i]);
    find_classes(group, orbit_of, limit);
}

void Tails::find_classes(const std::vector<int>& group, const std::vector<int>& orbit_of, int limit) {
    std::vector<bool> is_classed(orbits.size());
    for (int k = 1; k < n; k++) {
        if (is_classed[orbit_of[k]]) continue;
        Class found{{}, 0};
        for (int multiplier : group)
            for (int factor : {multiplier, n - multiplier})
                if (const int other = orbit_of[i64(k) * factor % n]; !is_classed[other])
                    is_classed[other] = true, found.orbits.push_back(other);
        // These frequencies see only how many symbols lie in each residue class, and most if few classes hold them all.
        const double room = std::gcd(k, n), residues = n / room;
        for (double t = 1; t <= std::min(limit, n - 1); t++) {
            const double squares = std::floor(t / room) * room * room + power(std::fmod(t, room), 2);
            found.share = std::max(found.share, (residues * squares - t * t) / (t * (n - t)));
        }
        classes.push_back(std::move(found));
    }
}

int Tails::size(int count, bool with_short_orbits) const {
    return count * turns() + (with_short_orbits ? n - long_count * turns() : 0);
}

double Tails::most_pull(int size) const {
    return images.size() * phases.size() == 1 ? 0 : power(std::min(size, n - size), 2) / (n - 1);
}

// A word's squared transform is a set of weights with the sum t (n - t) on the nonzero frequencies. The group spreads
// each evenly over its class, so the worst word fills the worst classes. It gives up at `to_beat`.
double Tails::pull_at(const Spectrum& phase, double to_beat) const {
    values.clear();
    for (const auto& [members, share] : classes) {
        double sum = 0;
        for (int k : members) sum -= products[k].real() * phase[k].real() - products[k].imag() * phase[k].imag();
        values.emplace_back(sum / double(members.size()), share);
        if (share >= 1 && values.back().first <= to_beat) return to_beat;
    }
    double total = 0;
    for (double left = 1; left > 0 && !values.empty(); values.pop_back()) {
        const auto is_worse = [](const auto& a, const auto& b) { return a.first < b.first; };
        std::swap(*std::min_element(values.begin(), values.end(), is_worse), values.back());
        const double part = std::min(values.back().second, left);
        total += values.back().first * part, left -= part;
    }
    return total;
}

// The pull of a tail, or `to_beat` if it is no greater.
double Tails::pull(const Spectrum& spectrum, double to_beat) const {
    products.resize(spectrum.size());
    for (const std::vector<int>& image : images) {
        for (std::size_t k = 0; k < spectrum.size(); k++) {
            const auto a = spectrum[k], b = spectrum[image[k]];
            products[k] = {a.real() * b.real() + a.imag() * b.imag(), a.imag() * b.real() - a.real() * b.imag()};
        }
        for (const Spectrum& phase : phases) to_beat = std::max(to_beat, pull_at(phase, to_beat));
    }
    return to_beat;
}

Tails::Tail Tails::find(int count, bool with_short_orbits, double enough, int steps, Random& random) const {
    const int all = int(orbits.size());
    std::vector<int> chosen(long_count);  // the first `count` are in the tail
    std::iota(chosen.begin(), chosen.end(), 0);
    Tail best{{}, size(count, with_short_orbits), -1};
    Spectrum spectrum, trial(all);
    double current = 0;
    for (int step = 0; step < steps && best.pull < enough; step++) {
        if (step % (RESTART_STEPS * all) == 0 || count % long_count == 0) {
            random.shuffle(chosen);
            spectrum.assign(all, 0);
            for (int i = 0; i < all; i++)
                for (int k = 0; k < all && (i < count || (i >= long_count && with_short_orbits)); k++)
                    spectrum[k] += spectra[i < count ? chosen[i] : i][k];
            current = pull(spectrum, -n * double(n));
        } else {
            int &out = chosen[random.below(count)], &in = chosen[count + random.below(long_count - count)];
            for (int k = 0; k < all; k++) trial[k] = spectrum[k] - spectra[out][k] + spectra[in][k];
            const double next = pull(trial, current - MARGIN);
            if (next <= current - MARGIN) continue;
            current = next, spectrum.swap(trial), std::swap(out, in);
        }
        if (std::max(current, 0.0) <= best.pull) continue;
        best.pull = std::max(current, 0.0);
        best.orbits.assign(all, with_short_orbits);
        for (int i = 0; i < long_count; i++) best.orbits[chosen[i]] = i < count;
    }
    return best;
}

std::vector<int> Tails::order(const Tail& tail, Random& random) const {
    std::vector<std::vector<int>> turning;
    for (int i = 0; i < long_count; i++) {
        if (tail.orbits[i]) continue;
        auto& orbit = turning.emplace_back(orbits[i]);
        std::rotate(orbit.begin(), orbit.begin() + random.below(turns()), orbit.end());
    }
    std::vector<int> places;
    for (int step = 0; step < turns(); step++)
        for (const auto& orbit : turning) places.push_back(orbit[step]);
    for (bool in_tail : {false, true})
        for (int i = in_tail ? 0 : long_count; i < int(orbits.size()); i++)
            if (tail.orbits[i] == in_tail) places.insert(places.end(), orbits[i].begin(), orbits[i].end());
    return places;
}

int most_off_tail(int length, int size, double pull, int limit) {
    int most = 0;
    for (int t = 1; t <= std::min(limit, length); t++) {
        const double excess = std::sqrt(std::max(0.0, pull - MARGIN) * t * (length - t));
        most = std::max(most, t - int(std::ceil((double(t) * size + excess) / length - MARGIN)));
    }
    return most;
}

}  // namespace qcodes
