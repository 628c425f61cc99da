#!/bin/sh
# Installs under a scratch folder and uses what was installed from outside the checkout: the
# programs, the examples of docs/embedding.md, the manual page and the completion. Then uninstalls.
set -eu
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
prefix=$work/stage/opt/tools

"${MAKE:-make}" -s install DESTDIR="$work/stage" PREFIX=/opt/tools
for language in cpp c python; do
  sed -n "/^\`\`\`$language\$/,/^\`\`\`\$/{/^\`\`\`/!p;}" docs/embedding.md >"$work/example.$language"
done
(
  cd "$work"
  export PATH="$prefix/bin:$PATH" PKG_CONFIG_PATH="$prefix/lib/pkgconfig"
  minsynth "$prefix/share/minsynth/specs/arbiter.tlsf" --engine cycle -q --certificate proof >machine
  grep -qx 'States: 2' machine
  minsynth-audit proof >/dev/null
  [ "minsynth $(pkg-config --modversion minsynth)" = "$(minsynth --version)" ]

  # shellcheck disable=SC2046
  ${CXX:-c++} -std=c++17 -Wall -Wextra -Werror example.cpp -o example \
    $(pkg-config --define-variable=prefix="$prefix" --cflags --libs minsynth)
  ./example | grep -q '^module controller'

  stepped='2 states: 0 1 1 0'
  compile_c() { ${CC:-cc} -std=c99 -pedantic -Wall -Wextra -Werror example.c -o example "$@"; }
  compile_c -I"$prefix/include/minsynth" -L"$prefix/lib" -lminsynth -lstdc++ -lm -pthread
  [ "$(./example)" = "$stepped" ]
  export LD_LIBRARY_PATH="$prefix/lib"
  # shellcheck disable=SC2046
  compile_c $(pkg-config --define-variable=prefix="$prefix" --cflags --libs minsynth_c)
  [ "$(./example)" = "$stepped" ]
  [ "$(python3 example.python)" = "$stepped" ]

  grep -qF -e '\-\-counter\-strategy' "$prefix/share/man/man1/minsynth.1"
  [ -z "$(groff -man -ww -z "$prefix/share/man/man1/minsynth.1" 2>&1)" ]
  completed=$(bash -c '. "$1"; COMP_WORDS=(minsynth cycles --li) COMP_CWORD=2
    _minsynth minsynth --li cycles; echo "${COMPREPLY[@]}"' - "$prefix/share/bash-completion/completions/minsynth")
  [ "$completed" = --list ]
)
"${MAKE:-make}" -s uninstall DESTDIR="$work/stage" PREFIX=/opt/tools
[ -z "$(find "$work/stage" -type f)" ]
echo "installed: programs, libraries, manual and completion work; nothing is left after uninstall"
