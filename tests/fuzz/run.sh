#!/usr/bin/env bash
# Fuzzes one reader, starting from the project's own files: tests/fuzz/run.sh TARGET [SECONDS]
# Needs clang and libclang-rt-dev. What it finds lands in build/fuzz/TARGET-*.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/../.."
readonly target=${1:?name expression, editor, model, session, lesson, ode or table}
declare -ri seconds=${2:-600}
readonly corpus=build/fuzz/corpus/$target

if [[ ! -x build/fuzz/bin/fuzz_readers ]]; then cmake --preset fuzz --log-level=WARNING; fi
cmake --build --preset fuzz
mkdir -p "$corpus"
case $target in
model) cp resources/models/* resources/starters/* "$corpus" ;;
session) cp tests/data/format-1.ecophase tests/fuzz/seeds/session* "$corpus" ;;
lesson) for file in resources/lessons/*; do tail -n +4 "$file" >"$corpus/${file##*/}"; done ;;
*) cp "tests/fuzz/seeds/$target"* "$corpus" ;;
esac
ECOPHASE_FUZZ_TARGET=$target build/fuzz/bin/fuzz_readers "$corpus" -max_total_time="$seconds" \
    -max_len=10000 -timeout=25 -rss_limit_mb=3000 -artifact_prefix="build/fuzz/$target-" -print_final_stats=1
