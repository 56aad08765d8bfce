#include "harness/slurm/slurm_batch.hpp"

#include <fstream>
#include <set>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "harness/programs/program_files.hpp"
#include "harness/programs/program_solver.hpp"
#include "harness/run/interrupt_guard.hpp"
#include "harness/run/local_backend.hpp"
#include "harness/run/machine.hpp"
#include "harness/run/store/record_store.hpp"
#include "harness/run/store/run_claims.hpp"
#include "problems/formats/instance_reader.hpp"
#include "problems/formats/instance_writer.hpp"

namespace routebench {
namespace {

namespace fs = std::filesystem;
using Json = nlohmann::json;

/// Paths come as arguments, so no name is ever read by the shell.
constexpr std::string_view task_script = R"(#!/bin/sh
exec "$1" work "$2" "$SLURM_ARRAY_TASK_ID" >>"$2/$SLURM_ARRAY_TASK_ID.log" 2>&1
)";
constexpr std::string_view task_list = "tasks.jsonl";

/// Slurm signals a job's processes one by one, so the run may end a moment before we learn why.
constexpr double seconds_for_a_signal = 0.1;
constexpr double seconds_for_a_signal_after_a_crash = 2;

std::vector<Json> tasks_in(const fs::path& batch) {
    std::vector<Json> tasks;
    std::ifstream file(batch / task_list);
    for (std::string line; std::getline(file, line);) {
        tasks.push_back(Json::parse(line));
    }
    return tasks;
}

std::unique_ptr<const Solver> program_of(const Json& task) {
    if (!task.contains("program")) {
        return nullptr;
    }
    const JsonNode entry =
        JsonNode::parse(TextFile("the program's entry", task.at("program").get<std::string>()));
    ProgramSpec spec = read_program_spec(entry, task.at("folder").get<std::string>());
    if (!spec.missing.empty()) {
        throw InputError(spec.missing);
    }
    spec.files = spec.files->as_submitted(task.value("installed", ProgramFiles::Hashes()));
    return std::make_unique<ProgramSolver>(std::move(spec));
}

/// The names of a program's installed files that are not the same here as where the task was submitted.
std::vector<std::string> differing_files(const Json& task, const Job& job) {
    std::vector<std::string> names;
    if (const ProgramSolver* program = as_program(*job.solver)) {
        const ProgramFiles::Hashes submitted = task.value("installed", ProgramFiles::Hashes());
        for (const auto& [name, hash] : program->spec().files->installed_hashes(values_of(job.identity))) {
            if (submitted.contains(name) && submitted.at(name) != hash) {
                names.push_back(name);
            }
        }
    }
    return names;
}

Job job_of(const RunIdentity& run, const fs::path& batch, const Json& task, const Solver& solver) {
    std::map<std::string, std::string> settings;
    for (const auto& [name, value] : run.solver.parameters) {
        settings[name] = to_string(value);
    }
    const fs::path instance_file = batch / task.at("instance").get<std::string>();
    LoadedInstance loaded{{run.instance},
                          std::make_shared<const Instance>(read_instance(TextFile::read(instance_file)))};
    if (task.contains("source")) {
        loaded.source =
            std::make_shared<const std::string>(read_bytes(batch / task.at("source").get<std::string>()));
    }
    Job job(loaded, solver, Parameters(solver.info().parameters, settings), run.seed, run.limits);
    job.note_preset(run.solver.preset);
    job.identity.certify = run.certify;
    return job;
}

}  // namespace

std::vector<std::string> write_batch(const fs::path& batch, std::span<const SlurmTask> tasks) {
    std::map<const Instance*, std::string> instance_files;
    std::set<const Instance*> with_source;
    std::string lines;
    for (const auto& [job, replaces] : tasks) {
        const auto [file, is_new] = instance_files.emplace(
            job.instance.get(), fmt::format("instance-{}.json", instance_files.size()));
        if (is_new) {
            write_atomically(batch / file->second, write_instance(*job.instance, Format::json));
        }
        Json task{{"key", key_of(job.identity)},
                  {"run", write_record({job.identity})},
                  {"instance", file->second},
                  {"replaces", replaces}};
        if (const ProgramSolver* program = as_program(*job.solver)) {
            task["program"] = program->spec().entry;
            task["folder"] = program->spec().folder.string();
            task["installed"] = program->spec().files->installed_hashes(values_of(job.identity));
            if (program->wants_source() && job.loaded.source != nullptr) {
                task["source"] = file->second + ".source";
                if (with_source.insert(job.instance.get()).second) {
                    write_atomically(batch / (file->second + ".source"), *job.loaded.source);
                }
            }
        }
        lines += task.dump() + '\n';
    }
    write_atomically(batch / task_list, lines);
    write_atomically(batch / "job.sh", task_script);
    return {(batch / "job.sh").string(), own_executable().string(), batch.string()};
}

std::vector<std::string> keys_in_batch(const fs::path& batch) {
    std::vector<std::string> keys;
    for (const Json& task : tasks_in(batch)) {
        keys.push_back(task.at("key").get<std::string>());
    }
    return keys;
}

fs::path task_log(const fs::path& batch, std::size_t index) {
    return batch / fmt::format("{}.log", index);
}

ExitStatus work_on_task(const fs::path& batch, std::size_t index, const SolverRegistry& registry,
                        const Console& console) {
    const InterruptGuard guard;
    const std::vector<Json> tasks = tasks_in(batch);
    if (index >= tasks.size()) {
        throw InputError(batch.string(), 0, fmt::format("has no task {}", index));
    }
    const Json& task = tasks[index];
    const RunIdentity run = read_record((batch / task_list).string(), task.at("run").get<std::string>()).run;
    const std::unique_ptr<const Solver> program = program_of(task);
    Job job = job_of(run, batch, task, program != nullptr ? *program : registry.find(run.solver.name));
    const std::string key = key_of(job.identity);
    if (key != task.at("key").get<std::string>()) {
        throw InputError("the solver's parameters have changed since the task was submitted");
    }

    const fs::path output_folder = batch.parent_path().parent_path();
    const RecordStore store(output_folder, console.log);
    job.certificate_file = store.certificate_of(job.identity);
    // The claim keeps harnesses off this run. A task does not wait for it: its time is running, and the
    // holder may be an earlier attempt on a node that is lost.
    const RunClaims claims(output_folder);
    static_cast<void>(claims.claim(key));
    const auto is_made = [&] {
        const std::optional<Record> made = store.load_successor(run, task.at("replaces").get<std::string>());
        return made && is_fresh(*made, *job.solver);
    };
    const auto claim = [&](std::size_t /*index*/) { return is_made() ? Claim::done : Claim::mine; };
    const auto on_record = [&](std::size_t /*index*/, Record record) {
        InterruptGuard::pause(record.status == Status::crashed ? seconds_for_a_signal_after_a_crash
                                                               : seconds_for_a_signal);
        if (!InterruptGuard::interrupted() && !is_made()) {
            record.provenance.differing_files = differing_files(task, job);
            store.save(record);
        }
    };
    return run_locally({&job, 1}, 1, {.on_record = on_record, .claim = claim}) ? ExitStatus::done
                                                                               : ExitStatus::interrupted;
}

}  // namespace routebench
