#include "analysis/claims/claims_table.hpp"

#include <algorithm>

#include <fmt/format.h>

namespace routebench {

Table claims_table(const std::string& title, std::span<const Judgement> judgements) {
    const auto none_has = [&](std::string Judgement::*text) {
        return std::ranges::all_of(judgements, &std::string::empty, text);
    };
    Table table{
        .title = title,
        .columns = {{.heading = "Claim", .content = Content::words},
                    {.heading = "Section",
                     .content = Content::words,
                     .hidden = none_has(&Judgement::section)},
                    {.heading = "Verdict", .content = Content::words},
                    {.heading = "Figure", .content = Content::words},
                    {.heading = "Preset", .content = Content::words, .hidden = none_has(&Judgement::preset)},
                    {.heading = "Value", .hidden = true},
                    {.heading = "p", .hidden = true},
                    {.heading = "Instances", .hidden = true}},
        .name = "claims"};
    const auto number = [](std::optional<double> value) {
        return value ? fmt::format("{:.12g}", *value) : "";
    };
    for (const Judgement& one : judgements) {
        table.add_row({one.claim, one.section,
                       std::string(finding_names.at(static_cast<std::size_t>(one.finding))), one.figure,
                       one.preset, number(one.value), number(one.p), std::to_string(one.instances)});
    }
    const auto count = [&](Finding finding) {
        return std::ranges::count(judgements, finding, &Judgement::finding);
    };
    table.notes = {fmt::format("Verdicts: holds {}, reversed {}, undecided {}.", count(Finding::holds),
                               count(Finding::reversed), count(Finding::undecided))};
    table.details = {
        "A claim holds, or is reversed, only if that is so whatever the unfinished runs would have given. "
        "Reversed means that the runs contradict it as stated, its factor or threshold included."};
    if (std::ranges::any_of(judgements, [](const Judgement& one) { return one.p.has_value(); })) {
        table.details.emplace_back(
            "p is that of a two-sided rank test, paired by instance where the sides share their instances. "
            "Open counts the pairs that unfinished runs leave unordered; one that neither side finished is a "
            "tie.");
    }
    return table;
}

std::vector<Judgement> judge_all(std::span<const ClaimSpec> claims, const Results& results) {
    std::vector<Judgement> judgements(claims.size());
    std::ranges::transform(claims, judgements.begin(),
                           [&](const ClaimSpec& claim) { return judge(claim, results); });
    return judgements;
}

}  // namespace routebench
