#include "harness/programs/handover.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "harness/programs/placeholders.hpp"
#include "problems/formats/instance_reader.hpp"
#include "support/words.hpp"

namespace routebench {
namespace {

/// Some programs read the name into an array of 64 characters.
constexpr std::size_t longest_cvrplib_name = 60;

/// The placeholder that tells a program of the option, or nothing.
std::string carrier_of(const std::string& option) {
    if (option == "fleet" || option == "vehicles") {
        return "vehicles";
    }
    return option == "capacity" || option == "rounding" ? option : "";
}

bool is_carried(const ProgramSpec& spec, const std::string& option) {
    const std::string placeholder = carrier_of(option);
    return spec.placeholders.contains(placeholder) ||
           (placeholder == "vehicles" && spec.placeholders.contains("ample_vehicles"));
}

std::string how_to_carry(const std::string& option, const std::string& value) {
    const std::string placeholder = carrier_of(option);
    return placeholder.empty()
               ? fmt::format(R"(add "assumes": {{"{}": "{}"}} if the program applies it by itself)", option,
                             value)
               : fmt::format("pass it with the placeholder {{{}}}", placeholder);
}

InstanceData with_free_fleet(const Instance& instance) {
    InstanceData data = instance.data();
    data.fleet = FleetRule::free;
    if (data.vehicle_types.size() == 1) {
        data.vehicle_types.front().count = unlimited;
    }
    return data;
}

/// Whether the options make `wanted` of `start`.
bool derives(const Instance& start, const InstanceOptions& options, const Instance& wanted) {
    try {
        InstanceData data = derive_instance(start, options).data();
        data.name = wanted.name();
        return write_instance(Instance(std::move(data)), Format::json) ==
               write_instance(derive_instance(wanted, {}), Format::json);
    } catch (const InputError&) {
        return false;
    }
}

std::string cvrplib_text(const Instance& instance) {
    constexpr Features held{Feature::points, Feature::limited_fleet, Feature::duration_limit};
    if (const Features foreign = instance.features() - held; !foreign.empty()) {
        throw InputError("CVRPLIB's usual lines cannot hold " + describe(foreign));
    }
    InstanceData data = with_free_fleet(instance);
    if (data.distances.metric != Metric::euclidean) {
        throw InputError(fmt::format("CVRPLIB's usual lines hold EUC_2D distances, and these are {}",
                                     metric_names.at(static_cast<std::size_t>(data.distances.metric))));
    }
    if (instance.depot() != 0 || instance.vehicle_types().size() > 1) {
        throw InputError("CVRPLIB's usual lines have one kind of vehicle, whose depot is the first node");
    }
    for (ServiceId service = 0; instance.is_timed() && service < instance.service_count(); ++service) {
        if (instance.service_time(service) != instance.service_time(0) || data.paces.deadheading != 1) {
            throw InputError(
                "in CVRPLIB's usual lines, all services take one time, and travel takes its cost");
        }
    }
    data.name = replace_all(data.name, " ", "_").substr(0, longest_cvrplib_name);
    data.first_vertex_number = 1;
    data.vertex_ids.clear();
    data.labels.clear();
    data.vehicles = 0;
    data.distances.rounded = true;
    data.distances.truncated = false;
    return write_instance(Instance(std::move(data)), Format::vrplib);
}

void require_carried_beside_original(const ProgramSpec& spec, const Instance& instance,
                                     const std::string& source, const InstanceOptions& options) {
    InstanceOptions known = spec.assumes;
    InstanceOptions lost;
    for (const auto& [name, value] : options) {
        if (is_carried(spec, name)) {
            known[name] = value;
        } else if (!spec.assumes.contains(name)) {
            lost[name] = value;
        }
    }
    if (lost.empty()) {
        return;
    }
    const Instance original = read_instance(TextFile(instance.name(), source));
    if (derives(original, known, instance)) {
        return;
    }
    // An option that only repeats what the file says is not the one to name.
    const auto matters = std::ranges::find_if(lost, [&](const auto& option) {
        InstanceOptions others = options;
        others.erase(option.first);
        return !derives(original, others, instance);
    });
    const auto& [name, value] = matters == lost.end() ? *lost.begin() : *matters;
    throw InputError(
        fmt::format("its original file does not carry the option {}={}; {}, or choose another 'format'", name,
                    value, how_to_carry(name, value)));
}

}  // namespace

HandedFile handed_file(const ProgramSpec& spec, const Instance& instance, const std::string* source) {
    if (spec.instance_form == InstanceForm::cvrplib) {
        return {"instance.vrp", cvrplib_text(instance)};
    }
    if (spec.instance_form == InstanceForm::original && source != nullptr) {
        const bool is_json = source->find("\"capacity\"") != std::string::npos;
        const bool is_vrplib = source->find("_SECTION") != std::string::npos;
        return {is_json ? "instance.json" : is_vrplib ? "instance.vrp" : "instance.dat", *source};
    }
    const Format format = spec.format.value_or(format_for(instance));
    // What stands in for an original file states no fleet either, if a placeholder does.
    const bool without_fleet = spec.instance_form == InstanceForm::original && is_carried(spec, "fleet");
    return {format == Format::json     ? "instance.json"
            : format == Format::vrplib ? "instance.vrp"
                                       : "instance.dat",
            without_fleet ? write_instance(Instance(with_free_fleet(instance)), format)
                          : write_instance(instance, format)};
}

void require_faithful_handover(const ProgramSpec& spec, const Instance& instance, const std::string* source,
                               const InstanceOptions& options) {
    if (spec.format || spec.instance_form == InstanceForm::cvrplib) {
        static_cast<void>(handed_file(spec, instance, source));
    }
    for (const auto& [name, value] : spec.assumes) {
        if (!derives(instance, {{name, value}}, instance)) {
            throw InputError(
                fmt::format("the program assumes {}={}, and the instance is otherwise", name, value));
        }
    }
    const std::string rounding = rounding_word(instance);
    if (!spec.rounding_words.empty() && !spec.rounding_words.contains(rounding)) {
        throw InputError(fmt::format("the program does not know rounding={}", rounding));
    }
    if (spec.instance_form == InstanceForm::original && source != nullptr) {
        require_carried_beside_original(spec, instance, *source, options);
    }
    const auto require_carried = [&](bool differs, const std::string& name, const std::string& value) {
        if (spec.instance_form == InstanceForm::cvrplib && differs && !is_carried(spec, name) &&
            !spec.assumes.contains(name)) {
            throw InputError(fmt::format("CVRPLIB's usual lines do not carry {}={}; {}", name, value,
                                         how_to_carry(name, value)));
        }
    };
    require_carried(instance.has(Feature::limited_fleet), "vehicles", std::to_string(instance.most_routes()));
    require_carried(rounding != "nearest", "rounding", rounding);
}

}  // namespace routebench
