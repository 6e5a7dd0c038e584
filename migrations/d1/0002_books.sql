CREATE TABLE `plan_books` (
	`centre` text NOT NULL,
	`version` integer NOT NULL,
	`part` integer NOT NULL,
	`packed` blob NOT NULL,
	PRIMARY KEY(`centre`, `version`, `part`)
);
--> statement-breakpoint
ALTER TABLE `plan_versions` ADD `note` text;--> statement-breakpoint
ALTER TABLE `plan_versions` ADD `district` text;--> statement-breakpoint
ALTER TABLE `plan_versions` ADD `restores` integer;