CREATE TABLE `archived_incidents` (
	`centre` text NOT NULL,
	`id` text NOT NULL,
	`number` text NOT NULL,
	`seq` integer NOT NULL,
	`record` text NOT NULL,
	PRIMARY KEY(`centre`, `id`)
);
--> statement-breakpoint
CREATE INDEX `archived_incidents_number` ON `archived_incidents` (`centre`,`number`);--> statement-breakpoint
CREATE TABLE `plan_versions` (
	`centre` text NOT NULL,
	`version` integer NOT NULL,
	`published_at` text NOT NULL,
	`author` text NOT NULL,
	`digest` text NOT NULL,
	`packed` blob NOT NULL,
	PRIMARY KEY(`centre`, `version`)
);
