CREATE TABLE `municipal_rates` (
	`centre` text NOT NULL,
	`municipality` text NOT NULL,
	`rates` text NOT NULL,
	PRIMARY KEY(`centre`, `municipality`)
);
--> statement-breakpoint
CREATE TABLE `papers` (
	`centre` text NOT NULL,
	`id` text NOT NULL,
	`station` text NOT NULL,
	`kind` text NOT NULL,
	`state` text NOT NULL,
	`submitted_at` text NOT NULL,
	`paper` text NOT NULL,
	PRIMARY KEY(`centre`, `id`)
);
--> statement-breakpoint
CREATE INDEX `papers_time` ON `papers` (`centre`,`submitted_at`,`id`);--> statement-breakpoint
CREATE INDEX `papers_station` ON `papers` (`centre`,`station`,`submitted_at`);--> statement-breakpoint
CREATE TABLE `report_sums` (
	`centre` text NOT NULL,
	`month` text NOT NULL,
	`station` text NOT NULL,
	`figures` text NOT NULL,
	PRIMARY KEY(`centre`, `month`, `station`)
);
--> statement-breakpoint
CREATE TABLE `reports` (
	`centre` text NOT NULL,
	`id` text NOT NULL,
	`station` text NOT NULL,
	`incident` text,
	`state` text NOT NULL,
	`started_at` text NOT NULL,
	`month` text NOT NULL,
	`figures` text NOT NULL,
	`revision` integer NOT NULL,
	`seq` integer NOT NULL,
	`latest` text NOT NULL,
	`frozen` text,
	`entries` text NOT NULL,
	`history` text NOT NULL,
	PRIMARY KEY(`centre`, `id`)
);
--> statement-breakpoint
CREATE INDEX `reports_incident` ON `reports` (`centre`,`incident`);--> statement-breakpoint
CREATE INDEX `reports_state` ON `reports` (`centre`,`state`,`started_at`,`id`);--> statement-breakpoint
CREATE INDEX `reports_station` ON `reports` (`centre`,`station`,`state`,`started_at`,`id`);--> statement-breakpoint
CREATE INDEX `reports_month` ON `reports` (`centre`,`station`,`month`);--> statement-breakpoint
CREATE TABLE `strength_returns` (
	`centre` text NOT NULL,
	`year` integer NOT NULL,
	`station` text NOT NULL,
	`strength` text NOT NULL,
	`at` text NOT NULL,
	`by` text NOT NULL,
	PRIMARY KEY(`centre`, `year`, `station`)
);
