# Completion for mlmc: source this file in bash, or in zsh after bashcompinit.
_mlmc() {
  local word=${COMP_WORDS[COMP_CWORD]} choices=
  if [[ ${COMP_WORDS[COMP_CWORD - 1]} == --format ]]; then
    choices="text json csv"
  elif [[ $word == -* ]]; then
    local command=
    ((COMP_CWORD == 1)) || command=${COMP_WORDS[1]}
    choices=$("$1" ${command:+"$command"} --help 2>/dev/null | grep -oE -- '--[a-z]+' | sort -u)
  elif ((COMP_CWORD == 1)); then
    choices="price batch serve calibrate diagnose compare list"
  elif [[ ${COMP_WORDS[1]} == list ]]; then
    choices="job $("$1" list --format csv 2>/dev/null | tail -n +2 | cut -d, -f2 | grep -E '^[a-z0-9-]+$')"
  fi
  COMPREPLY=($(compgen -W "$choices" -- "$word"))
}
complete -o default -F _mlmc mlmc ./mlmc
