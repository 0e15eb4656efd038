// Keeps what is typed: on this device at once, and on the server a moment later.

import { announce, typedEarly } from "./early.js";

const PAUSE = 700;
const RETRY = 5000;

// Storage can be switched off or full; the server's copy still works then.
export function store(key, value) {
  try {
    if (value === undefined) return JSON.parse(localStorage.getItem(key));
    if (value === null) localStorage.removeItem(key);
    else localStorage.setItem(key, JSON.stringify(value));
  } catch {
    return null;
  }
}

async function post(url, form) {
  const body = new URLSearchParams(new FormData(form));
  const signal = AbortSignal.timeout?.(15000);
  const response = await fetch(url, { method: "POST", body, signal, headers: { Accept: "application/json" } });
  return { status: response.status, ...(await response.json()) };
}

// `onRead(cells)` gets the server's reading of each entry, when nothing has been typed since it was asked.
export function keepDraft(form, onRead) {
  const key = `hydrolab-${form.dataset.store}`;
  const fields = [...form.querySelectorAll(".box input, .box select, textarea")];
  const early = typedEarly(form);
  const { revision, editor } = form.elements;
  const [state, conflict, signedOut] = ["save-state", "conflict", "signed-out"].map((id) => document.getElementById(id));
  const entries = () => Object.fromEntries(fields.map((field) => [field.name, field.value]));
  const remember = () => store(key, { entries: entries(), revision: revision?.value, editor: editor?.value });
  const say = (what) => {
    if (state) Object.assign(state, { textContent: state.dataset[what] ?? "", className: what });
  };
  let timer, newest = revision?.value, isSending = false, edits = 0, sent = 0;

  async function send() {
    clearTimeout(timer);
    if (isSending || sent === edits || conflict?.hidden === false) return;
    isSending = true;
    const sending = edits;
    const reply = await post(form.dataset.save ?? form.dataset.read, form).catch(() => ({}));
    isSending = false;
    if (reply.has_newer_readings) document.getElementById("newer-readings").hidden = false;
    if (reply.status === 200) return onSaved(reply, sending);
    if (reply.status === 409 && "revision" in reply) return onConflict(reply.revision);
    if (signedOut) signedOut.hidden = reply.status !== 401 && reply.status !== 400;
    say(signedOut?.hidden ? "offline" : "");
    if (state && reply.error && signedOut.hidden) state.textContent = reply.error;
    timer = setTimeout(send, RETRY);
  }

  function onSaved(reply, sending) {
    sent = sending;
    if (revision) [revision.value, signedOut.hidden] = [reply.revision, true];
    if (sent !== edits) {
      remember();
      return send();
    }
    onRead(reply.cells);
    if (revision) store(key, null);
    say("saved");
  }

  function onConflict(theirs) {
    [newest, conflict.hidden] = [theirs, false];
    say("");
  }

  function onEdit() {
    edits += 1;
    remember();
    if (conflict?.hidden !== false && state?.className !== "offline") say("saving");
    clearTimeout(timer);
    timer = setTimeout(send, PAUSE);
  }

  function restore(kept) {
    const changed = fields.filter((field) => !early.includes(field) && (kept.entries[field.name] ?? field.value) !== field.value);
    if (!changed.length) return revision && store(key, null);
    // The server is ahead of this copy only if someone other than the copy's own tab saved since.
    const isBehind = revision && kept.revision !== revision.value && kept.editor !== form.dataset.lastEditor;
    if (isBehind) {
      onConflict(revision.value);
      revision.value = kept.revision;
    }
    for (const field of changed) {
      field.value = kept.entries[field.name];
      announce(field);
    }
  }

  if (editor) editor.value = crypto.getRandomValues(new Uint32Array(2)).join("-");
  form.addEventListener("input", (event) => fields.includes(event.target) && onEdit());
  addEventListener("online", send);
  document.addEventListener("visibilitychange", send);
  conflict?.querySelector("[data-theirs]").addEventListener("click", () => store(key, null));
  conflict?.querySelector("[data-mine]").addEventListener("click", (event) => {
    event.preventDefault();
    [revision.value, conflict.hidden] = [newest, true];
    onEdit();
  });

  const kept = store(key);
  if (kept && !("posted" in form.dataset)) restore(kept);
  else if ("posted" in form.dataset && conflict?.hidden !== false) revision ? store(key, null) : remember();
  early.forEach(announce);
}
