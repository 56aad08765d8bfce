#pragma once

#include <algorithm>
#include <string>
#include <string_view>

namespace routebench {

/// How much of a program's output its record keeps.
inline constexpr std::size_t program_output_bytes = 1U << 16U;

/// The start and the end of a stream, however long it gets.
class KeptOutput {
public:
    KeptOutput(std::size_t first_bytes, std::size_t last_bytes)
        : first_bytes_(first_bytes), last_bytes_(last_bytes) {}

    void add(std::string_view bytes) {
        total_ += bytes.size();
        const std::size_t room = std::min(first_bytes_ - start_.size(), bytes.size());
        start_ += bytes.substr(0, room);
        end_ += bytes.substr(room);
        if (end_.size() > 2 * last_bytes_) {
            end_.erase(0, end_.size() - last_bytes_);
        }
    }

    /// With a line that says how much is missing in between, if anything is.
    [[nodiscard]] std::string text() const {
        const std::string end = end_.substr(end_.size() - std::min(end_.size(), last_bytes_));
        const std::size_t missing = total_ - start_.size() - end.size();
        return start_ + (missing == 0 ? "" : "\n[" + std::to_string(missing) + " bytes left out]\n") + end;
    }

private:
    std::size_t first_bytes_;
    std::size_t last_bytes_;
    std::size_t total_ = 0;
    std::string start_;
    std::string end_;
};

}  // namespace routebench
