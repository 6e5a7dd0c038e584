import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { euroText } from "../../../schema/report-names.ts";
import type { Costs, Report } from "../../../schema/reports.ts";
import { Loaded } from "../../account/page.tsx";
import { useReading } from "../../account/use-reading.ts";
import { read } from "../../centre/api.ts";
import { Dialog } from "../../components/dialog.tsx";
import { Notice } from "../../components/notice.tsx";
import { formatAmount } from "../../components/wording.ts";
import { Download } from "../lists.tsx";

function Lines({ id }: { id: string }): JSX.Element {
  const reading = useReading(() => read<Costs>(`/reports/${id}/costs`));
  return (
    <Loaded from={reading}>
      {({ lines, totalCents, unpriced, statute }): JSX.Element => (
        <>
          {lines.map(({ text, amount, measuredIn, rateCents, cents }, at) => (
            <div key={`${at} ${text}`} class="controls">
              <span class="grow">
                {text}
                <small>
                  {formatAmount(amount)} {measuredIn} zu {euroText(rateCents)}
                </small>
              </span>
              <span class="figure">{euroText(cents)}</span>
            </div>
          ))}
          <div class="controls">
            <b class="grow">Summe</b>
            <b class="figure">{euroText(totalCents)}</b>
          </div>
          {unpriced.length > 0 && (
            <Notice tone="warning">Ohne Satz und nicht in der Summe: {unpriced.join(", ")}</Notice>
          )}
          <small>{statute}</small>
          <footer>
            <Download path={`/reports/${id}/costs.pdf`}>Kosten als PDF</Download>
          </footer>
        </>
      )}
    </Loaded>
  );
}

export function CostStatement({ report }: { report: Report }): JSX.Element {
  const isOpen = useSignal(false);
  function toggle(): void {
    isOpen.value = !isOpen.value;
  }
  return (
    <>
      <button type="button" class="button" onClick={toggle}>
        Kostenaufstellung
      </button>
      {isOpen.value && (
        <Dialog title="Kostenaufstellung" onClose={toggle}>
          <Lines id={report.id} />
        </Dialog>
      )}
    </>
  );
}
