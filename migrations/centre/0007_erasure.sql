CREATE TABLE `personal_entries` (
	`seq` integer PRIMARY KEY NOT NULL,
	`incident` text,
	`since` text
);
--> statement-breakpoint
CREATE INDEX `personal_entries_incident` ON `personal_entries` (`incident`);--> statement-breakpoint
CREATE INDEX `personal_entries_since` ON `personal_entries` (`since`) WHERE "personal_entries"."incident" is not null;--> statement-breakpoint
ALTER TABLE `retired_incidents` ADD `closed_at` text;--> statement-breakpoint
CREATE INDEX `retired_incidents_closed_at` ON `retired_incidents` (`closed_at`);--> statement-breakpoint
UPDATE `retired_incidents` SET `closed_at` = `record` ->> 'closedAt';
