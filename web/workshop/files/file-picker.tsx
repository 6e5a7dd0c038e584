import "./file-picker.css";
import type { JSX, TargetedEvent } from "preact";

interface Props {
  label: string;
  hint: string;
  accept: string;
  takesSeveral?: boolean;
  isBusy: boolean;
  onPick(files: File[]): void;
}

/** The input covers the whole field unseen, so that files can be dropped on it too. */
export function FilePicker({ label, hint, accept, takesSeveral, isBusy, onPick }: Props): JSX.Element {
  function pick({ currentTarget }: TargetedEvent<HTMLInputElement>): void {
    const files = [...(currentTarget.files ?? [])];
    // Or the same file, corrected, could not be picked again.
    currentTarget.value = "";
    if (files.length > 0) onPick(files);
  }
  return (
    <div class="file-picker">
      <input type="file" aria-label={label} accept={accept} multiple={takesSeveral} disabled={isBusy} onChange={pick} />
      <b role="status">{isBusy ? "Wird gelesen …" : label}</b>
      <small>{hint}</small>
    </div>
  );
}
