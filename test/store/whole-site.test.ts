import { copyFileSync, existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { DiskFolder } from "../../src/store/disk/disk-folder.ts";
import { packageFile } from "../../src/text/package-files.ts";
import { builtSite, newSite, TWO_ARRAYS } from "../planning/support.ts";

const visibleFiles = ({ home }) =>
  Object.fromEntries(
    [...new DiskFolder(home).readAll(["site.xml", "datasets", "drills", "panels"])].map(([path, bytes]) => [
      path,
      String(bytes),
    ]),
  );

async function exported(...options) {
  const site = await builtSite(TWO_ARRAYS, "--ur", "FAR", "--si");
  for (const path of ["datasets/OUR.EXEC/HELLO", "panels/ours.panel"]) {
    mkdirSync(join(site.home, path, ".."), { recursive: true });
    writeFileSync(join(site.home, path), path);
  }
  await site.run("tso", "SIM WRITE DEVN(8000) TRACK(9) DATA(KEPT)");
  await site.operate("PRODUR", "PRIM", "YKSUSPND", "YKEWAIT GOTO(SUSPEND) TIMEOUT(5)");
  const folder = join(site.folder, "out");
  expect(await site.run("export", folder, "--all", ...options)).toMatchObject({ code: 0 });
  return { site, folder, copy: newSite() };
}

describe("export --all", () => {
  it.each(["utf-8", "ebcdic"])("and import give the same files, pairs and data, by way of %s", async (encoding) => {
    const { site, folder, copy } = await exported("--encoding", encoding);
    expect(await copy.run("import", folder)).toMatchObject({ code: 0 });
    expect(visibleFiles(copy)).toEqual(visibleFiles(site));
    expect(await copy.findings()).toEqual(["not-duplex PRODUR"]);
    expect((await copy.run("tso", "SIM READ DEVN(8000) TRACK(9)")).stdout).toBe("KEPT\n");
  });

  it("imports without its hidden folder, with the pairs as the files record them", async () => {
    const { folder, copy } = await exported();
    rmSync(join(folder, ".ykterm"), { recursive: true });
    expect((await copy.run("import", folder)).stdout).toContain("start as the definition files record them");
    expect(await copy.drill("prod-failover")).toMatchObject({ code: 0 });
  });

  it("imports at another site with --dad, and not at all with a damaged state", async () => {
    const { folder, copy } = await exported();
    const state = join(folder, ".ykterm", "state");
    const sound = readFileSync(state);
    writeFileSync(state, sound.subarray(0, 200));
    expect(await copy.run("import", folder)).toMatchObject({ code: 1, stderr: expect.stringContaining("damaged") });
    expect(existsSync(copy.home)).toBe(false);
    writeFileSync(state, sound);
    await copy.run("import", folder, "--dad", "FAR");
    expect((await copy.run("tso", "SIM READ DEVN(FE00) TRACK(9)")).stdout).toContain("65101");
  });

  it("writes over its own export, but not among another site's files or into a home", async () => {
    const { site, folder } = await exported();
    expect(await site.run("export", folder, "--all")).toMatchObject({ code: 0 });
    rmSync(site.dataset("GRP.PRODSI"));
    expect(await site.run("export", folder, "--all")).toMatchObject({
      code: 1,
      stderr: expect.stringContaining("PRODSI"),
    });
    expect(await site.run("export", site.home, "--all")).toMatchObject({
      code: 1,
      stderr: expect.stringContaining("is a home"),
    });
  });
});

it("starts a folder that has a site.xml and a z/TPF deck", async () => {
  const bare = newSite();
  mkdirSync(join(bare.home, "datasets"), { recursive: true });
  for (const file of ["site.xml", "datasets/TPF.DEMO.DECK"])
    copyFileSync(packageFile("config", file), join(bare.home, file));
  expect(await bare.run("tpf", "ZDMFS")).toMatchObject({ code: 0, stdout: expect.stringContaining("TP0001") });
});

it("starts a folder that has only a site.xml as an empty site", async () => {
  const [site, bare] = [await builtSite(TWO_ARRAYS, "--ur", "FAR"), newSite()];
  mkdirSync(bare.home);
  copyFileSync(join(site.home, "site.xml"), join(bare.home, "site.xml"));
  const result = await bare.run("tso", "SIM WRITE DEVN(8000) TRACK(9) DATA(NEW)", "SIM READ DEVN(8000) TRACK(9)");
  expect(result).toMatchObject({ code: 0, stdout: "NEW\n" });
  expect(await bare.findings()).toEqual([expect.stringMatching(/^unprotected V8000 .* V9003$/)]);
});
