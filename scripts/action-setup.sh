#!/usr/bin/env bash
# Builds the Action's bundle, unless it is there already.
set -euo pipefail
script=${0//\\//}
cd "${script%/*}/.."

lacks() {
  echo "::error title=mpe-gate::On this ref the Action needs $1 in the job. Use a release tag such as @v1, which runs on the runner's own Node, or add actions/setup-node before it."
  exit 2
}
IFS=v. read -r _ major minor _ <<< "$(node --version 2> /dev/null || echo v0.0)"
((major > 20 || (major == 20 && minor >= 16))) || lacks 'Node 20.16 or later'
[ -f dist/action/index.mjs ] && exit 0
command -v npm > /dev/null || lacks npm

# The build runs in a copy whose package.json names only the packages in "actionDependencies".
# npm then installs those alone, at the versions of the lock file.
work=$(mktemp -d "${RUNNER_TEMP:-${TMPDIR:-/tmp}}/mpe-gate-XXXXXX")
trap 'rm -rf "$work"' EXIT
cp -R bin lib schemas scripts tsconfig.json package-lock.json .npmrc "$work"
node -e '
  const { name, version, type, devDependencies: all, actionDependencies } = require("./package.json");
  const devDependencies = Object.fromEntries(actionDependencies.map((key) => [key, all[key]]));
  console.log(JSON.stringify({ name, version, type, devDependencies }));
' > "$work/package.json"
(
  cd "$work"
  npm ci --include=dev --ignore-scripts --no-audit --no-fund --loglevel=error
  node --import tsx scripts/build.ts --action
)
mkdir -p dist
rm -rf dist/action
mv "$work/dist/action" dist/action
