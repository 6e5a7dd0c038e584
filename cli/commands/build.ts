import type { Command } from "commander";

export function addBuildCommand(program: Command): void {
  program
    .command("build")
    .description("baut Oberfläche und Worker nach dist/; nur im Checkout")
    .action(async () => {
      const { build, requireCheckout } = await import("../build.ts");
      requireCheckout("build");
      await build();
    });
}
