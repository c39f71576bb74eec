import { hasFileArgument, type NamedPlace, takesFile } from "./words.ts";

function quoted(text: string): string {
  return `'${text.replace(/['\\]/g, "\\$&")}'`;
}

function* rules(place: NamedPlace): Generator<string> {
  const { path, children, flags, names } = place;
  const start = `complete -c pulse -n ${quoted(`__pulse_at ${path.join(" ")}`)}`;
  for (const { name, description } of children) {
    yield `${start} -a ${name} -d ${quoted(description)}`;
  }
  if (hasFileArgument(place)) yield `${start} -F`;
  if (names.length > 0) yield `${start} -a ${quoted(names.join(" "))}`;
  for (const flag of flags) {
    const { long, short, type, choices, description } = flag;
    const offer = choices ? `-x -a ${quoted(choices.join(" "))}` : takesFile(flag) ? "-r -F" : "-x";
    const parts = [`-l ${long.slice(2)}`, short && `-s ${short}`, type !== "switch" && offer];
    yield `${start} ${parts.filter(Boolean).join(" ")} -d ${quoted(description)}`;
  }
}

export function* fishScript(places: readonly NamedPlace[]): Generator<string> {
  yield* `function __pulse_at
  set -l places ${places.map(({ path }) => quoted(path.join(" "))).join(" ")}
  set -l place pulse
  for word in (commandline -opc)[2..]
    contains -- "$place $word" $places; and set place "$place $word"
  end
  test "$place" = "$argv"
end
complete -c pulse -e
complete -c pulse -f`.split("\n");
  for (const place of places) yield* rules(place);
}
