#pragma once
#include <cstdio>
#include <cstdlib>
namespace routebench {
inline double tune(const char* name, double usual) {
    const char* v = std::getenv(name);
    return v ? std::atof(v) : usual;
}
inline FILE* dbg() {
    static FILE* f = [] {
        FILE* g = std::fopen(std::getenv("DBG"), "w");
        std::setbuf(g, nullptr);
        return g;
    }();
    return f;
}
}  // namespace routebench
