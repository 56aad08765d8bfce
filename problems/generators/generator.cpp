#include "problems/generators/generator.hpp"

#include "problems/generators/node_generator.hpp"
#include "problems/model/instance_options.hpp"

namespace routebench {

Instance generate(const Recipe& recipe) {
    if (is_node_routing(recipe.problem)) {
        return generate_nodes(recipe.problem, recipe.shape);
    }
    if (recipe.problem == Problem::md_carp) {
        return generate_directed(recipe.kind, recipe.shape);
    }
    const Instance network = generate_carp(recipe.shape);
    return recipe.problem == Problem::carp_tw
               ? with_random_windows(network, recipe.windows)
               : derive_instance(network, {{"problem", std::string(to_string(recipe.problem))}});
}

}  // namespace routebench
