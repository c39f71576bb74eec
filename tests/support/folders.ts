/** A temporary folder, for `using`. */
export function temporaryFolder() {
  const path = Deno.makeTempDirSync({ prefix: "pulse-test-" });
  return {
    path,
    at: (name) => `${path}/${name}`,
    names: () => [...Deno.readDirSync(path)].map((entry) => entry.name).sort(),
    [Symbol.dispose]: () => Deno.removeSync(path, { recursive: true }),
  };
}
