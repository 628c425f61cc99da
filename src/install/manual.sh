#!/bin/sh
# manual.sh PROGRAM: the manual page, made from --help so that the two cannot disagree.
set -eu
program=$1

# Turns one command's help into roff. A group of options that an earlier command had is only named.
to_roff() {
  sed -e 's/\\/\\e/g' -e 's/-/\\-/g' -e "s/'/\\\\(aq/g" | awk '
    function end_group() {
      if (title == "") return
      if (title ~ /^Examples/) printf ".PP\n.RS 4\n.nf\n%s.fi\n.RE\n", body
      else if ((title body) in first_seen) printf ".PP\n%s as for \\fB%s\\fR.\n", title, first_seen[title body]
      else { printf ".SS \"%s\"\n%s", title, body; first_seen[title body] = command }
      title = body = ""
    }
    /^$/ { end_group(); next }
    /^Usage: / {
      end_group()
      command = $3
      gsub(/[][]/, "", command)
      printf ".SH \"COMMAND %s\"\n.B %s\n", toupper(command), substr($0, 8)
      next
    }
    /^minsynth / { sub(/^[^:]*: /, ""); printf ".PP\n%s%s\n", toupper(substr($0, 1, 1)), substr($0, 2); next }
    /^[^ ]/ { title = $0; next }
    title ~ /^Examples/ { body = body substr($0, 3) "\n"; next }
    /^   / { sub(/^ +/, ""); body = body "\\&" $0 "\n"; next }
    {
      split(substr($0, 3), piece, /  +/)
      body = body ".TP\n.B " piece[1] "\n" (piece[2] == "" ? "" : "\\&" piece[2] "\n")
    }
    END { end_group() }'
}

cat <<END
.TH MINSYNTH 1 "" "$("$program" --version)"
.SH NAME
minsynth \\- synthesize minimal controllers from LTL specifications
.SH DESCRIPTION
.B minsynth
decides whether a specification in TLSF, BoSy JSON or plain LTL is realizable, and if it is, prints
a controller that it has model-checked. It can prove that the controller has the fewest states and
the fewest cycles. Standard output is the verdict on a line of its own, then the machine.
.PP
.B minsynth\\-audit DIR
checks a certificate written by \\fB\\-\\-certificate DIR\\fR, and exits with 0 only if all its claims hold.
END
for command in $("$program" --help | sed -n '/^Commands/,/^$/s/^  \([a-z][a-z]*\) .*/\1/p'); do
  "$program" "$command" --help
done | to_roff
