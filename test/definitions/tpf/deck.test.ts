import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { readDeck } from "../../../src/definitions/tpf/deck.ts";
import { allocationAt, formatMchr, placeAt, placeIn } from "../../../src/definitions/tpf/layout.ts";
import { kindOfFile } from "../../../src/dialogs/file-kinds.ts";
import { demoHome } from "../../support/home.ts";

const read = (text, primes = 10) => readDeck(text, "DECK", { system: "TPFA", device: "A", primes, cylinders: 3339 });
const deck = (...lines) => [...lines, "RAMEND"].join("\n");
const ramfil = (operands) => `RAMFIL TYPE=4SA,DUPE=YES,${operands}`;
const ONE = ramfil("RECID=#ONE,RECNO=1200,BASE=01000,EQU=1");

function mchr({ types }, name, ordinal) {
  const { prime, track, record } = placeIn(types.get(name), ordinal);
  return formatMchr(0x47 + 2 * prime, track, record);
}

describe("a deck", () => {
  it("deals records to the primes, then along a track, then to the next track", () => {
    const { value } = read(deck("RAMFIL TYPE=4SA,RECID=#A,RECNO=240,DUPE=YES,BASE=133107,EQU=1"));
    expect([0, 1, 10, 119, 120, 239].map((ordinal) => mchr(value, "#A", ordinal))).toEqual([
      ...["00470533000701", "00490533000701", "00470533000702"],
      ...["0059053300070C", "00470533000801", "0059053300080C"],
    ]);
  });

  it("without BASE goes on in the same track, unless the size or the run differs", () => {
    const { value, warnings } = read(
      deck(
        "UDEVCE UDEVNAME=( (AOLD,0,4) ,(ANEW, 4, 4) )",
        "UDVEND ,",
        "* A comment.",
        "RAMFIL TYPE=4SA, RECNO=00018, RECID=#A, DUPE=NO, BASE=01000, EQU=213, X",
        "        UDEV=AOLD, UFTI4=( 48, 551 )",
        "NAMED ramfil type=4sa,recno=8,recid=#b,dupe=no,equ=315,udev=aold  a remark",
        "RAMFIL TYPE=LSA,RECNO=8,RECID=#C,DUPE=NO,EQU=316,",
        "  UDEV=AOLD",
        "RAMFIL TYPE=4SA,RECNO=8,RECID=#D,DUPE=NO,BASE=01000,EQU=317,UDEV=ANEW",
        "RAMFIL TYPE=4SA,RECNO=8,RECID=#E,DUPE=NO,EQU=318,UDEV=NONE",
        "RAMFIL TYPE=4SA,RECNO=8,RECID=#A,DUPE=NO,BASE=02000,EQU=213",
      ),
      8,
    );
    expect(warnings).toEqual([]);
    expect(["#B", "#C", "#D", "#E"].map((name) => mchr(value, name, 0))).toEqual([
      "004B000A000005",
      "0047000A000101",
      "004F000A000001",
      "0047000A000201",
    ]);
    expect(mchr(value, "#A", 18)).toBe("00470014000001");
    const places = ({ allocations }) => allocations.map((allocation) => ({ ...allocation, line: 0 }));
    expect(places(read(value.source, 8).value)).toEqual(places(value));
  });

  it("joins a word that a continuation in column 72 has cut", () => {
    const line = "RAMFIL TYPE=4SA,RECNO=8,DUPE=NO,EQU=1,RECID=#AB".padStart(71);
    expect([...read(deck(`${line}X`, "               CD")).value.types.keys()]).toEqual(["#ABCD"]);
  });

  it("warns of what has no effect", () => {
    const { warnings } = read(
      deck(ramfil("RECID=POOL,RECNO=1,BSAE=01000,EQU=3"), "RAMFIL TYPE=4SA,RECID=IFORMAT,RECNO=1"),
    );
    expect(warnings.map(({ line, text }) => `${line} ${text}`)).toEqual([
      "1 POOL ignores its EQU",
      "1 BSAE has no effect on RAMFIL here",
      "2 without DUPE, records are not duplicated",
      "2 IFORMAT covers whole tracks, so RECNO is taken as 120",
    ]);
  });

  it.each([
    [deck(ONE, ramfil("RECID=#TWO,RECNO=1,BASE=01009,EQU=2")), /DECK:2:.*overlaps #ONE of line 1/],
    [deck(ONE, ramfil("RECID=#TWO,RECNO=1,EQU=1")), /DECK:2:.*line 1, where #ONE has EQU 1/],
    [deck(ONE, ramfil("RECID=#ONE,RECNO=1,EQU=2")), /DECK:2:.*line 1, where #ONE has EQU 1/],
    [deck(ramfil("RECID=#A,RECNO=1,EQU=3840")), /up to 3839/],
    [deck(ramfil("RECID=#A,RECNO=1")), /#A needs an EQU/],
    [deck(ramfil("RECID=#A,RECNO=0,EQU=1")), /RECNO takes/],
    [deck(ramfil("RECID=#A,RECNO=1048577,EQU=1")), /only 1048576 records/],
    [deck(ramfil("RECID=#A,RECNO=1,EQU=1,BASE=01015")), /BASE takes/],
    [deck(ramfil("RECID=#A,RECNO=1,EQU=1,BASE=00001")), /cylinder 0 is kept/],
    [deck(ramfil("RECID=#A,RECNO=121,EQU=1,BASE=333814")), /ends with cylinder 3338/],
    [deck(ramfil("RECID=#A,RECNO=1,EQU=1,UDEV=ANONE")), /no UDEVCE defines "ANONE"/],
    [deck(ramfil("RECID=#A RECNO=1,EQU=1")), /a comma is missing after RECID/],
    [deck(ramfil("RECID=#A,RECNO=1,RECNO=2")), /RECNO is given twice/],
    [deck(ramfil("RECID=#A,RECNO=1,EQU=1, X")), /a new statement follows/],
    [deck(ONE.replace("4SA", "4SB")), /of device type A/],
    [deck(ONE, "  UDEV=NONE"), /DECK:2:3.*needs an X/],
    [
      deck("UDEVCE UDEVNAME=(AONE,0,2)", "UDVEND", ramfil("RECID=VTOC,RECNO=1,UDEV=AONE")),
      /DECK:3:.*cannot have a UDEV/,
    ],
    [deck("UDEVCE UDEVNAME=(AONE,8,3)", "UDVEND", ONE), /does not fit the 10 primes/],
    [deck("UDEVCE UDEVNAME=(BONE,0,1)", "UDVEND", ONE), /must start with A/],
    [deck("UDEVCE UDEVNAME=(ABC,0,1)", "UDVEND", ONE), /4 to 16/],
    [deck("UDEVCE UDEVNAME=((AONE,0,1),(AONE,1,1))", "UDVEND", ONE), /defined twice/],
    [deck("UDEVCE UDEVNAME=(AONE,0,1", "UDVEND", ONE), /parentheses/],
    [deck("UDEVCE UDEVNAME=(AONE,0,1)", ONE), /DECK:2:.*where UDEVCE or UDVEND must/],
    [ONE, /ends without RAMEND/],
    [`${deck(ONE)}\n${ONE}`, /DECK:3:.*after RAMEND/],
  ])("is refused, with the line: %#", (text, cause) => expect(() => read(text)).toThrow(cause));

  it("is accepted exactly when no two records share a place, and no track has two sizes", () => {
    const statement = fc.record({
      size: fc.constantFrom("4", "4", "L"),
      count: fc.integer({ min: 1, max: 60 }),
      head: fc.option(fc.integer({ min: 0, max: 4 })),
      run: fc.constantFrom("NONE", "ALOW", "AHIGH"),
    });
    const runs = ["UDEVCE UDEVNAME=((ALOW,0,2),(AHIGH,1,2))", "UDVEND"];
    const line = ({ size, count, head, run }, index) =>
      `RAMFIL TYPE=${size}SA,RECID=#R${index},EQU=${index},DUPE=NO,RECNO=${count},UDEV=${run}` +
      (head === null ? "" : `,BASE=10${head}`);
    const placesOf = (allocation) => Array.from({ length: allocation.count }, (_, index) => placeAt(allocation, index));
    const clash = (a, b) => a.prime === b.prime && a.track === b.track && (a.record === b.record || a.size !== b.size);
    fc.assert(
      fc.property(fc.array(statement, { minLength: 2, maxLength: 4 }), (statements) => {
        const lines = statements.map(line);
        const layoutOf = (some) => read(deck(...runs, ...some), 3).value;
        for (let count = 2; count <= lines.length; count++) {
          const taken = layoutOf(lines.slice(0, count - 1)).allocations.flatMap(placesOf);
          const clashes = (allocation) => placesOf(allocation).some((a) => taken.some((b) => clash(a, b)));
          if (statements[count - 1].head !== null && clashes(layoutOf([lines[count - 1]]).allocations[0]))
            return void expect(() => layoutOf(lines.slice(0, count))).toThrow("overlaps");
          const layout = layoutOf(lines.slice(0, count));
          const last = layout.allocations.at(-1);
          expect(clashes(last)).toBe(false);
          expect(placesOf(last).every((at) => allocationAt(layout, at.prime, at.track, at.record) === last)).toBe(true);
        }
      }),
      { seed: 1, numRuns: 100 },
    );
  });

  it("is told by its content, and checked for the system whose folder holds it", async () => {
    const text = deck("* Flights.", "UDEVCE UDEVNAME=(AWIDE,0,10)", "UDVEND", ONE);
    const [kind, home] = [await kindOfFile(text), await demoHome()];
    const check = (source) => kind.check(source, "tpf/TPFT/new", async (work) => work({ home }));
    expect(await check(text)).toEqual([]);
    await expect(check(text.replace("0,10", "1,10"))).rejects.toThrow(/new:2:8: .* 10 primes of TPFT/);
  });
});
