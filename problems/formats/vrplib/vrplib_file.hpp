#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "problems/formats/vrplib/vrplib_entries.hpp"
#include "problems/model/instance.hpp"

namespace routebench {

/// The entries of a VRPLIB file by keyword. What does not find what it expects throws an InputError with the
/// line.
class VrplibFile {
public:
    /// Both must outlive it.
    VrplibFile(const TextFile& text, const std::vector<Line>& lines)
        : text_(text), entries_(split_vrplib(text, lines)), last_line_(lines.back().number) {}

    [[nodiscard]] const TextFile& text() const { return text_; }
    [[nodiscard]] const std::vector<std::string>& notes() const { return entries_.notes; }

    /// Null if the file lacks it.
    [[nodiscard]] const VrplibEntry* find(std::string_view keyword) const;
    [[nodiscard]] const VrplibEntry& entry(std::string_view keyword) const;

    [[nodiscard]] std::int64_t integer(std::string_view keyword, std::int64_t least, std::int64_t most) const;
    /// 0 if the file lacks it.
    [[nodiscard]] double number_or_zero(std::string_view keyword) const;
    [[noreturn]] void refuse(const VrplibEntry& given, std::string_view supported) const;
    void expect_numbers(const VrplibEntry& section, std::size_t expected, const std::string& why) const;

    /// For each of `count` numbered things, the first of the `width` values that follow its number.
    [[nodiscard]] std::vector<const Token*> rows(const VrplibEntry& section, std::size_t count,
                                                 std::size_t width, std::string_view what,
                                                 std::size_t first_number) const;

    /// The depot that a number stands for.
    [[nodiscard]] Vertex depot(const Token& number, const InstanceData& data) const {
        return position(number, "depot", data.vertex_count, data.first_vertex_number);
    }

private:
    void refuse_long_row(const VrplibEntry& section, std::size_t stride) const;
    [[nodiscard]] std::size_t position(const Token& number, std::string_view what, std::size_t count,
                                       std::size_t first_number) const;

    const TextFile& text_;
    VrplibEntries entries_;
    std::size_t last_line_;
};

/// Reads the vehicles, after the nodes: one capacity, PyVRP's sections with a row for each vehicle, or
/// VEHICLE_KINDS with a column for each type. Returns whether the file gives costs or capacities by vehicle.
bool read_vrplib_fleet(const VrplibFile& file, const std::vector<Vertex>& depots, InstanceData& data);

}  // namespace routebench
