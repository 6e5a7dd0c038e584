import type { Command } from "commander";

export function addFileCommands(_plans: Command): void {}
