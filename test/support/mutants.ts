/** Each pair of words has the two directions of one operand. */
const OPPOSITES = [
  ["REVERSE", "FORWARD"],
  [",ONLINE", ",OFFLINE"],
  ["TO(SECONDARY)", "TO(PRIMARY)"],
].flatMap((pair) => [pair, pair.toReversed()]);

/** A step without its REXX, as in "YKEWAIT TC DUPLEX". */
const shortName = (line) =>
  line
    .replace(/^\s*call (bcm|must|mvs|tpf) |'|,(?= )|TIMEOUT\(\d+\)/g, "")
    .replace(/^\s*call /, "")
    .replace(/(?:STEM|GOTO|DAD)\((\w+)\.?\)/g, "$1")
    .replace(/\s+/g, " ")
    .trim();

function turnedRound(line) {
  const opposite = OPPOSITES.find(([word]) => line.includes(word));
  if (opposite) return line.replace(...opposite);
  return /'YK(MAKE|SUSPND|RESYNC) /.test(line) ? line.replace(/STEM\(\w+\.\)/, "$& REVERSE") : undefined;
}

/**
 * The runbook with one mistake each: a step is dropped, a wait is skipped, two neighbours are swapped, or a direction is
 * turned round. Unless `isStep` says otherwise, a step is a line before the first `exit` that starts with `call`.
 */
export function mutantsOf(runbook, isStep = undefined) {
  const lines = runbook.split("\n");
  const end = lines.findIndex((line) => line.startsWith("exit"));
  const steps = [...lines.keys()].filter((at) =>
    isStep ? isStep(lines[at]) : at < end && lines[at].startsWith("call "),
  );
  const nameOf = (at) => {
    const name = shortName(lines[at]);
    const earlier = steps.filter((other) => other < at && shortName(lines[other]) === name).length;
    return earlier > 0 ? `${name} #${earlier + 1}` : name;
  };
  const isSameRoutine = (from, to) => !lines.slice(from, to).some((line) => /^\w+:/.test(line));
  return steps.flatMap((at, index) => {
    const [line, next] = [lines[at], steps[index + 1]];
    const turned = turnedRound(line);
    return [
      [`${/YKEWAIT|call await/.test(line) ? "skip" : "drop"} ${nameOf(at)}`, lines.with(at, "")],
      next &&
        isSameRoutine(at, next) && [`swap ${nameOf(at)} with the next`, lines.with(at, lines[next]).with(next, line)],
      turned && [`turn ${nameOf(at)}`, lines.with(at, turned)],
    ]
      .filter(Boolean)
      .map(([name, mutated]) => ({ name, text: mutated.join("\n") }));
  });
}
