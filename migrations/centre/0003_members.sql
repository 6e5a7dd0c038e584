CREATE TABLE `access_audit` (
	`seq` integer PRIMARY KEY NOT NULL,
	`at` text NOT NULL,
	`actor` text NOT NULL,
	`action` text NOT NULL,
	`subject` text NOT NULL,
	`role` text,
	`area` text,
	`station` text
);
--> statement-breakpoint
CREATE TABLE `ended_sign_ins` (
	`id` text PRIMARY KEY NOT NULL,
	`expires_at` text NOT NULL
);
--> statement-breakpoint
CREATE TABLE `invitations` (
	`hash` text PRIMARY KEY NOT NULL,
	`member` text,
	`name` text NOT NULL,
	`email` text NOT NULL,
	`role` text NOT NULL,
	`area` text,
	`station` text,
	`issuer` text,
	`expires_at` text NOT NULL
);
--> statement-breakpoint
CREATE TABLE `members` (
	`id` text PRIMARY KEY NOT NULL,
	`account` text NOT NULL,
	`name` text NOT NULL,
	`email` text NOT NULL,
	`role` text NOT NULL,
	`area` text,
	`station` text,
	`second_factor` integer NOT NULL,
	`since` text NOT NULL
);
--> statement-breakpoint
ALTER TABLE `credentials` ADD `area` text;--> statement-breakpoint
ALTER TABLE `credentials` ADD `station` text;--> statement-breakpoint
ALTER TABLE `credentials` ADD `created_at` text;--> statement-breakpoint
ALTER TABLE `credentials` ADD `account` text;--> statement-breakpoint
ALTER TABLE `credentials` ADD `member` text;--> statement-breakpoint
ALTER TABLE `credentials` ADD `sign_in` text;