import type { ReadableFile } from "../../storage/file-system.ts";
import { Archive } from "./archive.ts";
import { damaged, notXlsx, tooLarge } from "./errors.ts";
import { unescapeText } from "./escapes.ts";
import { readSharedStrings, StringList } from "./strings.ts";
import { type Meaning, readStyles } from "./styles.ts";
import { type Attributes, localName, readXml } from "./xml.ts";

const MAX_LINKS = 100_000;

export interface Sheet {
  readonly name: string;
  /** None for a chart that has a tab of its own. */
  readonly part: string | undefined;
  readonly hidden: boolean;
}

/** All that the worksheets share. */
export interface Workbook {
  readonly archive: Archive;
  /** In the order of their tabs. */
  readonly sheets: readonly Sheet[];
  readonly strings: StringList;
  readonly meanings: readonly Meaning[];
  readonly date1904: boolean;
}

/** A link from one part to another. `type` is the last word of its URI. */
interface Link {
  readonly type: string;
  readonly part: string;
}

export async function openWorkbook(
  file: ReadableFile,
  pause: () => void | Promise<void>,
): Promise<Workbook> {
  const archive = await Archive.open(file), { path } = file;
  const main = partOfType(await readLinks(archive, ""), "officeDocument") ?? "xl/workbook.xml";
  if (main.endsWith(".bin")) throw notXlsx(path, "a binary .xlsb workbook");
  if (archive.has("content.xml")) throw notXlsx(path, "an OpenDocument file");
  const links = await readLinks(archive, main), sheets: Sheet[] = [];
  let date1904 = false;
  await readXml(archive, main, {
    open(name, attributes): void {
      if (name === "workbookPr") date1904 ||= /^(1|true)$/i.test(attributes.date1904 ?? "");
      if (name !== "sheet") return;
      if (sheets.push(sheetOf(attributes, links, path)) > links.size) {
        throw damaged(path, "it lists more sheets than it holds");
      }
    },
  });
  if (sheets.length === 0) throw damaged(path, "it has no sheets");
  // Some programs link to parts that they leave out when they have nothing to put in them.
  const present = (type: string): string | undefined =>
    [partOfType(links, type), `xl/${type}.xml`].find((part) => part && archive.has(part));
  const strings = present("sharedStrings"), styles = present("styles");
  return {
    archive,
    sheets,
    date1904,
    strings: strings ? await readSharedStrings(archive, strings, pause) : new StringList(),
    meanings: styles ? await readStyles(archive, styles) : [],
  };
}

function sheetOf(attributes: Attributes, links: Map<string, Link>, path: string): Sheet {
  const idKey = Object.keys(attributes).find((key) => localName(key) === "id");
  const link = links.get(attributes[idKey ?? ""] ?? "");
  const hidden = (attributes.state ?? "visible") !== "visible";
  if (link === undefined && !hidden) throw damaged(path, "a sheet is listed but not linked");
  const part = link?.type === "worksheet" ? link.part : undefined;
  return { name: unescapeText(attributes.name ?? ""), part, hidden };
}

/** The links of the part `source` by id; "" stands for the package itself. */
async function readLinks(archive: Archive, source: string): Promise<Map<string, Link>> {
  const slash = source.lastIndexOf("/") + 1, folder = source.slice(0, slash);
  const part = `${folder}_rels/${source.slice(slash)}.rels`, links = new Map<string, Link>();
  if (!archive.has(part)) return links;
  await readXml(archive, part, {
    open(name, { Id = "", Type = "", Target = "" }): void {
      if (name !== "Relationship") return;
      links.set(Id, { type: Type.split("/").at(-1)!, part: resolve(folder, Target) });
      if (links.size > MAX_LINKS) throw tooLarge(archive.path, `${part} has too many links`);
    },
  });
  return links;
}

function partOfType(links: Map<string, Link>, wanted: string): string | undefined {
  return links.values().find(({ type }) => type === wanted)?.part;
}

function resolve(folder: string, target: string): string {
  const steps: string[] = [];
  for (const step of (target.startsWith("/") ? target : folder + target).split(/[/\\]/)) {
    if (step === "..") steps.pop();
    else if (step !== "" && step !== ".") steps.push(step);
  }
  return steps.join("/");
}
