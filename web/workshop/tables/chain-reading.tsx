import type { JSX } from "preact";
import type { ChainReading, ReadChain } from "../../../schema/workshop.ts";
import { ask } from "../../centre/api.ts";
import { Icon } from "../../components/icon.tsx";
import { draftPath } from "../draft.ts";
import { useAnswer } from "../use-answer.ts";

/** How the service reads the text, link by link, as it is typed. */
export function ChainReadingList({ kind, text }: ReadChain): JSX.Element | null {
  const { outcome, isStale } = useAnswer(text.trim() || null, () =>
    ask<ChainReading>(draftPath("/draft/chain-reading"), { kind, text }),
  );
  if (!outcome) return null;
  const { links, faults } = outcome.ok ? outcome.reply : { links: [], faults: [outcome.text] };
  const faultsFirst = links.toSorted((a, b) => Number(b.fault !== null) - Number(a.fault !== null));
  return (
    <ul class="chain-reading" aria-label="So liest Leitfeuer den Text" aria-busy={isStale}>
      {faultsFirst.map((link, at) => (
        <li key={at} class={link.fault ? "tone-danger" : "tone-good"}>
          <Icon name={link.fault ? "warning" : "check"} />
          <b>{link.text}</b>
          <span>
            {link.fault ?? link.reading} {link.detail && <small>{link.detail}</small>}
          </span>
        </li>
      ))}
      {faults.map((fault) => (
        <li key={fault} class="tone-danger">
          <Icon name="warning" />
          <span class="is-wide">{fault}</span>
        </li>
      ))}
    </ul>
  );
}
