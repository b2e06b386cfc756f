#!/bin/sh
# Makes the recordings that quick.toml replays: ten live runs of DiceOptim, which R must have.
# Usage: harness/record-quick.sh [EXPERIMENT_FOLDER]. Runs that are finished there are reused.
set -eu
home=$(dirname "$0")/..
out=${1:-results/quick-live}

"$home/treebo" compare "$home/harness/quick.toml" --live --methods diceoptim --jobs 2 \
  --no-report --out "$out"
for run in "$out"/ackley/diceoptim/seed-*; do
  recording=$home/fixtures/diceoptim-ackley/$(basename "$run")
  mkdir -p "$recording"
  cp "$run/run.json" "$run/evaluations.csv" "$recording"
done
