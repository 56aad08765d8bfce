#include "problems/formats/instance_writer.hpp"

#include <algorithm>

#include "problems/formats/json/json_format.hpp"
#include "problems/formats/nearp/nearp_format.hpp"
#include "problems/formats/plain/cordeau_format.hpp"
#include "problems/formats/plain/solomon_format.hpp"
#include "problems/formats/valencia/valencia_format.hpp"
#include "problems/formats/vrplib/vrplib_format.hpp"
#include "support/words.hpp"

namespace routebench {
namespace {

struct FormatWriter {
    Format format;
    std::string_view extension;
    std::string (*write)(const Instance&);
};

constexpr auto format_writers = std::to_array<FormatWriter>({
    {Format::valencia, "dat", write_valencia},
    {Format::vrplib, "vrp", write_vrplib},
    {Format::json, "json", write_json_instance},
    {Format::solomon, "txt", write_solomon},
    {Format::cordeau, "txt", write_cordeau},
    {Format::nearp, "dat", write_nearp},
});

const FormatWriter& writer_of(Format format) {
    return *std::ranges::find(format_writers, format, &FormatWriter::format);
}

}  // namespace

std::string_view extension_of(Format format) {
    return writer_of(format).extension;
}

Format format_for(const Instance& instance, const std::filesystem::path& file) {
    const std::string extension = upper_case(file.extension().string());
    if (extension == ".JSON" || extension == ".VRP") {
        return extension == ".JSON" ? Format::json : Format::vrplib;
    }
    if (instance.has(Feature::points)) {
        // VRPLIB would blur a limit on all vehicles together with a list of them.
        const bool is_plain = instance.vehicle_types().size() == 1 &&
                              instance.vehicle_types().front().count == unlimited &&
                              !instance.has(Feature::several_types);
        return (instance.data().fleet == FleetRule::free || is_plain) && vrplib_scope.loss(instance).empty()
                   ? Format::vrplib
                   : Format::json;
    }
    if (valencia_scope.loss(instance).empty()) {
        return Format::valencia;
    }
    return instance.has(Feature::required_vertices) && nearp_scope.loss(instance).empty() ? Format::nearp
                                                                                          : Format::json;
}

std::string write_instance(const Instance& instance, Format format) {
    return writer_of(format).write(instance);
}

std::string identifying_text(const Instance& instance) {
    const Format format = format_for(instance);
    return format == Format::valencia ? write_valencia(instance, HeaderLines::identifying)
           : format == Format::vrplib ? write_vrplib(instance, HeaderLines::identifying)
                                      : write_json_instance(instance);
}

}  // namespace routebench
