// On a slow connection a page can be typed in before its script arrives.

function isChanged(field) {
  if (field.options) return field.selectedIndex !== Math.max(0, [...field.options].findIndex((each) => each.defaultSelected));
  if (["checkbox", "radio"].includes(field.type)) return field.checked !== field.defaultChecked;
  return field.value !== (field.type === "textarea" ? field.defaultValue : field.defaultValue.replace(/[\r\n]/g, ""));
}

export const typedEarly = (form) => [...form.querySelectorAll("input:not([type=file]), select, textarea")].filter(isChanged);

export const announce = (field) => field.dispatchEvent(new Event("input", { bubbles: true }));
