/**
 * Holds a z/TPF database against a plain map of records, through filings, failures, utilities, IPLs and halts. A twin
 * gets the same commands, but is reopened from its stored bytes between them and has its time divided into steps.
 * For a longer search, set YKTERM_RUNS and YKTERM_SEED.
 */
import fc from "fast-check";
import { expect, test } from "vitest";
import { Home } from "../../../src/store/home.ts";
import { LAYOUT } from "../../../src/store/layout.ts";
import { PACE_KEY } from "../../../src/store/simulation.ts";
import { decodeFile, decodePage } from "../../../src/store/state/state-format.ts";
import { unpack } from "../../../src/tpf/database/bytes.ts";
import * as database from "../../../src/tpf/database/index.ts";
import { hex } from "../../../src/text/hex.ts";
import { writeInHome } from "../../support/home.ts";
import { databaseConsole } from "../database/support.ts";
import { smallDeck, smallHome } from "./support.ts";

const RUNS = Number(process.env.YKTERM_RUNS ?? 3);
const SDAS = [0x7000, 0x7100].flatMap((first) => [0, 1, 2, 3, 4].map((offset) => first + offset));
const [MAIN, SOLO] = [0x00100000, 0x00200000];

const DECKS = [0, 1, 2].flatMap((main) =>
  [0, 1].flatMap((solo) => [false, true].map((formats) => ({ main, solo, formats }))),
);
const deckName = ({ main, solo, formats }) => `D${main}${solo}${Number(formats)}`;

/** What each record must hold. All of this follows from the commands and their return codes. */
class Records {
  /** By address: its latest data, whether that may still be delayed, and all that its disk may hold. */
  all = new Map();

  get(address) {
    if (!this.all.has(address)) this.all.set(address, { latest: "", isDelayed: false, onDisk: [""] });
    return this.all.get(address);
  }

  file(address, latest, isDelayed) {
    Object.assign(this.get(address), isDelayed ? { latest, isDelayed } : { latest, isDelayed, onDisk: [latest] });
  }

  /** While a prime and its duplicate are both offline, a delayed record may have nowhere to go. */
  flush(isSure) {
    for (const record of this.all.values()) {
      if (!record.isDelayed) continue;
      Object.assign(record, { isDelayed: !isSure, onDisk: [record.latest, ...(isSure ? [] : record.onDisk)] });
    }
  }

  loseMemory() {
    for (const record of this.all.values())
      if (record.isDelayed) Object.assign(record, { latest: undefined, isDelayed: false });
  }

  /** The records with no duplicate may become zeros, once their prime's volume is given up. */
  losePrime(prime) {
    for (const ordinal of [prime, prime + 3]) {
      const record = this.get(SOLO + ordinal);
      Object.assign(record, { latest: undefined, onDisk: [...record.onDisk, ""] });
    }
  }
}

class Play {
  records = new Records();
  deck = DECKS[0];
  reopens = false;

  static async start(heard) {
    const home = smallHome();
    for (const deck of DECKS) writeInHome(home, `tpf/TPFA/${deckName(deck)}`, smallDeck(deck));
    const [first, twin] = [
      await databaseConsole({ home }),
      await databaseConsole({ home: home.fork({ time: "batch" }) }),
    ];
    const play = Object.assign(new Play(), { first, twin, heard });
    await play.enter("ZFMTR CONTROL SET MPLSS-2", "ZFMTR ONLINE DEVA SET NMODS-3", "ZODBR PROFILE STARTLVL-1 VRETRY-0");
    return play;
  }

  get state() {
    return this.first.look((system) => system.state);
  }

  get modules() {
    return this.first.look(database.modulesOf);
  }

  get isWhole() {
    const { modules } = this;
    return modules.every(({ online }, index) => online || modules[index ^ 1].online);
  }

  /** Gives both homes the commands, and says whether the last was done. */
  async enter(...lines) {
    for (const line of lines) await this.both(line, [line]);
    return this.last.rc < 8;
  }

  async both(line, twinLines) {
    this.last = await this.first.enter(line);
    for (const id of this.last.text.match(/^\w{4}\d{4}[IAWET]/gm) ?? []) this.heard.add(id);
    expect(this.last.text, line).not.toMatch(/^(\w{4}999[79]E|CSMP900[03]E)/m);
    const echoes = [];
    for (const twinLine of twinLines) {
      if (this.reopens)
        this.twin = await databaseConsole({ home: Home.fromPortable(this.twin.home.portable(), { time: "batch" }) });
      echoes.push(await this.twin.enter(twinLine));
    }
    this.reopens = false;
    const messages = ({ raw }) => raw.filter((text) => !line.startsWith("SIM ADVANCE") || !/^YKS|^SIM/.test(text));
    expect([echoes.at(-1).rc, ...echoes.flatMap(messages)], line).toEqual([this.last.rc, ...messages(this.last)]);
  }

  wait(steps) {
    const advance = (seconds) => `SIM ADVANCE SEC(${seconds})`;
    return this.both(advance(steps.reduce((a, b) => a + b)), steps.map(advance));
  }

  /** An IPL files what is still in memory. */
  async ipl(line) {
    const wasWhole = this.isWhole;
    if (!(await this.enter(line))) return;
    if (line.endsWith("CLEAR")) this.records.loseMemory();
    this.records.flush(wasWhole || this.isWhole);
  }

  /** Holds each record against the model: through VFA, and on every online module that has it. */
  check() {
    const faults = [];
    this.first.look((system) => {
      if (system.state === "STOPPED") return;
      const modules = database.modulesOf(system);
      for (const [address, { latest, onDisk }] of this.records.all) {
        const { prime, dupe, track, record } = database.placeOf(system, address);
        const holders = modules.filter((it) => it.prime === prime && it.online && (dupe || !it.isDuplicate));
        if (holders.length === 0) continue;
        const found = database.peekRecord(system, address);
        const copies = holders.map(({ sda }) =>
          unpack(system.engine.guests.peek(system.volumeAt(sda), track)?.[record]),
        );
        const isRight = found === (latest ?? copies[0]) && copies.every((data) => data === copies[0]);
        if (!isRight || !onDisk.includes(copies[0]))
          faults.push({ address: hex(address, 8), latest, onDisk, found, copies });
      }
    });
    expect(faults).toEqual([]);
  }
}

const upTo = (max) => fc.integer({ min: 0, max });
const module = upTo(5).map((index) => hex(0x47 + index, 4));
const anyOf = (...values) => fc.constantFrom(...values);

/** Each kind of step: its weight, its random operands, and what it does. */
const STEPS = {
  file: [
    10,
    [anyOf("FL", "FL", "XY"), upTo(255), upTo(230), anyOf(0, 2, 9)],
    async (play, id, value, first, more) => {
      const isDelayed = id === "FL" && play.state === "NORM";
      if (!(await play.enter(`ZIFIL MAIN/${id}/${hex(value, 2)}/${first}/${first + more}/NNN/N`))) return;
      const data = database.toBytes(id) + (value ? String.fromCharCode(value) : "");
      for (let ordinal = first; ordinal <= first + more; ordinal++) play.records.file(MAIN + ordinal, data, isDelayed);
    },
  ],
  fileSingle: [
    2,
    [upTo(254), upTo(5)],
    async (play, value, ordinal) => {
      if (await play.enter(`ZIFIL SOLO/XY/${hex(value + 1, 2)}/${ordinal}/${ordinal}/NNN/N`))
        play.records.file(SOLO + ordinal, database.toBytes("XY") + String.fromCharCode(value + 1), false);
    },
  ],
  copyToPool: [
    2,
    [fc.nat()],
    async (play, pick) => {
      const sources = [...play.records.all].filter(([address, { latest }]) => address < SOLO && latest);
      const [from, { latest } = {}] = sources[pick % sources.length] ?? [];
      if (!from || !(await play.enter(`ZCFIL COPY FROMFA-${hex(from, 8)}`))) return;
      const to = parseInt(/COPIED TO (\w+)/.exec(play.last.text)[1], 16);
      expect(play.records.all.has(to), "a pool record is given out twice").toBe(false);
      play.records.file(to, latest, latest.startsWith(database.toBytes("FL")) && play.state === "NORM");
    },
  ],
  flush: [1, [], async (play) => (await play.enter("ZVFAC FILE")) && play.records.flush(play.isWhole)],
  cycle: [
    3,
    [anyOf("NORM", "NORM", "CRAS")],
    async (play, state) => {
      const leavesNorm = play.state === "NORM" && state !== "NORM";
      if ((await play.enter(`ZCYCL ${state}`)) && leavesNorm) play.records.flush(play.isWhole);
    },
  ],
  wait: [
    9,
    [fc.array(anyOf(1, 1, 2, 59, 61, 400, 1200), { minLength: 1, maxLength: 3 })],
    (play, steps) => play.wait(steps),
  ],
  fail: [
    2,
    [anyOf(...SDAS), anyOf(false, false, true)],
    async (play, sda, wouldDestroy) => {
      const { modules, isWhole, state } = play;
      const users = modules.filter((it) => it.sda === sda);
      const hasPartner = ({ number }) => modules[(number - 0x47) ^ 1].online;
      const destroys = wouldDestroy && isWhole && state !== "STOPPED" && users.every(hasPartner);
      // The system must have met the earlier failures, or two volumes could be lost at one instant.
      await play.enter("ZDMFS", `SIM FAIL DEVN(${hex(sda, 4)})${destroys ? " DESTROY" : ""}`);
      for (const { prime, isDuplicate } of users) if (destroys && !isDuplicate) play.records.losePrime(prime);
    },
  ],
  silence: [
    2,
    [fc.uniqueArray(anyOf(...SDAS), { minLength: 1, maxLength: 4 }), upTo(230), anyOf([2], [5, 5], [30, 40])],
    async (play, sdas, first, steps) => {
      const setStopped = (isStopped) => {
        for (const console of [play.first, play.twin]) for (const sda of sdas) console.setStopped(sda, isStopped);
      };
      await play.wait([0]);
      setStopped(true);
      await STEPS.file[2](play, "XY", first, first, 2);
      await play.wait(steps);
      setStopped(false);
    },
  ],
  repair: [2, [], (play) => repair(play)],
  down: [2, [module], (play, number) => play.enter(`ZMCPY DOWN ${number}`)],
  copy: [
    4,
    [upTo(5), upTo(9), fc.boolean()],
    async (play, index, pick, prefersOwn) => {
      const { modules } = play;
      const chosen = modules.find(({ online }) => !online) ?? modules[index];
      const free = SDAS.filter((sda) => !modules.some((it) => it.online && it.sda === sda));
      await copy(play, chosen, prefersOwn && !chosen.online ? chosen.sda : free[pick % free.length]);
    },
  ],
  steerCopy: [
    1,
    [
      fc.oneof(
        anyOf("PAUSE", "RESTART", "RESTART", "SET CU-1", "SET CU-5"),
        module.map((it) => `ABORT ${it}`),
      ),
    ],
    (play, words) => play.enter(`ZMCPY ${words}`),
  ],
  format: [
    2,
    [anyOf("ALL", "PRIMES", "DUPES")],
    (play, modules) =>
      play.enter(
        ...["DELETE INDEX-ALL", "ADD IFORMAT-ALL", `START FMOD-ALL MODS-${modules}`, "CONTINUE"].map(
          (words) => `ZFMTR ONLINE DEVA ${words}`,
        ),
      ),
  ],
  steerFormat: [
    1,
    [anyOf("PAUSE", "RESUME", "RESUME", "STOP")],
    (play, verb) => play.enter(`ZFMTR ONLINE DEVA ${verb}`),
  ],
  changeFormatRange: [
    2,
    [],
    async (play) => {
      const deck = { ...play.deck, formats: !play.deck.formats };
      if ((await load(play, "ZFCTB", deck)) && (await play.enter("ZFCTB ACTIVATE"))) play.deck = deck;
      else await play.enter("ZFCTB DELETE");
    },
  ],
  reorganize: [
    4,
    [upTo(2), upTo(1)],
    async (play, main, solo) => {
      const deck = { ...play.deck, main, solo };
      if (await load(play, "ZODBR", deck)) play.nextDeck = deck;
      await play.enter("ZODBR START");
      await play.wait([1]);
    },
  ],
  steerMove: [
    2,
    [anyOf("PAUSE", "RESTART", "RESTART", "VALIDATE ALL", "VALIDATE STOP", "CANCEL", "DELETE", "LEVEL 2")],
    (play, words) => play.enter(`ZODBR ${words}`),
  ],
  accept: [
    4,
    [],
    async (play) => {
      await play.enter("ZODBR RESTART");
      await play.wait([1, 2]);
      const isAccepted = await play.enter("ZODBR ACCEPT");
      // The two places of a record can differ only if it has no duplicate, and one of them has been lost.
      expect(play.last.text).not.toMatch(/ODBR9018E (?!#SOLO)/);
      if (!isAccepted) return;
      play.deck = play.nextDeck;
      play.records.flush(play.isWhole);
    },
  ],
  ipl: [3, [anyOf("ZRIPL", "SIM IPL", "SIM IPL CLEAR")], (play, line) => play.ipl(line)],
  stop: [
    1,
    [anyOf(["SIM HALT"], ["SIM FAIL SITE(EAST)", "SIM REPAIR SITE(EAST)"]), upTo(90)],
    async (play, lines, seconds) => {
      await play.enter(...lines);
      play.records.loseMemory();
      await play.wait([seconds]);
      await play.ipl("SIM IPL");
    },
  ],
};

function load(play, command, deck) {
  return play.enter(`ZDSMG DEF DECK PATH-'/${deckName(deck)}'`, `${command} LOAD DECK`);
}

async function copy(play, { number, prime, online }, sda) {
  await play.enter(`ZMCPY ${online ? "ALL" : "UP"} ${hex(number, 4)} ${hex(sda, 4)}`);
  if (play.last.text.includes("MCPY9015W")) play.records.losePrime(prime);
}

async function repair(play) {
  const hasFailed = (system) => SDAS.filter((sda) => system.engine.guests.refuse(system.volumeAt(sda), "read"));
  for (const sda of play.first.look(hasFailed)) await play.enter(`SIM REPAIR DEVN(${hex(sda, 4)})`);
  if (play.state === "STOPPED" || !play.isWhole) await play.ipl("SIM IPL");
}

/** Whatever has happened, repairs and module copies must bring every module back. */
async function recover(play) {
  await repair(play);
  await play.enter("ZMCPY RESTART", "ZMCPY SET CU-5");
  await play.wait([7200]);
  const free = SDAS.filter((sda) => !play.modules.some((it) => it.online && it.sda === sda));
  for (const module of play.modules) if (!module.online) await copy(play, module, free.shift());
  await play.wait([1201]);
  await play.ipl("ZRIPL");
  expect(play.modules.filter(({ online }) => !online)).toEqual([]);
  for (let ordinal = 0; ordinal < 240; ordinal++) play.records.get(MAIN + ordinal);
  play.check();
}

/** The stored pages, without the one that tells of the wall clock. */
function pagesOf({ home }) {
  const pages = [...decodeFile(home.portable().get(LAYOUT.state), LAYOUT.state)].filter(
    ([key, page]) => page && key !== PACE_KEY,
  );
  return Object.fromEntries(pages.map(([key, page]) => [key, decodePage(key, page)]));
}

const step = fc.oneof(
  ...Object.entries(STEPS).map(([kind, [weight, operands]]) => ({
    weight,
    arbitrary: fc.tuple(fc.constant(kind), anyOf(false, false, false, true), ...operands),
  })),
);

/** One fixed case, so that even a short search has each utility finish, with filings and stops on its way. */
const TOUR = [
  ["changeFormatRange", false],
  ["format", false, "ALL"],
  ["file", false, "XY", 1, 0, 9],
  ["fail", true, 0x7000, true],
  ["copy", false, 0, 0, false],
  ["reorganize", true, 1, 0],
  ["file", false, "FL", 2, 5, 9],
  ["wait", true, [61, 1080]],
  ["file", false, "XY", 3, 9, 9],
  ["stop", true, ["SIM FAIL SITE(EAST)", "SIM REPAIR SITE(EAST)"], 5],
  ["wait", false, [59, 61]],
  ["accept", true],
];

test(
  "the database keeps every record, however its commands and its time are divided",
  { timeout: 20_000 * RUNS },
  async () => {
    const heard = new Set();
    const property = fc.asyncProperty(fc.array(step, { maxLength: 90, size: "max" }), async (steps) => {
      const play = await Play.start(heard);
      for (const [kind, reopens, ...operands] of steps) {
        play.reopens = reopens;
        await STEPS[kind][2](play, ...operands);
        play.check();
      }
      await recover(play);
      expect(pagesOf(play.twin)).toEqual(pagesOf(play.first));
    });
    await fc.assert(property, { numRuns: RUNS, examples: [[TOUR]] });
    // A search in which no utility ever finished would prove little.
    const completions = ["MCPY9011I", "FMTR0031I", "ODBR2326I", "FCTB9011I", "VFAC9010W", "DMFS9010W"];
    expect([...heard]).toEqual(expect.arrayContaining(completions));
  },
);
