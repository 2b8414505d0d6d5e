// The thread that holds the pipes to the simulators of sim/backends/piped-session.ts. Plain JavaScript, for the same
// reason as tool-worker.js.
import { spawn } from "node:child_process";
import { workerData } from "node:worker_threads";

const { port, answered } = workerData;
const END = "@orthoscan end";
const programs = new Map();

/** Answers the request that is waiting, once the program has printed all of its reply or has gone. */
function answer(program) {
  const { child, printed, ended } = program;
  if (!program.asked || !(ended || printed.includes(END))) return;
  Object.assign(program, { asked: false, printed: "" });
  port.postMessage({ printed, ended, pid: child.pid });
  Atomics.store(answered, 0, 1);
  Atomics.notify(answered, 0);
}

function startProgram({ command: [file, ...args], cwd }) {
  const child = spawn(file, args, { cwd });
  const program = { child, printed: "", asked: false, ended: false };
  const hear = (text, ended = program.ended) =>
    answer(Object.assign(program, { printed: program.printed + text, ended }));
  for (const stream of [child.stdout, child.stderr]) stream.setEncoding("utf8").on("data", hear);
  child.on("error", (error) => hear(error.message, true)).on("close", () => hear("", true));
  // Writing to a program that has gone fails, and "close" has already told of that.
  child.stdin.on("error", () => {});
  return program;
}

port.on("message", ({ id, start, text, stop }) => {
  if (start) programs.set(id, startProgram(start));
  const program = programs.get(id);
  if (stop) {
    program.child.kill("SIGKILL");
    programs.delete(id);
  } else if (text) {
    program.asked = true;
    program.child.stdin.write(text);
    answer(program);
  }
});
