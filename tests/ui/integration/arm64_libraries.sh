#!/bin/sh
# arm64_libraries.sh FOLDER
# Unpacks Debian's arm64 builds of the libraries into FOLDER/root. Several cannot be installed
# beside the native ones, so apt works on lists of its own and the system is left as it is.
set -eu
folder=$1
libraries=$(sh ui/integration/dependencies.sh --list all | grep '^lib' | grep -vx libc6-dev)

rm -rf "$folder"
mkdir -p "$folder/lists/partial" "$folder/archives/partial"
set -- -qq -o APT::Architecture=arm64 -o APT::Architectures=arm64 -o Dir::State::status=/dev/null \
    -o "Dir::State::Lists=$folder/lists" -o "Dir::Cache=$folder" -o Debug::NoLocking=true
apt-get "$@" update
# shellcheck disable=SC2086
apt-get "$@" install --download-only --no-install-recommends $libraries
for package in "$folder"/archives/*.deb; do
    dpkg-deb --extract "$package" "$folder/unpacked"
done
mv "$folder/unpacked" "$folder/root"
