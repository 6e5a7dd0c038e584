import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";

const BLIND_STATUSES = [1, 2, 3];
const CALL_WITHIN_MS = 30_000;
/** Longer than a status may be mistimed, so that one stamped on arrival shows. */
const OUTAGE_MS = 3500;
const SETTLE_MS = 300;
const RELEASED_WITHIN_MS = 3000;
const [XON, XOFF] = ["\x11", "\x13"];

/** Some blind statuses race the signal, and some are sent to a dead process. */
async function killAgent(stage) {
  for (const status of BLIND_STATUSES) stage.sendStatus(status, true);
  await stage.agent.kill();
  stage.record.agentKills++;
  for (const status of BLIND_STATUSES) stage.sendStatus(status, true);
}

/** Flow control stops the encoder's line, so that the agent is left with a call that is begun and has not sounded. */
async function holdCallBack(stage) {
  execFileSync("stty", ["-F", stage.encoder.path, "ixon"]);
  stage.encoder.write(XOFF);
  stage.raiseAlarm();
  await stage.allRaised();
  await stage.untilAgentHasRead();
  await sleep(SETTLE_MS);
}

/** Each strikes, lets `during` be played at some point, raises one alarm, and mends what it broke. */
export const FAULTS = {
  async "link reset"(stage, during) {
    stage.raiseAlarm();
    stage.line.cut("reset");
    await during();
    stage.line.mend();
  },

  /** Nothing tells either end: the agent has to notice the silence. */
  async "black hole"(stage, during) {
    stage.line.cut("black-hole");
    stage.raiseAlarm();
    await during();
    stage.line.mend();
  },

  /** The service has journalled what the agent and the dispatcher must send again. */
  async "answers lost, service killed"(stage, during) {
    stage.line.cut("one-way");
    stage.raiseAlarm();
    await during();
    await stage.service.kill();
    stage.line.cut("reset");
    stage.line.mend();
    await stage.service.start();
  },

  async "service killed at a call"(stage, during) {
    stage.raiseAlarm();
    await once(stage.encoder.output, "data", { signal: AbortSignal.timeout(CALL_WITHIN_MS) });
    await stage.service.kill();
    await during();
    await stage.service.start();
  },

  /**
   * A signal rarely hits the millisecond between sounding a call and noting that. So the agent is forbidden to write
   * files while the call is held back, which keeps it from ever noting it.
   */
  async "agent killed after a call"(stage, during) {
    await holdCallBack(stage);
    execFileSync("prlimit", ["--pid", String(stage.agent.pid()), "--fsize=0", "--core=0"]);
    stage.encoder.write(XON);
    await Promise.race([once(stage.encoder.output, "data"), sleep(RELEASED_WITHIN_MS)]);
    await killAgent(stage);
    await stage.agent.start();
    await during();
  },

  /** The spool is the only copy of these statuses. */
  async "agent killed with the link down"(stage, during) {
    stage.line.cut("reset");
    stage.raiseAlarm();
    const outage = sleep(OUTAGE_MS);
    await during();
    await stage.untilAgentHasRead();
    await killAgent(stage);
    await stage.agent.start();
    await outage;
    stage.line.mend();
  },

  async "both killed before a call"(stage, during) {
    await during();
    await holdCallBack(stage);
    await Promise.all([stage.service.kill(), killAgent(stage)]);
    stage.encoder.write(XON);
    await Promise.all([stage.service.start(), stage.agent.start()]);
  },
};
