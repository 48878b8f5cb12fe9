// Tails for a cyclic code with multipliers: sets of places into which some symmetry moves much of any word.
//
// Let the shifts and the multipliers move a word of weight t, and let x and y count its symbols in a tail and in the
// tail's image under a symmetry. The mean of x is t |tail| / n. If x never passed c, nor would y, and the mean of
// (c - x)(c - y) would not be negative. That mean is (c - mean)^2 plus the covariance of x and y, which the Fourier
// transform of the tail bounds for all words at once. So x reaches the mean plus the root of minus that bound.
#pragma once
#include <complex>
#include <vector>

#include "core/field.h"

namespace qcodes {

// The tails that are unions of orbits of one multiplier, which then turns the rest of the places like a circle.
class Tails {
public:
    struct Tail {
        std::vector<bool> orbits;  // those that it holds
        int size = 0;
        double pull = 0;  // the covariance is at most -pull t (n - t) / n^2
    };

    // `group` lists all the multipliers modulo `length`, and `turn` is one of them. Words weigh at most `limit`.
    Tails(int length, const std::vector<int>& group, int turn, int limit);

    int turns() const { return int(orbits[0].size()); }
    int long_orbits() const { return long_count; }
    int size(int count, bool with_short_orbits) const;
    // No tail of this size has more pull.
    double most_pull(int size) const;
    double step_ns() const { return 50 + 3 * double(orbits.size() * (1 + images.size() * (1 + phases.size()))); }
    // A good tail of `count` long orbits, after at most `steps` steps of local search, which ends at `enough` pull.
    Tail find(int count, bool with_short_orbits, double enough, int steps, Random& random) const;
    // The places: the long orbits outside the tail, interleaved so that `turn` turns them; other ones; then the tail.
    std::vector<int> order(const Tail& tail, Random& random) const;

private:
    using Spectrum = std::vector<std::complex<double>>;  // by orbit, on which it is constant
    struct Class {                                       // an orbit of nonzero frequencies under the group and -1
        std::vector<int> orbits;
        double share;  // the most that it can hold of a word's squared transform
    };
    int n, long_count = 0;
    std::vector<std::vector<int>> orbits;  // the long ones first
    std::vector<Spectrum> spectra;         // of each orbit
    std::vector<std::vector<int>> images;  // of the orbits, under one multiplier from each coset
    std::vector<Spectrum> phases;          // of the shifts that `turn` keeps
    std::vector<Class> classes;
    mutable Spectrum products;  // scratch: the transform of a tail times the conjugate for its image
    mutable std::vector<std::pair<double, double>> values;  // scratch: the pull and the share of each class

    void find_classes(const std::vector<int>& group, const std::vector<int>& orbit_of, int limit);
    double pull_at(const Spectrum& phase, double to_beat) const;
    double pull(const Spectrum& spectrum, double to_beat) const;
};

// Every word of weight at most `limit` on `length` places has an image with at most this many symbols off the tail.
int most_off_tail(int length, int size, double pull, int limit);

}  // namespace qcodes
