import "./console.css";
import type { JSX } from "preact";
import { useEffect, useLayoutEffect } from "preact/hooks";
import { focusPanel } from "../components/focus.ts";
import { GuideSlot } from "../demo/guide-slot.tsx";
import { ArchiveSearch } from "./archive/archive-search.tsx";
import { Board } from "./board/board.tsx";
import { StatusEntry } from "./board/status-entry.tsx";
import { CallForm } from "./call/call-form.tsx";
import { Devices } from "./header/devices.tsx";
import { ExceptionalBanner } from "./header/exceptional.tsx";
import { Header } from "./header/header.tsx";
import { KeyHelp } from "./header/key-help.tsx";
import { Outages } from "./header/outages.tsx";
import { TestBanner } from "./header/test-banner.tsx";
import { IncidentList } from "./incidents/incident-list.tsx";
import { IncidentPanel } from "./incidents/incident-panel.tsx";
import { keepSelection } from "./incidents/selection.ts";
import { listenToKeys } from "./keys.ts";
import { CoverDialog } from "./map/cover-dialog.tsx";
import { MapPanel } from "./map/map-panel.tsx";
import { watchAlarmWish } from "./proposal/alarm.ts";
import { keepFixesAsked } from "./proposal/fixes.ts";
import { ProposalPanel } from "./proposal/proposal-panel.tsx";
import { keepProposal } from "./proposal/request.ts";
import { RadioDesk } from "./radio/radio-desk.tsx";
import { StormBanners } from "./storm/storm-banner.tsx";
import { keepTitle } from "./tasks/open-tasks.ts";
import { keepSound } from "./tasks/sound.ts";
import { TaskList } from "./tasks/task-list.tsx";

export function Console(): JSX.Element {
  useLayoutEffect(() => focusPanel("call"), []);
  useLayoutEffect(listenToKeys, []);
  useEffect(keepSelection, []);
  useEffect(keepProposal, []);
  useEffect(keepFixesAsked, []);
  useEffect(watchAlarmWish, []);
  useEffect(keepTitle, []);
  useEffect(keepSound, []);
  return (
    <div class="console">
      <Header />
      <Outages />
      <ExceptionalBanner />
      <StormBanners />
      <TestBanner />
      <GuideSlot />
      <main class="desk">
        <div class="column">
          <CallForm />
          <TaskList />
        </div>
        <div class="column">
          <ProposalPanel />
        </div>
        <div class="column">
          <IncidentPanel />
        </div>
        <div class="column">
          <IncidentList />
          <MapPanel />
          <Board />
          <RadioDesk />
        </div>
      </main>
      <StatusEntry />
      <CoverDialog />
      <ArchiveSearch />
      <Devices />
      <KeyHelp />
    </div>
  );
}
