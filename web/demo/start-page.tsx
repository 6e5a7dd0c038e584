import "../sign-in/door.css";
import "../account/page.css";
import "./start-page.css";
import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import type { Demo, DemoWay } from "../../schema/demo.ts";
import { SIGN_IN_PAGE } from "../account/addresses.ts";
import type { Outcome } from "../centre/api.ts";
import { place } from "../components/hash-place.ts";
import { Icon } from "../components/icon.tsx";
import { FailureNotice, Notice } from "../components/notice.tsx";
import { ThemeSwitch } from "../components/theme-switch.tsx";
import { useCommand } from "../components/use-command.ts";
import { joined } from "../components/wording.ts";
import { askDemo, signInAs } from "./enter.ts";
import { CENTRE_TEXTS, GUIDED_CENTRE, type OfferedRole, ROLE_GROUPS } from "./offer.ts";
import { askForGuide } from "./visitor.ts";

type Centre = Demo["centres"][number];

async function enter(
  centre: string,
  { role, page }: Pick<OfferedRole, "role" | "page">,
  isGuided = false,
): Promise<Outcome<unknown>> {
  if (role === "operator") {
    const way = await askDemo<DemoWay>("/operator", {});
    if (way.ok) location.assign(way.reply.path);
    return way;
  }
  const outcome = await signInAs({ centre, role });
  if (!outcome.ok) return outcome;
  askForGuide(centre, isGuided);
  location.assign(page?.(centre) ?? `/${centre}/`);
  return outcome;
}

function Welcome({ demo }: { demo: Demo }): JSX.Element {
  const { failure, run } = useCommand();
  const canGuide = demo.simulator && demo.centres.some(({ id }) => id === GUIDED_CENTRE);
  return (
    <section class="start-welcome">
      <div>
        <h1>Vom Notruf bis zum Einsatzbericht</h1>
        <p>
          Leitfeuer ist ein Einsatzleitsystem für die Feuerwehr. Diese Demo läuft nur auf Ihrem Rechner.{" "}
          {demo.simulator
            ? "Funk und Besatzungen sind simuliert: Kein Melder und keine Sirene löst aus."
            : "Der simulierte Funk ist ausgeschaltet: Ohne eigene Funkanbindung löst kein Melder aus."}
        </p>
        {canGuide && (
          <p class="start-go">
            <button
              type="button"
              class="button"
              onClick={(): void => void run(() => enter(GUIDED_CENTRE, { role: "dispatcher" }, true))}
            >
              Ersten Einsatz führen <Icon name="sent" />
            </button>
            Ein Zimmerbrand im Landkreis Cham, Schritt für Schritt
          </p>
        )}
        <FailureNotice text={failure.value} />
      </div>
      <img src="/favicon.svg" alt="" width={150} height={150} />
    </section>
  );
}

function RoleButton({ centre, offered }: { centre: Centre; offered: OfferedRole }): JSX.Element | null {
  const { failure, run } = useCommand();
  const { role, title, text, icon } = offered;
  if (role !== "operator" && !centre.roles.includes(role)) return null;
  return (
    <li>
      <button type="button" onClick={(): void => void run(() => enter(centre.id, offered))}>
        <Icon name={icon} />
        <span class="grow">
          <b>{title}</b>
          <small>{text}</small>
        </span>
      </button>
      <FailureNotice text={failure.value} />
    </li>
  );
}

function Choices({ centres }: Demo): JSX.Element {
  const chosen = useSignal(place.value[0]);
  const centre = centres.find(({ id }) => id === chosen.value) ?? centres[0];
  function choose(id: string): void {
    chosen.value = id;
    history.replaceState(null, "", `#${id}`);
  }
  if (!centre) return <Notice tone="warning">In diesem Datenordner steht keine Beispielleitstelle offen.</Notice>;
  return (
    <>
      <fieldset class="start-centres">
        <legend>
          <h2>Wählen Sie eine Leitstelle</h2>
        </legend>
        {centres.map(({ id, name, stations, units }) => (
          <label key={id}>
            <input type="radio" name="centre" checked={id === centre.id} onChange={(): void => choose(id)} />
            <span class="grow">
              <b>{name}</b>
              <small>{CENTRE_TEXTS[id]}</small>
              <small>
                {stations} Dienststellen · {units} Einsatzmittel
              </small>
            </span>
          </label>
        ))}
      </fieldset>
      <section class="start-roles">
        <h2>… und Ihre Rolle</h2>
        {ROLE_GROUPS.map(({ title, isBrigade, roles }) => (
          <div key={title}>
            <h3>{joined(title, isBrigade && centre.brigade)}</h3>
            <ul>
              {roles.map((offered) => (
                <RoleButton key={offered.role} centre={centre} offered={offered} />
              ))}
            </ul>
          </div>
        ))}
      </section>
    </>
  );
}

export function StartPage({ demo }: { demo: Demo }): JSX.Element {
  useEffect(() => {
    document.title = "Demo · Leitfeuer";
  }, []);
  return (
    <div class="page start">
      <header class="page-top">
        <img src="/favicon.svg" alt="" width={28} height={28} />
        <b>Leitfeuer</b>
        <span class="muted grow">Demo</span>
        <ThemeSwitch />
        <a class="button quiet" href={SIGN_IN_PAGE}>
          Mit Konto anmelden
        </a>
      </header>
      <main>
        <Welcome demo={demo} />
        <Choices {...demo} />
        <small>
          Hierher zurück führt das Menü unter Ihrem Namen. Je Leitstelle gilt in einem Browser eine Rolle: Für eine
          zweite daneben öffnen Sie diese Seite in einem privaten Fenster.
        </small>
      </main>
    </div>
  );
}
