import { defineConfig } from "drizzle-kit";

export default defineConfig({
  dialect: "sqlite",
  driver: "durable-sqlite",
  schema: "schema/tables/centre.ts",
  out: "migrations/centre",
});
