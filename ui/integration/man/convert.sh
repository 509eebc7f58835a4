#!/bin/sh
# convert.sh man/PAGE.md VERSION
# Writes the page as a man page, on standard output.
set -eu
source=$1 version=$2
here=$(dirname "$0")
. "$here/names.sh"

pages=
for page in man/*.md; do
    pages="$pages ${page#man/} $(page_name "$page") $(page_section "$page")"
done
name=$(page_name "$source")

# Not a pipeline, so that a failure of any step is seen.
markdown=$(awk -v own="${source#man/}" -v pages="$pages" -f "$here/prepare.awk" "$source")
roff=$(printf '%s\n' "$markdown" | lowdown -s -tman --out-no-smarty --parse-no-super \
    --parse-no-metadata --parse-no-autolink -M shiftheadinglevelby=-1 \
    -M "title=$(echo "$name" | tr '[:lower:]' '[:upper:]')" -M "section=$(page_section "$source")" \
    -M "source=simnet $version" -M 'volume=simnet manual')
printf '%s\n' "$roff" | awk -f "$here/finish.awk"
