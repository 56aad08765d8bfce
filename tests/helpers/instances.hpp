#pragma once

#include <string>
#include <vector>

#include "problems/model/instance.hpp"

namespace routebench::test {

/// Depot 1. A triangle 1-2-3 with costs 3, 4, 5 and demands 2, 2, 2, and a dead end 3-4 of cost 6 and
/// demand 3. An edge 1-4 of cost 7 is not required. The capacity is 6.
inline constexpr std::string_view kite = R"(NOMBRE : kite
COMENTARIO : 99 (cota superior)
VERTICES : 4
ARISTAS_REQ : 4
ARISTAS_NOREQ : 1
VEHICULOS : 2
CAPACIDAD : 6
TIPO_COSTES_ARISTAS : EXPLICITOS
COSTE_TOTAL_REQ : 18
LISTA_ARISTAS_REQ :
( 1, 2)  coste 3  demanda 2
( 2, 3)  coste 4  demanda 2
( 1, 3)  coste 5  demanda 2
( 3, 4)  coste 6  demanda 3
LISTA_ARISTAS_NOREQ :
( 1, 4)  coste 7
DEPOSITO : 1
)";

/// Reads `text` as if from the file kite.dat.
Instance parse(std::string_view text);

struct Oddities {
    std::size_t most_services = 6;
    bool loops = true;
    bool services_without_demand = true;
};

/// A feasible instance that is small enough for exhaustive search. It may have parallel edges, costs of 0 and
/// with decimals, a common divisor of the demands, vertices without edges, and its depot anywhere.
Instance random_instance(std::uint64_t seed, const Oddities& oddities = {});

/// The public instances that the patterns name. If one is not on this machine, the test is marked as skipped,
/// and the result is empty.
std::vector<Instance> public_instances(const std::vector<std::string>& patterns);

}  // namespace routebench::test
