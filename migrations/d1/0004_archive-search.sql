CREATE TABLE `archive_terms` (
	`centre` text NOT NULL,
	`term` text NOT NULL,
	`day` text NOT NULL,
	`number` text NOT NULL,
	PRIMARY KEY(`centre`, `term`, `day`, `number`)
);
--> statement-breakpoint
ALTER TABLE `archived_incidents` ADD `day` text DEFAULT '' NOT NULL;--> statement-breakpoint
ALTER TABLE `archived_incidents` ADD `words` text DEFAULT '' NOT NULL;--> statement-breakpoint
CREATE INDEX `archived_incidents_day` ON `archived_incidents` (`centre`,`day`,`number`);--> statement-breakpoint
UPDATE `archived_incidents` SET `day` = substr(`record` ->> 'openedAt', 1, 10);
