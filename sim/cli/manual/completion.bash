# Bash completion for edmacsim. Commands, options and cameras come from its --help.

_edmacsim() {
  local word=${COMP_WORDS[COMP_CWORD]} before=${COMP_WORDS[COMP_CWORD - 1]}
  local program=${COMP_WORDS[0]} choices

  if [ "$COMP_CWORD" -eq 1 ]; then
    choices="--help --version $("$program" --help 2>/dev/null |
      sed -n '/^Commands:/,/^$/s/^  \([a-z]*\) .*/\1/p')"
  elif [[ $word == -* ]]; then
    choices="--help $("$program" help "${COMP_WORDS[@]:1:COMP_CWORD-1}" 2>/dev/null |
      sed -n '/^Options:/,/^$/s/^  \(--[a-z0-9-]*\).*/\1/p')"
  else
    case $before in
      --camera | profile) choices=$("$program" help explain 2>/dev/null |
        sed -n '/^Cameras:/,/^$/{s/^Cameras://;p}') ;;
      --wave-detail) choices='bursts beats all' ;;
      --mode | --read-mode | --write-mode) choices='2 4 8 16' ;;
      plan) choices=$("$program" help plan 2>/dev/null |
        sed -n 's/^  edmacsim plan \([a-z-]*\) .*/\1/p' | sort -u) ;;
      *) return ;; # a file name
    esac
  fi
  mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word")
}

complete -o default -F _edmacsim edmacsim
