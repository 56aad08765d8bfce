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
