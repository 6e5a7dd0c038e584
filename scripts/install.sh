#!/bin/sh
# Installs the dependencies, Node 24 among them, if they are missing or older than the lock file.
# It writes to stderr only, so that a command's own output can be piped.
set -eu
stamp=node_modules/.leitfeuer-lock
cmp -s package-lock.json "$stamp" && exit 0
if [ -d node_modules ]; then command="install --no-save"; else command=ci; fi
# No dependency needs its script, and our own `prepare` would call this one again.
# An npm that is packing or installing us hands its flags down, such as --global and --dry-run.
npm $command --include=dev --include=optional --ignore-scripts --no-global --no-dry-run --loglevel=error >&2
cp package-lock.json "$stamp"
