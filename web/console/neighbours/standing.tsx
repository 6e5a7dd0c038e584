import type { JSX } from "preact";
import type { Handover, Loan } from "../../../schema/aid.ts";
import type { Incident } from "../../../schema/incident.ts";
import { Notice } from "../../components/notice.tsx";
import { Since, Time, Until } from "../../components/time.tsx";
import { TaskButtons } from "./task-buttons.tsx";
import { askText, isOpenAsk, neighbourName } from "./ties.ts";

function numberThere({ number }: Pick<Handover, "number">): JSX.Element | null {
  return number ? (
    <>
      {" "}
      <span class="number-there">(dort Einsatz {number})</span>
    </>
  ) : null;
}

function Lent({ loan }: { loan: Loan }): JSX.Element {
  const name = neighbourName(loan.neighbour);
  return (
    <Notice tone="info">
      <b>Nachbarhilfe für {name}</b>
      {numberThere(loan)}. {loan.ended ? "Dort ist der Einsatz abgeschlossen." : "Geführt wird er dort."}
    </Notice>
  );
}

function Offered({ incident, offer }: { incident: Incident; offer: Handover }): JSX.Element {
  const from = (
    <>
      {neighbourName(offer.neighbour)}
      {numberThere(offer)}
    </>
  );
  if (offer.state === "accepted") return <Notice tone="info">Übernommen von {from}.</Notice>;
  if (offer.state === "withdrawn") return <Notice tone="info">Übergabe zurückgezogen von {from}.</Notice>;
  if (offer.state === "declined") {
    return (
      <Notice tone="info">
        Übergabe von {from} abgelehnt. {offer.detail}
      </Notice>
    );
  }
  return (
    <Notice tone="warning">
      <b>Noch nicht unser Einsatz.</b> {from} bietet ihn zur Übernahme an. Wer alarmiert, übernimmt ihn damit.
      <TaskButtons task={incident.tasks.find(({ kind }) => kind === "handover-offer")} only={["accept", "decline"]} />
    </Notice>
  );
}

function AwaitedAnswer({ incident, handover }: { incident: Incident; handover: Handover }): JSX.Element {
  const task = incident.tasks.find(({ kind }) => kind === "handover-open");
  return (
    <Notice tone={task?.due ? "danger" : "warning"}>
      <b>Übergabe an {neighbourName(handover.neighbour)} offen</b> seit{" "}
      <Time at={handover.offeredAt} precision="minute" />. Bis zur Übernahme bleibt der Einsatz hier.
      {task && !task.due && (
        <p>
          Frist für die Antwort: noch <Until at={task.dueAt} />
        </p>
      )}
      {task?.due && (
        <p>
          Antwort überfällig seit <Since at={task.dueAt} />: bitte anrufen.
        </p>
      )}
      <TaskButtons task={task} only={["withdraw"]} />
    </Notice>
  );
}

function HandedOver({ incident, handover }: { incident: Incident; handover: Handover }): JSX.Element {
  const name = neighbourName(handover.neighbour);
  if (handover.state === "offered") return <AwaitedAnswer incident={incident} handover={handover} />;
  if (handover.state === "withdrawn") return <Notice tone="info">Die Übergabe an {name} ist zurückgezogen.</Notice>;
  return handover.state === "accepted" ? (
    <Notice tone="good">
      <b>An {name} übergeben</b>
      {numberThere(handover)}.
    </Notice>
  ) : (
    <Notice tone="warning">
      <b>{name} übernimmt nicht.</b> Der Einsatz bleibt hier. {handover.detail && `Grund: ${handover.detail}`}
    </Notice>
  );
}

/** Whose incident it is, and what it must not count on yet. */
export function NeighbourStanding({ incident }: { incident: Incident }): JSX.Element {
  const { aid = [], loan, offer, handovers } = incident;
  const handover = handovers?.at(-1);
  const unanswered = aid.flatMap(({ asks }) => asks.filter(isOpenAsk).map(askText));
  return (
    <>
      {loan && <Lent loan={loan} />}
      {offer && <Offered incident={incident} offer={offer} />}
      {handover && <HandedOver incident={incident} handover={handover} />}
      {unanswered.length > 0 && (
        <Notice tone="warning">
          <b>Nur angefragt, noch nicht zugesagt:</b> {unanswered.join("; ")}
        </Notice>
      )}
    </>
  );
}
