import "server-only";
import type { Transaction } from "@/db/client";
import { schoolAttributes, schoolPhotos } from "@/db/schema";
import type { Localized } from "@/lib/domain/platform/localized";
import type { ProfileValuesByAttribute } from "@/lib/domain/schools/attributes";
import type { School } from "@/lib/domain/schools/school";
import { loadSharp } from "@/lib/server/platform/load-sharp";
import { storeProfiles } from "@/lib/server/schools/profiles";
import { THEMES } from "./invented-district";

const PROGRAMS = [
  { en: "Science; Gardening", es: "Ciencias; Jardinería", ar: "العلوم؛ البستنة" },
  { en: "Two languages", es: "Dos idiomas", ar: "لغتان" },
  { en: "Music; Theater", es: "Música; Teatro", ar: "الموسيقى؛ المسرح" },
  { en: "Science; Robotics", es: "Ciencias; Robótica", ar: "العلوم؛ الروبوتات" },
  { en: "Reading", es: "Lectura", ar: "القراءة" },
  { en: "Math; Debate", es: "Matemáticas; Debate", ar: "الرياضيات؛ المناظرة" },
];
const WALLS = ["#b5533c", "#d9a441", "#5b7c99", "#8a6f9e", "#6f9a6a", "#c98b6b"];
const [WIDTH, HEIGHT] = [320, 180];

const yesIf = (holds: boolean): Localized => ({ en: holds ? "yes" : "no" });

function inventProfile(theme: number, place: number): ProfileValuesByAttribute {
  return {
    programs: PROGRAMS[theme],
    hours: { en: place % 2 === 0 ? "8:00–2:30" : "8:45–3:15" },
    languages:
      theme === 1
        ? { en: "English; Spanish", es: "Inglés; Español", ar: "الإنجليزية؛ الإسبانية" }
        : { en: "English", es: "Inglés", ar: "الإنجليزية" },
    ...(place % 3 === 0 && { special_education: { en: "Speech therapy", es: "Terapia del habla", ar: "علاج النطق" } }),
    step_free: yesIf(place % 4 !== 3),
    after_school: yesIf(place % 2 === 0),
    transport: { en: "School bus", es: "Autobús escolar", ar: "حافلة مدرسية" },
    open_days: { en: "First Saturday of each month", es: "Primer sábado de cada mes", ar: "أول سبت من كل شهر" },
    uniform: yesIf(place % 5 === 0),
  };
}

/** A drawing of a schoolhouse, since an invented school has no photograph. */
async function drawSchool(wall: string): Promise<Buffer> {
  const pixels = Buffer.alloc(WIDTH * HEIGHT * 3);
  const paint = (colour: string, left: number, top: number, width: number, height: number): void => {
    for (let row = top; row < top + height; row++)
      pixels.fill(colour.slice(1), 3 * (row * WIDTH + left), 3 * (row * WIDTH + left + width), "hex");
  };
  paint("#cfe6f2", 0, 0, WIDTH, HEIGHT);
  paint("#8fbf7f", 0, 135, WIDTH, 45);
  paint(wall, 60, 62, 200, 78);
  paint("#4a4a4a", 54, 54, 212, 9);
  for (const left of [74, 108, 190, 224]) for (const top of [74, 106]) paint("#fdf6e3", left, top, 22, 20);
  paint("#3d2f26", 147, 102, 26, 38);
  paint("#e6dcc8", 147, 140, 26, 40);
  const sharp = loadSharp();
  return sharp(pixels, { raw: { width: WIDTH, height: HEIGHT, channels: 3 } })
    .resize(2 * WIDTH, null, { kernel: "nearest" })
    .jpeg()
    .toBuffer();
}

export async function addProfiles(tx: Transaction, schools: School[]): Promise<void> {
  await tx
    .insert(schoolAttributes)
    .values({ id: "uniform", kind: "yes_no", label: { en: "Uniform", es: "Uniforme", ar: "زي موحّد" } });
  const themeOf = ({ description }: School): number => THEMES.indexOf(description!);
  await storeProfiles(tx, new Map(schools.map((school, place) => [school.id, inventProfile(themeOf(school), place)])));
  const drawings = await Promise.all(WALLS.map(drawSchool));
  await tx.insert(schoolPhotos).values(
    schools.map((school) => {
      const content = drawings[themeOf(school)]!;
      return { schoolId: school.id, caption: "A drawing of an invented schoolhouse", content, thumbnail: content };
    }),
  );
}
