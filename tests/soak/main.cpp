#include <iostream>

#include "support/input_error.hpp"
#include "support/words.hpp"
#include "tests/soak/soak.hpp"

namespace {

using namespace routebench;

constexpr std::string_view usage =
    R"(Sets the solvers against exhaustive search, and against each other, on harsh random instances.

  --seconds S        Stop after so long (60, unless --cases is given)
  --cases N          Stop after so many cases
  --failures N       Stop after so many failures (20)
  --seed N           The series of cases (1)
  --first-case N     Where to start in it (0)
  --solvers A,B      Test only these (all)
  --large-one-in N   One case in N has 12 to 40 services; 0 for none (1000)
  --time-limit S     For each run of a solver (1)
  --fail-from E      The mildest ending that is a failure: out-of-memory, out-of-time, undecided,
                     unverified or wrong-bound (unverified)
  --folder F         Where failing instances are shrunk and saved; '' for nowhere (soak-failures)

The exit status is 1 after a failure.
)";

void set_option(soak::SoakOptions& options, std::string_view name, std::string_view text) {
    const auto number = [&] {
        const std::optional<double> value = parse_number(text);
        if (!value || *value < 0 || *value > 1e18) {
            throw InputError(std::string(name) + " needs a number from 0, not " + in_quotes(text));
        }
        return *value;
    };
    const auto count = [&] { return static_cast<std::size_t>(number()); };
    if (name == "--seconds") {
        options.seconds = number();
    } else if (name == "--cases") {
        options.cases = count();
    } else if (name == "--failures") {
        options.most_failures = count();
    } else if (name == "--seed") {
        options.seed = count();
    } else if (name == "--first-case") {
        options.first_case = count();
    } else if (name == "--solvers") {
        const std::vector<std::string_view> names = split(text, ", ");
        options.solvers.assign(names.begin(), names.end());
    } else if (name == "--large-one-in") {
        options.large_one_in = count();
    } else if (name == "--time-limit") {
        options.time_limit = number();
    } else if (name == "--fail-from") {
        options.least_failure = static_cast<soak::Ending>(position_of("ending", text, soak::ending_names));
    } else if (name == "--folder") {
        options.folder = text;
    } else {
        throw InputError("there is no option " + in_quotes(name) + "; see --help");
    }
}

}  // namespace

int main(int argc, char** argv) {
    const std::vector<std::string_view> words(argv + 1, argv + argc);
    if (words.size() % 2 == 1) {
        std::cout << usage;
        return words.back() == "--help" ? 0 : 2;
    }
    try {
        soak::SoakOptions options{.folder = "soak-failures"};
        for (std::size_t word = 0; word < words.size(); word += 2) {
            set_option(options, words[word], words[word + 1]);
        }
        if (options.seconds == infinity && options.cases == no_index) {
            options.seconds = 60;
        }
        return soak::soak(SolverRegistry::built_in(), options, std::cout).failures > 0 ? 1 : 0;
    } catch (const std::exception& error) {
        std::cerr << "routebench_soak: " << error.what() << '\n';
        return 2;
    }
}
