import { either, list, map, type Parser, sequence } from "./parser.ts";

/** One item, or several joined by "or" or by "and". */
export function alternatives<T, U>(
  item: Parser<T>,
  make: (items: T[], listed: boolean) => U,
): Parser<U> {
  const commas = list(item, ",");
  return either(
    map(commas, (items) => make(items, false)),
    map(
      sequence(commas, ",? or|,? nor", list(item, ",? or|,? nor")),
      ([some, rest]) => make([...some, ...rest], false),
    ),
    map(
      sequence(commas, ",? and", list(item, ",? and")),
      ([some, rest]) => make([...some, ...rest], true),
    ),
  );
}
