#!/bin/sh
# Installs the dependencies, Node 24 among them, if they are missing or older than the lock file.
# It writes to stderr only, so that a command's own output can be piped.
set -eu
stamp=node_modules/.leitfeuer-lock
cmp -s package-lock.json "$stamp" && exit 0
if [ -d node_modules ]; then command="install --no-save"; else command=ci; fi
npm $command --include=dev --include=optional --loglevel=error >&2
cp package-lock.json "$stamp"
