// Small comforts on every page. Each page works without them.

const all = (selector) => document.querySelectorAll(selector);

document.addEventListener("submit", (event) => {
  const question = event.submitter?.dataset.confirm ?? event.target.dataset.confirm;
  if (question && !confirm(question)) event.preventDefault();
});

// A code works once, so a double tap must not send it twice. After a while it can be tried again.
for (const form of [...document.forms].filter((each) => each.elements.otp)) {
  let sentAt = -Infinity;
  form.addEventListener("submit", (event) => {
    if (event.timeStamp - sentAt < 8000) event.preventDefault();
    else sentAt = event.timeStamp;
  });
}

// Nobody should fill in a form that an archived course will refuse. Fields are not disabled, since an autosave
// would then send them as empty.
for (const form of all("#archived ~ form[method=post], #archived ~ * form[method=post]")) {
  if (form.closest("[data-even-archived]")) continue;
  for (const field of form.elements) field[["submit", "file"].includes(field.type) ? "disabled" : "readOnly"] = true;
}

for (const button of all("[data-back]")) {
  button.hidden = history.length < 2;
  button.addEventListener("click", () => history.back());
}

for (const button of all("[data-print]")) {
  button.hidden = false;
  button.addEventListener("click", () => print());
}

// Lab computers are shared, so what a person typed leaves with them. Others' unsaved entries stay.
document.querySelector("[data-leaving]")?.addEventListener("submit", (event) => {
  const { leaving, unsaved } = event.target.dataset;
  const keys = Object.keys(localStorage);
  const graded = keys.filter((key) => new RegExp(`^hydrolab-(work|team)-.*-${leaving}$`).test(key));
  if (graded.some((key) => localStorage[key] !== "[]") && !confirm(unsaved)) return event.preventDefault();
  for (const key of [...graded, ...keys.filter((key) => key.startsWith("hydrolab-practice-"))]) localStorage.removeItem(key);
});

for (const tick of all("[data-reveal]")) {
  tick.closest("label").hidden = false;
  tick.addEventListener("change", () => {
    document.getElementById(tick.dataset.reveal).type = tick.checked ? "text" : "password";
  });
}

document.addEventListener("click", (event) => {
  for (const menu of all("details.menu[open]")) if (!menu.contains(event.target)) menu.open = false;
});

// What is wider than the screen scrolls: a table says so, and a formula can be reached by keyboard.
const watcher = new ResizeObserver((changes) => {
  for (const { target } of changes) {
    const isTable = target.matches(".scroll");
    const [name, value] = isTable ? ["data-hint", document.body.dataset.scrollHint] : ["tabindex", 0];
    const isWide = target.scrollWidth > target.clientWidth + 1;
    requestAnimationFrame(() => (isWide ? target.setAttribute(name, value) : target.removeAttribute(name)));
  }
});
document.fonts.ready.then(() => all(".scroll, .maths, .equation").forEach((each) => watcher.observe(each)));

// A live part of a page is fetched again, unless the reader is working in it.
const live = document.querySelector("[data-live]");
let lastSeen = live?.textContent;
async function refresh() {
  if (!document.hidden && !live.matches(":has(input:focus, :focus-visible)")) {
    const response = await fetch(location.href, { headers: { "X-Unattended": "1" } }).catch(() => null);
    if (response?.redirected) return location.reload(); // the sign-in has ended
    const page = response?.ok && new DOMParser().parseFromString(await response.text(), "text/html");
    const fresh = page && page.getElementById(live.id);
    if (fresh && fresh.textContent !== lastSeen) {
      lastSeen = fresh.textContent;
      live.replaceChildren(...fresh.childNodes);
    }
  }
  setTimeout(refresh, 4000);
}
if (live) setTimeout(refresh, 4000);
