# What the tests of the Slurm back end share. They set `routebench`, and put an `interpreter` on the PATH.
# shellcheck shell=bash disable=SC2154

# Without job control, a command in the background ignores Ctrl-C until it sets its own handler.
set -m

# config SEEDS [SLURM KEYS]   starts afresh. Each run notes its node in `started`, and waits for the file `go`.
config() {
    rm -rf results go
    : >started
    cat >solver.sh <<'END'
echo "$SLURMD_NODENAME" >>started
until [ -f go ]; do sleep 0.1; done
echo '{"lower_bound": 100}'
END
    echo '{"instances": "*.dat", "seeds": ['"$1"'], "time_limit": 100, "memory_limit": 500, "slurm": {'"${2-}"'},
           "solvers": {"program": ["interpreter", "solver.sh", "{instance}", "{seed}"]}}' >c.json
}
start() {
    : >log
    "$routebench" run c.json --backend slurm >out 2>log &
    harness=$!
}
ends_with() {
    local status=0
    wait "$harness" || status=$?
    expect "the exit status, after $(cat log)" "$1" "$status"
}
records() { find results/runs -name '*.json' 2>/dev/null | wc -l; }
has_ended() { [[ ! -d /proc/$1 ]]; }
