routebench_library(analysis SUBFOLDERS UNTIMED PUBLIC routebench::problems
    PRIVATE nlohmann_json::nlohmann_json PkgConfig::MUPARSER PkgConfig::RE2)

# A report needs no other file, so its style and script are compiled in.
set(style "")
set(script "")
foreach(asset page.css elements.js tables.js layout.js drawing.js schedule.js runs.js page.js)
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS report/${asset})
    file(READ report/${asset} text)
    if(asset MATCHES "css$")
        string(APPEND style "${text}")
    else()
        string(APPEND script "${text}")
    endif()
endforeach()
file(CONFIGURE OUTPUT report_assets.cpp @ONLY CONTENT [[
#include "analysis/report/report_assets.hpp"

const char* const routebench::report_style = R"asset(@style@)asset";
const char* const routebench::report_script = R"asset(@script@)asset";
]])
target_sources(routebench_analysis PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/report_assets.cpp)
