CREATE TABLE `address_imports` (
	`owner` text PRIMARY KEY NOT NULL,
	`run` integer NOT NULL,
	`addresses` integer NOT NULL,
	`streets` integer NOT NULL,
	`imported_at` text NOT NULL,
	`author` text NOT NULL
);
--> statement-breakpoint
CREATE TABLE `streets` (
	`id` integer PRIMARY KEY NOT NULL,
	`owner` text NOT NULL,
	`run` integer NOT NULL,
	`name` text NOT NULL,
	`locality` text NOT NULL,
	`municipality` text NOT NULL,
	`town` text NOT NULL,
	`postcode` text NOT NULL,
	`houses` text NOT NULL
);
--> statement-breakpoint
CREATE INDEX `streets_run` ON `streets` (`owner`,`run`);