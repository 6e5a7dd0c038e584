import type { Command } from "commander";

export function addCompareCommand(_plans: Command): void {}
