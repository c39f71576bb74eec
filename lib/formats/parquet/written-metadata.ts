/** hyparquet-writer takes the types of its own, older copy of hyparquet, and does not export them. */

import type { writePageHeader } from "hyparquet-writer/src/datapage.js";
import type { writeMetadata } from "hyparquet-writer/src/metadata.js";

type FileMetaData = Parameters<typeof writeMetadata>[1];

export type PageHeader = Parameters<typeof writePageHeader>[1];
export type SchemaElement = FileMetaData["schema"][number];
export type RowGroup = FileMetaData["row_groups"][number];
export type ColumnChunk = RowGroup["columns"][number];
export type Statistics = NonNullable<ColumnChunk["meta_data"]>["statistics"];
