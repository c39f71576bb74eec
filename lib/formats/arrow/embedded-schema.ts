import { viewOf } from "../../column/byte-view.ts";
import { Duration } from "apache-arrow/fb/duration";
import { Message } from "apache-arrow/fb/message";
import { Schema } from "apache-arrow/fb/schema";
import { Type } from "apache-arrow/fb/type";
import { ByteBuffer } from "flatbuffers";
import type { Source } from "../columnar/source.ts";
import type { TimeUnit } from "../columnar/timestamps.ts";
import { type ArrowField, CONTINUATION, fieldsOf, timeUnitOf } from "./schema.ts";

/** For each leaf of a schema message that another format carries: its unit, if it is a duration. */
export function durationUnitsOf(source: Source, bytes: Uint8Array): (TimeUnit | undefined)[] {
  const prefix = viewOf(bytes).getInt32(0, true) === CONTINUATION ? 8 : 4;
  const message = Message.getRootAsMessage(new ByteBuffer(bytes.subarray(prefix)));
  return fieldsOf(source, message.header(new Schema())).flatMap(unitsOf);
}

function unitsOf(field: ArrowField): (TimeUnit | undefined)[] {
  if (field.children.length > 0) return field.children.flatMap(unitsOf);
  return [field.type === Type.Duration ? timeUnitOf(field.parameters(new Duration())) : undefined];
}
