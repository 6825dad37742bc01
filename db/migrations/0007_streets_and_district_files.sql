CREATE TABLE "ed_fi_codes" (
	"kind" text NOT NULL,
	"own" text NOT NULL,
	"code" text NOT NULL,
	CONSTRAINT "ed_fi_codes_kind_own_pk" PRIMARY KEY("kind","own")
);
--> statement-breakpoint
CREATE TABLE "round_streets" (
	"round_id" integer PRIMARY KEY NOT NULL,
	"digest" text NOT NULL,
	"count" integer NOT NULL,
	"lines" text NOT NULL
);
--> statement-breakpoint
ALTER TABLE "roster_entries" ADD COLUMN "guardians" jsonb;--> statement-breakpoint
ALTER TABLE "imports" ADD COLUMN "map" jsonb;--> statement-breakpoint
ALTER TABLE "round_streets" ADD CONSTRAINT "round_streets_round_id_rounds_id_fk" FOREIGN KEY ("round_id") REFERENCES "public"."rounds"("id") ON DELETE no action ON UPDATE no action;