import type { ImportKind } from "@/lib/files/imports";

export const IMPORT_WORDS: Record<ImportKind, { title: string; about: string; held: string }> = {
  schools: {
    title: "Schools",
    about: "The seats of each school, in rows or columns for its grades and programs. Import these first.",
    held: "in this round",
  },
  applications: {
    title: "Applications",
    about: "A row for each child or each choice, or a form’s export. What a family or staff entered is never replaced.",
    held: "in this round",
  },
  roster: {
    title: "Roster",
    about:
      "Today’s pupils, to confirm siblings and guaranteed seats, as a table or a OneRoster zip. A new file replaces the last.",
    held: "pupils",
  },
  addresses: {
    title: "Address points",
    about: "The district’s addresses with their coordinates, to place homes. All rounds share them.",
    held: "addresses",
  },
  zones: {
    title: "Zones",
    about: "Walk zones and attendance areas, as GeoJSON, KML, KMZ or a zipped shapefile.",
    held: "schools with a zone",
  },
  streets: {
    title: "Streets",
    about: "Centre lines in the formats of zones, for a policy that measures walks along streets.",
    held: "streets",
  },
  replay: {
    title: "Old lottery",
    about:
      "Each child’s lottery number and school from your old system. This round’s lists and rules are run on those numbers, and every difference is shown. The round does not change, and nothing can be published.",
    held: "",
  },
};
