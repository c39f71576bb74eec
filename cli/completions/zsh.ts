import type { NamedFlag } from "../flags.ts";
import { isFileArgument, type NamedPlace, quoted, spellingsOf, takesFile } from "./words.ts";

function functionOf(path: readonly string[]): string {
  return `_${path.join("_")}`;
}

function specsOf(flag: NamedFlag): string[] {
  const { type, choices, value = "value" } = flag, names = spellingsOf(flag);
  const action = choices ? `(${choices.join(" ")})` : takesFile(flag) ? "_files" : " ";
  const meaning = `[${flag.description.replace(/[\\[\]]/g, "\\$&")}]`;
  const repeats = type === "list" ? "*" : `(${names.join(" ")})`;
  return names.map((name) =>
    type === "switch"
      ? `${repeats}${name}${meaning}`
      : `${repeats}${name}${name === flag.long ? "=" : "+"}${meaning}:${value}:${action}`
  );
}

function* definition({ path, command, children, flags, names }: NamedPlace): Generator<string> {
  const specs = flags.flatMap(specsOf), args = Object.keys(command?.args ?? {});
  yield `${functionOf(path)}() {`;
  if (children.length > 0) {
    const pattern = children.map(({ name }) => name).join("|");
    const entries = children.map(({ name, description }) => quoted(`${name}:${description}`));
    yield* `  local -a subcommands=(${entries.join(" ")})
  local -i at=2
  # The flags that all commands take may stand before the name of one.
  while (( at < CURRENT )) && [[ $words[at] == (--json|--workers|--workers=*|help) ]]; do
    [[ $words[at] == --workers ]] && (( at++ ))
    (( at++ ))
  done
  if (( at < CURRENT )) && [[ $words[at] == (${pattern}) ]]; then
    shift $(( at - 1 )) words; (( CURRENT -= at - 1 )); "${functionOf(path)}_$words[1]"; return
  fi`.split("\n");
    if (args.length === 0) {
      yield "  if (( at == CURRENT )) && [[ $PREFIX != -* ]]; then";
      yield "    _describe command subcommands; return";
      yield "  fi";
    }
    const files = args.shift() === undefined ? "" : "; _files";
    specs.push(`:command:{_describe command subcommands${files}}`);
  }
  const other = names.length > 0 ? `(${names.join(" ")})` : " ";
  specs.push(...args.map((name) => `:${name}:${isFileArgument(name) ? "_files" : other}`));
  yield `  _arguments ${specs.map(quoted).join(" ")}`;
  yield "}";
}

export function* zshScript(places: readonly NamedPlace[]): Generator<string> {
  yield "#compdef pulse";
  for (const place of places) yield* definition(place);
  yield "# As a file in $fpath this is the completion itself; sourced, it registers one.";
  yield 'if [[ $funcstack[1] == _pulse ]]; then _pulse "$@"; else compdef _pulse pulse; fi';
}
