#!/usr/bin/env bash
# Installs qra in both ways that the README gives, and has each build a report in an empty folder.
set -euo pipefail
cd "$(dirname "$0")/.."
target="$(realpath -m "${CARGO_TARGET_DIR:-target}")"
scratch="$(mktemp -d)"
trap 'rm -rf "$scratch"' EXIT

builds() (
  cd "$(mktemp -d -p "$scratch")"
  "$1" init
  "$1" build study.qra > /dev/null
  pdftotext study.pdf - | grep 'Individual risk' > /dev/null
)

tar -xzf "$(python3 .ci/release.py)" -C "$scratch"
builds "$scratch"/qra-*/qra
"$scratch"/qra-*/qra build "$scratch"/qra-*/studies/tank.qra > /dev/null

# A repository of the committed files alone, since this one may be a shallow clone.
origin="$target/origin"
rm -rf "$origin"
git init --quiet --initial-branch=main "$origin"
git archive HEAD | tar -x -C "$origin"
git -C "$origin" add .
git -C "$origin" -c user.name=test -c user.email=test@example.org -c commit.gpgsign=false commit --quiet --message=copy
cargo install --quiet --locked --git "file://$origin" --root "$scratch" --target-dir "$target" qra
builds "$scratch/bin/qra"
