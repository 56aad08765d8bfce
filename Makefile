# The user's verbs: a thin front for CMake and the program. README.md describes them.

PRESET ?= release
CONFIG ?= quickstart.json
PREFIX ?= /usr/local
FUZZ_SECONDS ?= 60
export NINJA_STATUS ?= [%f of %t, %e s] $()

build_folder := $(if $(filter release,$(PRESET)),build,build-$(PRESET))

# A variable's text as one word for the shell, whatever characters it holds.
quoted = '$(subst ','\'',$(value $(1)))'
# A flag and its variable, if that is set.
option = $(if $(value $(2)),$(1) $(call quoted,$(2)))

# Standard output is kept for results.
build = cmake --build --preset $(PRESET) --target $(1) >&2

.PHONY: all experiments test soak bench fuzz lint format install package clean configured
.NOTPARALLEL:

all: configured
	@test -x $(build_folder)/routebench || echo "Compiling routebench. The first time takes about three minutes on two cores." >&2
	@$(call build,routebench)

experiments: all
	@$(build_folder)/routebench run $(call quoted,CONFIG) $(call option,--instances,INSTANCES) \
		$(call option,--solvers,SOLVERS) $(call option,--time-limit,TIME_LIMIT) $(call option,--jobs,JOBS) \
		$(call option,--backend,BACKEND) $(call option,--shard,SHARD) $(call option,--out,OUT)

test: configured
	@$(call build,routebench_tests)
	@ctest --test-dir $(build_folder) --output-on-failure --no-tests=error --parallel $$(nproc) $(call option,-R,TESTS)

soak: configured
	@$(call build,routebench_soak)
	@$(build_folder)/routebench_soak $(call option,--seconds,SECONDS) $(call option,--cases,CASES) \
		$(call option,--seed,SEED) $(call option,--solvers,SOLVERS)

bench: configured
	@$(call build,routebench_benchmarks)
	@$(build_folder)/routebench_benchmarks $(if $(value FILTER),--benchmark_filter=$(call quoted,FILTER))

fuzz:
	@scripts/configure fuzz build-fuzz clang
	@cmake --build --preset fuzz --target routebench_fuzz >&2
	@scripts/fuzz build-fuzz $(call quoted,FUZZ_SECONDS) $(if $(value TARGETS),$(call quoted,TARGETS))

lint: configured
	@scripts/install-packages lint
	@scripts/lint $(build_folder)

format:
	@scripts/install-packages lint
	@scripts/lint --fix-format

install: all
	@cmake --install $(build_folder) --prefix $(call quoted,PREFIX)

package: all
	@! grep -q 'CPACK_GENERATOR .*DEB' $(build_folder)/CPackConfig.cmake || scripts/install-packages package
	@cd $(build_folder) && cpack

clean:
	rm -rf build build-debug build-fuzz

configured:
	@scripts/configure $(PRESET) $(build_folder)
