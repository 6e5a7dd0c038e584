import type { z } from "zod";
import type { NeighbourMessage } from "../../schema/neighbour-protocol.ts";
import {
  AboutIncident,
  Acknowledgement,
  Completion,
  DeliveryStatus,
  Envelope,
  Notification,
  type Participant,
  Transfer,
} from "../../schema/ucri.ts";
import { validate } from "../centre/http/input.ts";
import { sha256 } from "../centre/platform/digest.ts";
import { logFailure } from "../centre/platform/log.ts";
import { unwrap } from "../centre/platform/remote.ts";
import { Refusal } from "../dispatch/refusal.ts";
import { BrokerFault } from "./broker.ts";
import { answerOf, noteOfChange, noteOfCompletion, notesIn, offerOf, ownIdOf } from "./incoming-content.ts";
import type { Link } from "./link.ts";
import { isSignedBy } from "./signature.ts";
import { causeOf, cut, join } from "./wording.ts";

function unfit(cause: string): Refusal {
  return new Refusal("invalid-request", cause);
}

function dataOf({ payload }: Envelope): unknown {
  try {
    return JSON.parse(payload.data);
  } catch {
    return undefined;
  }
}

function contentOf<Shape extends z.ZodType>(shape: Shape, envelope: Envelope): z.output<Shape> {
  const { appVersion, contentType } = envelope.payload;
  if (contentType !== "application/json") throw unfit("Verschlüsselte Inhalte werden nicht unterstützt.");
  if (appVersion !== "1.0") throw unfit("Unterstützt wird nur die Version 1.0.");
  const data = dataOf(envelope);
  if (data === undefined) throw unfit("Der Inhalt ist nicht lesbar.");
  return validate(shape, data);
}

async function doubtAbout(envelope: Envelope, sender: Participant | undefined): Promise<string | undefined> {
  if (!sender) return "Der Absender steht nicht im Verzeichnis des Vermittlers.";
  if (sender.transmitsUnsignedMessages && !(envelope.signature && sender.key)) return undefined;
  if (!envelope.signature) return "Die Signatur fehlt.";
  if (!sender.key) return "Das Verzeichnis des Vermittlers nennt keinen Schlüssel des Absenders.";
  return (await isSignedBy(sender.key, envelope)) ? undefined : "Die Signatur ist falsch.";
}

/** Only the registry as it is now can speak against a message, since the sender may have a new key. */
async function authenticate({ broker, settings }: Link, envelope: Envelope): Promise<void> {
  const addressed = { ...envelope, destinations: envelope.destinations ?? [settings.oid] };
  if (!addressed.destinations.includes(settings.oid)) throw unfit("Die Nachricht gilt einer anderen Leitstelle.");
  if (!(await doubtAbout(addressed, broker.cachedParticipant(envelope.source)))) return;
  const doubt = await doubtAbout(addressed, await broker.participant(envelope.source));
  if (doubt) throw unfit(doubt);
}

/** Brokers keep clients from sending these, and only they and the addressee know a message's random id. */
function hearDeliveryStatus({ outbox }: Link, envelope: Envelope): void {
  const { refMessageId, destination, statusCode, cause } = contentOf(DeliveryStatus, envelope);
  const item = outbox.all().find(({ messageId, to }) => messageId === refMessageId && to === destination);
  if (!item) return;
  const failure = statusCode === 504 ? "nicht rechtzeitig abgeholt" : "nicht angenommen";
  if (statusCode === 200) outbox.drop(item);
  else outbox.fail(item, join(" ", [`Die Gegenstelle hat die Nachricht ${failure}.`, cause && causeOf(cause)]));
}

async function pass({ centre }: Link, partner: string, messages: NeighbourMessage[]): Promise<void> {
  for (const message of messages) unwrap(await centre.receive(partner, message));
}

async function hearTransfer(link: Link, partner: string, transfer: Transfer): Promise<void> {
  const offer = offerOf(transfer);
  // A repeat may bear a new time, which stands in for a missing time of the call.
  const digest = sha256(JSON.stringify({ ...offer.call, calledAt: null }));
  const known = link.traces.get("in", offer.sharedId);
  if (known && known.partner !== partner) throw unfit("Die Kennung gehört zum Einsatz einer anderen Leitstelle.");
  if (known?.digest === digest) return;
  await pass(link, partner, [known ? noteOfChange(offer) : offer]);
  link.traces.put("in", offer.sharedId, { partner, sharedIncidentId: transfer.sharedIncidentId, digest });
  link.outbox.dropRejection(partner, offer.sharedId);
}

async function hearAcknowledgement(link: Link, partner: string, acknowledgement: Acknowledgement): Promise<void> {
  const answer = answerOf(acknowledgement);
  await pass(link, partner, [answer]);
  if (!link.outbox.isShared(partner, answer.sharedId)) throw unfit("Die Antwort gehört zu keiner bekannten Übergabe.");
  link.outbox.dropOffer(partner, answer.sharedId);
}

function hear(link: Link, envelope: Envelope): Promise<void> {
  const { source, payload } = envelope;
  switch (`${payload.appId} ${payload.schemaId}`) {
    case "incident_transfer incident":
      return hearTransfer(link, source, contentOf(Transfer, envelope));
    case "incident_transfer acknowledgement":
      return hearAcknowledgement(link, source, contentOf(Acknowledgement, envelope));
    case "incident_transfer completion":
      return pass(link, source, [noteOfCompletion(contentOf(Completion, envelope))]);
    case "notification_text notification":
      return pass(link, source, notesIn(contentOf(Notification, envelope)));
    default:
      throw unfit("Diese Art von Nachricht wird nicht unterstützt.");
  }
}

/** Never for an incident that a dispatcher here already has, whose answer it would forestall. */
function reject({ outbox, traces }: Link, envelope: Envelope, cause: string): boolean {
  const { source, payload } = envelope;
  if (payload.appId !== "incident_transfer" || payload.schemaId !== "incident") return false;
  const id = AboutIncident.safeParse(dataOf(envelope)).data?.sharedIncidentId;
  if (id === undefined || traces.get("in", ownIdOf(id))?.partner === source) return false;
  return outbox.reject(source, id, cut(`Automatisch abgelehnt, bitte anrufen. ${cause}`, 500));
}

/**
 * When this returns, the centre has the message or the list of problems does. It throws where another try may help,
 * unless this is the last. Only a proven sender gets a rejection, or a forger could have a real transfer turned down.
 */
export async function takeIn(link: Link, item: Record<string, unknown>, isLastTry: boolean): Promise<void> {
  let genuine: Envelope | undefined;
  try {
    const envelope = validate(Envelope, item);
    const { appId, schemaId } = envelope.payload;
    if (appId === "transport_layer_messages") {
      if (schemaId === "message_delivery_status") hearDeliveryStatus(link, envelope);
      return;
    }
    await authenticate(link, envelope);
    genuine = envelope;
    await hear(link, envelope);
  } catch (error) {
    if (link.stopped.aborted || !(error instanceof Refusal || isLastTry)) throw error;
    const isExplained = error instanceof Refusal || error instanceof BrokerFault;
    if (!isExplained) logFailure("ucri-message-given-up", error, link.centre.id);
    const cause = isExplained ? error.message : "Die Leitstelle konnte die Nachricht nicht verarbeiten.";
    const isRejected = genuine !== undefined && reject(link, genuine, cause);
    const claimed = Envelope.safeParse(item).data;
    const excerpt = claimed?.payload.data ?? null;
    link.problems.add(sha256(`${item.sequenceId} ${claimed?.source} ${excerpt}`), {
      direction: "in",
      partner: claimed?.source ?? null,
      cause: `${cause} ${isRejected ? "Der Absender erhält eine Ablehnung." : "Der Absender weiß davon nichts."}`,
      excerpt,
    });
    const text = "Eine UCRI-Nachricht wurde abgewiesen, womöglich ein Einsatz. Bitte die Verwaltung verständigen";
    await link.centre.warn("ucri-turned-away", `${text}. ${cause}`);
  }
}
