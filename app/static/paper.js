// A quiz or a defence: saves each answer as it is given, and shows the server's clock.

import { announce, typedEarly } from "./early.js";

const form = document.getElementById("paper");
const [clock, paused, state] = ["clock", "paused", "save-state"].map((id) => document.getElementById(id));
const pending = new Map(); // a question's number, and a count of its edits
let timer, isSending, edits = 0;
let { state: phase = "running", seconds = 0 } = clock?.dataset ?? {};
let deadline = performance.now() + 1000 * seconds;

function say(what, text = state?.dataset[what]) {
  if (state) Object.assign(state, { textContent: text, className: what });
}

// Only changed answers are sent, so that a second tab cannot undo the first one's.
function changedAnswers(sending) {
  const isSent = (name) => !/^q\d/.test(name) || sending.has(name.match(/\d+/)[0]);
  const body = new URLSearchParams([...new FormData(form)].filter(([name]) => isSent(name)));
  for (const position of sending.keys()) body.append("changed", position);
  return body;
}

// There is only ever one timer: a stray one would ask a quiz that has no clock for its time.
function syncIn(delay) {
  clearTimeout(timer);
  timer = setTimeout(sync, delay);
}

async function sync() {
  if (isSending) return;
  isSending = true;
  const sending = new Map(pending);
  const request = sending.size ? { method: "POST", body: changedAnswers(sending) } : {};
  try {
    const signal = AbortSignal.timeout?.(15000);
    const headers = { Accept: "application/json", ...(sending.size ? {} : { "X-Unattended": "1" }) };
    const response = await fetch(location.pathname, { ...request, signal, headers });
    if (response.status === 401 && !pending.size) return location.reload(); // to the sign-in, with nothing to lose
    const reply = await response.json();
    if (response.ok) onReply(reply, sending);
    else say("offline", reply.error);
  } catch {
    say("offline");
  }
  isSending = false;
  const isBehind = pending.size && state.className === "saving" && phase === "running";
  if (pending.size || clock) syncIn(isBehind ? 300 : 3000);
}

function onReply(reply, sent) {
  if (reply.state === "finished" || (reply.state === "running" && !form)) return location.reload();
  [phase, seconds] = [reply.state, reply.seconds];
  deadline = performance.now() + 1000 * seconds;
  if (paused) paused.hidden = phase === "running";
  if (!form) return;
  form.hidden = phase !== "running";
  if (phase !== "running") return;
  for (const [position, edit] of sent) if (pending.get(position) === edit) pending.delete(position);
  for (const note of form.querySelectorAll("[data-question] .error")) {
    note.textContent = reply.problems[note.closest("[data-question]").dataset.question] ?? "";
  }
  if (pending.size) say("saving");
  else if (state.className) say("saved");
}

function tick() {
  const left = phase === "running" ? Math.max(0, Math.ceil((deadline - performance.now()) / 1000)) : seconds;
  clock.querySelector("b").textContent = `${Math.floor(left / 60)}:${String(left % 60).padStart(2, "0")}`;
  clock.classList.toggle("ending", left < 60);
}

form?.addEventListener("input", ({ target }) => {
  pending.set(target.closest("[data-question]").dataset.question, (edits += 1));
  if (state.className !== "offline") say("saving");
  syncIn(target.type === "text" ? 500 : 0);
});

const finish = form?.elements.finish;
const lastCall = finish?.dataset.confirm;
finish?.addEventListener("click", () => {
  const answers = [...new FormData(form)].filter(([, value]) => value.trim()).map(([name]) => name.split(".")[0]);
  const open = [...form.querySelectorAll("[data-question]")]
    .filter((each) => !answers.includes(`q${each.dataset.question}`) || each.querySelector(".error").textContent)
    .map((each) => each.dataset.question);
  finish.dataset.confirm = (open.length ? `${finish.dataset.unanswered} ${open.join(", ")}. ` : "") + lastCall;
});

if (clock) {
  setInterval(tick, 250);
  syncIn(3000);
}
if (form) typedEarly(form).forEach(announce);
