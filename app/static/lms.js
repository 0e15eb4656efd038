// Hands control back to the platform whose frame or window this page is in.

document.querySelector("form[data-send]")?.submit();

for (const button of document.querySelectorAll("[data-close]")) {
  button.hidden = false;
  button.addEventListener("click", () => (opener ?? parent).postMessage({ subject: "org.imsglobal.lti.close" }, "*"));
}
