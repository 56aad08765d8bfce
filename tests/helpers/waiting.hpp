#pragma once

#include <functional>
#include <string>

#include <sys/types.h>

namespace routebench::test {

/// Whether it comes true within a minute.
bool eventually(const std::function<bool()>& condition);

/// For a process's number as text.
bool has_ended(const std::string& process);

/// Does the work in a forked process, whose exit status it returns.
pid_t in_background(const std::function<int()>& work);
/// The exit status of that process, or -1 if a signal ended it.
int status_of(pid_t process);

/// Whether the program is on the PATH. If not, the test is marked as skipped.
bool has_program(const std::string& name);

}  // namespace routebench::test
