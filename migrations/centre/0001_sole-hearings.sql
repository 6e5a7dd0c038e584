CREATE TABLE `sole_hearings` (
	`id` integer PRIMARY KEY NOT NULL,
	`signal` text NOT NULL,
	`heard_at_ms` integer NOT NULL,
	`spool` text NOT NULL
);
--> statement-breakpoint
CREATE INDEX `sole_hearings_signal` ON `sole_hearings` (`signal`,`heard_at_ms`);