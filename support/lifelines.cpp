#include "support/lifelines.hpp"

#include <csignal>
#include <system_error>

#include <fcntl.h>
#include <unistd.h>

namespace routebench {
namespace {

/// Each takes two file descriptors.
constexpr std::size_t most_lifelines = 128;

}  // namespace

void Lifelines::hold(std::span<const pid_t> processes) {
    std::erase_if(pipes_, [](const auto& held) { return kill(-held.first, 0) != 0; });
    for (const pid_t process : processes) {
        const pid_t group = getpgid(process);
        if (group <= 1 || group == getpgrp() || pipes_.contains(group) || pipes_.size() == most_lifelines) {
            continue;
        }
        try {
            const Pipe& pipe = pipes_[group];
            for (const int end : {pipe.reading_end(), pipe.writing_end()}) {
                fcntl(end, F_SETOWN, -group);
                fcntl(end, F_SETSIG, SIGKILL);
                fcntl(end, F_SETFL, O_ASYNC);
            }
        } catch (const std::system_error&) {
            // Without a descriptor to spare, the group is still ended with its run.
            return;
        }
    }
}

}  // namespace routebench
