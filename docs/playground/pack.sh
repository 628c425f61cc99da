#!/bin/sh
# pack.sh FROM TO: the playground's folder, from what Emscripten wrote to FROM.
#
# A page that was opened from a file may load scripts, but may neither fetch a file nor start a
# worker from one. So the program and the specifications are wrapped in scripts.
set -eu
mkdir -p "$2"
cp docs/playground/page/* "$2"
base64_of() { base64 <"$1" | tr -d '\n'; }
{
  echo 'function startProgram(Module) {'
  cat "$1/minsynth.js"
  printf '}\nconst programBase64 = "%s";\n' "$(base64_of "$1/minsynth.wasm")"
} >"$2/packed-program.js"
{
  echo 'const specsBase64 = {'
  for file in specs/*.tlsf specs/*.json specs/*.spectra specs/controllers/*.tlsf; do
    printf '  "%s": "%s",\n' "${file#specs/}" "$(base64_of "$file")"
  done
  echo '};'
} >"$2/packed-specs.js"
