import {
  type CreateReadableOptions,
  type FileEntry,
  Reader,
  ZipReader,
} from "@zip.js/zip.js/lib/zip-core-custom.js";
import { messageOf, PulseError, pulseError } from "../../errors/pulse-error.ts";
import { grouped } from "../../errors/wording.ts";
import { readBytes } from "../../storage/file-access.ts";
import type { ReadableFile } from "../../storage/file-system.ts";
import { damaged, notXlsx, tooLarge } from "./errors.ts";

const MAX_PARTS = 100_000;
/** Worksheets expand about 10 times, and 40 at the most. A small part may expand further. */
const MAX_EXPANSION = 200;
const ALWAYS_ALLOWED_BYTES = 32 << 20;

/** Takes the next bytes of a part, and returns false if it needs no more. */
export type PartConsumer = (bytes: Uint8Array, fractionRead: number) => Promise<boolean>;

class FileReader extends Reader<ReadableFile> {
  constructor(readonly file: ReadableFile) {
    super(file);
    this.size = file.size;
  }

  /** A chunk is inflated whole, so its size bounds what a lying directory can cost. */
  override createReadable(options?: CreateReadableOptions): ReadableStream<Uint8Array> {
    return super.createReadable({ ...options, chunkSize: 1 << 14 });
  }

  override readUint8Array(position: number, length: number): Promise<Uint8Array> {
    const available = Math.max(Math.min(length, this.file.size - position), 0);
    return Promise.resolve(readBytes(this.file, position, available));
  }
}

/** The zip file of a workbook. Names of parts ignore case. */
export class Archive {
  readonly #parts = new Map<string, FileEntry>();

  private constructor(readonly path: string) {}

  static async open(file: ReadableFile): Promise<Archive> {
    checkSignature(file);
    const archive = new Archive(file.path), parts = archive.#parts;
    const zip = new ZipReader(new FileReader(file), {
      useWebWorkers: false,
      checkCrc32: true,
      filenameValidation: "tolerant",
    });
    await archive.#guarded("its zip directory", async () => {
      for await (const entry of zip.getEntriesGenerator()) {
        if (!entry.directory) parts.set(keyOf(entry.filename), entry);
        if (parts.size > MAX_PARTS) {
          throw tooLarge(file.path, `it has more than ${grouped(MAX_PARTS)} parts`);
        }
      }
    });
    return archive;
  }

  has(name: string): boolean {
    return this.#parts.has(keyOf(name));
  }

  async read(name: string, consume: PartConsumer): Promise<void> {
    const entry = this.#parts.get(keyOf(name));
    if (entry === undefined) throw damaged(this.path, `it has no part ${name}`);
    const limit = Math.max(entry.compressedSize * MAX_EXPANSION, ALWAYS_ALLOWED_BYTES);
    const checkSize = (size: number): void => {
      if (size <= limit) return;
      throw tooLarge(this.path, `its part ${name} expands more than ${MAX_EXPANSION} times`);
    };
    checkSize(entry.uncompressedSize);
    // The consumer's failures pass by the zip library, so that they are not taken for damage.
    let size = 0, stopped: { thrown?: unknown } | undefined;
    const write = async (bytes: Uint8Array): Promise<void> => {
      try {
        checkSize(size += bytes.length);
        if (await consume(bytes, Math.min(size / entry.uncompressedSize, 1))) return;
        stopped = {};
      } catch (thrown) {
        stopped = { thrown };
      }
      throw new Error("stopped");
    };
    await this.#guarded(`its part ${name}`, async () => {
      await entry.getData(new WritableStream({ write })).catch((error) => {
        if (stopped === undefined) throw error;
      });
    });
    if (stopped?.thrown !== undefined) throw stopped.thrown;
  }

  async #guarded(what: string, work: () => Promise<void>): Promise<void> {
    try {
      await work();
    } catch (error) {
      if (error instanceof PulseError) throw error;
      throw damaged(this.path, `${what} cannot be read (${messageOf(error)})`);
    }
  }
}

function keyOf(name: string): string {
  return name.replaceAll("\\", "/").replace(/^\//, "").toLowerCase();
}

function checkSignature(file: ReadableFile): void {
  const { path } = file,
    head = String.fromCharCode(...readBytes(file, 0, Math.min(file.size, 512)));
  if (head.startsWith("PK")) return;
  if (head.startsWith("\xd0\xcf\x11\xe0")) {
    throw notXlsx(path, "in the old binary .xls format, or locked with a password");
  }
  if (/^(\xef\xbb\xbf)?\s*</.test(head)) throw notXlsx(path, "an HTML or XML page");
  if (head === "") throw damaged(path, "it is empty");
  throw pulseError(
    "DATA_PARSE",
    `${JSON.stringify(path)} is not an .xlsx workbook: it does not start as a zip file does`,
    { path },
    "Some programs give text files a workbook's extension. Try importing it as CSV.",
  );
}
