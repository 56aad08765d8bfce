#include "analysis/plot.hpp"

#include <array>
#include <cstring>

#include <fcntl.h>
#include <fmt/format.h>
#include <fmt/ranges.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include "problems/text_file.hpp"
#include "problems/words.hpp"

namespace routebench {
namespace {

constexpr std::array<std::string_view, 6> colours{"#1f5fa8", "#d55e00", "#009e73",
                                                  "#cc79a7", "#e69f00", "#555555"};

/// gnuplot interprets nothing between single quotes. An apostrophe, which would end them, becomes the
/// typographic kind.
std::string gnuplot_string(std::string_view text) {
    return '\'' + replace_all(replace_all(replace_all(text, "'", "’"), "\n", " "), "\r", " ") + '\'';
}

std::string script_for(const Plot& plot) {
    const bool bars = plot.style == "histograms";
    std::vector<std::string> series(plot.series.size());
    for (std::size_t index = 0; index < series.size(); ++index) {
        series[index] =
            fmt::format("'{}.csv' skip 1 using {} with {} linewidth 2 linecolor rgb '{}' title {}", plot.name,
                        bars ? fmt::format("{}:xticlabels(1)", index + 2) : fmt::format("1:{}", index + 2),
                        plot.style, colours.at(index % colours.size()), gnuplot_string(plot.series[index]));
    }
    return fmt::format(
        "set encoding utf8\n"
        "set datafile separator ','\n"
        "set title {title} noenhanced\n"
        "set xlabel {x} noenhanced\n"
        "set ylabel {y} noenhanced\n"
        "set key below height 1 noenhanced\n"
        "set border 3\n"
        "set tics nomirror out\n"
        "set grid ytics linecolor rgb '#cccccc'\n"
        "{ranges}\n"
        "set terminal svg size 720,450 font 'sans,13' background rgb 'white'\n"
        "set output '{name}.svg'\n"
        "plot {series}\n"
        "set terminal pdfcairo size 14cm,8.75cm font 'sans,11'\n"
        "set output '{name}.pdf'\n"
        "replot\n",
        fmt::arg("title", gnuplot_string(plot.title)), fmt::arg("x", gnuplot_string(plot.x_label)),
        fmt::arg("y", gnuplot_string(plot.y_label)), fmt::arg("name", plot.name),
        fmt::arg("ranges", bars ? "set style fill solid noborder\nset yrange [0:*]"
                                : "set offsets graph 0.01, graph 0.01, 0, 0"),
        fmt::arg("series", fmt::join(series, ", \\\n     ")));
}

void run_gnuplot(const std::filesystem::path& folder, std::string script) {
    posix_spawn_file_actions_t actions{};
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_addchdir_np(&actions, folder.c_str());
    posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    posix_spawn_file_actions_adddup2(&actions, STDERR_FILENO, STDOUT_FILENO);
    std::string program = "gnuplot";
    std::string no_startup_files = "--default-settings";
    const std::array<char*, 4> arguments{program.data(), no_startup_files.data(), script.data(), nullptr};
    pid_t child = 0;
    const int error = posix_spawnp(&child, program.c_str(), &actions, nullptr, arguments.data(), environ);
    posix_spawn_file_actions_destroy(&actions);
    if (error != 0) {
        throw std::runtime_error(fmt::format("cannot start gnuplot: {}", std::strerror(error)));
    }
    int status = 0;
    if (waitpid(child, &status, 0) != child || status != 0) {
        throw std::runtime_error("gnuplot failed on " + (folder / script).string());
    }
}

}  // namespace

void draw_plot(const Plot& plot, const std::filesystem::path& folder) {
    write_atomically(folder / (plot.name + ".csv"), plot.csv);
    write_atomically(folder / (plot.name + ".gp"), script_for(plot));
    run_gnuplot(folder, plot.name + ".gp");
}

}  // namespace routebench
