import type { JSX } from "preact";
import { download } from "../../centre/api.ts";
import { FailureNotice } from "../../components/notice.tsx";
import { useCommand } from "../../components/use-command.ts";

export function RecordButton({ incident }: { incident: string }): JSX.Element {
  const { isBusy, failure, run } = useCommand();
  return (
    <>
      <button
        type="button"
        class="button small record-button"
        aria-busy={isBusy.value}
        onClick={(): void => void run(() => download(`/incidents/${incident}/record.pdf`))}
      >
        Protokoll als PDF
      </button>
      <FailureNotice text={failure.value && `Das Protokoll wurde nicht erstellt. ${failure.value}`} />
    </>
  );
}
