/** Holds the source, the tests and the docs against the list of the manual's messages. */
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { packageFile } from "../../../src/text/package-files.ts";
import { guidePage } from "../../support/doc-steps.ts";
import { play } from "./script.ts";

/** The numbers in Copy Manager's Messages and Codes, and FDRS0370, which only a sample shows. */
const MANUAL = `3-6 15-20 22-32 34-36 38-39 41-42 52 57 60-61 63-64 77-78 81-88 90 94 98-100 103-106 108 113-115 118
  121-125 128 131-135 137 141-153 155-168 171-172 177 183-186 189-192 194-200 204 206 208-211 213-214
  216 219-220 224-226 229 231-233 236-239 241-243 247-250 253-259 265-266 269-270 273 276 279 285
  287-288 292 294-303 305-316 319-326 335-337 341-347 349-367 369-370 373 376 381 500-508 510-520
  522-525`;

const expand = (first, last = first) => Array.from({ length: last - first + 1 }, (_, offset) => Number(first) + offset);
const inManual = MANUAL.split(/\s+/).flatMap((range) => expand(...range.split("-")));

function textOf(...folder) {
  const names = readdirSync(packageFile(...folder), { recursive: true }).filter((name) => name.endsWith(".ts"));
  return names.map((name) => readFileSync(join(packageFile(...folder), name), "utf8")).join("\n");
}

const inSource = new Set(
  [...textOf("src", "tpf", "copy-manager").matchAll(/["`]FDRS(\d{4}[IEW])/g)].map(([, id]) => id),
);

test("each of the manual's messages is in the source or is listed as unable to arise, and none is both", () => {
  const page = readFileSync(packageFile("docs", "fidelity", "copy-manager.md"), "utf8");
  const listed = [...page.matchAll(/^\| FDRS(\d{4})\w(?:-(\d{4}))?/gm)].flatMap(([, first, last]) =>
    expand(first, last),
  );
  const given = [...inSource].map((id) => parseInt(id)).filter((number) => number < 9000);
  const accounted = [...given, ...listed.filter((number) => inManual.includes(number))];
  expect(accounted.toSorted((a, b) => a - b)).toEqual(inManual);
});

test("some script expects each message that the source has", () => {
  const expected = textOf("test", "tpf", "copy-manager")
    .match(/=> \d+( \w{5})+/g)
    .join(" ");
  expect([...inSource].filter((id) => !expected.includes(id))).toEqual([]);
});

test("the guide's examples run, one after another", async () => {
  const blocks = [...guidePage("copy-manager.md").matchAll(/^```\n([^`]+)```/gm)].map(([, block]) => block);
  expect(blocks).toHaveLength(3);
  await play(`${blocks.join("")}
    ST SET-TPFSI => 0 0042I | A REVERSE WAS ISSUED | DUPLEX - 20
    ST SET-SPARE => 0 0042I | PENDING DUPLEX - 2`);
});
