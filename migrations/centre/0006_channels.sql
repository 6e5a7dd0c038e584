CREATE TABLE `channels` (
	`id` text PRIMARY KEY NOT NULL,
	`station` text NOT NULL,
	`kind` text NOT NULL,
	`target` text NOT NULL,
	`sealed` text NOT NULL,
	`created_at` text NOT NULL,
	`created_by` text NOT NULL,
	`last` text
);
--> statement-breakpoint
DROP INDEX `outbox_due_at`;--> statement-breakpoint
CREATE INDEX `outbox_kind_due_at` ON `outbox` (`kind`,`due_at`);