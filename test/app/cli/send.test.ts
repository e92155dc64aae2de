import { execFile } from "node:child_process";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { COMMAND, folderWith } from "../../support/command.ts";
import "../../support/mock-grbl.js";
import { atTerminal, serialCable, until } from "../../support/terminal.ts";

const [XON, XOFF] = ["\x11", "\x13"];
const programOf = (moves: number) =>
  `G21 G90 (a comment)\nS1000 M3\nG0 X0 Y0 Z5\n${Array.from({ length: moves }, (_, i) => `G1 X${i + 1} F100\n`).join("")}M5\nM30\n`;
const FRAMED_POST = `version: 1
title: Framed
extends: linuxcnc
transfer: { protocol: stream, leader: "\\x12", trailer: "\\x14", lineEnd: crlf, baud: 19200, flowControl: xon-xoff }
`;

function send(program: string, flags: string, cable: ReturnType<typeof serialCable>) {
  const { path: cwd } = folderWith({ "part.nc": program, "framed/post.yaml": FRAMED_POST });
  const words = [COMMAND, "send", "part.nc", "--port", cable.path, ...flags.split(" ")];
  return new Promise<{ status: unknown; stderr: string }>((resolve) =>
    execFile(process.execPath, words, { cwd, timeout: 60_000 }, (failure, _, stderr) =>
      resolve({ status: failure ? failure.code : 0, stderr }),
    ),
  );
}

/** Answers as GRBL does, with `answerTo` deciding each line's fate. */
function simulatedGrbl(answerTo: (block: string) => string | undefined, state = () => "Idle") {
  const got = { blocks: [] as string[], holds: 0, queries: 0 };
  let block = "";
  const cable = serialCable((text) => {
    for (const character of text) {
      if (character === "?") {
        got.queries++;
        cable.reply(`<${state()}|MPos:0,0,0>\r\n`);
      } else if (character === "!") got.holds++;
      else if (character === "\x18") cable.reply("Grbl 1.1h\r\n");
      else if (character !== "\n") block += character;
      else {
        if (!block.startsWith("$")) got.blocks.push(block);
        const answer = answerTo(block);
        if (answer) cable.reply(`${answer}\r\n`);
        block = "";
      }
    }
  });
  return { cable, got };
}

test("a stream is framed, pauses at XOFF and arrives whole", async () => {
  let received = "";
  let pausedAt: number | undefined;
  let overrun = 0;
  const cable = serialCable((text) => {
    received += text;
    if (pausedAt !== undefined || received.length < 200) return;
    pausedAt = received.length;
    cable.reply(XOFF);
    setTimeout(() => {
      overrun = received.length - pausedAt!;
      cable.reply(XON);
    }, 700);
  });
  const program = programOf(100);
  const { status, stderr } = await send(program, "--post ./framed", cable);
  await until(
    () => status !== 0 || received.endsWith("\x14"),
    () => "the trailer",
  ).finally(cable.unplug);
  assert.is(status, 0, stderr);
  assert.is(received, `\x12${program.replaceAll("\n", "\r\n")}\x14`);
  // Unchecked, the remaining 1,200 characters would all have come within the pause.
  assert.ok(overrun < 400, `${overrun} characters came after XOFF`);
});

test("a control that never sends XON stops the transfer at a named line", async () => {
  const cable = serialCable(() => cable.reply(XOFF));
  const { status, stderr } = await send(programOf(300), "--post ./framed --timeout 0.5", cable).finally(cable.unplug);
  assert.is(status, 1);
  assert.match(stderr, /part\.nc:\d+: error: the control held the line back.*\[send-stalled\]/);
});

test("GRBL gets each block after the answer to the last, and may be busy for longer than the timeout", async () => {
  let isBusy = false;
  const { cable, got } = simulatedGrbl(
    (block) => {
      if (block !== "G1X2F100") return "ok";
      isBusy = true;
      const sentSoFar = got.blocks.length;
      setTimeout(() => cable.reply(got.blocks.length === sentSoFar ? "ok\r\n" : "error:99\r\n"), 3000);
      return undefined;
    },
    () => (isBusy ? "Run" : "Idle"),
  );
  const { status, stderr } = await send(programOf(3), "--post grbl --timeout 2", cable).finally(cable.unplug);
  assert.is(status, 0, stderr);
  assert.equal(got.blocks, ["G21G90", "S1000M3", "G0X0Y0Z5", "G1X1F100", "G1X2F100", "G1X3F100", "M5", "M30", "G4P0"]);
});

test("an error from GRBL names the line, holds the feed and sends no more", async () => {
  const { cable, got } = simulatedGrbl((block) => (block === "G1X2F100" ? "error:15" : "ok"));
  const { status, stderr } = await send(programOf(5), "--post grbl", cable);
  await until(
    () => got.holds === 1,
    () => `a feed hold after ${stderr}`,
  ).finally(cable.unplug);
  assert.is(status, 1);
  assert.match(stderr, /part\.nc:5: error: GRBL answered "error:15"/);
  assert.is(got.blocks.at(-1), "G1X2F100");
});

test("a GRBL that falls silent, or is in alarm, is named", async () => {
  const silent = simulatedGrbl((block) => (block === "M5" ? undefined : "ok"));
  const alarmed = simulatedGrbl(
    () => "ok",
    () => "Alarm",
  );
  const [stalled, locked] = await Promise.all(
    [silent, alarmed].map(({ cable }) => send(programOf(1), "--post grbl --timeout 2", cable).finally(cable.unplug)),
  );
  assert.match(stalled!.stderr, /part\.nc:5: .*\[send-stalled\]/);
  assert.match(locked!.stderr, /Alarm state/);
  assert.equal(alarmed.got.blocks, []);
});

test("at a terminal, a restarted board is homed, a tool is changed, and Ctrl-C stops the spindle", async () => {
  const program =
    "%\nG21 G90 (Fräser!)\nT1 M6\nS1000 M3\nG0 X0 Y0 Z5\nG1 Z-1 F100\nG0 Z5\nT2 M6\nG1 Z-1\nX99\nM30\n%\n";
  let pieces = 0;
  const board = new globalThis.MockGrbl((text: string) => cable.reply(text), {
    hasHoming: true,
    offsets: { 54: [-50, -40, -20], 55: [0, 0, 0] },
    answerTo: (block: string) => (block === "X99" ? null : undefined),
  });
  const cable = serialCable((text) => (pieces++ === 0 ? board.restart() : board.hear(text)));
  const user = atTerminal(`send part.nc --post grbl --port ${cable.path}`, folderWith({ "part.nc": program }).path);
  try {
    await user.answer(/restarted[\s\S]*Alarm.* > /, "home\r");
    await user.answer(/Idle {2}X49 Y39 Z19 > /, "go\r");
    await user.answer(/fit tool 2[\s\S]* > /, "jog z-2\r");
    await user.answer(/Z3 > /, "zero z\r");
    await user.answer(/Z0 > /, "go\r");
    await user.answer(/line 10 of/, "\r");
    await user.answer(/on hold/, "\x03");
    const { status, screen } = await user.exit();
    assert.is(status, 1, screen);
    assert.match(screen, /part\.nc:10: error: you interrupted it.*stopped the motion, the spindle/);
    assert.equal([board.tool, board.isSpindleOn], [[-50, -40, -18], false]);
  } finally {
    cable.unplug();
  }
});

test("a program that fails its check never reaches the port", async () => {
  const { cable, got } = simulatedGrbl(() => "ok");
  const { status, stderr } = await send("G90\nG81 X5 Y5 Z-3 R1 F100\nM30\n", "--post grbl", cable).finally(
    cable.unplug,
  );
  assert.is(status, 1);
  assert.match(stderr, /part\.nc:2: error/);
  assert.equal(got, { blocks: [], holds: 0, queries: 0 });
});

test("with --strict, a program with a warning never reaches the port, and a clean one is sent", async () => {
  const sent = async (program: string, flags: string) => {
    const { cable, got } = simulatedGrbl(() => "ok");
    return { ...(await send(program, `--post grbl${flags}`, cable).finally(cable.unplug)), got };
  };
  const noSpeed = programOf(1).replace("S1000 ", "");
  const [refused, warned, clean] = await Promise.all([
    sent(noSpeed, " --strict"),
    sent(noSpeed, ""),
    sent(programOf(1), " --strict"),
  ]);
  assert.is(refused.status, 1);
  assert.match(refused.stderr, /\[strict\][\s\S]*\[speed-assumed\]\nFAILED\. Nothing was sent/);
  assert.equal(refused.got, { blocks: [], holds: 0, queries: 0 });
  for (const { status, stderr, got } of [warned, clean]) {
    assert.is(status, 0, stderr);
    assert.ok(got.blocks.includes("G1X1F100"));
  }
});

test("a port that is not there is bad input", () => {
  const { stderr } = folderWith({ "part.nc": programOf(1) }).toolpost(
    "send part.nc --post grbl --port ./no-such-port",
    2,
  );
  assert.match(stderr, /cannot open the port/);
});

test.run();
