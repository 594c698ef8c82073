# shellcheck shell=bash
# What the tests of the example scripts share.

fail() {
  echo "FAILED: $*" >&2
  exit 1
}

# expect WHAT WANTED FOUND
expect() {
  [[ $3 == "$2" ]] || fail "$1: expected '$2', found '$3'"
}

# await COMMAND...: returns once the command succeeds, and fails the test after two minutes.
await() {
  local -r end=$((SECONDS + 120))
  until "$@"; do
    ((SECONDS < end)) || fail "waited in vain for: $*"
    sleep 0.05
  done
}
