/**
 * hyparquet allocates for a list before it has seen the items, so metadata is measured here first.
 * The layout is Thrift's compact protocol.
 */

const MOST_DEPTH = 16;
const MOST_VARINT_BYTES = 10;
const [TRUE, FALSE, BYTE, I16, I32, I64, DOUBLE, BINARY, LIST] = [1, 2, 3, 4, 5, 6, 7, 8, 9];
const STRUCT = 12;

/** The length of the struct that `bytes` start with. Throws a `RangeError` if they end before it. */
export function thriftLength(bytes: Uint8Array): number {
  let at = 0;

  const advance = (count: number): number => {
    if ((at += count) > bytes.length) throw new RangeError();
    return bytes[at - 1];
  };

  const varint = (): number => {
    for (let value = 0, i = 0; i < MOST_VARINT_BYTES; i++) {
      const byte = advance(1);
      value += (byte & 127) * 128 ** i;
      if (byte < 128) return value;
    }
    throw new Error("a number in the metadata does not end");
  };

  const skip = (type: number, depth: number): void => {
    if (depth > MOST_DEPTH) throw new Error("the metadata is nested too deeply");
    if (type === TRUE || type === FALSE || type === BYTE) advance(1);
    else if (type === I16 || type === I32 || type === I64) varint();
    else if (type === DOUBLE) advance(8);
    else if (type === BINARY) advance(varint());
    else if (type === LIST) {
      const header = advance(1), size = header >> 4 === 15 ? varint() : header >> 4;
      for (let i = 0; i < size; i++) skip(header & 15, depth + 1);
    } else if (type === STRUCT) {
      for (let header; ((header = advance(1)) & 15) !== 0;) {
        if (header >> 4 === 0) varint();
        // A boolean field is all in its header.
        if ((header & 15) > FALSE) skip(header & 15, depth + 1);
      }
    } else throw new Error("the metadata has a value of an unknown type");
  };

  skip(STRUCT, 0);
  return at;
}
