/** What the layer table of eslint.config.js cannot see: names in a host's text, and imports between products. */
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative, sep } from "node:path";
import { expect, test } from "vitest";
import { packageFile } from "../../src/text/package-files.ts";

const ROOT = packageFile();

/** YKTERM and YKHOME are this program's own name and that of the home's volume. */
const PRODUCT =
  /BCM|Hitachi|\bYK(?!TERM|HOME)|copy.?group|path.?set|route.?list|PPRC|ICKDSF|FlashCopy|TrueCopy|ShadowImage|\bXRC|\bdemo\b|\bSIM\b/i;
const HOST = /TSO|\bISPF|\bJCL|\bMVS|z\/OS|TPF|\bIKJ/;

const filesIn = (folder) =>
  readdirSync(join(ROOT, folder), { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => relative(ROOT, join(entry.parentPath, entry.name)));

const textOf = (file) => readFileSync(join(ROOT, file), "utf8");

const linesMatching = (pattern, folder) =>
  filesIn(folder).flatMap((file) =>
    textOf(file)
      .split("\n")
      .flatMap((line, index) => (pattern.test(line) ? `${file}:${index + 1}: ${line.trim()}` : [])),
  );

test.each(["src/shell", "src/tso", "src/ispf", "panels/ispf"])("%s names no product", (folder) => {
  expect(linesMatching(PRODUCT, folder)).toEqual([]);
});

test("src/shell names no host", () => {
  expect(linesMatching(HOST, "src/shell")).toEqual([]);
});

test("the searches find products and hosts where those belong", () => {
  expect(linesMatching(PRODUCT, "src/commands/bcm")).not.toEqual([]);
  expect(linesMatching(HOST, "src/tso")).not.toEqual([]);
});

test("a product's commands import no other product's, but only commands/shared, except that GDPS drives XRC and z/TPF takes SIM commands", () => {
  const productOf = (file) => /^src\/commands\/([^/]+)\//.exec(file.replaceAll(sep, "/"))?.[1];
  const crossings = filesIn("src/commands")
    .filter(productOf)
    .flatMap((file) =>
      [...textOf(file).matchAll(/"(\.\.?\/[^"]+\.ts)"/g)]
        .map(([, path]) => productOf(join(dirname(file), path)))
        .filter((product) => product !== undefined && product !== productOf(file))
        .map((product) => (product === "shared" ? product : `${productOf(file)} on ${product}`)),
    );
  expect([...new Set(crossings)].sort()).toEqual(["gdps on xrc", "shared", "tpf on sim"]);
});
