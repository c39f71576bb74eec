/** A process that replaces a file with one letter, and may kill itself at its nth system call. */

import { DiskFileSystem } from "../../lib/storage/disk-file-system.ts";
import { appendTo, writeAtomically } from "../../lib/storage/file-access.ts";

const [path, letter, times, killAt] = Deno.args;
let calls = 0;

function mortal(owner, name) {
  const real = owner[name];
  owner[name] = function (...args) {
    if (++calls === Number(killAt)) Deno.kill(Deno.pid, "SIGKILL");
    return real.apply(this, args);
  };
}

for (const name of ["openSync", "renameSync", "removeSync"]) mortal(Deno, name);
for (const name of ["writeSync", "syncSync"]) mortal(Deno.FsFile.prototype, name);

for (let round = 0; round < Number(times); round++) {
  await writeAtomically(new DiskFileSystem(), path, (file) => {
    const append = appendTo(file);
    for (let piece = 0; piece < 3; piece++) append(new TextEncoder().encode(letter.repeat(5000)));
  });
}
