# awk -f amalgamate.awk FILE...: the files as one, each of our headers where it is first included.

# The core names its headers relative to the including file, and all else relative to src.
function resolved(includer, header) {
  if (includer !~ /^src\/core\//) return "src/" header
  sub(/[^\/]*$/, header, includer)
  sub(/[^\/]*\/\.\.\//, "", includer)
  return includer
}

function copy(path,    line, status, quoted) {
  if (path in copied) return
  copied[path] = 1
  print "// ---- " path
  while ((status = (getline line <path)) > 0) {
    if (line ~ /^#include "/) {
      split(line, quoted, "\"")
      copy(resolved(path, quoted[2]))
    } else if (line != "#pragma once") {
      print line
    }
  }
  if (status < 0) {
    print "cannot read " path | "cat >&2"
    exit 1
  }
  close(path)
}

BEGIN {
  print "// Made by `make amalgamation`. Compile it with: c++ -std=c++17 -O2\n//"
  while ((getline line <"LICENSE") > 0) print "//" (line == "" ? "" : " " line)
  for (i = 1; i < ARGC; i++) copy(ARGV[i])
}
