#!/bin/sh
# Builds what the package holds, for `npm pack` and for an install from a git URL.
set -eu
# npm also prepares after each install in a checkout, where nothing is packed and it names no package.
[ -n "${npm_package_resolved:-}" ] || exit 0
# npm hands --global down to its scratch clone of a git URL, and then installs that clone instead of its dependencies.
if [ -n "${_PACOTE_NO_PREPARE_:-}" ] && [ "${npm_config_global:-}" = true ]; then
  echo "Mit --global bitte die gepackte Datei installieren. „npm pack“ im Checkout erzeugt sie." >&2
  exit 1
fi
sh scripts/install.sh
exec node cli/package/main.ts >&2
