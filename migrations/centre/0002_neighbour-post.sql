CREATE TABLE `neighbour_post` (
	`id` integer PRIMARY KEY AUTOINCREMENT NOT NULL,
	`neighbour` text NOT NULL,
	`matter` text NOT NULL,
	`message` text NOT NULL,
	`attempts` integer DEFAULT 0 NOT NULL,
	`due_at` text NOT NULL
);
--> statement-breakpoint
CREATE UNIQUE INDEX `neighbour_post_matter_unique` ON `neighbour_post` (`matter`);