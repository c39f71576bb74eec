import { hasFileArgument, type NamedPlace, quoted, spellingsOf, takesFile } from "./words.ts";

function* branch(place: NamedPlace): Generator<string> {
  const { path, children, flags } = place;
  yield `    ${quoted(path.join(" "))})`;
  yield `      flags=${quoted(flags.map(({ long }) => long).join(" "))}`;
  yield `      case $previous in`;
  for (const flag of flags.filter(({ type }) => type !== "switch")) {
    const offer = flag.choices
      ? `words=${quoted(flag.choices.join(" "))}`
      : takesFile(flag)
      ? "files=1"
      : ":";
    yield `        ${spellingsOf(flag).join("|")}) ${offer} ;;`;
  }
  const names = [...children.map(({ name }) => name), ...place.names].join(" ");
  const bare = hasFileArgument(place)
    ? `words=${quoted(names)} files=1`
    : names
    ? `words=${quoted(names)}`
    : "words=$flags";
  yield `        *) if [[ $current == -* ]]; then words=$flags; else ${bare}; fi ;;`;
  yield "      esac ;;";
}

export function* bashScript(places: readonly NamedPlace[]): Generator<string> {
  const paths = places.slice(1).map(({ path }) => quoted(path.join(" ")));
  yield* `_pulse() {
  local current=\${COMP_WORDS[COMP_CWORD]} previous=\${COMP_WORDS[COMP_CWORD-1]}
  local place=pulse word flags words= files=
  # Bash splits --flag=value into three words.
  if [[ $current == = ]]; then current=
  elif [[ $previous == = ]]; then previous=\${COMP_WORDS[COMP_CWORD-2]}; fi
  for word in "\${COMP_WORDS[@]:1:COMP_CWORD-1}"; do
    case "$place $word" in
      ${paths.join("|")}) place="$place $word" ;;
    esac
  done
  case $place in`.split("\n");
  for (const place of places) yield* branch(place);
  yield* `  esac
  COMPREPLY=($(compgen -W "$words" -- "$current"))
  # With no word to offer, bash completes the names of files.
  [[ -n $files ]] || compopt +o default 2>/dev/null
  return 0
}
complete -o default -F _pulse pulse`.split("\n");
}
