#include "analysis/statistics/formula.hpp"

#include <cmath>

#include <muParser.h>

#include "support/input_error.hpp"

namespace routebench {

struct Formula::Compiled {
    mu::Parser parser;
    std::vector<std::string> names;
    std::vector<double> values;
};

Formula::Formula(const std::string& text) : compiled_(std::make_shared<Compiled>()) {
    // muParser would take a single = for an assignment.
    for (std::size_t at = text.find('='); at != std::string::npos; at = text.find('=', at + 1)) {
        const bool compares =
            (at > 0 && std::string_view("<>!=").find(text[at - 1]) != std::string_view::npos) ||
            text[at + 1] == '=';
        if (!compares) {
            throw InputError("the formula " + in_quotes(text) + " has a single =; a comparison needs ==");
        }
    }
    mu::Parser& parser = compiled_->parser;
    try {
        parser.DefineNameChars("abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_.");
        parser.DefineFun(
            "ceil", +[](double value) { return std::ceil(value); });
        parser.DefineFun(
            "floor", +[](double value) { return std::floor(value); });
        parser.DefineFun(
            "round", +[](double value) { return std::round(value); });
        parser.SetExpr(text);
        for (const auto& used : parser.GetUsedVar()) {
            compiled_->names.push_back(used.first);
        }
        compiled_->values.resize(compiled_->names.size());
        for (std::size_t index = 0; index < compiled_->names.size(); ++index) {
            parser.DefineVar(compiled_->names[index], &compiled_->values[index]);
        }
        parser.Eval();
    } catch (const mu::Parser::exception_type& error) {
        throw InputError("the formula " + in_quotes(text) + " is malformed: " + error.GetMsg());
    }
    if (parser.GetNumResults() != 1) {
        throw InputError("the formula " + in_quotes(text) + " has a comma outside a function's arguments");
    }
}

const std::vector<std::string>& Formula::names() const {
    return compiled_->names;
}

std::optional<double> Formula::evaluate(const Lookup& lookup) const {
    for (std::size_t index = 0; index < compiled_->names.size(); ++index) {
        const std::optional<double> value = lookup(compiled_->names[index]);
        if (!value) {
            return std::nullopt;
        }
        compiled_->values[index] = *value;
    }
    const double result = compiled_->parser.Eval();
    return std::isfinite(result) ? std::optional(result) : std::nullopt;
}

}  // namespace routebench
