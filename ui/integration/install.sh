#!/bin/sh
# install.sh install|uninstall ROOT BUILD
# Both actions go through one list, so that uninstalling removes just what was installed.
set -eu
action=$1 root=$2 build=$3
here=ui/integration
. $here/man/names.sh
umask 022

# MODE SOURCE TARGET
place() {
    target=$root/$3
    if [ "$action" = install ]; then
        mkdir -p "${target%/*}"
        install -m "$1" "$2" "$target"
    else
        rm -f "$target"
    fi
}

place 755 "$build/simnet" bin/simnet
place 755 $here/simnet-slurm bin/simnet-slurm
place 644 $here/completion.bash share/bash-completion/completions/simnet
for file in "$here"/vim/*/simnet.vim; do
    place 644 "$file" "share/vim/vimfiles/${file#"$here"/vim/}"
done
for page in man/*.md; do
    section=$(page_section "$page")
    place 644 "$build/generated/${page%.md}.roff" "share/man/man$section/$(page_name "$page").$section"
done
find samples -type f ! -name '.*' | while IFS= read -r sample; do
    place 644 "$sample" "share/simnet/$sample"
done

if [ "$action" = install ]; then
    echo "Installed $root/bin/simnet, with its samples in $root/share/simnet/samples"
elif [ -d "$root/share/simnet" ]; then
    # A folder in which a user has put files stays.
    find "$root/share/simnet" -depth -type d -exec rmdir {} \; 2>/dev/null
fi
