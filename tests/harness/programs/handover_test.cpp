#include "support/words.hpp"
#include "tests/harness/programs/program_workspace.hpp"

namespace routebench::test {
namespace {

/// An entry whose program keeps a copy of its instance, prints its further arguments, and answers.
std::string copier(const ProgramWorkspace& user, const std::string& format,
                   const std::string& arguments = "") {
    user.write_script("copy", "cp \"$1\" seen; " + three_answer + " >\"$2\"; shift 2; echo \"$@\"");
    return fmt::format(R"("format": "{}", "program": ["./copy", "{{instance}}", "{{solution}}"{}])", format,
                       arguments);
}

}  // namespace

TEST_CASE("the format original hands over the file's own bytes") {
    const ProgramWorkspace user;
    user.configure(copier(user, "original"));
    CHECK(user.record().upper_bound == 22);
    CHECK(user.read("seen") == three_customers);

    user.configure(copier(user, "original", R"(, "{name}", "{vehicles}", "{capacity}", "{rounding}")"),
                   R"("fleet": "exact", "vehicles": 2, "capacity": 3, "rounding": "none")");
    const Record record = user.record();
    CHECK(user.read("seen") == three_customers);
    CHECK(record.output == "three 2 3 none\n");
    CHECK_THAT(*record.upper_bound, near(22.8));
}

TEST_CASE("an option that the original file does not carry must reach the program in another way") {
    const ProgramWorkspace user;
    const auto refusal = [&](const std::string& options) {
        user.configure(copier(user, "original"), options);
        return user.refusal();
    };
    CHECK_THAT(refusal(R"("vehicles": 2)"), contains("vehicles=2; pass it with the placeholder {vehicles}"));
    CHECK_THAT(refusal(R"("capacity": 3)"), contains("{capacity}"));
    CHECK_THAT(refusal(R"("capacity": 2, "rounding": "none")"), contains("rounding=none"));
    CHECK_THAT(refusal(R"("problem": "covrp")"), contains(R"("assumes": {"problem": "covrp"})"));

    // These only repeat what the file says.
    user.configure(copier(user, "original"), R"("capacity": 2, "rounding": "nearest")");
    CHECK(user.record().upper_bound == 22);

    // Open routes cost 5 + 5 and 1.
    const std::string open = copier(user, "original") + R"(, "assumes": {"problem": "covrp"})";
    user.configure(open, R"("problem": "covrp")");
    CHECK(user.record().upper_bound == 11);
    user.configure(open);
    CHECK_THAT(user.refusal(), contains("assumes problem=covrp"));
}

TEST_CASE("the checker enforces a fleet that only a placeholder carries") {
    const ProgramWorkspace user;
    user.configure(copier(user, "original", R"(, "{vehicles}")"), R"("fleet": "exact", "vehicles": 3)");
    CHECK(user.record().status == Status::rejected);
}

TEST_CASE("the format cvrplib has the usual lines whatever the options") {
    const ProgramWorkspace user;
    user.configure(copier(user, "cvrplib", R"(, "{vehicles}", "{rounding}")"),
                   R"("vehicles": 2, "rounding": "none")");
    CHECK(user.record().output == "2 none\n");
    const std::string seen = user.read("seen");
    std::string keywords;
    for (const std::string_view line : split(seen, "\n")) {
        keywords += line.front() >= 'A' ? std::string(split(line).front()) + ' ' : "";
    }
    CHECK(keywords ==
          "NAME COMMENT TYPE DIMENSION EDGE_WEIGHT_TYPE CAPACITY NODE_COORD_SECTION DEMAND_SECTION "
          "DEPOT_SECTION EOF ");
    CHECK_THAT(seen, contains("EUC_2D"));

    user.configure(copier(user, "cvrplib"), R"("rounding": "none")");
    CHECK_THAT(user.refusal(), contains("{rounding}"));
    user.configure(copier(user, "cvrplib"), R"("vehicles": 2)");
    CHECK_THAT(user.refusal(), contains("{vehicles}"));
    user.write("three.vrp", replace_all(three_customers, "EUC_2D", "MAN_2D"));
    user.configure(copier(user, "cvrplib"));
    CHECK_THAT(user.refusal(), contains("these are MAN_2D"));
}

TEST_CASE("a parameter wins over the placeholder of its name") {
    const ProgramWorkspace user;
    user.configure(copier(user, "vrplib", R"(, "{name}", "{capacity}", "{vehicles}", "{time_limit*grace}")") +
                   R"(, "set": {"name": "x", "capacity": 9, "grace": 2.1})");
    // A free fleet has a vehicle for each customer.
    CHECK(user.record({"--time-limit", "10"}).output == "x 9 3 21\n");
}

TEST_CASE("a program gets only the problems and features that it declares") {
    const ProgramWorkspace user;
    const std::string entry = copier(user, "json");
    for (const std::string declared : {"", R"(, "problems": "cvrp")"}) {
        user.configure(entry + declared, R"("max_duration": 30)");
        CHECK_THAT(user.refusal(), contains("duration"));
        user.configure(entry + declared, R"("problem": "vrptw")");
        CHECK_THAT(user.refusal(), contains("vrptw"));
        user.configure(entry + declared, R"("vehicles": 2)");
        CHECK(user.record().upper_bound == 22);
    }
    const std::string timed = entry + R"(, "problems": "cvrp", "features": "duration-limit")";
    user.configure(timed, R"("max_duration": 30)");
    CHECK(user.record().upper_bound == 22);
    user.configure(timed, R"("vehicles": 2)");
    CHECK_THAT(user.refusal(), contains("fleet"));
    user.configure(entry + R"(, "problems": ["cvrp", "carp-tw"], "features": [])", R"("problem": "vrptw")");
    CHECK_THAT(user.refusal(), contains("vrptw"));
}

TEST_CASE("a program may choose its own name for its answer in the scratch folder") {
    const ProgramWorkspace user;
    user.write_script("into", three_answer + " >\"$2/best-of-7.sol\"");
    user.configure(R"("program": ["./into", "{instance}", "{scratch}"])");
    CHECK(user.record().upper_bound == 22);

    user.write_script("here", three_answer + " >result.txt");
    user.configure(
        R"("program": ["./here", "{instance}"], "working_folder": "{scratch}", "solution_file": "res*.txt")");
    CHECK(user.record().upper_bound == 22);
    CHECK(!std::filesystem::exists("result.txt"));

    user.write_script("prints", three_answer);
    user.configure(R"("program": ["./prints", "{instance}", "{scratch}"])");
    CHECK(user.record().upper_bound == 22);
}

}  // namespace routebench::test
