#!/usr/bin/env bash
# Tags a commit that carries the Action's bundle as vX.Y.Z, and moves vX to it. No branch gets that commit.
#
# To release:
# 1. Raise `version` in package.json, and run the Release workflow, which calls this script.
# 2. Run `npx tsx test/compat/record.ts .`, and add a program.ts.txt that uses the release's types to the new folder.
# 3. Name the release's commit in test/support/releases.ts.
set -euo pipefail
cd "$(dirname "$0")/.."
version=$(node -p 'require("./package.json").version')
[ -f dist/action/index.mjs ] || { echo 'Run npm ci first, to build the bundle.' >&2; exit 1; }

export GIT_AUTHOR_NAME='github-actions[bot]' GIT_AUTHOR_EMAIL='github-actions[bot]@users.noreply.github.com'
export GIT_COMMITTER_NAME=$GIT_AUTHOR_NAME GIT_COMMITTER_EMAIL=$GIT_AUTHOR_EMAIL
git add --force dist/action
git update-index --cacheinfo "100644,$(node scripts/release-action.mjs | git hash-object -w --stdin),action.yml"
commit=$(git commit-tree "$(git write-tree)" -p HEAD -m "Release $version")
git reset --quiet
# Only the major tag may move, so a version that is out already stops the push.
git push --atomic origin "$commit:refs/tags/v$version" "+$commit:refs/tags/v${version%%.*}"
