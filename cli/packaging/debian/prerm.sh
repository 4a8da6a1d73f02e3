#!/bin/sh
# The data folders and their users stay, even at a purge: only a person deletes a register.
set -e
if [ "$1" = remove ] && [ -z "$DPKG_ROOT" ] && [ -d /run/systemd/system ]; then
  systemctl disable --now effireg.service muck.service
fi
