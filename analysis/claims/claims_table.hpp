#pragma once

#include <span>

#include "analysis/claims/judgement.hpp"
#include "analysis/tables/table.hpp"

namespace routebench {

/// A row for each claim. Its CSV also has the figure's numbers in columns of their own.
Table claims_table(const std::string& title, std::span<const Judgement> judgements);

/// Judges each of a config's claims.
std::vector<Judgement> judge_all(std::span<const ClaimSpec> claims, const Results& results);

}  // namespace routebench
