/** Workbooks made from XML, so that a test can write what any program might. */

import { Buffer } from "node:buffer";
import { crc32, deflateRawSync } from "node:zlib";

function fields(...pairs) {
  return Buffer.concat(pairs.map(([value, size]) => {
    const bytes = Buffer.alloc(size);
    bytes.writeUIntLE(value, 0, size);
    return bytes;
  }));
}

/** `claimedSize` makes the directory lie about how far each part expands. */
export function zipOf(parts, claimedSize = undefined) {
  const bodies = [], directory = [];
  let offset = 0;
  for (const [path, contents] of Object.entries(parts)) {
    const name = Buffer.from(path), data = Buffer.from(contents), packed = deflateRawSync(data);
    const sizes = [[packed.length, 4], [claimedSize ?? data.length, 4], [name.length, 2], [0, 2]];
    const common = fields([20, 2], [0, 2], [8, 2], [0x210000, 4], [crc32(data), 4], ...sizes);
    const body = Buffer.concat([fields([0x04034b50, 4]), common, name, packed]);
    directory.push(
      fields([0x02014b50, 4], [20, 2]),
      common,
      fields([0, 6], [0, 4], [offset, 4]),
      name,
    );
    bodies.push(body);
    offset += body.length;
  }
  const listing = Buffer.concat(directory), count = [bodies.length, 2];
  const end = fields([0x06054b50, 4], [0, 4], count, count, [listing.length, 4], [offset, 4], [
    0,
    2,
  ]);
  return new Uint8Array(Buffer.concat([...bodies, listing, end]));
}

const links = (pairs) =>
  `<Relationships>${
    pairs.map(([type, target], i) =>
      `<Relationship Id="r${i}" Type="x/${type}" Target="${target}"/>`
    )
      .join("")
  }</Relationships>`;

/** `sheets` maps names to the XML of their rows. Style `i + 1` has `formats[i]`, an id or a code. */
export function partsOf(sheets, options = {}) {
  const { strings = [], formats = [], properties = "", hidden = [], after = "" } = options;
  const names = Object.keys(sheets),
    idOf = (format, i) => Number.isInteger(format) ? format : 200 + i;
  const codes = formats.map((code, i) => `<numFmt numFmtId="${200 + i}" formatCode='${code}'/>`);
  const styles = formats.map((format, i) => `<xf numFmtId="${idOf(format, i)}"/>`);
  const tabs = names.map((name, i) =>
    `<x:sheet name="${name}" q:id="r${i}" state="${hidden.includes(name) ? "hidden" : "visible"}"/>`
  );
  return {
    "_rels/.rels": links([["officeDocument", "/book/main.xml"]]),
    "book/main.xml": `<x:workbook><x:workbookPr ${properties}/>${tabs.join("")}</x:workbook>`,
    "book/_rels/main.xml.rels": links([
      ...names.map((_, i) => ["worksheet", `../Tabs/${i}.xml`]),
      ["sharedStrings", "text.xml"],
      ["styles", "styles.xml"],
    ]),
    "book/text.xml": `<sst>${strings.map((xml) => `<si>${xml}</si>`).join("")}</sst>`,
    "book/styles.xml": `<styleSheet><numFmts>${codes.join("")}</numFmts>` +
      `<cellStyleXfs><xf numFmtId="14"/></cellStyleXfs><cellXfs><xf/>${
        styles.join("")
      }</cellXfs></styleSheet>`,
    ...Object.fromEntries(names.map((name, i) => [
      `tabs/${i}.xml`,
      `<worksheet><sheetData>${sheets[name]}</sheetData>${after}</worksheet>`,
    ])),
  };
}

export const workbookOf = (sheets, options = {}) => zipOf(partsOf(sheets, options));

/** Rows from values. A string that starts with `<` is a cell's XML. */
export function rowsXml(rows) {
  const cellXml = (value) => {
    if (value === null) return "<c/>";
    if (typeof value !== "string") {
      return `<c t="${typeof value === "number" ? "n" : "b"}"><v>${Number(value)}</v></c>`;
    }
    return value.startsWith("<") ? value : `<c t="inlineStr"><is><t>${value}</t></is></c>`;
  };
  return rows.map((row) => `<row>${row.map(cellXml).join("")}</row>`).join("");
}
