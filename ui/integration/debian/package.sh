#!/bin/sh
# package.sh BUILD VERSION
# Makes BUILD/simnet_VERSION_ARCHITECTURE.deb from the program and man pages that are in BUILD.
set -eu
build=$1 version=$2
here=ui/integration/debian
work=$build/deb
stage=$work/debian/simnet
umask 022

rm -rf "$work"
sh ui/integration/install.sh install "$stage/usr" "$build" >/dev/null
strip --remove-section=.comment --remove-section=.note "$stage/usr/bin/simnet"
find "$stage/usr/share/man" -type f -exec gzip -9n {} +
mkdir -p "$stage/DEBIAN" "$stage/usr/share/doc/simnet"
install -m 644 $here/copyright "$stage/usr/share/doc/simnet"

maintainer="${DEBFULLNAME:-simnet maintainers} <${DEBEMAIL:-root@localhost}>"
{ printf 'Source: simnet\nMaintainer: %s\n' "$maintainer"; cat $here/control; } >"$work/debian/control"
cat >"$work/debian/changelog" <<END
simnet ($version) unstable; urgency=medium

  * Version $version.

 -- $maintainer  $(date -uR ${SOURCE_DATE_EPOCH:+-d "@$SOURCE_DATE_EPOCH"})
END
gzip -9n <"$work/debian/changelog" >"$stage/usr/share/doc/simnet/changelog.gz"

(
    cd "$work"
    # The dependencies are worked out from the symbols that the program really uses.
    dpkg-shlibdeps debian/simnet/usr/bin/simnet
    dpkg-gencontrol -Pdebian/simnet
    cd debian/simnet
    find usr -type f -exec md5sum {} + | sort -k2 >DEBIAN/md5sums
)
dpkg-deb --root-owner-group --build "$stage" "$build"
rm -rf "$work"
