# What the tests of the whole product share. Each starts in a new folder, which is removed at its end.
# shellcheck shell=bash
set -euo pipefail

export ROUTEBENCH_OFFLINE=1
source_folder=$(realpath "$(dirname "$0")/../..")
export source_folder
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

fail() {
    echo "FAILED: $*" >&2
    exit 1
}

# expect WHAT WANTED FOUND
expect() {
    [[ $2 == "$3" ]] || fail "$1: expected '$2', found '$3'"
}

# mentions FILE TEXT
mentions() {
    grep -qF -e "$2" "$1" || fail "$1 does not mention '$2': $(head -c 3000 "$1")"
}

# Waits up to a minute for a command to succeed.
eventually() {
    for _ in {1..600}; do
        "$@" && return
        sleep 0.1
    done
    fail "never came true: $*"
}

# mock FILE   makes a program of the commands on standard input. It runs in the test's folder.
mock() {
    { echo "#!/usr/bin/env bash" && echo "cd '$scratch'" && cat; } >"$1"
    chmod +x "$1"
}

# runs_table6 COMMAND...   this routebench makes the quick half of Table 6 on three instances, or their stand-ins
runs_table6() {
    rm -rf table6
    "$@" run table6.json --instances gdb19,kshs1,kshs2 --solvers paper-ne-c,paper-ne-s,paper-ne-sh --out table6 \
        >out 2>log || fail "$(cat log)"
    expect "finished runs of Table 6" 9 "$(grep -c ,bound, table6/table6/runs.csv)"
    mentions out "Time to solve the master LP"
}
