#!/usr/bin/env bash
# Runs acceptance scenarios. Step functions, and then the document's data, follow this part.
# Every private name has a prefix, since step functions share this namespace.

srcdir=$PWD
declare -A _subplot_context=() _subplot_captures=() _subplot_files=()
_subplot_titles=() _subplot_first_steps=()
_subplot_texts=() _subplot_places=() _subplot_functions=() _subplot_cleanups=()
_subplot_first_captures=() _subplot_capture_list=()
_subplot_patterns=() _subplot_variables=() _subplot_due=()
_subplot_log="" _subplot_archive="" _subplot_run_all=""

# What step functions can call.

ctx_set() { _subplot_context["$1"]=${2-}; }
ctx_get() { printf '%s\n' "${_subplot_context["$1"]-}"; }
cap_get() { printf '%s\n' "${_subplot_captures["$1"]-}"; }
files_get() { printf '%s' "${_subplot_files["${1,,}"]?is not an embedded file}"; }

assert_eq() {
  [[ $1 == "$2" ]] || _subplot_fail "Expected '$1' to equal '$2'"
}

assert_contains() {
  [[ $1 == *"$2"* ]] || _subplot_fail "Expected '$1' to contain '$2'"
}

# What the document's data calls.

_subplot_file() { _subplot_files["${1,,}"]=$2; }

_subplot_scenario() {
  _subplot_titles+=("$1")
  _subplot_first_steps+=("${#_subplot_texts[@]}")
}

# Arguments: text, place, function, cleanup, and then the name and value of each capture.
_subplot_step() {
  _subplot_texts+=("$1") _subplot_places+=("$2") _subplot_functions+=("$3")
  _subplot_cleanups+=("$4") _subplot_first_captures+=("${#_subplot_capture_list[@]}")
  _subplot_capture_list+=("${@:5}")
}

# The runner.

_subplot_say() {
  printf '%s\n' "$1"
  [[ -z $_subplot_log ]] || printf '%(%F %T)T %s\n' -1 "$1" >>"$_subplot_log"
}

_subplot_fail() {
  _subplot_say "$1" >&2
  exit 1
}

_subplot_absolute() {
  if [[ $1 == /* ]]; then printf '%s' "$1"; else printf '%s' "$srcdir/$1"; fi
}

_subplot_parse_arguments() {
  while (($#)); do
    case $1 in
    --env=* | --log=* | --save-on-failure=*) set -- "${1%%=*}" "${1#*=}" "${@:2}" ;;
    esac
    case $1 in
    --env)
      [[ ${2-} =~ ^[A-Za-z_][A-Za-z0-9_]*= ]] || _subplot_fail "ERROR: --env needs NAME=VALUE"
      _subplot_variables+=("$2")
      shift
      ;;
    --log) _subplot_log=$(_subplot_absolute "${2:?--log needs a file}") && shift ;;
    --save-on-failure) _subplot_archive=$(_subplot_absolute "${2:?$1 needs a file}") && shift ;;
    -k | --run-all) _subplot_run_all=yes ;;
    --) _subplot_patterns+=("${@:2}") && return ;;
    -*)
      _subplot_fail "Usage: $0 [--env NAME=VALUE] [--log FILE] [--run-all]\
 [--save-on-failure FILE] [PART_OF_TITLE...]"
      ;;
    *) _subplot_patterns+=("$1") ;;
    esac
    shift
  done
}

_subplot_is_chosen() {
  local pattern
  for pattern in "${_subplot_patterns[@]}"; do
    [[ ${1,,} != *"${pattern,,}"* ]] || return 0
  done
  ((${#_subplot_patterns[@]} == 0))
}

_subplot_load_captures() {
  local at end=${_subplot_first_captures[$1 + 1]-${#_subplot_capture_list[@]}}
  _subplot_captures=()
  for ((at = _subplot_first_captures[$1]; at < end; at += 2)); do
    _subplot_captures["${_subplot_capture_list[at]}"]=${_subplot_capture_list[at + 1]}
  done
}

_subplot_report() {
  _subplot_say "ERROR: ${_subplot_places[$2]}: $1 failed: ${_subplot_texts[$2]}" >&2
}

# This is the scenario's exit trap, so that it also follows a step that calls exit.
_subplot_clean_up() {
  local _subplot_status=0 _subplot_at
  set +e
  if [[ -n $_subplot_current ]]; then
    _subplot_report step "$_subplot_current"
    _subplot_status=1
  fi
  for _subplot_at in "${_subplot_due[@]}"; do
    _subplot_say "  cleanup: ${_subplot_texts[_subplot_at]}"
    _subplot_load_captures "$_subplot_at"
    if ! ("${_subplot_cleanups[_subplot_at]}"); then
      _subplot_report cleanup "$_subplot_at"
      _subplot_status=1
    fi
  done
  exit "$_subplot_status"
}

# The subshell gives each scenario its own folder, variables and context.
_subplot_run_scenario() (
  _subplot_say "scenario: ${_subplot_titles[$1]}"
  mkdir "$_subplot_datadir/$1" && cd "$_subplot_datadir/$1" || exit
  export HOME=$PWD TMPDIR=$PWD SHELL=/bin/sh "${_subplot_variables[@]}"
  _subplot_current=${_subplot_first_steps[$1]}
  _subplot_end=${_subplot_first_steps[$1 + 1]-${#_subplot_texts[@]}}
  trap _subplot_clean_up EXIT
  for ((; _subplot_current < _subplot_end; _subplot_current++)); do
    _subplot_say "  step: ${_subplot_texts[_subplot_current]}"
    _subplot_load_captures "$_subplot_current"
    "${_subplot_functions[_subplot_current]}" || exit
    if [[ -n ${_subplot_cleanups[_subplot_current]} ]]; then
      _subplot_due=("$_subplot_current" "${_subplot_due[@]}")
    fi
  done
  _subplot_current=""
)

_subplot_main() {
  local _subplot_root _subplot_number _subplot_failed=()
  _subplot_parse_arguments "$@"
  _subplot_root=$(cd "$(mktemp -d)" && pwd -P) || exit
  _subplot_datadir=$_subplot_root/datadir
  mkdir "$_subplot_datadir" || exit
  _subplot_say "srcdir $srcdir"
  _subplot_say "datadir $_subplot_datadir"

  for _subplot_number in "${!_subplot_titles[@]}"; do
    _subplot_is_chosen "${_subplot_titles[_subplot_number]}" || continue
    _subplot_run_scenario "$_subplot_number" && continue
    _subplot_failed+=("${_subplot_titles[_subplot_number]}")
    [[ -n $_subplot_run_all ]] || break
  done

  if ((${#_subplot_failed[@]} > 0)); then
    [[ -z $_subplot_archive ]] || tar -C "$_subplot_root" -caf "$_subplot_archive" datadir
    _subplot_fail "ERROR: ${#_subplot_failed[@]} scenarios failed$(
      printf '\n  - %s' "${_subplot_failed[@]}"
    )"
  fi
  chmod -R u+rwX "$_subplot_root" && rm -rf "$_subplot_root"
  _subplot_say "OK, all scenarios finished successfully"
}
