import { expect, it } from "vitest";
import { addToLog } from "../../src/tpf/system/log.ts";
import { startBcm } from "../support/bcm.ts";

async function atConsole(options) {
  const operator = await startBcm(options);
  await operator.command("13.4");
  return operator;
}

const announce = ({ home }, system, text) => home.simulation.update((engine) => addToLog(engine, system, text));

it("runs a command on the chosen system, and keeps the history when the panel is left", async () => {
  const operator = await atConsole();
  await operator.run(`Command("zcycl cras")
    Expect("CYCLED FROM NORM")
    Expect("CRAS state at EAST")
    PF(10)
    Command("TPFW/ZDSYS")
    Expect("SYSTEM TPFW IS STOPPED")
    Expect("Return code 8")
    Fill("System  ===>","TPFM")
    Command("ZDSYS")
    Expect("SYSTEM TPFM IS STOPPED")
    PF(3)
    Command("=13.4")`);
  expect(operator.text()).toMatch(/STOPPED at METRO[^]*> zcycl cras/);
});

it("runs nothing on a system that site.xml lacks, and keeps what was typed", async () => {
  const operator = await atConsole();
  await operator.run(`Fill("System  ===>","NONE")
    Command("ZCYCL 1052")
    Expect("No such system")
    Fill("System  ===>","TPFA")`);
  expect(operator.text()).toMatch(/Command ===> ZCYCL 1052[^]*NORM state/);
});

it("gives typed HELP to z/TPF and F1 to ISPF, and recalls commands with F12", async () => {
  const operator = await atConsole();
  await operator.run(`Command("HELP ZRIPL")
    Expect("HELP FOR ZRIPL")
    PF(1)
    Expect("Help for z/TPF Console")
    PF(3)
    PF(12)`);
  expect(operator.text()).toContain("Command ===> HELP ZRIPL");
});

it("follows the messages that arise, unless the user has scrolled back", async () => {
  const operator = await atConsole();
  for (let number = 10; number < 30; number++) announce(operator, "TPFA", `TEST00${number}I NUMBER ${number}`);
  announce(operator, "TPFW", "TEST0030I ELSEWHERE");
  await operator.enter();
  expect(operator.text()).toMatch(/NUMBER 29\+\s+TPFW\/CSMP0097I/);
  await operator.command("TOP");
  announce(operator, "TPFA", "TEST0031I LATEST");
  await operator.enter();
  expect(operator.text()).toContain("NUMBER 10");
  await operator.command("ZDSYS");
  expect(operator.text()).toMatch(/LATEST\+\s+> ZDSYS[^]*END OF DISPLAY/);
});

it("lets a viewer look, and change nothing", async () => {
  const operator = await atConsole({ access: "query" });
  await operator.run(`Command("ZCYCL 1052")
    Expect("Return code 128")
    Command("ZDSYS")`);
  expect(operator.text()).toContain("IS IN NORM STATE");
});
