#include "tests/helpers/catch.hpp"
#include "tests/helpers/instances.hpp"
#include "tests/helpers/reference.hpp"
#include "tests/helpers/solving.hpp"

namespace routebench::test {
namespace {

/// LB_NE and LB_E as separate programs computed them, for some of the instances.
std::optional<PublishedFigure> reference(const Instance& instance, const std::string& bound) {
    static const PublishedFigures figures = figures_in({"tests/data/carp-lp-bounds.csv"});
    return figures.find(instance.name(), bound);
}

}  // namespace

TEST_CASE("the non-elementary solvers agree with each other and the reference on the paper's instances",
          "[slow]") {
    for (const Instance& instance : public_instances({"gdb", "kshs", "val", "egl"})) {
        CAPTURE(instance.name());
        const Cost sparse = bound_of(instance, {"ne-s"});
        CHECK_THAT(bound_of(instance, {"ne-c"}), near(sparse, 0.001));
        CHECK_THAT(bound_of(instance, {"ne-sh"}), near(sparse, 0.001));
        if (const std::optional<PublishedFigure> expected = reference(instance, "lb_ne")) {
            CHECK_THAT(sparse, near(expected->value, 0.001));
        }
    }
}

TEST_CASE("e-l agrees with the reference on the paper's instances", "[slow]") {
    for (const Instance& instance : public_instances({"gdb", "kshs", "val", "egl"})) {
        if (const std::optional<PublishedFigure> expected = reference(instance, "lb_e")) {
            CAPTURE(instance.name());
            CHECK_THAT(bound_of(instance, {"e-l"}), near(expected->value, 0.001));
        }
    }
}

TEST_CASE("the MIP solvers agree with the reference on the paper's small instances", "[slow]") {
    for (const Instance& instance : public_instances({"kshs", "gdb[1-7]", "gdb19"})) {
        for (const char* const solver : {"e-d", "e-u", "e-m"}) {
            CAPTURE(instance.name(), solver);
            CHECK_THAT(bound_of(instance, {solver}),
                       near(reference(instance, "lb_e").value_or(PublishedFigure{}).value, 0.001));
        }
    }
}

TEST_CASE("one-index gives the printed LB_A on gdb and kshs") {
    const std::string tables = "analysis/published/letchford-oukil-2009/";
    const PublishedFigures printed = figures_in({tables + "table1.csv", tables + "table2.csv"});
    for (const Instance& instance : public_instances({"gdb", "kshs"})) {
        CAPTURE(instance.name());
        CHECK_THAT(bound_of(instance, {"one-index"}),
                   near(printed.find(instance.name(), "lb_a").value_or(PublishedFigure{}).value));
    }
}

}  // namespace routebench::test
