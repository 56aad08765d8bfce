#include "problems/formats/instance_writer.hpp"

#include "problems/formats/json/json_format.hpp"
#include "problems/formats/valencia/valencia_format.hpp"
#include "problems/formats/vrplib/vrplib_format.hpp"
#include "support/words.hpp"

namespace routebench {

Format format_for(const Instance& instance, const std::filesystem::path& file) {
    const std::string extension = upper_case(file.extension().string());
    if (extension == ".JSON" || extension == ".VRP") {
        return extension == ".JSON" ? Format::json : Format::vrplib;
    }
    const bool free = instance.data().fleet == FleetRule::free;
    const bool plain =
        instance.vehicle_types().size() == 1 && instance.vehicle_types().front().count == unlimited;
    if (is_node_routing(instance.problem())) {
        return free || (plain && instance.problem() != Problem::hfvrp) ? Format::vrplib : Format::json;
    }
    return free && plain && instance.problem() != Problem::carp_sd ? Format::valencia : Format::json;
}

std::string write_instance(const Instance& instance, Format format) {
    return format == Format::valencia ? write_valencia(instance)
           : format == Format::vrplib ? write_vrplib(instance)
                                      : write_json_instance(instance);
}

std::string identifying_text(const Instance& instance) {
    return write_instance(instance, format_for(instance));
}

}  // namespace routebench
