#include "harness/run/machine.hpp"

#include <array>
#include <climits>
#include <cstdlib>
#include <fstream>
#include <set>

#include <fmt/chrono.h>
#include <sched.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "harness/run/build_info.hpp"
#include "support/words.hpp"

namespace routebench {
namespace {

std::string cpu_name() {
    std::ifstream cpuinfo("/proc/cpuinfo");
    for (std::string line; std::getline(cpuinfo, line);) {
        if (line.starts_with("model name")) {
            return std::string(trim(std::string_view(line).substr(line.find(':') + 1)));
        }
    }
    return "unknown processor";
}

std::filesystem::path& fallback_data_folder() {
    static std::filesystem::path folder = build_info.source_folder;
    return folder;
}

std::string host_name() {
    std::array<char, HOST_NAME_MAX + 1> name{};
    gethostname(name.data(), name.size() - 1);
    return name.data();
}

}  // namespace

std::string environment_variable(const char* name) {
    const char* const value = std::getenv(name);
    return value == nullptr ? "" : value;
}

std::filesystem::path own_executable() {
    std::error_code ignored;
    // So the kernel marks a file that has been replaced since it was started.
    return replace_all(std::filesystem::read_symlink("/proc/self/exe", ignored).string(), " (deleted)", "");
}

std::filesystem::path data_folder() {
    std::error_code ignored;
    const std::filesystem::path prefix = own_executable().parent_path().parent_path();
    const std::filesystem::path installed = prefix / build_info.installed_data / "routebench";
    return std::filesystem::exists(installed / "configs", ignored) ? installed : fallback_data_folder();
}

std::filesystem::path reference_folder() {
    std::error_code ignored;
    const std::filesystem::path in_source = data_folder() / "results" / "reference";
    return std::filesystem::exists(in_source, ignored)
               ? in_source
               : data_folder().parent_path() / "doc" / "routebench" / "results" / "reference";
}

void use_data_folder(const std::filesystem::path& folder) {
    fallback_data_folder() = folder;
}

std::size_t physical_cores() {
    cpu_set_t allowed{};
    sched_getaffinity(0, sizeof(allowed), &allowed);
    std::set<std::string> cores;
    for (std::size_t cpu = 0; cpu < CPU_SETSIZE; ++cpu) {
        if (CPU_ISSET(cpu, &allowed)) {
            std::string siblings = std::to_string(cpu);
            std::ifstream(fmt::format("/sys/devices/system/cpu/cpu{}/topology/thread_siblings_list", cpu)) >>
                siblings;
            cores.insert(siblings);
        }
    }
    return std::max<std::size_t>(1, cores.size());
}

std::size_t terminal_width(int descriptor) {
    winsize size{};
    return ioctl(descriptor, TIOCGWINSZ, &size) == 0 ? size.ws_col : 0;
}

Provenance current_provenance() {
    static const std::string cpu = cpu_name();
    return {build_info.build,
            build_info.version,
            build_info.commit,
            build_info.compiler,
            build_info.libraries,
            host_name(),
            cpu,
            fmt::format("{:%Y-%m-%dT%H:%M:%SZ}", fmt::gmtime(std::time(nullptr)))};
}

}  // namespace routebench
