#!/bin/sh
# Installs what building and testing need, and what the make goals given as arguments need besides.
set -eu

packages="libc6-dev pkg-config re2c lemon libgsl-dev libjansson-dev
    libutf8proc-dev libncurses-dev check python3 tmux"
for goal; do
    case $goal in
    pictures) packages="$packages python3-pil fonts-dejavu-core" ;;
    lint) packages="$packages clang clang-format clang-tidy" ;;
    fuzz) packages="$packages clang libclang-rt-dev" ;;
    esac
done

if ! command -v apt-get >/dev/null || ! command -v dpkg-query >/dev/null; then
    echo "This system has no apt. Install what it calls these Debian packages:"
    printf '    %s\n' $packages
    exit 0
fi

missing=
for package in $packages; do
    dpkg-query -W -f '${Status}\n' "$package" 2>/dev/null | grep -q 'ok installed' ||
        missing="$missing $package"
done
[ -n "$missing" ] || exit 0

as_root=
if [ "$(id -u)" != 0 ]; then
    as_root=sudo
    command -v sudo >/dev/null || {
        echo "There is no sudo. As root, run: apt-get install$missing" >&2
        exit 1
    }
fi
echo "Installing:$missing"
# One source that is out of reach fails the update, though the rest may serve.
$as_root apt-get update -qq || true
$as_root env DEBIAN_FRONTEND=noninteractive \
    apt-get install -y -qq --no-install-recommends -o DPkg::Lock::Timeout=300 $missing
