import type { Command } from "commander";

export function addAddressCommands(_program: Command): void {}
