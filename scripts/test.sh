#!/bin/sh
# The whole check: set-up, linter, type checker and every test suite. Arguments go to vitest.
set -eu
sh scripts/install.sh &
installing=$!

missing_packages() {
  for program in socat chromium multimon-ng; do
    command -v "$program" >/dev/null || printf '%s ' "$program"
  done
  command -v pdftotext >/dev/null || printf 'poppler-utils '
}

if [ -n "$(missing_packages)" ] && command -v apt-get >/dev/null; then
  if [ "$(id -u)" = 0 ]; then as_root=env; else as_root="sudo -n env"; fi
  if $as_root true 2>/dev/null; then
    $as_root apt-get update -qq || true
    $as_root DEBIAN_FRONTEND=noninteractive apt-get install -y -qq $(missing_packages) >/dev/null || true
  fi
fi
wait "$installing"

missing=$(missing_packages)
case "$missing" in
  *socat*) left_out="serial system browser" ;;
  *chromium*) left_out="browser" ;;
  *) left_out="" ;;
esac
case "$missing" in
  *multimon-ng*) left_out="${left_out:+$left_out }audio" ;;
esac
case "$missing" in
  *poppler-utils*) left_out="${left_out:+$left_out }pdf" ;;
esac

say_what_is_left_out() {
  [ -n "$left_out" ] || return 0
  echo "########################################################################" >&2
  echo "# SUITES LEFT OUT: $left_out" >&2
  echo "# They need Debian packages: sudo apt-get install $missing" >&2
  echo "########################################################################" >&2
}

say_what_is_left_out
if [ -n "$left_out" ] && [ -n "${CI:-}" ]; then
  echo "Under CI no suite may be left out." >&2
  exit 1
fi
trap say_what_is_left_out EXIT

export SUITES_LEFT_OUT="$left_out"
# The tests start the command line many times.
export NODE_COMPILE_CACHE="$PWD/node_modules/.cache/node"
npm run -s lint
npm run -s typecheck
vitest run "$@"
