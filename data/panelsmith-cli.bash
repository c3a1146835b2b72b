# Bash completion for panelsmith-cli. Commands, options and export formats come from the program's
# own help.

# Prints what may follow the word $3 in the command $2 of the program $1.
_panelsmith_cli_values() {
  case "$2 $3" in
    *" --adapter" | *" -a") echo ch341 ch347 mcp2221 cp2112 ftdi ft260 tiny-usb i2c: virtual: ;;
    "export --format" | "export -f")
      LC_ALL=C "$1" export --help | sed -n '/^Formats:/,$s/^  \([a-z0-9-]\+\) .*/\1/p'
      ;;
    "export --delays") echo limits plan ;;
    "sequence --format") echo svg pdf png wavedrom report profile ;;
    *" --format") echo binary hex c intel-hex dat inf csv mif coe readmemh profile ;;
    "sequence --template") echo lvds edp dsi rgb spi mcu edp-aux-only hot-plug ;;
    "new --template") echo lvds lvds-dual edp dsi rgb spi mcu ;;
    "new --kind") echo panel hdmi displayport ;;
    "modes --as") echo detailed displayid standard vic any ;;
    "commands --list") echo on off ;;
    "collection collection") echo add remove update list find ;;
    "timing timing") echo cvt gtf ovt dmt vic hdmi-vic modeline ;;
  esac
}

_panelsmith_cli() {
  local program=$1 line=${COMP_LINE:0:COMP_POINT} choices
  local word=${line##* } before=${line% *}

  before=${before##* }
  if [[ $word == --*=* ]]; then
    before=${word%%=*} word=${word#*=}
  fi

  if ((COMP_CWORD == 1)) || [[ $before == help && $COMP_CWORD == 2 ]]; then
    choices=$(LC_ALL=C "$program" --help | sed -n 's/^  \([a-z0-9-]\+\) .*/\1/p')
  elif [[ $word == -* ]]; then
    choices=$(LC_ALL=C "$program" "${COMP_WORDS[1]}" --help | grep '^ *-' | grep -oE -- '--[a-z0-9-]+')
  elif [[ $word == panel:* ]]; then
    choices=$("$program" panels --json | sed 's/^{"id": "\([a-z0-9._-]*\)".*/panel:\1/;t;d')
  else
    choices=$(_panelsmith_cli_values "$program" "${COMP_WORDS[1]}" "$before")
  fi

  # With no match, Bash completes file names.
  mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word")
  # Bash takes a colon for the end of a word.
  if [[ $word == *:* && $COMP_WORDBREAKS == *:* ]]; then
    COMPREPLY=("${COMPREPLY[@]#*:}")
  fi
}

complete -o default -F _panelsmith_cli panelsmith-cli
