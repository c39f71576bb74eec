/** Seeded draws, for cases that are built step by step. */
export function diceOf(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b1) >>> 0;
  function share() {
    state = (state + 0x9e3779b9) >>> 0;
    let bits = Math.imul(state ^ state >>> 16, 0x21f0aaad);
    bits = Math.imul(bits ^ bits >>> 15, 0x735a2d97);
    return ((bits ^ bits >>> 15) >>> 0) / 2 ** 32;
  }
  const below = (count) => Math.floor(share() * count);
  const several = (least, most, make) =>
    Array.from({ length: least + below(most - least + 1) }, make);
  return {
    below,
    several,
    chance: (odds) => share() < odds,
    pick: (list) => list[below(list.length)],
    /** Different items of `list`, as far as it has enough. */
    some(least, most, list) {
      const rest = [...list];
      return several(least, most, () => rest.splice(below(rest.length), 1))
        .flat();
    },
  };
}
