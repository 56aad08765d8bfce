#include "harness/run/instance_notices.hpp"

#include <map>
#include <span>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "harness/catalog/reading.hpp"

namespace routebench {
namespace {

constexpr std::size_t most_instances_named = 3;
constexpr std::size_t most_lines_of_a_kind = 20;

/// Remarks of one kind, each with the instances that it is about.
class Remarks {
public:
    explicit Remarks(std::string_view kind) : kind_(kind) {}

    /// `alone` is said in place of `text` if no other instance shares that.
    void add(const std::string& instance, const std::string& text, const std::string& alone) {
        const auto [position, is_new] = position_of_text_.emplace(text, remarks_.size());
        if (is_new) {
            remarks_.push_back({alone});
        } else {
            remarks_[position->second].text = text;
        }
        remarks_[position->second].instances.push_back(instance);
    }

    [[nodiscard]] std::string lines() const {
        std::string all;
        for (std::size_t line = 0; line < std::min(remarks_.size(), most_lines_of_a_kind); ++line) {
            const auto& [text, instances] = remarks_[line];
            const std::size_t named =
                instances.size() > most_instances_named ? most_instances_named - 1 : instances.size();
            all += fmt::format(
                "{}: {}{}: {}\n", kind_, fmt::join(std::span(instances).first(named), ", "),
                named < instances.size() ? fmt::format(" and {} more", instances.size() - named) : "", text);
        }
        if (remarks_.size() > most_lines_of_a_kind) {
            all += fmt::format("{}: and {} more such lines; `routebench info` shows those of one instance\n",
                               kind_, remarks_.size() - most_lines_of_a_kind);
        }
        return all;
    }

private:
    struct Remark {
        std::string text{};
        std::vector<std::string> instances{};
    };

    std::string_view kind_;
    std::vector<Remark> remarks_;
    std::map<std::string, std::size_t> position_of_text_;
};

}  // namespace

std::string instance_notices(const std::vector<LoadedInstance>& instances) {
    Remarks conventions("convention");
    Remarks notes("note");
    Remarks warnings("warning");
    for (const LoadedInstance& loaded : instances) {
        if (loaded.instance == nullptr) {
            continue;
        }
        const Reading reading = reading_of(loaded);
        const std::string label = loaded.entry.label();
        conventions.add(label, reading.shared_convention, reading.convention);
        for (const std::string& note : reading.notes) {
            notes.add(label, note, note);
        }
        for (const std::string& warning : reading.warnings) {
            warnings.add(label, warning, warning);
        }
    }
    return conventions.lines() + notes.lines() + warnings.lines();
}

}  // namespace routebench
