/** What `node:path` gives on POSIX, without the 20 ms that it takes to start. */

export const sep = "/";

export function isAbsolute(path: string): boolean {
  return path.startsWith("/");
}

export function join(...parts: string[]): string {
  const path = parts.filter((part) => part !== "").join("/"), steps = stepsOf(path).join("/");
  const ending = path.endsWith("/") ? "/" : "";
  if (isAbsolute(path)) return steps === "" ? "/" : `/${steps}${ending}`;
  return (steps || ".") + ending;
}

export function resolve(...parts: string[]): string {
  const start = parts.findLastIndex(isAbsolute);
  const way = start < 0 ? [Deno.cwd(), ...parts] : parts.slice(start);
  return `/${stepsOf(way.join("/")).join("/")}`;
}

export function relative(from: string, to: string): string {
  const [here, there] = [from, to].map((path) => stepsOf(resolve(path)));
  let shared = 0;
  while (shared < here.length && here[shared] === there[shared]) shared++;
  return [...here.slice(shared).fill(".."), ...there.slice(shared)].join("/");
}

export function dirname(path: string): string {
  const cut = withoutEnding(path).lastIndexOf("/");
  if (cut <= 0) return isAbsolute(path) ? "/" : ".";
  return cut === 1 && isAbsolute(path) ? "//" : path.slice(0, cut);
}

export function basename(path: string): string {
  const trimmed = withoutEnding(path);
  return trimmed.slice(trimmed.lastIndexOf("/") + 1);
}

/** The names along a path. Only a relative one keeps `..`, and only at its start. */
function stepsOf(path: string): string[] {
  const steps: string[] = [];
  for (const name of path.split("/")) {
    if (name === "" || name === ".") continue;
    if (name !== "..") steps.push(name);
    else if (steps.length > 0 && steps.at(-1) !== "..") steps.pop();
    else if (!isAbsolute(path)) steps.push(name);
  }
  return steps;
}

function withoutEnding(path: string): string {
  let end = path.length;
  while (path[end - 1] === "/") end--;
  return path.slice(0, end);
}
