#include "harness/cli/command_help.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "harness/run/build_info.hpp"
#include "problems/model/status.hpp"
#include "support/words.hpp"

namespace routebench {
namespace {

std::string roff(std::string_view text) {
    return replace_all(replace_all(text, "\\", "\\e"), "-", "\\-");
}

std::string usage_of(const ArgumentHelp& argument) {
    return argument.is_option() ? fmt::format("\\fB{}\\fR{}", roff(argument.name),
                                              argument.takes_value ? " \\fIVALUE\\fR" : "")
                                : fmt::format("\\fI{}\\fR", upper_case(argument.name));
}

constexpr std::string_view man_page_end = R"(.SH EXIT STATUS
.TP
0
Done. A time limit or a proof of infeasibility is a result.
.TP
1
A run crashed, a check failed, or a file could not be fetched, written or drawn.
.TP
2
Bad input or usage.
.TP
130
Interrupted. The same command goes on from there.
.SH ENVIRONMENT
.TP
.B ROUTEBENCH_INSTANCES
Folders with public instance files, separated by colons and searched recursively.
.TP
.B ROUTEBENCH_OFFLINE
1 forbids downloads.
.TP
.B XDG_CACHE_HOME
Downloads go to routebench/ in it. The default is ~/.cache.
.SH EXAMPLES
.nf
routebench run quickstart.json
routebench run table6.json \-\-instances gdb,kshs
routebench solve A\-n32\-k5 \-\-solver bcp \-\-output a32.sol
.fi
.SH SEE ALSO
The manual, in share/doc/routebench/ under the installation's prefix.
)";

}  // namespace

std::string man_page(const std::string& description, const std::vector<CommandHelp>& commands) {
    std::string text = fmt::format(
        ".TH ROUTEBENCH 1 \"\" \"routebench {}\"\n.SH NAME\nroutebench \\- benchmark arc and vehicle routing "
        "methods\n"
        ".SH SYNOPSIS\n\\fBroutebench\\fR \\fICOMMAND\\fR [\\fIARGUMENT\\fR]...\n.SH DESCRIPTION\n{}\n"
        "Results go to standard output, and progress to standard error.\n.SH COMMANDS\n",
        build_info.version, roff(description));
    for (const CommandHelp& command : commands) {
        text += ".SS " + command.name;
        for (const ArgumentHelp& argument : command.arguments) {
            text += argument.required ? ' ' + usage_of(argument) : "";
        }
        text += fmt::format("\n{}.\n", roff(command.help));
        for (const ArgumentHelp& argument : command.arguments) {
            text += fmt::format(
                ".TP\n{}\n\\&{}{}.\n", usage_of(argument), roff(argument.help),
                argument.usual.empty() ? "" : fmt::format(" (default: {})", roff(argument.usual)));
        }
    }
    return text + std::string(man_page_end);
}

std::string completion_script(const std::vector<CommandHelp>& commands) {
    std::string names;
    std::string options;
    for (const CommandHelp& command : commands) {
        names += command.name + ' ';
        options += fmt::format("        {}:*:-*) words='--help", command.name);
        for (const ArgumentHelp& argument : command.arguments) {
            options += argument.is_option() ? ' ' + argument.name : "";
        }
        options += "' ;;\n";
    }
    return fmt::format(R"(# Completion for routebench. Where it has nothing to offer, the shell offers files.
_routebench() {{
    local word=${{COMP_WORDS[COMP_CWORD]}} previous=${{COMP_WORDS[COMP_CWORD - 1]}} command=${{COMP_WORDS[1]}} words=
    ((COMP_CWORD > 1)) || command=
    case $command:$previous:$word in
        :*) words='{}--help --version' ;;
{}        *:--solver:* | *:--solvers:*) words=$("${{COMP_WORDS[0]}}" list solvers | grep -o '^[^ ]\+') ;;
        *:--backend:*) words='local slurm' ;;
        *:--preset:*) words='paper tuned' ;;
        *:--retry:*) words='{}' ;;
        *:--format:*) words='valencia vrplib json' ;;
        list:list:*) words='solvers instances configs recipes' ;;
        run:run:* | report:report:*) words=$("${{COMP_WORDS[0]}}" list configs | cut -d ' ' -f 1) ;;
    esac
    # shellcheck disable=SC2207
    COMPREPLY=($(compgen -W "$words" -- "$word"))
}}
complete -o default -F _routebench routebench
)",
                       names, options, fmt::join(status_names, " "));
}

}  // namespace routebench
