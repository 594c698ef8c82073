# shellcheck shell=bash disable=SC2034 # The other scripts use its variables.
# What the scripts of this folder share. Reading it moves the shell into a scratch folder, $work.
source=$(realpath "$(dirname "${BASH_SOURCE[0]}")/../..")
work=$(mktemp -d)
readonly source work
trap 'rm -rf "$work"' EXIT
cd "$work" || exit

# With these options, CMake finds what it would on a machine that has a compiler and nothing else.
readonly no_libraries=(-DCMAKE_FIND_ROOT_PATH="$work/nowhere"
  -DCMAKE_FIND_ROOT_PATH_MODE_{INCLUDE,LIBRARY,PACKAGE}'=ONLY'
  -DCMAKE_DISABLE_FIND_PACKAGE_OpenMP=ON)

# Shows a command's output only if it fails.
quietly() {
  "$@" >"$work/log" 2>&1 || { cat "$work/log" >&2 && return 1; }
}

# said TEXT, of the last command that ran quietly. CMake wraps its errors, so lines are joined.
said() {
  [[ $(tr --squeeze-repeats ' \n' ' ' <"$work/log") == *"$(tr --squeeze-repeats ' ' <<<"$1")"* ]] ||
    { echo "expected '$1' in:" | cat - "$work/log" >&2 && return 1; }
}

# prints TEXT COMMAND
prints() {
  quietly "${@:2}"
  said "$1"
}

# build_project SOURCE FOLDER [CMAKE_OPTIONS]
build_project() {
  quietly cmake -G Ninja -S "$1" -B "$2" "${@:3}"
  quietly cmake --build "$2"
}

run_examples() {
  prints 'cost 10, lower bound 10' "$1/steiner_tree"
  prints 'cost 3: 1 2 3' "$1/backbone"
}

# These two take an installation's prefix, and build the examples on it. They need its programs on
# the path, and its examples in $work, with a graph in examples/city.stp.
use_cmake_package() {
  build_project examples found -DCMAKE_PREFIX_PATH="$1"
  run_examples found
  prints '(optimal)' found/solve_file examples/city.stp tree.json
  prints valid orbweave verify examples/city.stp tree.json
}

use_pkg_config() {
  local folder flags io_flags
  folder=$(dirname "$(find "$1" -name orbweave.pc)")
  read -ra flags <<<"$(PKG_CONFIG_PATH=$folder pkg-config --cflags --libs orbweave)"
  read -ra io_flags <<<"$(PKG_CONFIG_PATH=$folder pkg-config --cflags --libs orbweave-io)"
  mkdir direct
  cc -std=c99 -Wall -Wextra -pedantic -Werror examples/backbone.c "${flags[@]}" -o direct/backbone
  c++ -std=c++20 examples/steiner_tree.cpp "${flags[@]}" -o direct/steiner_tree
  c++ -std=c++20 examples/solve_file.cpp "${io_flags[@]}" -o direct/solve_file
  run_examples direct
  orbweave convert examples/city.stp city.stp.zst
  prints '(optimal)' direct/solve_file city.stp.zst tree.json
}
