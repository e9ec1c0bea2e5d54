import { execFile } from "node:child_process";
import { join } from "node:path";
import { expect, it } from "vitest";
import { packageFile } from "../../src/text/package-files.ts";
import { startBcm } from "../support/bcm.ts";
import { followKeySteps, guidePage, keySteps } from "../support/doc-steps.ts";
import { diskHome } from "../support/home.ts";
import { scratchFolder } from "../support/scratch.ts";

/** Each command of a console block, with its here-document if it has one, and the lines that it is shown to print. */
function commandsIn(block) {
  return block
    .split(/^\$ /m)
    .slice(1)
    .map((step) => {
      const [command] = /^[^\n]*<<END\n[^]*?\nEND\n|^[^\n]*\n/.exec(step);
      return { command, shown: step.slice(command.length).split("\n").filter(Boolean) };
    });
}

function inShell(script, cwd) {
  const prologue = `ykterm() { "${process.execPath}" "${packageFile("dist", "ykterm.js")}" "$@"; }`;
  return new Promise((resolve) =>
    execFile("sh", ["-c", `${prologue}\n${script}`], { cwd }, (error, stdout, stderr) =>
      resolve({ code: error?.code ?? 0, stdout, stderr }),
    ),
  );
}

/** Runs a page's console blocks in a shell, and presses the keys of its tables in the home `mysite`. */
async function follow(page, leastParts) {
  const folder = scratchFolder();
  const parts = [...guidePage(page).matchAll(/^```console\n([^]*?)^```|^(?:\|.*\n)+/gm)];
  expect(parts.length).toBeGreaterThanOrEqual(leastParts);
  let exports = "";
  for (const [text, block] of parts) {
    if (!block) await followKeySteps(await startBcm({ home: await diskHome(join(folder, "mysite")) }), keySteps(text));
    for (const { command, shown } of commandsIn(block ?? "")) {
      if (command.startsWith("export ")) exports += command;
      const { code, stdout, stderr } = await inShell(exports + command, folder);
      const fails = command.startsWith("ykterm diff") || shown.some((line) => /^(FAILED|error):/.test(line));
      expect(code, command + stdout + stderr).toBe(fails ? 1 : 0);
      for (const line of shown) expect(stdout, command).toContain(line);
    }
  }
}

it("goes from a spreadsheet to a drill, a change and its backout, as the guide says", () => follow("your-site.md", 9));

it("goes from a booking to its recovery, as the z/TPF tutorial says", () => follow("tpf-tutorial.md", 7));

it("fails over and back as the UR tutorial says", async () => {
  const steps = keySteps(guidePage("ur-failover.md"));
  expect(steps.length).toBeGreaterThan(30);
  await followKeySteps(await startBcm(), steps);
});
