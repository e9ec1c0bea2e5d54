import { expect, test } from "vitest";
import { startBcm } from "../support/bcm.ts";

/** The control units from 10 on hold the command devices of TPF.DEMO, which these panels do not list. */
const apidsOn = ({ home }, serial) =>
  home.simulation
    .read(({ commandDevices }) => commandDevices.on(serial))
    .flatMap(({ volume, apid }) => (volume.cu < 0x10 ? apid : []));
const statuses = (operator) => operator.text().match(/(Qry|Bld|Del|Fnd),\d+/g);

async function startRouteStatus() {
  const operator = await startBcm();
  await operator.command("4");
  await operator.row("DEMO", "s");
  await operator.enter();
  return operator;
}

test("a line is deleted from the far end inwards, and registered outwards", async () => {
  const operator = await startRouteStatus();
  await operator.command("SELECT APID 0003 D");
  await operator.enter();
  expect(statuses(operator)).toEqual(["Del,00", "Del,00"]);
  expect(apidsOn(operator, "43002")).not.toContain(3);

  await operator.command("SELECT APID 0003 B");
  await operator.enter();
  expect(statuses(operator)).toEqual(["Bld,00", "Bld,00"]);
  expect(apidsOn(operator, "43002")).toContain(3);
});

test("b comes before q, whatever their rows", async () => {
  const operator = await startRouteStatus();
  await operator.row("05078", "d");
  await operator.enter();
  await operator.row("01078", "q");
  await operator.row("05078", "b");
  await operator.enter();
  await operator.sees("Command Device Status");
  expect(apidsOn(operator, "43002")).toContain(3);
});

test("a remote command device that cannot be reached shows N/A", async () => {
  const operator = await startRouteStatus();
  await operator.row("02078", "d");
  await operator.enter();
  await operator.row("05078", "q");
  await operator.enter();
  await operator.sees("Exception Message Panel");
  await operator.enter();
  expect(operator.valueAfter("APID")).toBe("N/A");
  await operator.pf(12);
  expect(statuses(operator)).toEqual(["Del,00", "Qry,032"]);
});

test("SELECT's default field follows the layout", async () => {
  const operator = await startRouteStatus();
  await operator.command("S WEST Q");
  expect(operator.message()).toContain("2 row(s) selected");
  await operator.pf(11);
  await operator.command("S ' ' ' '");
  expect(operator.message()).toContain("6 row(s) cleared");
});

test("f finds another host's command device, and d deletes it", async () => {
  const operator = await startRouteStatus();
  await operator.run(`Row("05078","f")
    Enter()
    Row("05079","d")
    Enter()
    Expect("Del,00")
    PF(3)`);
  expect(statuses(operator)).toEqual(["Fnd,00"]);
  expect(apidsOn(operator, "43002")).toEqual([3]);
});

test("Extra deletes a local command device by its number, with no route list", async () => {
  const operator = await startBcm();
  await operator.run(`Command("4")
    PF(5)
    Fill("Devn","d",1)
    Fill("Devn","41001",2)
    Fill("Devn","9999",3)
    Enter()
    Expect("Device not scanned")
    Fill("Devn","107C",3)
    Enter()
    Expect("Not a command device")
    Fill("Devn","0107B",3)
    Enter()
    Expect("Del,00")`);
  expect(apidsOn(operator, "41001")).toEqual([1, 2, 0x11]);
});
