#!/bin/sh
# The installed command. It becomes the right Node, so no process stands between that and a signal or an exit code.
set -eu
scripts=$(dirname "$(readlink -f "$0")")
root=${scripts%/*}
main=$root/dist/cli/main.js

fail() {
  echo "$1" >&2
  exit 1
}

is_new_enough() {
  case $("$1" --version 2>/dev/null) in
    v2[4-9].* | v[3-9][0-9].*) return 0 ;;
    *) return 1 ;;
  esac
}

[ -f "$main" ] ||
  fail "Leitfeuer ist nicht gebaut, weil npm keine Skripte ausführen durfte. Bitte mit --ignore-scripts=false neu installieren."

# The emergency page strips types, and Node's note on that would break the agent's log of JSON lines.
set -- --disable-warning=ExperimentalWarning "$main" "$@"

# The Node that came with the package lies in the nearest node_modules that has one.
folder=$root
while [ -n "$folder" ]; do
  for node in "$folder"/node_modules/node-linux-*/bin/node; do
    if [ -x "$node" ] && is_new_enough "$node"; then exec "$node" "$@"; fi
  done
  folder=${folder%/*}
done

if is_new_enough node; then exec node "$@"; fi
fail "Leitfeuer braucht Node 24 oder neuer. Bitte mit --include=optional neu installieren; unter Linux bringt es Node dann mit."
