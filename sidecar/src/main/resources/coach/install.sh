#!/bin/sh
# Installs RepoQuest's coach in the clone that it is run in, and nowhere else. Your own hooks stay
# where they are, and still run.
set -eu

if ! top=$(git rev-parse --show-toplevel 2>/dev/null); then
  echo "Error: This is no git repository. Change into your clone, and run the command again." >&2
  exit 1
fi
cd "$top"
home=$(git rev-parse --git-common-dir)/repo-quest-coach
[ ! -f "$home/hook.sh" ] || sh "$home/hook.sh" remove >/dev/null

umask 077
mkdir -p "$home/hooks"
cat >"$home/hook.sh" <<'END_OF_HOOK'
@hook@
END_OF_HOOK
cat >"$home/settings" <<'END_OF_SETTINGS'
@settings@
END_OF_SETTINGS
{
  echo "own_path=$(git rev-parse --sq-quote "$(git config --path core.hooksPath || true)" | cut -c2-)"
  git config --local core.hooksPath >/dev/null && echo was_local=yes
} >>"$home/settings" || true

for hook in applypatch-msg pre-applypatch post-applypatch pre-commit pre-merge-commit \
  prepare-commit-msg commit-msg post-commit pre-rebase post-checkout post-merge pre-push \
  post-rewrite pre-auto-gc reference-transaction sendemail-validate; do
  cp "$home/hook.sh" "$home/hooks/$hook"
  chmod u+x "$home/hooks/$hook"
done
git config --local core.hooksPath "$home/hooks"
# That path may be relative, so that the clone can be moved. Linked worktrees need it in full.
git config --file "$home/worktrees.config" core.hooksPath "$(cd "$home" && pwd)/hooks"
git config --local --add 'includeIf.gitdir:./worktrees/.path' repo-quest-coach/worktrees.config

echo "The coach is installed. To remove it: sh $home/hook.sh remove"
sh "$home/hook.sh" </dev/null
