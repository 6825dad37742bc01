CREATE TABLE "school_attributes" (
	"id" text PRIMARY KEY NOT NULL,
	"kind" text NOT NULL,
	"label" jsonb NOT NULL,
	"created_at" timestamp with time zone DEFAULT now() NOT NULL
);
--> statement-breakpoint
CREATE TABLE "school_photos" (
	"id" uuid PRIMARY KEY DEFAULT gen_random_uuid() NOT NULL,
	"school_id" text NOT NULL,
	"caption" text NOT NULL,
	"content" "bytea" NOT NULL,
	"thumbnail" "bytea" NOT NULL,
	"created_at" timestamp with time zone DEFAULT now() NOT NULL
);
--> statement-breakpoint
CREATE TABLE "school_profiles" (
	"school_id" text PRIMARY KEY NOT NULL,
	"values" jsonb NOT NULL
);
--> statement-breakpoint
CREATE TABLE "answers" (
	"application_id" uuid NOT NULL,
	"question_id" text NOT NULL,
	"value" text NOT NULL,
	"status" text DEFAULT 'waiting' NOT NULL,
	"note" text,
	"gave_type" boolean DEFAULT false NOT NULL,
	"version" uuid DEFAULT gen_random_uuid() NOT NULL,
	"created_at" timestamp with time zone DEFAULT now() NOT NULL,
	CONSTRAINT "answers_application_id_question_id_pk" PRIMARY KEY("application_id","question_id")
);
--> statement-breakpoint
CREATE TABLE "proofs" (
	"id" uuid PRIMARY KEY DEFAULT gen_random_uuid() NOT NULL,
	"application_id" uuid NOT NULL,
	"question_id" text NOT NULL,
	"kind" text NOT NULL,
	"content" "bytea" NOT NULL,
	"created_at" timestamp with time zone DEFAULT now() NOT NULL
);
--> statement-breakpoint
CREATE TABLE "chance_checks" (
	"round_id" integer PRIMARY KEY NOT NULL,
	"bands" jsonb NOT NULL
);
--> statement-breakpoint
CREATE TABLE "chance_models" (
	"round_id" integer NOT NULL,
	"grade" text NOT NULL,
	"version" uuid DEFAULT gen_random_uuid() NOT NULL,
	"model" jsonb NOT NULL,
	"children" integer NOT NULL,
	"created_at" timestamp with time zone DEFAULT now() NOT NULL,
	CONSTRAINT "chance_models_round_id_grade_pk" PRIMARY KEY("round_id","grade")
);
--> statement-breakpoint
CREATE TABLE "past_demands" (
	"round_id" integer PRIMARY KEY NOT NULL,
	"demand" jsonb NOT NULL
);
--> statement-breakpoint
ALTER TABLE "years" ADD COLUMN "age_cutoff" date;--> statement-breakpoint
ALTER TABLE "guardians" ADD COLUMN "apart" boolean DEFAULT false NOT NULL;--> statement-breakpoint
ALTER TABLE "invitations" ADD COLUMN "apart" boolean DEFAULT false NOT NULL;--> statement-breakpoint
ALTER TABLE "applications" ADD COLUMN "situation" text;--> statement-breakpoint
ALTER TABLE "applications" ADD COLUMN "situation_helped" boolean DEFAULT false NOT NULL;--> statement-breakpoint
ALTER TABLE "list_changes" ADD COLUMN "sibling_id" uuid;--> statement-breakpoint
ALTER TABLE "waits" ADD COLUMN "by_sibling" boolean DEFAULT false NOT NULL;--> statement-breakpoint
ALTER TABLE "school_photos" ADD CONSTRAINT "school_photos_school_id_district_schools_id_fk" FOREIGN KEY ("school_id") REFERENCES "public"."district_schools"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "school_profiles" ADD CONSTRAINT "school_profiles_school_id_district_schools_id_fk" FOREIGN KEY ("school_id") REFERENCES "public"."district_schools"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "answers" ADD CONSTRAINT "answers_application_id_applications_id_fk" FOREIGN KEY ("application_id") REFERENCES "public"."applications"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "proofs" ADD CONSTRAINT "proofs_application_id_applications_id_fk" FOREIGN KEY ("application_id") REFERENCES "public"."applications"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "chance_checks" ADD CONSTRAINT "chance_checks_round_id_rounds_id_fk" FOREIGN KEY ("round_id") REFERENCES "public"."rounds"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "chance_models" ADD CONSTRAINT "chance_models_round_id_rounds_id_fk" FOREIGN KEY ("round_id") REFERENCES "public"."rounds"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "past_demands" ADD CONSTRAINT "past_demands_round_id_rounds_id_fk" FOREIGN KEY ("round_id") REFERENCES "public"."rounds"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "school_photos_school_id_index" ON "school_photos" USING btree ("school_id");--> statement-breakpoint
CREATE INDEX "proofs_application_id_index" ON "proofs" USING btree ("application_id");