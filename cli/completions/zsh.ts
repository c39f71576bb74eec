import type { Place } from "../command-tree.ts";
import type { NamedFlag } from "../flags.ts";
import { quoted, spellingsOf, takesFile } from "./words.ts";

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

function* definition({ path, command, children, flags }: Place): Generator<string> {
  const specs = flags.flatMap(specsOf), args = Object.keys(command?.args ?? {});
  yield `${functionOf(path)}() {`;
  if (children.length > 0) {
    const names = children.map(({ name }) => name).join("|");
    const entries = children.map(({ name, description }) => quoted(`${name}:${description}`));
    yield `  if (( CURRENT > 2 )) && [[ $words[2] == (${names}) ]]; then`;
    yield `    shift words; (( CURRENT-- )); "${functionOf(path)}_$words[1]"; return`;
    yield "  fi";
    yield `  local -a subcommands=(${entries.join(" ")})`;
    const files = args.shift() === undefined ? "" : "; _files";
    specs.push(`:command:{_describe command subcommands${files}}`);
  }
  specs.push(...args.map((name) => `:${name}:_files`));
  yield `  _arguments ${specs.map(quoted).join(" ")}`;
  yield "}";
}

export function* zshScript(places: readonly Place[]): Generator<string> {
  yield "#compdef pulse";
  for (const place of places) yield* definition(place);
  yield "# As a file in $fpath this is the completion itself; sourced, it registers one.";
  yield 'if [[ $funcstack[1] == _pulse ]]; then _pulse "$@"; else compdef _pulse pulse; fi';
}
