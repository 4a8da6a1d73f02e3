#!/bin/sh
lib=$(dirname "$(readlink -f "$0")")/../lib/effireg
export DENO_NO_UPDATE_CHECK=1
if [ "$(id -un)" = effireg ]; then
  # So that `sudo -u effireg effitool` finds the service's register, and leaves no cache in it.
  export EFFIREG_DATA="${EFFIREG_DATA:-/var/lib/effireg}" DENO_DIR=/var/cache/effireg
fi
# Without the last flag, Deno reads the code of every command before it runs one.
exec "$lib/deno" run -A --no-config --unstable-lazy-dynamic-imports "$lib/effitool.js" "$@"
