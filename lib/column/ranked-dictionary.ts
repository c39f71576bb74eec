import { GrowingDictionary } from "./growing-dictionary.ts";

/** Labels that sort in the order in which they were added, as ranges and weekdays do. */
export class RankedDictionary extends GrowingDictionary {
  override compare(left: number, right: number): number {
    return left - right;
  }
}
