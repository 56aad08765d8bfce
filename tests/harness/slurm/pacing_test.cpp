#include "harness/slurm/pacing.hpp"

#include <vector>

#include "tests/helpers/catch.hpp"

namespace routebench::test {

TEST_CASE("squeue is called twice a minute while runs end, and less often while none does") {
    const auto calls_in_an_hour = [](bool runs_end, bool has_no_tasks) {
        int calls = 0;
        for (double age = 0; age < 3600; ++calls) {
            age += seconds_between_looks_at_queue(age, runs_end ? 0 : age, has_no_tasks);
        }
        return calls;
    };
    // 4 calls take 8 s, and 13 more, each a quarter later, pass two minutes at 146 s. Then 116 at 30 s.
    CHECK(calls_in_an_hour(true, false) == 133);
    // 4 and 19 calls pass eight minutes at 555 s. Then 26 at 120 s.
    CHECK(calls_in_an_hour(false, false) == 49);
    // The user's other jobs fill the quota.
    CHECK(calls_in_an_hour(false, true) == 49);
    // The last task of a long experiment's array has just ended.
    CHECK(seconds_between_looks_at_queue(3600, 0, true) == 2);
}

TEST_CASE("arrays are halved until they fit a site's limit, which is tried again after five minutes") {
    QueueQuota quota(100);
    std::vector<std::size_t> arrays;
    while (arrays.emplace_back(quota.room(0)) > 20) {
        quota.note_refusal(0, arrays.back(), 1000);
    }
    CHECK(arrays == std::vector<std::size_t>{100, 50, 25, 12});
    quota.reconsider(1299);
    CHECK(quota.room(12) == 0);
    CHECK(quota.room(5) == 7);
    quota.reconsider(1300);
    CHECK(quota.room(12) == 88);

    quota.note_refusal(12, 1, 1300);
    CHECK(quota.room(12) == 0);
    quota.note_refusal(0, 1, 1300);
    CHECK(quota.room(0) == 1);
}

}  // namespace routebench::test
