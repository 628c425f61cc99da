# Bash completion for minsynth. It asks --help for the commands and options, so it knows them all.

_minsynth() {
  local program=$1 word=$2 previous=$3 commands command=synth choices=
  commands=$("$program" --help 2>/dev/null | sed -n '/^Commands/,/^$/s/^  \([a-z][a-z]*\) .*/\1/p')
  if ((COMP_CWORD > 1)) && grep -qxF -e "${COMP_WORDS[1]}" <<<"$commands"; then command=${COMP_WORDS[1]}; fi
  [[ $word == = ]] && word=
  [[ $previous == = ]] && previous=${COMP_WORDS[COMP_CWORD - 2]}

  case $command:$previous in
    *:--engine) choices='auto game bounded cycle' ;;
    *:--format) choices='hoa text dot svg aag aig verilog c json' ;;
    *:--cycle-encoding) choices='direct witness' ;;
    *:--objective) choices='states cycles' ;;
    *:--proof-format) choices='drat lrat' ;;
    translate:--to) choices='nba dpa' ;;
    encode:--to) choices='dimacs qdimacs dqdimacs smtlib' ;;
    *)
      if [[ $word == -* ]]; then
        choices=$("$program" "$command" --help | sed -n 's/^  \(-., \)\{0,1\}\(--[a-z-]*\).*/\2/p')
      elif ((COMP_CWORD == 1)); then
        choices=$commands
      fi
      ;;
  esac
  mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word")
  if ((COMP_CWORD == 1)); then mapfile -t -O "${#COMPREPLY[@]}" COMPREPLY < <(compgen -f -- "$word"); fi
}

complete -o default -o filenames -F _minsynth minsynth
