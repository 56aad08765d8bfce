#include "harness/run/instance_notices.hpp"

#include <map>
#include <set>
#include <span>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "harness/catalog/reading.hpp"

namespace routebench {
namespace {

constexpr std::size_t most_instances_named = 3;
constexpr std::size_t most_lines_of_a_kind = 20;

/// A family's instances with the same options, as "egl" or "val problem=md-carp".
std::string group_of(const InstanceEntry& instance) {
    return instance.family.empty() ? instance.label() : instance.family + instance.suffix();
}

/// Remarks of one kind, each with the instances that it is about.
class Remarks {
public:
    /// `group_sizes` counts the experiment's instances by group_of().
    Remarks(std::string_view kind, const std::map<std::string, std::size_t>& group_sizes)
        : kind_(kind), group_sizes_(group_sizes) {}

    /// `alone` is said in place of `text` if no other instance shares that.
    void add(const InstanceEntry& instance, const std::string& text, const std::string& alone) {
        const auto [position, is_new] = position_of_text_.emplace(text, remarks_.size());
        if (is_new) {
            remarks_.push_back({alone});
        } else {
            remarks_[position->second].text = text;
        }
        remarks_[position->second].instances.push_back(&instance);
    }

    [[nodiscard]] std::string lines() const {
        std::string all;
        for (const Remark& remark :
             std::span(remarks_).first(std::min(remarks_.size(), most_lines_of_a_kind))) {
            all += fmt::format("{}: {}: {}\n", kind_, names_of(remark.instances), remark.text);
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
        std::vector<const InstanceEntry*> instances{};
    };

    /// Each group that they fill, and then the first few of the rest.
    [[nodiscard]] std::string names_of(const std::vector<const InstanceEntry*>& instances) const {
        std::map<std::string, std::size_t> counts;
        for (const InstanceEntry* instance : instances) {
            ++counts[group_of(*instance)];
        }
        std::vector<std::string> names;
        std::vector<std::string> rest;
        std::set<std::string> named;
        for (const InstanceEntry* instance : instances) {
            const std::string group = group_of(*instance);
            const std::size_t count = counts.at(group);
            if (count == 1 || count < group_sizes_.at(group)) {
                rest.push_back(instance->label());
            } else if (named.insert(group).second) {
                names.push_back(fmt::format("{} ({} instances)", group, count));
            }
        }
        const std::size_t shown = rest.size() > most_instances_named ? most_instances_named - 1 : rest.size();
        std::ranges::copy(std::span(rest).first(shown), std::back_inserter(names));
        return fmt::format("{}{}", fmt::join(names, ", "),
                           shown < rest.size() ? fmt::format(" and {} more", rest.size() - shown) : "");
    }

    std::string_view kind_;
    const std::map<std::string, std::size_t>& group_sizes_;
    std::vector<Remark> remarks_;
    std::map<std::string, std::size_t> position_of_text_;
};

}  // namespace

std::string instance_notices(const std::vector<LoadedInstance>& instances) {
    std::map<std::string, std::size_t> group_sizes;
    for (const LoadedInstance& loaded : instances) {
        group_sizes[group_of(loaded.entry)] += loaded.instance != nullptr ? 1U : 0U;
    }
    Remarks conventions("convention", group_sizes);
    Remarks notes("note", group_sizes);
    Remarks warnings("warning", group_sizes);
    for (const LoadedInstance& loaded : instances) {
        if (loaded.instance == nullptr) {
            continue;
        }
        const Reading reading = reading_of(loaded);
        conventions.add(loaded.entry, reading.shared_convention, reading.convention);
        for (const std::string& note : reading.notes) {
            notes.add(loaded.entry, note, note);
        }
        for (const std::string& warning : reading.warnings) {
            warnings.add(loaded.entry, warning, warning);
        }
    }
    return conventions.lines() + notes.lines() + warnings.lines();
}

}  // namespace routebench
