import { MAX_PRECISION } from "../column/decimal.ts";
import { type FieldType, STORED_TYPES } from "../column/field-type.ts";
import { type Field, typeOf } from "../column/field.ts";
import { counted, quote } from "../errors/wording.ts";
import { readBytes } from "../storage/file-access.ts";
import type { ReadableFile } from "../storage/file-system.ts";
import { damage } from "./damage.ts";
import { HeaderCursor } from "./header-cursor.ts";
import { FORMAT_VERSION, type Layout, MAGIC, type Slot } from "./layout.ts";

export interface Header extends Layout {
  /** Where the first record starts. */
  readonly payloadStart: number;
  readonly rowCount: number;
}

const TYPE_OF_BYTE = new Map(STORED_TYPES.map((type) => [type.byte, type]));
const THROUGH_PARQUET =
  "Export the file to Parquet with the program that wrote it, and import that.";

/** Whether a file starts as a `.pulse` file does. */
export function hasPulseMagic(file: ReadableFile): boolean {
  return file.size >= MAGIC.length &&
    readBytes(file, 0, MAGIC.length).every((byte, index) => byte === MAGIC[index]);
}

/** Reads and checks everything before the records. Labels are left in the file until needed. */
export function readHeader(file: ReadableFile): Header {
  const cursor = new HeaderCursor(file);
  if (cursor.size === 0) throw damage(file.path, "it is empty");
  const start = cursor.bytes(Math.min(MAGIC.length, cursor.size));
  if (start.some((byte, index) => byte !== MAGIC[index])) {
    const hint = "If it is a table in another format, import it with `pulse import`.";
    throw damage(file.path, "it does not start with the PULSE magic bytes", {}, hint);
  }
  const version = cursor.u8();
  if (version !== FORMAT_VERSION) {
    const cause = `format version ${version} is not supported, only ${FORMAT_VERSION}`;
    throw damage(file.path, cause, { version }, THROUGH_PARQUET);
  }
  try {
    return readSchema(cursor, file.path);
  } catch (error) {
    if (!hasLaterGoLayout(file)) throw error;
    const cause = "it has the later layout of the Go program, with null bitmaps; " +
      "go through Parquet instead";
    throw damage(file.path, cause, {}, THROUGH_PARQUET);
  }
}

/** That layout puts a 0 or 1 before the first name's length, and kept the version byte. */
function hasLaterGoLayout(file: ReadableFile): boolean {
  if (file.size < 15) return false;
  const [flag, lengthLow, lengthHigh] = readBytes(file, 12, 3);
  return flag <= 1 && lengthLow !== 0 && lengthHigh === 0;
}

function readSchema(cursor: HeaderCursor, path: string): Header {
  const count = cursor.u16();
  if (count === 0) throw damage(path, "it has no fields");
  const slots: Slot[] = [];
  while (slots.length < count) slots.push(readSlot(cursor, path));
  checkNames(slots, path);
  const recordSize = measureRecord(slots, path);
  const payload = cursor.size - cursor.position;
  const rowCount = Math.floor(payload / recordSize), extra = payload % recordSize;
  if (extra !== 0) {
    const cause = `it is cut off in record ${rowCount + 1}, ` +
      `which has ${extra} of its ${counted(recordSize, "byte")}`;
    throw damage(path, cause, { record: rowCount + 1 });
  }
  return { slots, recordSize, payloadStart: cursor.position, rowCount };
}

function readSlot(cursor: HeaderCursor, path: string): Slot {
  const position = cursor.position, byte = cursor.u8();
  const type = TYPE_OF_BYTE.get(byte);
  if (type === undefined) {
    throw damage(path, `the field at byte ${position} has the unknown type ${byte}`, { position });
  }
  const name = cursor.text(), byteOffset = cursor.u32(), bitPosition = cursor.u8();
  cursor.u16(); // The column's place in the source, which nothing depends on.
  const description = cursor.text();
  const refuse = (cause: string): never => {
    throw damage(path, `field ${quote(name)} ${cause}`, { field: name });
  };
  if (type.packed ? bitPosition + type.bits > 8 : bitPosition !== 0) {
    refuse(`cannot start at bit ${bitPosition}`);
  }
  const field = { name, type: type.name, description, ...readTrailer(cursor, type, refuse) };
  return { field, byteOffset, bitPosition };
}

function readTrailer(
  cursor: HeaderCursor,
  type: FieldType,
  refuse: (cause: string) => never,
): Partial<Field> {
  switch (type.kind) {
    case "decimal": {
      const precision = cursor.u8(), scale = cursor.u8();
      if (precision === 0 || precision > MAX_PRECISION || scale > MAX_PRECISION) {
        refuse(`has precision ${precision} and scale ${scale}`);
      }
      return { precision, scale };
    }
    case "timestamp": {
      const zone = cursor.u8();
      return zone <= 1 ? { utc: zone === 1 } : refuse(`has the unknown zone ${zone}`);
    }
    case "text": {
      const count = cursor.u32();
      if (count > type.max + 1n) {
        refuse(`has ${counted(count, "label")}, too many for ${type.name}`);
      }
      return { dictionary: cursor.dictionary(count) };
    }
    default:
      return {};
  }
}

function checkNames(slots: readonly Slot[], path: string): void {
  const seen = new Set<string>();
  for (const { field: { name } } of slots) {
    if (seen.has(name)) throw damage(path, `two fields are named ${quote(name)}`, { field: name });
    seen.add(name);
  }
}

/** The size of a record whose fields do not overlap. */
function measureRecord(slots: readonly Slot[], path: string): number {
  const firstBit = (slot: Slot): number => slot.byteOffset * 8 + slot.bitPosition;
  let end = 0, previous = "";
  for (const slot of slots.toSorted((a, b) => firstBit(a) - firstBit(b))) {
    const { name } = slot.field;
    if (firstBit(slot) < end) {
      throw damage(path, `fields ${quote(previous)} and ${quote(name)} overlap`, { field: name });
    }
    end = firstBit(slot) + typeOf(slot.field).bits;
    previous = name;
  }
  return Math.ceil(end / 8);
}
