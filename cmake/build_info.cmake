# Writes OUTPUT, the definition of what harness/run/build_info.hpp declares.
#
# The build's identity is a hash of all that can change a record. The commit is not part of it, so a commit that
# touches only docs, configs or tables leaves stored runs fresh.
file(GLOB_RECURSE sources RELATIVE ${SOURCE} ${SOURCE}/support/*pp ${SOURCE}/problems/*pp ${SOURCE}/solvers/*pp
     ${SOURCE}/harness/*pp ${SOURCE}/analysis/records/*pp ${SOURCE}/cmake/targets.cmake)
list(SORT sources)
set(identity "${COMPILER} ${FLAGS} ${LIBRARIES}")
foreach(source ${sources})
    file(SHA256 ${SOURCE}/${source} hash)
    string(APPEND identity " ${source} ${hash}")
endforeach()
string(SHA256 build "${identity}")
string(SUBSTRING ${build} 0 12 build)

set(commit "")
if(EXISTS ${SOURCE}/.git)
    execute_process(COMMAND git describe --always --dirty --abbrev=12 --exclude=* WORKING_DIRECTORY ${SOURCE}
                    OUTPUT_VARIABLE commit OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
endif()

file(CONFIGURE OUTPUT ${OUTPUT} ESCAPE_QUOTES @ONLY CONTENT [[
#include "harness/run/build_info.hpp"

const routebench::BuildInfo routebench::build_info{
    "@build@", "@VERSION@", "@commit@", "@COMPILER@", "@LIBRARIES@", "@SOURCE@", "@DATA@"};
]])
