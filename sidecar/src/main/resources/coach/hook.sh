#!/bin/sh
# RepoQuest's coach. Every hook of this clone runs the hook of yours that has the same name, and
# some then report what happened. To remove it: sh .git/repo-quest-coach/hook.sh remove
name=${0##*/}
home=${0%/*}
[ "$name" = hook.sh ] || home=$home/..
url='' token='' command='' own_path='' was_local=''
# shellcheck source=/dev/null
. "$home/settings"

input='' branch='' staged='' pushes=''
seconds=${REPOQUEST_COACH_SECONDS:-0.8}

describe() {
  printf 'event %s\nbranch %s\n%s' "$1" "$branch" "$pushes"
  [ -z "${REPOQUEST_COACH_UNGUARDED:-}" ] || echo 'unguarded yes'
  git show-ref --head | while read -r id ref; do
    case $ref in
      HEAD | refs/heads/* | refs/tags/* | refs/remotes/*) printf '%s %s\n' "$ref" "$id" ;;
      refs/stash) echo 'stashed yes' ;;
    esac
  done
  [ -z "$staged" ] || printf 'refs/heads/%s %s\n' "$branch" "$staged"
  git config --get-regexp '^remote\..*\.url$' | while read -r key address; do
    # A password in an address stays here.
    printf '%s %s\n' "$key" "${address##*@}"
  done
  echo
  git rev-parse HEAD --branches --tags ${staged:+"$staged"} --not --remotes |
    git pack-objects --revs --stdout --quiet --window=0 --filter=blob:limit=1m
}

send() {
  if [ -n "$command" ]; then
    eval "$command"
    return
  fi
  set --
  case $url in
    *://localhost[:/]* | *://127.0.0.1[:/]*) set -- --noproxy '*' ;;
  esac
  # Some versions of curl read the seconds by the locale's rules, and then want a decimal comma.
  LC_ALL=C curl --silent --fail "$@" --max-time "$seconds" \
    --header "Authorization: coach $token" --header 'Expect:' \
    --header 'Content-Type: application/octet-stream' --data-binary @- "$url"
}

# A rebase detaches HEAD and makes many commits. Only its result is of interest.
is_rebasing() {
  [ -d "$(git rev-parse --git-path rebase-merge)" ] || [ -d "$(git rev-parse --git-path rebase-apply)" ]
}

# Fails only if RepoQuest says stop. When it is away, git goes on, and it is not asked for a while.
report() {
  if [ -f "$home/away" ] && read -r since <"$home/away" && [ $(($(date +%s) - since)) -lt 5 ]; then
    return 0
  fi
  [ -n "$branch" ] || branch=$(git symbolic-ref --quiet --short HEAD) || ! is_rebasing || return 0
  if ! answer=$(describe "$1" 2>/dev/null | send); then
    date +%s >"$home/away"
    return 0
  fi
  [ -z "${answer#????}" ] || printf '%s\n' "${answer#?????}" >&2
  [ "${answer%"${answer#????}"}" != stop ]
}

# The commit as it would be, so that it can be judged before it exists. Under "commit -v" the
# message file has a diff, below a line of scissors.
stage() {
  branch=$(git symbolic-ref --quiet --short HEAD) || return 1
  message=$1
  set -- -p HEAD
  ! git rev-parse --quiet --verify MERGE_HEAD >/dev/null || set -- "$@" -p MERGE_HEAD
  staged=$(sed '/^. -\{24\} >8 -\{24\}$/,$d' "$message" | git stripspace --strip-comments |
    git commit-tree --no-gpg-sign "$@" "$(git write-tree)" 2>/dev/null)
}

# Git lists a push over commits that it has not fetched whether or not it is forced. Only the
# command line tells.
is_forced() {
  { tr '\0' ' ' <"/proc/$PPID/cmdline" || ps -o args= -p "$PPID"; } 2>/dev/null |
    grep -Eq ' (--force|--mirror|-[a-z]*f[a-z]*( |$)|\+)'
}

# A line for each ref that the push will change, if it goes to origin.
list_pushes() {
  [ "$1" != origin ] || printf '%s' "$input" | while read -r _ new ref old; do
    case $old in
      *[!0]*) git cat-file -e "$old" 2>/dev/null || is_forced || continue ;;
    esac
    printf 'push %s %s %s\n' "$ref" "$old" "$new"
  done
}

# Refs move in the middle of a commit and at the end of a push. The hook before notes which.
note_command() {
  echo "$PPID $1" >"$home/running"
}

is_part_of() {
  [ -f "$home/running" ] && read -r running <"$home/running" && [ "$running" = "$PPID $1" ] &&
    : >"$home/running"
}

refs_moved() {
  case $input in
    *' refs/tags/'*) report tag ;;
    *' refs/remotes/'*)
      if is_part_of push; then
        # The answer waits until the push has been judged, and any next chapter is open.
        seconds=${REPOQUEST_COACH_SECONDS:-10}
        report push
      else
        report pull
      fi
      ;;
    *' refs/stash'*) report stash ;;
    *' refs/heads/'*)
      case $input in
        0000000000*) report branch ;;
        *) is_part_of commit || report reset ;;
      esac
      ;;
  esac
}

if [ "$name" = hook.sh ] && [ "${1:-}" = remove ]; then
  report removed
  git config --local --unset 'includeIf.gitdir:./worktrees/.path' repo-quest-coach
  if [ -n "$was_local" ]; then
    git config --local core.hooksPath "$own_path"
  else
    git config --local --unset core.hooksPath
  fi
  rm -rf "$home"
  echo "The coach is removed."
  exit 0
fi

case $name in
  pre-push | post-rewrite | reference-transaction)
    while IFS= read -r line; do
      input="$input$line
"
    done
    ;;
esac

own=${own_path:-$home/../hooks}/$name
if [ -x "$own" ] && [ -n "$input" ]; then
  printf '%s' "$input" | "$own" "$@" || exit
elif [ -x "$own" ]; then
  "$own" "$@" || exit
fi

case $name:${1:-}:${GIT_REFLOG_ACTION:-} in
  hook.sh:*) report clone ;;
  prepare-commit-msg:*) note_command commit ;;
  commit-msg:*) if stage "$1"; then report before-commit; fi ;;
  post-commit:*) report commit ;;
  post-checkout:*) if [ "${3:-}" = 0 ]; then report restore; else report checkout; fi ;;
  post-merge:*:pull*) report pull ;;
  post-merge:*) report merge ;;
  post-rewrite:rebase:*) report rebase ;;
  pre-push:*)
    case $input in *' refs/heads/'*)
      branch=${input#* refs/heads/}
      branch=${branch%% *}
      ;;
    esac
    pushes=$(list_pushes "$1")
    pushes=${pushes:+$pushes
}
    report before-push && note_command push
    ;;
  reference-transaction:committed:*) refs_moved || true ;;
esac
