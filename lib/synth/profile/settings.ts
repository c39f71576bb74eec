/** The options of a profile, with their defaults filled in. */
export interface Settings {
  readonly topK: number;
  readonly minCount: number;
  readonly includeStats: boolean;
}

/** With fewer values, anything beyond the range and the moments would come close to listing them. */
export function fewestForDetail({ minCount }: Settings): number {
  return 4 * minCount;
}

/** Ten digits are plenty for a share, and keep a profile short. */
export function share(part: number, whole: number): number {
  return whole === 0 ? 0 : Number((part / whole).toPrecision(10));
}
