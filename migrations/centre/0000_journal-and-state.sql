CREATE TABLE `credentials` (
	`hash` text PRIMARY KEY NOT NULL,
	`kind` text NOT NULL,
	`role` text NOT NULL,
	`name` text NOT NULL,
	`expires_at` text
);
--> statement-breakpoint
CREATE TABLE `journal` (
	`seq` integer PRIMARY KEY NOT NULL,
	`timeline` text,
	`entry` text NOT NULL
);
--> statement-breakpoint
CREATE INDEX `journal_timeline` ON `journal` (`timeline`) WHERE "journal"."timeline" is not null;--> statement-breakpoint
CREATE TABLE `live_records` (
	`key` text PRIMARY KEY NOT NULL,
	`kind` text NOT NULL,
	`seq` integer NOT NULL,
	`record` text NOT NULL
);
--> statement-breakpoint
CREATE TABLE `outbox` (
	`id` integer PRIMARY KEY AUTOINCREMENT NOT NULL,
	`kind` text NOT NULL,
	`payload` text NOT NULL,
	`attempts` integer DEFAULT 0 NOT NULL,
	`due_at` text NOT NULL
);
--> statement-breakpoint
CREATE INDEX `outbox_due_at` ON `outbox` (`due_at`);--> statement-breakpoint
CREATE TABLE `plans` (
	`version` integer PRIMARY KEY NOT NULL,
	`packed` blob NOT NULL
);
--> statement-breakpoint
CREATE TABLE `receipts` (
	`key` text PRIMARY KEY NOT NULL,
	`fingerprint` text NOT NULL,
	`reply` text NOT NULL,
	`at` text NOT NULL
);
--> statement-breakpoint
CREATE INDEX `receipts_at` ON `receipts` (`at`);--> statement-breakpoint
CREATE TABLE `retired_incidents` (
	`id` text PRIMARY KEY NOT NULL,
	`seq` integer NOT NULL,
	`record` text NOT NULL
);
--> statement-breakpoint
CREATE INDEX `retired_incidents_seq` ON `retired_incidents` (`seq`);--> statement-breakpoint
CREATE TABLE `spool_cursors` (
	`spool` text PRIMARY KEY NOT NULL,
	`seq` integer NOT NULL,
	`heard_at` text NOT NULL
);
