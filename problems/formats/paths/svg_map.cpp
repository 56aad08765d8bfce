#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

#include <fmt/format.h>

#include "problems/formats/paths/path_formats.hpp"
#include "problems/formats/paths/route_paths.hpp"
#include "problems/model/decimal_loads.hpp"
#include "support/words.hpp"

namespace routebench {
namespace {

constexpr double map_side = 800;
constexpr double map_margin = 40;
constexpr double legend_line = 20;
/// A leg is drawn this far to the right of its street, so that both directions show.
constexpr double keep_right = 3;
constexpr std::size_t most_labelled_vertices = 80;
/// Okabe and Ito's colours, which colour-blind readers can tell apart, without their yellow.
constexpr std::array<std::string_view, 7> route_colours{"#0072b2", "#d55e00", "#009e73", "#cc79a7",
                                                        "#e69f00", "#56b4e9", "#000000"};

std::string xml_text(std::string_view text) {
    std::string escaped = replace_all(replace_all(replace_all(text, "&", "&amp;"), "<", "&lt;"), ">", "&gt;");
    std::ranges::replace_if(
        escaped, [](char letter) { return static_cast<unsigned char>(letter) < ' '; }, ' ');
    return escaped;
}

/// Each vertex's place on the page, north up. Degrees of longitude shrink with the latitude.
std::vector<Coordinates> on_the_page(const MapPoints& map) {
    const auto [west, east] = std::ranges::minmax(map.points, {}, &Coordinates::x);
    const auto [south, north] = std::ranges::minmax(map.points, {}, &Coordinates::y);
    const double shrink = map.in_degrees ? std::cos((south.y + north.y) * std::numbers::pi / 360) : 1;
    const double span = std::max(shrink * (east.x - west.x), north.y - south.y);
    const double scale = span > 0 ? map_side / span : 0;
    std::vector<Coordinates> places;
    places.reserve(map.points.size());
    for (const Coordinates& point : map.points) {
        places.push_back(
            {map_margin + scale * shrink * (point.x - west.x), map_margin + scale * (north.y - point.y)});
    }
    return places;
}

class SvgMap {
public:
    explicit SvgMap(const Instance& instance)
        : instance_(instance),
          places_(on_the_page(MapPoints(instance))),
          bottom_(std::ranges::max(places_, {}, &Coordinates::y).y + map_margin) {}

    std::string draw(const Solution& solution) && {
        for (const Edge& edge : instance_.network().edges()) {
            body_ += fmt::format(
                R"(<path d="M{:.1f} {:.1f}L{:.1f} {:.1f}" stroke="#e4e4e4" stroke-width="12"/>)"
                "\n",
                places_[edge.from].x, places_[edge.from].y, places_[edge.to].x, places_[edge.to].y);
        }
        add_legend("#444", "Solid lines serve, dashed ones are deadheading, and a square is a depot.");
        for (std::size_t index = 0; index < solution.routes.size(); ++index) {
            draw_route(index + 1, full_path(instance_, solution.routes[index]));
        }
        draw_vertices();
        return fmt::format(
            R"(<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {:.0f} {:.0f}" font-family="sans-serif" )"
            R"(font-size="14" stroke-linecap="round">)"
            "\n<title>{}</title>\n"
            R"(<rect width="100%" height="100%" fill="white"/>)"
            "\n{}</svg>\n",
            map_side + 4 * map_margin, bottom_ + legend_line, xml_text(instance_.name()), body_);
    }

private:
    void add_legend(std::string_view colour, const std::string& text) {
        bottom_ += legend_line;
        body_ += fmt::format(R"(<text x="{}" y="{:.0f}" fill="{}">{}</text>)"
                             "\n",
                             map_margin, bottom_, colour, text);
    }

    void draw_route(std::size_t number, const std::vector<Leg>& legs) {
        const std::string_view colour = route_colours.at((number - 1) % route_colours.size());
        body_ += fmt::format(R"(<g stroke="{0}" fill="{0}">)"
                             "\n",
                             colour);
        Cost length = 0;
        for (const Leg& leg : legs) {
            draw_leg(leg, fmt::format("Route {}: {} to {} {}", number, instance_.id_of(leg.from),
                                      instance_.id_of(leg.to), leg.name));
            length += leg.cost;
        }
        body_ += "</g>\n";
        add_legend(colour, fmt::format("Route {}: length {}, load {}", number, in_full(length),
                                       describe_load(instance_, legs.empty() ? 0 : legs.back().load)));
    }

    void draw_leg(const Leg& leg, const std::string& title) {
        const Coordinates& from = places_[leg.from];
        const Coordinates& to = places_[leg.to];
        const double length = std::hypot(to.x - from.x, to.y - from.y);
        if (leg.serves && (length == 0 || instance_.has(Feature::points))) {
            body_ += fmt::format(R"(<circle cx="{:.1f}" cy="{:.1f}" r="4"/>)"
                                 "\n",
                                 to.x, to.y);
        }
        if (length > 0) {
            const double aside = instance_.has(Feature::roads) ? (leg.serves ? 1 : 2.2) * keep_right : 0;
            const double angle = std::atan2(to.y - from.y, to.x - from.x) * 180 / std::numbers::pi;
            const std::string arrow =
                length > 30
                    ? fmt::format(R"(<path d="M{:.1f} {}l-9 -4v8z" stroke="none"/>)", 0.6 * length, aside)
                    : "";
            body_ += fmt::format(
                R"svg(<g transform="translate({:.1f} {:.1f}) rotate({:.2f})"><title>{}</title>)svg"
                R"(<path d="M0 {}h{:.1f}" {}/>{}</g>)"
                "\n",
                from.x, from.y, angle, xml_text(trim(title)), aside, length,
                leg.serves ? R"(stroke-width="2.5")" : R"(stroke-dasharray="4 5")", arrow);
        }
    }

    void draw_vertices() {
        for (const Vertex depot : instance_.depots()) {
            body_ += fmt::format(R"(<rect x="{:.1f}" y="{:.1f}" width="14" height="14"/>)"
                                 "\n",
                                 places_[depot].x - 7, places_[depot].y - 7);
        }
        for (Vertex vertex = 0; places_.size() <= most_labelled_vertices && vertex < places_.size();
             ++vertex) {
            body_ += fmt::format(
                R"(<text x="{:.1f}" y="{:.1f}" stroke="white" stroke-width="3" paint-order="stroke">{}</text>)"
                "\n",
                places_[vertex].x + 9, places_[vertex].y - 9, xml_text(instance_.id_of(vertex)));
        }
    }

    const Instance& instance_;
    std::vector<Coordinates> places_;
    double bottom_;
    std::string body_;
};

}  // namespace

std::string write_svg_map(const Instance& instance, const Solution& solution) {
    return SvgMap(instance).draw(solution);
}

}  // namespace routebench
