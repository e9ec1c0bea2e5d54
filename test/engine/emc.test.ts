import fc from "fast-check";
import { expect, test } from "vitest";
import { checkState, EMC_ERRORS, openEngine, RDF_GROUP_ERRORS } from "../../src/engine/index.ts";
import { A, accepted, flipped, link, openSite, pair, pairs, save, START, testHardware, volume } from "./site.ts";

const [NEAR, FAR] = ["44069", "45346"];
const STATIC = { number: 10, partner: `0001903${FAR}`, directors: [87, 88], partnerDirectors: [49] };

function emcHardware({ cylinders = 3339, rdfGroups = [STATIC] } = {}) {
  const hardware = testHardware({ cylinders });
  const array = (serial, site, firstDevice, emc) => {
    const unit = (cu) => {
      const hosts = [{ dad: site, firstDevice: firstDevice + 0x100 * cu, online: false }];
      return { cu, ssid: firstDevice + cu, volumes: [{ firstCca: 0, count: 8, cylinders, hosts }] };
    };
    return {
      serial,
      site,
      model: "VMAX",
      microcode: "5876",
      keys: [],
      journals: [],
      controlUnits: [0, 1].map(unit),
      emc,
    };
  };
  const near = array(NEAR, "EAST", 0x8000, { fullSerial: `0001926${NEAR}`, rdfGroups });
  const far = array(FAR, "WEST", 0x9000, { fullSerial: STATIC.partner, rdfGroups: [] });
  return { ...hardware, arrays: [...hardware.arrays, near, far] };
}

const CLONES = pairs(NEAR, NEAR, 2);
const MIRRORS = pairs(NEAR, FAR, 2);
const FAR_CLONES = pairs(FAR, FAR, 2);
const [{ primary: SOURCE, secondary: CLONE }] = CLONES;
const [{ secondary: MIRROR }] = MIRRORS;

test("a split clone keeps the data of that instant, and a restore brings it back", () => {
  const { emc, write, read, advance, verify } = openSite(emcHardware());
  write(SOURCE, 5, "BEFORE");
  accepted(emc.clones.establish(CLONES));
  expect(emc.clones.query(CLONES[0])).toMatchObject({ status: "PENDING", tracksOwed: 50_085 });
  expect(read(CLONE, 5)).toBe("E514");
  accepted(emc.clones.split(CLONES));
  write(SOURCE, 5, "AFTER");
  expect(read(CLONE, 5)).toBe("BEFORE");
  advance(20);
  expect(verify(CLONES)).toMatchObject({ result: "CONSISTENT", writesLost: 1 });
  accepted(emc.clones.restore(CLONES));
  advance(2);
  expect(read(SOURCE, 5)).toBe("BEFORE");
  accepted(emc.clones.terminate(CLONES));
  expect([emc.clones.query(CLONES[0]), read(CLONE, 5)]).toEqual([undefined, "BEFORE"]);
});

test("one device that cannot be paired refuses the whole set, in Dell EMC's terms", () => {
  const { emc, volumes } = openSite(emcHardware());
  accepted(volumes.vary(CLONES[1].secondary, true));
  expect(emc.clones.establish(CLONES)).toEqual({ ...EMC_ERRORS.online, volume: CLONES[1].secondary });
  expect(emc.clones.establish([CLONES[0], pair(CLONE, volume(NEAR, 5))])).toMatchObject(EMC_ERRORS.shared);
  expect(emc.srdf.create(MIRRORS, 11)).toMatchObject(RDF_GROUP_ERRORS.missing);
  expect(emc.pairsOf(SOURCE)).toEqual([]);
});

test("each maker's copies run only on its own arrays", () => {
  const { emc, shadowImage, trueCopy, paths, reach, commandDevices } = openSite(emcHardware());
  const refusals = [
    shadowImage.make(CLONES[0]),
    trueCopy.make(MIRRORS[0]),
    paths.establish({ type: "DKC", from: NEAR, to: FAR, pathId: 0 }, [{ fromPort: 87, toPort: 49 }]),
    commandDevices.register({ volume: SOURCE, apid: 1 }),
    reach.volume("EAST", SOURCE),
    reach.array("EAST", NEAR),
  ];
  expect(refusals.map(({ code }) => code)).toEqual(Array(6).fill("E507"));
  accepted(reach.overChannels("EAST", SOURCE));
  expect(emc.clones.establish(pairs(A, A, 1))).toMatchObject(EMC_ERRORS.unfit);
});

test("SRDF rides out the loss of one director, and suspends as a set with the last", () => {
  const { emc, faults, write, advance, verify } = openSite(emcHardware());
  accepted(emc.srdf.create(MIRRORS, 10));
  advance(20);
  accepted(faults.fail({ kind: "port", serial: NEAR, port: 87 }));
  write(SOURCE, 1, "SENT");
  expect(verify(MIRRORS).result).toBe("IDENTICAL");
  expect(emc.sentFrom({ serial: NEAR, number: 10 })).toEqual({ writes: 1, bytes: 2 * 50_085 * 56_664 + 4096 });
  accepted(faults.fail({ kind: "port", serial: NEAR, port: 88 }));
  write(SOURCE, 2, "OWED");
  expect(MIRRORS.map(emc.srdf.query)).toMatchObject([1, 0].map((tracksOwed) => ({ status: "SUSPCU", tracksOwed })));
  expect(emc.srdf.resume(MIRRORS)).toMatchObject(EMC_ERRORS.linkDown);
});

test("an SRDF target is read-only until a swap, after which a resume turns the pairs round", () => {
  const { emc, volumes, write, read, advance } = openSite(emcHardware());
  const near = { serial: NEAR, number: 20, directors: [1] };
  accepted(emc.setRdfGroup({ near, far: { serial: FAR, number: 21, directors: [2] }, label: "OURS" }));
  accepted(emc.srdf.create(MIRRORS, 20));
  advance(20);
  accepted(emc.srdf.suspend(MIRRORS));
  expect(volumes.refuseWrite(MIRROR).code).toBe("E515");
  accepted(emc.srdf.swap(MIRRORS));
  accepted(emc.srdf.swap(MIRRORS));
  expect(volumes.refuseWrite(MIRROR).code).toBe("E515");
  accepted(emc.srdf.swap(MIRRORS));
  write(MIRROR, 3, "FAR");
  accepted(emc.srdf.resume(MIRRORS));
  advance(2);
  expect(emc.srdf.query(MIRRORS[0])).toMatchObject({ primary: MIRROR, status: "DUPLEX", rdfGroups: [21, 20] });
  expect(emc.setRdfGroup({ near, far: { serial: FAR, number: 21, directors: [] }, label: "OURS" })).toBe(
    RDF_GROUP_ERRORS.notEmpty,
  );
  accepted(emc.srdf.delete(MIRRORS));
  expect(read(SOURCE, 3)).toBe("FAR");
});

test("taking an RDF group out of the description suspends its pairs", () => {
  const engine = openEngine(emcHardware(), new Map(), START);
  accepted(engine.emc.srdf.create(MIRRORS, 10));
  engine.clock.advanceTo(START + 20_000);
  const reopened = openEngine(emcHardware({ rdfGroups: [] }), save(engine, new Map()), START);
  expect(reopened.emc.srdf.query(MIRRORS[0]).status).toBe("SUSPCU");
});

const SMALL = emcHardware({ cylinders: 1 });
const TRACKS = [0, 7];
const FAULTS = [link(NEAR, FAR), { kind: "array", serial: FAR }, { kind: "volume", volume: CLONE }];
const SETS = [
  ...[CLONES, FAR_CLONES].map((set) => [
    "clones",
    set,
    ["establish", "split", "split", "reestablish", "restore", "terminate"],
  ]),
  ["srdf", MIRRORS, ["create", "suspend", "resume", "resume", "swap", "delete"]],
];
const DEVICES = [...CLONES, ...FAR_CLONES].flatMap(Object.values);

const step = fc.oneof(
  {
    weight: 5,
    arbitrary: fc.constantFrom(...SETS.flatMap(([kind, set, verbs]) => verbs.map((verb) => ({ kind, set, verb })))),
  },
  { weight: 4, arbitrary: fc.record({ device: fc.constantFrom(...DEVICES), track: fc.constantFrom(...TRACKS) }) },
  { weight: 3, arbitrary: fc.record({ seconds: fc.constantFrom(1, 20) }) },
  {
    weight: 1,
    arbitrary: fc.record({ fault: fc.constantFrom(...FAULTS), fails: fc.constantFrom(true, false, false) }),
  },
);

test("random commands, writes and faults leave every copy holding what it should", () => {
  const checks = { mirror: 0, split: 0, refusal: 0 };
  const property = fc.property(fc.array(step, { minLength: 60, maxLength: 60 }), (steps) => {
    const pages = new Map();
    /** For each split clone, what a host must read on it. */
    const images = new Map();
    steps.forEach(({ kind, set, verb, device, track, seconds, fault, fails }, place) => {
      const engine = openEngine(SMALL, pages, START);
      const { emc, volumes, faults, clock } = engine;
      save(engine, pages);
      if (device && !volumes.write(device, track, `W${place}`))
        images.get(device)?.splice(TRACKS.indexOf(track), 1, `W${place}`);
      if (seconds) clock.advanceTo(clock.now + seconds * 1000);
      if (fault) faults[fails ? "fail" : "repair"](fault);
      if (verb && emc[kind][verb](set, kind === "srdf" && verb === "create" ? 10 : undefined)) {
        expect([...engine.takeChanges().keys()]).toEqual([]);
        checks.refusal++;
      } else if (verb === "split") {
        expect(engine.verify(set).result).toBe("IDENTICAL");
        for (const { secondary } of set)
          images.set(
            secondary,
            TRACKS.map((at) => volumes.read(secondary, at).stamp?.text),
          );
      }
      for (const address of [...CLONES, ...FAR_CLONES]) {
        const reads = TRACKS.map((at) => volumes.read(address.secondary, at));
        if (!["SUSPOP", "SUSPVS"].includes(emc.clones.query(address)?.status) || reads[0].refusal) continue;
        expect(reads.map(({ stamp }) => stamp?.text)).toEqual(images.get(address.secondary));
        checks.split++;
      }
      for (const address of MIRRORS) {
        const mirror = emc.srdf.query(address);
        if (mirror?.status !== "DUPLEX") continue;
        expect(engine.verify([mirror.primary.serial === NEAR ? address : flipped(address)]).result).toBe("IDENTICAL");
        checks.mirror++;
      }
      save(engine, pages);
    });
    checkState(SMALL, pages);
  });
  fc.assert(property, { numRuns: Number(process.env.YKTERM_RUNS ?? 8) });
  expect(Math.min(...Object.values(checks))).toBeGreaterThan(10);
});
