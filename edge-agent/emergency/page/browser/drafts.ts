import { all, isTextField } from "./elements.ts";

/** What was typed outlasts a change of incident, a reload and a new sign-in, but not the browser's tab. */
export function keepDraft({ id, value }: HTMLInputElement | HTMLTextAreaElement): void {
  if (value) sessionStorage.setItem(id, value);
  else sessionStorage.removeItem(id);
}

export function restoreDrafts(): void {
  for (const field of all("input, textarea").filter(isTextField)) {
    if (field.value === "") field.value = sessionStorage.getItem(field.id) ?? "";
  }
}

/** Returns what empties the form's fields as they are now. One that has been typed into by then is left alone. */
export function eraserFor(form: HTMLFormElement): () => void {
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
