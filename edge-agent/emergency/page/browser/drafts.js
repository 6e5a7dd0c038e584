import { all, isTextField } from "./elements.js";

/**
 * What was typed outlasts a change of incident, a reload and a new sign-in, but not the browser's tab.
 * @param {HTMLInputElement | HTMLTextAreaElement} field
 * @returns {void}
 */
export function keepDraft({ id, value }) {
  if (value) sessionStorage.setItem(id, value);
  else sessionStorage.removeItem(id);
}

/** @returns {void} */
export function restoreDrafts() {
  for (const field of all("input, textarea").filter(isTextField)) {
    if (field.value === "") field.value = sessionStorage.getItem(field.id) ?? "";
  }
}

/**
 * Returns what empties the form's fields as they are now. One that has been typed into by then is left alone.
 * @param {HTMLFormElement} form
 * @returns {() => void}
 */
export function eraserFor(form) {
  const sent = all("input, textarea", form)
    .filter(isTextField)
    .map((field) => ({ field, value: field.value }));
  return () => {
    for (const { field, value } of sent) {
      if (field.value === value) field.value = "";
      keepDraft(field);
    }
  };
}
