import sharp from "sharp";

export const question = (id, rest) => ({
  id,
  text: { en: `${id}?` },
  kind: "yes_no",
  check: "none",
  feeds: "nothing",
  gives: "",
  otherwise: "",
  options: [],
  ...rest,
});

export const RESIDENCE = question("here", {
  text: { en: "Do you live in the district?", es: "¿Vive en el distrito?" },
  check: "proof",
  feeds: "fact",
  gives: "resident",
});

export const pdfSaying = (text) => Buffer.from(`%PDF-1.4\n% ${text}\n%%EOF\n`);

export const photoWithLocation = () =>
  sharp({ create: { width: 60, height: 40, channels: 3, background: "teal" } })
    .withExif({ IFD3: { GPSLatitudeRef: "N", GPSLatitude: "41/1 18/1 0/1" } })
    .withMetadata({ orientation: 6 })
    .jpeg()
    .toBuffer();
