CREATE TABLE "scores" (
	"application_id" uuid NOT NULL,
	"school_id" text NOT NULL,
	"score" double precision NOT NULL,
	CONSTRAINT "scores_application_id_school_id_pk" PRIMARY KEY("application_id","school_id")
);
--> statement-breakpoint
ALTER TABLE "school_grades" ADD COLUMN "required_facts" text[];--> statement-breakpoint
ALTER TABLE "schools" ADD COLUMN "scored" boolean DEFAULT false NOT NULL;--> statement-breakpoint
ALTER TABLE "scores" ADD CONSTRAINT "scores_application_id_applications_id_fk" FOREIGN KEY ("application_id") REFERENCES "public"."applications"("id") ON DELETE cascade ON UPDATE no action;