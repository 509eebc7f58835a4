# shellcheck shell=sh
# The man page that a page of man/ becomes.

page_name() {
    case $1 in
    man/simnet.md) echo simnet ;;
    *) echo "simnet-$(basename "$1" .md)" ;;
    esac
}

page_section() {
    case $1 in
    man/simnet.md) echo 1 ;;
    man/language.md | man/expressions.md | man/time.md | man/resources.md | man/data.md) echo 5 ;;
    man/states.md | man/log.md | man/formats.md | man/files.md) echo 5 ;;
    man/execution.md | man/measures.md) echo 5 ;;
    *) echo 7 ;;
    esac
}
