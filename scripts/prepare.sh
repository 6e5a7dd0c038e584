#!/bin/sh
# Builds what the package holds, for `npm pack` and for an install from a git URL.
set -eu
# npm also prepares after each install in a checkout, where nothing is packed and it names no package.
[ -n "${npm_package_resolved:-}" ] || exit 0
sh scripts/install.sh
exec node cli/package/main.ts >&2
