#!/bin/sh
set -e
[ "$1" = configure ] || exit 0

systemd-sysusers ${DPKG_ROOT:+--root="$DPKG_ROOT"} effireg.conf

# Neither service is started here: each needs its settings first.
if [ -z "$DPKG_ROOT" ] && [ -d /run/systemd/system ]; then
  systemctl daemon-reload
  systemctl try-restart effireg.service muck.service
fi
