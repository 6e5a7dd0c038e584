import "./kez.css";
import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import { AccountMenu } from "../account/menu.tsx";
import { isLive, link } from "../centre/link.ts";
import { focusPanel } from "../components/focus.ts";
import { Icon } from "../components/icon.tsx";
import { Empty, Loading } from "../components/notice.tsx";
import { inCentreZone, Time } from "../components/time.tsx";
import { DeskTools } from "../console/header/desk-tools.tsx";
import { stopAsking } from "./actions.ts";
import { head, keepBoard } from "./board.ts";
import { reportDanger } from "./danger.tsx";
import { Dialogs } from "./dialogs.tsx";
import { IncidentPanel } from "./incident-panel.tsx";
import { PostsPanel } from "./posts-panel.tsx";
import { UnitsPanel } from "./units-panel.tsx";
import { WorkPanel } from "./work-panel.tsx";

const FUNCTION_KEYS: Record<string, () => void> = {
  F3: () => document.getElementById("kez-search")?.focus(),
  F6: () => document.getElementById("kez-list")?.focus(),
  F7: () => focusPanel("kez-units"),
  F8: () => {
    stopAsking();
    void reportDanger();
  },
};

function onKeyDown(event: KeyboardEvent): void {
  const act = FUNCTION_KEYS[event.key];
  if (!act || event.ctrlKey || event.altKey || event.metaKey) return;
  event.preventDefault();
  if (!event.repeat) act();
}

function listenToKeys(): () => void {
  addEventListener("keydown", onKeyDown);
  return (): void => removeEventListener("keydown", onKeyDown);
}

function Header(): JSX.Element {
  const { district, storm } = head.value ?? {};
  const isDown = link.value.state === "down";
  return (
    <header class="top kez-top">
      <img src="/favicon.svg" alt="" width={26} height={26} />
      <h1>
        Kreiseinsatzzentrale <span>{district?.name}</span>
      </h1>
      {storm && (
        <span class="tag tone-info">
          Unwetterlage seit <Time at={storm.since} precision="minute" /> Uhr
        </span>
      )}
      <span class="lamp" data-state={isLive.value ? "good" : isDown ? "bad" : "off"}>
        Leitstelle <b>{isLive.value ? "verbunden" : "getrennt"}</b>
      </span>
      <AccountMenu />
      <DeskTools />
    </header>
  );
}

function Outage(): JSX.Element {
  return (
    <div class="outage" role="alert">
      {link.value.state === "down" && head.value && (
        <p>
          <Icon name="warning" /> <b>Keine Verbindung zur Leitstelle.</b> Die Anzeige ist veraltet, Stand{" "}
          {inCentreZone(link.value.lastHeardAt)} Uhr. Sind Menschen in Gefahr: anrufen, notfalls über 112.
        </p>
      )}
    </div>
  );
}

function Desk(): JSX.Element {
  useEffect(listenToKeys, []);
  useEffect(() => {
    document.getElementById("kez-list")?.focus();
    return stopAsking;
  }, []);
  return (
    <main class="kez-desk">
      <WorkPanel />
      <IncidentPanel />
      <div class="kez-forces">
        <UnitsPanel />
        <PostsPanel />
      </div>
      <Dialogs />
    </main>
  );
}

function Idle(): JSX.Element {
  if (head.value) {
    return (
      <Empty title="Keine Unwetterlage">
        Sobald die Leitstelle sie für {head.value.district.name} ausruft, erscheinen die Einsätze hier von selbst.
      </Empty>
    );
  }
  if (link.value.state !== "down") return <Loading>Die Lage wird geladen …</Loading>;
  return (
    <Empty title="Die Lage ließ sich nicht laden">
      Die Leitstelle antwortet nicht. Leitfeuer versucht es von selbst weiter. Sind Menschen in Gefahr: 112 anrufen.
    </Empty>
  );
}

export function KezScreen(): JSX.Element {
  useEffect(keepBoard, []);
  return (
    <div class="kez">
      <Header />
      <Outage />
      {head.value?.storm ? (
        <Desk />
      ) : (
        <main class="panel kez-idle">
          <Icon name="storm" />
          <Idle />
        </main>
      )}
    </div>
  );
}
