import { defineConfig } from "drizzle-kit";

export default defineConfig({
  dialect: "sqlite",
  schema: ["schema/tables/d1.ts", "schema/tables/accounts.ts"],
  out: "migrations/d1",
});
