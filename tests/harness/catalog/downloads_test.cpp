#include <sstream>

#include "harness/catalog/public_files.hpp"
#include "support/sha256.hpp"
#include "tests/helpers/catch.hpp"
#include "tests/helpers/instances.hpp"
#include "tests/helpers/loopback_server.hpp"
#include "tests/helpers/workspace.hpp"

namespace routebench::test {
namespace {

using namespace std::chrono_literals;
using Server = LoopbackServer;

std::string whole_file() {
    return Server::reply(200, std::string(kite));
}

/// A catalog entry whose address and mirror are servers of our own, and an empty cache.
struct Site {
    explicit Site(std::vector<std::string> replies, std::vector<std::string> mirror_replies = {})
        : server(std::move(replies)), mirror(std::move(mirror_replies)) {}

    [[nodiscard]] PublicFiles files(bool offline = false) {
        return {{{folder.path() / "mine"},
                 folder.path() / "cache",
                 offline,
                 {.first_pause = 1ms, .longest_pause = 20ms, .stall_timeout = 1s}},
                log};
    }
    [[nodiscard]] FileSearch fetch() { return files().find_or_download(entry); }
    [[nodiscard]] bool is_cached() const {
        return std::filesystem::exists(folder.path() / "cache") && folder.read("cache/toys/kite.dat") == kite;
    }

    Server server;
    Server mirror;
    TemporaryFolder folder;
    std::ostringstream log;
    CatalogEntry entry{
        "kite", "toys", sha256(kite), {server.address("/kite.dat"), mirror.address("/kite.dat")}};
};

}  // namespace

TEST_CASE("SHA-256 gives the test vector of FIPS 180") {
    CHECK(sha256("abc") == "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad");
}

TEST_CASE("a file is downloaded once and then comes from the cache") {
    Site site({whole_file()});
    CHECK(site.fetch().file.value_or(FoundFile{}).bytes == kite);
    CHECK(site.is_cached());
    CHECK_THAT(site.log.str(), contains("Downloading http://127.0.0.1"));
    CHECK(site.fetch().file);
    CHECK(site.server.requests() == 1);
}

TEST_CASE("a download follows a redirect but not to a local file") {
    Site site({Server::reply(302, "", "Location: /moved\r\n"), whole_file()});
    CHECK(site.fetch().file);
    CHECK(site.server.requests() == 2);
    const TemporaryFolder elsewhere;
    Site local({Server::reply(302, "", "Location: file://" + elsewhere.write("kite.dat", kite) + "\r\n")});
    CHECK(!local.fetch().file);
}

TEST_CASE("a download is tried again after a fault that may pass") {
    const std::string cut_short = whole_file().substr(0, whole_file().size() - 50);
    const std::string stalled;
    Site site({GENERATE_COPY(Server::reply(429, "", "Retry-After: 3600\r\n"), Server::reply(503, ""),
                             cut_short, stalled),
               whole_file()});
    CHECK(site.fetch().file);
    CHECK(site.is_cached());
    CHECK(site.server.requests() == 2);
    CHECK(site.mirror.requests() == 0);
    CHECK_THAT(site.log.str(), contains("trying again"));
}

TEST_CASE("the mirror is asked at once after a 404 or the wrong bytes") {
    Site site({GENERATE(Server::reply(404, "gone"), Server::reply(200, "<html>Sign in</html>"))},
              {whole_file()});
    CHECK(site.fetch().file);
    CHECK(site.is_cached());
    CHECK(site.server.requests() == 1);
}

TEST_CASE("a failed download says why and leaves nothing in the cache") {
    Site site({Server::reply(200, "other bytes")}, {Server::reply(404, "")});
    CHECK_THAT(site.fetch().failure, contains("wrong SHA-256; from the mirror: HTTP status 404"));
    CHECK(!std::filesystem::exists(site.folder.path() / "cache"));
}

TEST_CASE("one file's failure does not keep the next from being asked for") {
    Site site({Server::reply(500, ""), Server::reply(500, ""), Server::reply(500, ""), whole_file()});
    site.entry.addresses.pop_back();
    PublicFiles files = site.files();
    CHECK_THAT(files.find_or_download(site.entry).failure, contains("HTTP status 500"));
    CHECK(files.find_or_download(site.entry).file);
    CHECK(site.server.requests() == 4);
}

TEST_CASE("a download waits out a limit on the rate") {
    std::vector<std::string> replies(6, Server::reply(429, ""));
    replies.push_back(whole_file());
    Site site(replies);
    CHECK(site.fetch().file);
    CHECK(site.mirror.requests() == 0);
}

TEST_CASE("a server that keeps failing gets one attempt for each further file") {
    Site site(std::vector(20, Server::reply(500, "")));
    PublicFiles files = site.files();
    for (int file = 0; file < 5; ++file) {
        CHECK_THAT(files.find_or_download(site.entry).failure, contains("HTTP status 500"));
    }
    CHECK(site.server.requests() == 3 * 3 + 2);
}

TEST_CASE("a server that is left to rest is not blamed for a request that was never made") {
    Site site(std::vector(30, Server::reply(429, "")));
    PublicFiles files = site.files();
    for (int file = 0; file < 3; ++file) {
        CHECK_THAT(files.find_or_download(site.entry).failure, contains("failed: HTTP status 429"));
    }
    CHECK_THAT(files.find_or_download(site.entry).failure, contains("it was not requested"));
    CHECK(site.server.requests() == 21);
}

TEST_CASE("nothing is downloaded when offline") {
    Site site({whole_file()});
    CHECK_THAT(site.files(true).find_or_download(site.entry).failure,
               contains("ROUTEBENCH_OFFLINE forbids downloads"));
    CHECK(site.server.requests() == 0);
}

TEST_CASE("a local file with the right name and other bytes is passed over") {
    Site site({whole_file()});
    site.folder.write("mine/a/kite.dat", "edited");
    site.folder.write("cache/toys/kite.dat", "damaged");
    CHECK_THAT(site.files().find_locally(site.entry).failure, contains("has other bytes"));
    CHECK(site.fetch().file);
    CHECK(site.is_cached());
    CHECK(site.folder.read("mine/a/kite.dat") == "edited");
    const std::string deep = site.folder.write("mine/b/c/kite.txt", kite);
    CHECK(site.fetch().file.value_or(FoundFile{}).path == deep);
}

}  // namespace routebench::test
