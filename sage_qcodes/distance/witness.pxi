# The bindings of the symmetry tests, the window search and the witness searches; a part of native.pyx.


cdef extern from "window/window_search.h" namespace "qcodes" nogil:
    double extension_seconds(const cpp.Search&)

cdef extern from "core/symmetry.h" nogil:
    cdef cppclass CppSymmetryTester "qcodes::SymmetryTester":
        CppSymmetryTester(const cpp.Problem&, const cpp.Problem&) except +
        bint holds(const vector[int]&, const vector[uint32_t]&) except +
        cpp.Matrix candidate_maps(const vector[int]&, bint) except +
        vector[uint32_t] some_maps(const vector[int]&) except +

cdef extern from "window/window_planner.h" nogil:
    cdef cppclass CppWindowPlanner "qcodes::WindowPlanner":
        CppWindowPlanner(const cpp.Problem&, double) except +
        void use_cycles(vector[vector[int]]) except +
        void use_scalars(int, vector[uint32_t]) except +
        void use_multipliers(vector[int], bint) except +
        void use_memory(double)
        double estimate_seconds(int, double) except +
        cpp.Plan plan(int) except +
        cpp.Plan plan_random(int, double, int64_t) except +

cdef extern from "witness/light_rows.h" nogil:
    cpp.Matrix cpp_light_rows "qcodes::light_rows"(const cpp.Matrix&, int, int, uint64_t) except +

cdef extern from "witness/scored_search.h" namespace "qcodes" nogil:
    cdef cppclass Element:
        vector[int] images
        vector[uint32_t] maps

    cpp.Plan cpp_plan_scored_walks "qcodes::plan_scored_walks"(
        const cpp.Problem&, int, double, int64_t, const vector[Element]&
    ) except +


def plan_scored_walks(Problem problem not None, int limit, double seconds, int64_t seed, generators):
    cdef vector[Element] elements
    elements.resize(len(generators))
    for i, (permutation, maps) in enumerate(generators):
        elements[i].images, elements[i].maps = permutation, maps
    return as_plan(cpp_plan_scored_walks(deref(problem.own), limit, seconds, seed, elements))


def light_rows(rows, p, int width, int rounds, uint64_t seed):
    return unpacked(cpp_light_rows(packed(rows, p), width, rounds, seed))


cdef class SymmetryTester:
    cdef unique_ptr[CppSymmetryTester] own
    cdef Problem problem

    def __init__(self, Problem problem not None, Problem target=None):
        self.problem = problem if target is None else target
        self.own.reset(new CppSymmetryTester(deref(problem.own), deref(self.problem.own)))

    def holds(self, vector[int] permutation, maps=()):
        return deref(self.own).holds(permutation, <vector[uint32_t]>maps)

    def candidate_maps(self, vector[int] permutation, bint uniform):
        return unpacked(deref(self.own).candidate_maps(permutation, uniform))

    def some_maps(self, vector[int] permutation):
        return deref(self.own).some_maps(permutation)


cdef class WindowPlanner:
    cdef unique_ptr[CppWindowPlanner] own
    cdef Problem problem

    def __init__(self, Problem problem not None, double memory):
        self.problem = problem
        self.own.reset(new CppWindowPlanner(deref(problem.own), memory))

    def use_cycles(self, vector[vector[int]] cycles):
        deref(self.own).use_cycles(cycles)

    def use_scalars(self, int degree, vector[uint32_t] generator):
        deref(self.own).use_scalars(degree, generator)

    def use_multipliers(self, vector[int] group, bint always=False):
        deref(self.own).use_multipliers(group, always)

    def use_memory(self, double memory):
        deref(self.own).use_memory(memory)

    def estimate_seconds(self, int limit, double patience=float("inf")):
        return deref(self.own).estimate_seconds(limit, patience)

    def plan(self, int limit):
        return as_plan(deref(self.own).plan(limit))

    def plan_random(self, int limit, double seconds, int64_t seed):
        return as_plan(deref(self.own).plan_random(limit, seconds, seed))


def window_extension_seconds(Search search not None):
    return extension_seconds(deref(search.own))
