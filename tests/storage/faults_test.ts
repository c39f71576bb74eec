import assert from "node:assert/strict";
import { setTimeout } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { Pulse } from "../../lib/mod.ts";
import { DiskFileSystem } from "../../lib/storage/disk-file-system.ts";
import { Jail } from "../../lib/storage/jail.ts";
import { assertFails } from "../support/errors.ts";
import { temporaryFolder } from "../support/folders.ts";

const WRITER = fileURLToPath(new URL("./writer.ts", import.meta.url));
const whole = (letter) => letter.repeat(15_000);

function runWriter(...args) {
  return new Deno.Command(Deno.execPath(), { args: ["run", "-qA", WRITER, ...args.map(String)] })
    .spawn().status;
}

/** From its `nth` call on, a method of every open file does `fault`. */
function failing(method, nth, fault) {
  const { prototype } = Deno.FsFile, real = prototype[method];
  const state = { calls: 0, [Symbol.dispose]: () => prototype[method] = real };
  prototype[method] = function (...args) {
    return ++state.calls >= nth ? fault() : real.apply(this, args);
  };
  return state;
}

const raising = (message) => () => {
  throw new Error(message);
};

Deno.test("a kill at any point of a write leaves the old file or the new one, whole", async () => {
  const outcomes = [];
  for (let point = 1, killed = true; killed && point < 20; point++) {
    using folder = temporaryFolder();
    const path = folder.at("target");
    Deno.writeTextFileSync(path, "old");
    killed = !(await runWriter(path, "n", 1, point)).success;
    const text = Deno.readTextFileSync(path);
    outcomes.push(text === whole("n") ? "new" : text);
  }
  // Before the opening, each of three writes, the sync and the rename; then in two clean-ups, and never.
  assert.deepEqual(outcomes, [...Array(6).fill("old"), ...Array(3).fill("new")]);
});

Deno.test("a write removes what killed processes left, and nothing that is in use", async () => {
  using folder = temporaryFolder();
  const path = folder.at("target"), live = new DiskFileSystem().create(folder.at("live"));
  const [inUse] = folder.names();
  await runWriter(path, "n", 1, 3);
  Deno.writeTextFileSync(folder.at(".pulse-notes.tmp"), "a user's");
  const hourAgo = new Date(Date.now() - 3_600_000);
  for (const name of folder.names()) Deno.utimeSync(folder.at(name), hourAgo, hourAgo);
  assert.equal(folder.names().length, 3);
  await runWriter(path, "n", 1, 0);
  assert.deepEqual(folder.names(), [inUse, ".pulse-notes.tmp", "target"].sort());
  live.commit();
});

Deno.test("two writers to one path never show a reader a mixture", async () => {
  using folder = temporaryFolder();
  const path = folder.at("target");
  Deno.writeTextFileSync(path, whole("a"));
  let statuses;
  Promise.all(["a", "b"].map((letter) => runWriter(path, letter, 60, 0))).then((all) =>
    statuses = all
  );
  do {
    await setTimeout(1);
    assert.ok([whole("a"), whole("b")].includes(Deno.readTextFileSync(path)));
  } while (!statuses);
  assert.ok(statuses.every(({ success }) => success));
  assert.deepEqual(folder.names(), ["target"]);
});

const FAULTS = [
  [
    "a full disk",
    "writeSync",
    raising("No space left on device (os error 28)"),
    /No space left on device/,
  ],
  ["a disk that takes no bytes", "writeSync", () => 0, /moved no bytes/],
  ["a failing sync", "syncSync", raising("Input/output error (os error 5)"), /Input\/output error/],
  ["a failing read", "readSync", raising("Input/output error (os error 5)"), /Input\/output error/],
  ["a file that is cut", "readSync", () => null, /was cut/],
];

const WRITES = {
  "out.pulse": (pulse, output) => pulse.import({ input: "in.csv", output }),
  "out.csv": (pulse, output) => pulse.export({ input: "in.pulse", output }),
  "out.csv.gz": (pulse, output) => pulse.export({ input: "in.pulse", output }),
  "out.parquet": (pulse, output) => pulse.export({ input: "in.pulse", output }),
  "sorted.pulse": (pulse, filename) =>
    pulse.process({
      cohort: { filename: "in.pulse" },
      sort: [{ field: "name" }],
      outputs: [{ filename }],
    }),
};

for (const [title, method, fault, message] of FAULTS) {
  Deno.test(`${title}, at any point, is a coded error that leaves the old file and no other`, async () => {
    using folder = temporaryFolder();
    const pulse = new Pulse({ dataDir: folder.path, workers: 1 });
    const rows = Array.from({ length: 6000 }, (_, id) => `${id},name ${id % 50}\n`);
    Deno.writeTextFileSync(folder.at("in.csv"), `id,name\n${rows.join("")}`);
    await pulse.import({ input: "in.csv", output: "in.pulse" });
    for (const [output, write] of Object.entries(WRITES)) {
      let points;
      {
        using count = failing(method, Infinity, fault);
        await write(pulse, output);
        points = count.calls;
      }
      assert.ok(points > 0);
      Deno.writeTextFileSync(folder.at(output), "old");
      const before = folder.names();
      for (let point = 1; point <= points; point++) {
        using _ = failing(method, point, fault);
        await assertFails(() => write(pulse, output), "ENCODING_IO", message);
        assert.equal(Deno.readTextFileSync(folder.at(output)), "old");
        assert.deepEqual(folder.names(), before);
      }
    }
  });
}

Deno.test("a jail's new file does not replace one that appears while it is written", async () => {
  using folder = temporaryFolder();
  const jail = new Jail({ dataDir: folder.path, output: "new.csv" }), file = jail.create("new.csv");
  Deno.writeTextFileSync(folder.at("new.csv"), "a user's");
  await assertFails(() => file.commit(), "PULSE_OUTPUT_EXISTS");
  file.close();
  await assertFails(() => jail.create("other.csv"), "PULSE_OUTPUT_FORBIDDEN");
  assert.deepEqual(folder.names(), ["new.csv"]);
  assert.equal(Deno.readTextFileSync(folder.at("new.csv")), "a user's");
});

Deno.test("a long write is flushed as it goes, and a failure of that does not end it", async () => {
  using folder = temporaryFolder();
  using flushes = failing("syncData", 1, raising("the disk is busy"));
  const file = new DiskFileSystem().create(folder.at("target")), block = new Uint8Array(9 << 20);
  for (let part = 0; part < 4; part++) file.writeAt(block.fill(part), part * block.length);
  file.commit();
  const bytes = await Deno.readFile(folder.at("target"));
  assert.deepEqual([flushes.calls, bytes.length, bytes.at(-1)], [1, 36 << 20, 3]);
  assert.deepEqual(folder.names(), ["target"]);
});
