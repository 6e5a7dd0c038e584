import { describe } from "vitest";
import { cableCases } from "./cable-cases.ts";
import { tcpDevice } from "./radio-room.ts";

describe("the agent on TCP", () => cableCases(tcpDevice));
