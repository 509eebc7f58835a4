#!/bin/sh
# dependencies.sh [--list] [GOAL...]
# Installs, or lists, the packages that the make goals need beside a compiler and make. The default
# goal is `check`.
set -eu

only_list=
if [ "${1-}" = --list ]; then
    only_list=yes
    shift
fi
[ $# -gt 0 ] || set -- check

packages="libc6-dev pkg-config re2c lemon libgsl-dev libjansson-dev libutf8proc-dev libncurses-dev"
for goal; do
    case $goal in
    all | demo | clean | install | uninstall | man | dist | deb) ;;
    *) packages="$packages check python3 tmux ncurses-term lowdown man-db vim" ;;
    esac
    case $goal in
    install | man | dist) packages="$packages lowdown" ;;
    deb) packages="$packages lowdown dpkg-dev" ;;
    check-install) packages="$packages dpkg-dev git" ;;
    check-clang) packages="$packages clang" ;;
    check-arm64) packages="$packages gcc-aarch64-linux-gnu libc6-dev-arm64-cross qemu-user" ;;
    check-deps) packages="$packages strace" ;;
    check-cluster) packages="$packages slurmctld slurmd slurm-client munge parallel rsync iproute2" ;;
    pictures) packages="$packages python3-pil fonts-dejavu-core" ;;
    lint) packages="$packages clang clang-format clang-tidy flake8 shellcheck" ;;
    bench) packages="$packages time git" ;;
    fuzz) packages="$packages clang libclang-rt-dev" ;;
    esac
done
packages=$(printf '%s\n' $packages | sort -u)

if [ -n "$only_list" ]; then
    echo "$packages"
    exit 0
fi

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
