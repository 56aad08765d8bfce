#include "harness/catalog/reading.hpp"

#include <fmt/format.h>

#include "problems/formats/conventions.hpp"

namespace routebench {
namespace {

/// The catalog's options for these bytes that the user has not settled and the instance does not follow.
InstanceOptions missed_options(const LoadedInstance& loaded) {
    const InstanceOptions& chosen = loaded.entry.identity.options;
    InstanceOptions missed = loaded.listing->convention;
    if (chosen.contains("fleet") || chosen.contains("vehicles") || chosen.contains("depots")) {
        missed.erase("fleet");
        missed.erase("vehicles");
    }
    std::erase_if(missed, [&](const auto& option) {
        return chosen.contains(option.first) ||
               (option.first == "rounding" &&
                option.second == rounding_name(loaded.instance->data().distances));
    });
    return missed;
}

}  // namespace

Reading reading_of(const LoadedInstance& loaded) {
    if (loaded.instance == nullptr) {
        return {};
    }
    const Instance& instance = *loaded.instance;
    Reading reading{describe_convention(instance), describe_convention(instance, false),
                    instance.data().notes};
    if (loaded.listing) {
        // The catalog knows better than any sign in the file.
        if (const InstanceOptions missed = missed_options(loaded); !missed.empty()) {
            reading.warnings.push_back(
                fmt::format("the catalog knows this file as {}, whose published values hold for the option{} "
                            "{}; its name in "
                            "place of the path applies that",
                            loaded.listing->name, missed.size() > 1 ? "s" : "", describe(missed)));
        }
    } else if (loaded.entry.public_name.empty()) {
        reading.warnings = convention_warnings(instance, loaded.comment, loaded.entry.identity.options);
    }
    return reading;
}

}  // namespace routebench
