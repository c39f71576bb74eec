/** What a field's values mean. `json` occurs only in results. */
export type Kind =
  | "integer"
  | "float"
  | "decimal"
  | "boolean"
  | "date"
  | "timestamp"
  | "text"
  | "json";

/** How a record holds a value. `u1` and `u4` share a byte with their neighbours. */
export type Storage =
  | "u1"
  | "u4"
  | "u8"
  | "u16"
  | "u32"
  | "u64"
  | "i32"
  | "i64"
  | "i128"
  | "f32"
  | "f64";

type Unpacked =
  | Exclude<Storage, "u1" | "u4" | "i128">
  | "date"
  | "timestamp"
  | "decimal128"
  | `categorical_${"u8" | "u16" | "u32"}`;

/** A type that a `.pulse` file can store. */
export type StoredTypeName =
  | Unpacked
  | `nullable_${Unpacked}`
  | "packed_bool"
  | "nullable_bool"
  | "nullable_u4";

/** A stored type, or one of the two that only results have. */
export type TypeName = StoredTypeName | "nullable_i128" | "json";

/** Everything that Pulse knows about a type. */
export interface FieldType {
  readonly name: TypeName;
  /** The type's byte in a file; none for result-only types. */
  readonly byte: number | undefined;
  readonly kind: Kind;
  readonly storage: Storage;
  /** Whether the type has a null. Floats read NaN as null either way. */
  readonly nullable: boolean;
  /** Bits in a record, with a packed type's null bit. */
  readonly bits: number;
  readonly packed: boolean;
  /** The range of stored integers, without the null sentinel. Not meaningful for floats. */
  readonly min: bigint;
  readonly max: bigint;
}

function define(name: TypeName, byte: number | undefined, kind: Kind, storage: Storage): FieldType {
  const nullable = name.startsWith("nullable_") || kind === "json";
  const width = Number(storage.slice(1));
  const packed = width < 8;
  const sentinel = nullable && !packed ? 1n : 0n;
  const signed = storage.startsWith("i");
  const span = 1n << BigInt(signed ? width - 1 : width);
  return {
    name,
    byte,
    kind,
    storage,
    nullable,
    bits: packed && nullable ? width + 1 : width,
    packed,
    min: signed ? sentinel - span : 0n,
    max: signed ? span - 1n : span - 1n - sentinel,
  };
}

const NULLABLE_BYTE_OFFSET = 128;

function withNullable(
  name: Unpacked,
  byte: number,
  kind: Kind,
  storage: Storage,
  nullableByte: number = NULLABLE_BYTE_OFFSET + byte,
): FieldType[] {
  return [
    define(name, byte, kind, storage),
    define(`nullable_${name}`, nullableByte, kind, storage),
  ];
}

/** Every type that a file can store. Within a kind, narrower types come first. */
export const STORED_TYPES: readonly FieldType[] = [
  define("nullable_u4", 7, "integer", "u4"),
  ...withNullable("u8", 0, "integer", "u8", 8),
  ...withNullable("u16", 1, "integer", "u16", 9),
  ...withNullable("u32", 2, "integer", "u32"),
  ...withNullable("i32", 64, "integer", "i32"),
  ...withNullable("u64", 3, "integer", "u64"),
  ...withNullable("i64", 65, "integer", "i64"),
  ...withNullable("f32", 4, "float", "f32"),
  ...withNullable("f64", 5, "float", "f64"),
  define("packed_bool", 11, "boolean", "u1"),
  define("nullable_bool", 6, "boolean", "u1"),
  ...withNullable("date", 10, "date", "i32"),
  ...withNullable("timestamp", 66, "timestamp", "i64"),
  ...withNullable("categorical_u8", 12, "text", "u8"),
  ...withNullable("categorical_u16", 13, "text", "u16"),
  ...withNullable("categorical_u32", 14, "text", "u32"),
  ...withNullable("decimal128", 15, "decimal", "i128", 16),
];

const TYPES = new Map<string, FieldType>(
  [
    ...STORED_TYPES,
    define("nullable_i128", undefined, "integer", "i128"),
    define("json", undefined, "json", "u32"),
  ].map((type) => [type.name, type]),
);

export function typeNamed(name: TypeName): FieldType {
  return TYPES.get(name)!;
}

/** The same type with room for null. It may then lose one value to the sentinel. */
export function nullableName(name: TypeName): TypeName {
  if (typeNamed(name).nullable) return name;
  return name === "packed_bool" ? "nullable_bool" : `nullable_${name as Unpacked}`;
}

/** The narrowest stored type of `kind` whose integers (or dictionary ids) span `min` to `max`. */
export function narrowestType(
  kind: Kind,
  nullable: boolean,
  min: bigint,
  max: bigint,
): FieldType | undefined {
  return STORED_TYPES.find((type) =>
    type.kind === kind && type.nullable === nullable && type.min <= min && max <= type.max
  );
}
