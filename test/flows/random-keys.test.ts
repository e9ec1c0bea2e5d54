/** For a longer search, set YKTERM_RUNS and YKTERM_SEED. A failure prints the `drive` script that repeats it. */
import fc from "fast-check";
import { expect, test } from "vitest";
import { DEFINITION_KINDS } from "../../src/definitions/index.ts";
import { startBcm } from "../support/bcm.ts";
import { watchPanels } from "../support/panel-watch.ts";
import { randomLine } from "../support/random-operator.ts";
import { TOURS } from "../support/tours.ts";

const RUNS = Number(process.env.YKTERM_RUNS ?? 20);
const MOVES = 50;
/** More than it takes to leave eight logical screens from their deepest panels. */
const MOST_KEYS_TO_LEAVE = 200;

/** What a fault of ours leaves on the screen. */
const LITTER = /undefined|NaN|\[object|Infinity|is not in the \w+ libraries|&[A-Z]{2}(?!CMDIF)/;

/** A run starts at any point of any tour that needs no home of its own, and so deep inside a dialog. */
const STARTS = TOURS.filter(({ name }) => !["job-reply.drive", "debugger.drive"].includes(name)).flatMap(({ lines }) =>
  lines.flatMap((line, index) => (/^(Enter|PF|Command)/.test(line) ? [lines.slice(0, index + 1)] : [])),
);

const number = fc.noBias(fc.nat());
const moves = fc.array(fc.tuple(number, number, number), { minLength: MOVES, maxLength: MOVES });

test(
  "random keys find no crash and no dead end, and leave every definition file readable",
  async () => {
    const watch = watchPanels();
    const reached = new Set();

    async function run(start, numbers) {
      const operator = await startBcm();
      const script = [];
      async function press(line) {
        script.push(line);
        await operator.run(line).catch((error) => {
          // A locked keyboard is the terminal's answer to a wrong key.
          if (!error.message.includes("keyboard locked")) throw error;
        });
        if (watch.current?.name !== "ispf-browse") expect(operator.text()).not.toMatch(LITTER);
      }

      try {
        for (const line of STARTS[start % STARTS.length]) await press(line);
        for (const each of numbers) {
          if (operator.ended) break;
          await press(randomLine(operator.screen, each));
          reached.add(watch.current?.name);
        }
        for (let count = 0; count < MOST_KEYS_TO_LEAVE && !operator.ended; count++)
          await press(wayOut(operator, watch.current));
        expect(operator.ended, "CANCEL does not lead out").toBe(true);
        readAllDefinitions(operator.home);
      } catch (error) {
        throw new Error(`${script.join("\n")}\n${operator.text()}`, { cause: error });
      } finally {
        await operator.close();
      }
    }

    await fc.assert(fc.asyncProperty(number, moves, run), { numRuns: RUNS, endOnFailure: true });
    expect(reached.size).toBeGreaterThan(35);
  },
  RUNS * 10_000,
);

/** Typed, as the run may have given F12 another command. */
function wayOut({ screen }, panel) {
  if (screen.landmarks.commandField === undefined) return "Reset() PF(3)";
  // Leaving a drill asks first.
  return `Reset() Command("${panel?.scope.get("ZWINTTL") === "Confirm Finish" ? "" : "CANCEL"}")`;
}

function readAllDefinitions({ datasets, definitions }) {
  const prefixes = datasets.list("").flatMap((name) => /^(.+?)\.(DSK|GRP|PATH|ROUTE|CDEV)\./.exec(name)?.[1] ?? []);
  for (const prefix of new Set(prefixes)) {
    for (const kind of DEFINITION_KINDS) {
      for (const id of definitions.list(kind, prefix)) definitions.load(kind, prefix, id);
    }
  }
}
