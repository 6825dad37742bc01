import "server-only";
import { loadSharp } from "./load-sharp";

const READERS = ["VipsForeignLoadJpegBuffer", "VipsForeignLoadPngBuffer", "VipsForeignLoadWebpBuffer"];
const MOST_PIXELS = 120_000_000;
const QUALITY = 80;

/**
 * Draws a photo again as an upright JPEG of at most `pixels` a side, which keeps none of its location or other data. Null
 * if the content is not a JPEG, PNG or WebP, whatever it was named.
 */
export async function cleanPhoto(bytes: Uint8Array, pixels: number): Promise<Buffer | null> {
  const sharp = loadSharp();
  sharp.block({ operation: ["VipsForeignLoad"] });
  sharp.unblock({ operation: READERS });
  try {
    return await sharp(bytes, { limitInputPixels: MOST_PIXELS })
      .rotate()
      .resize(pixels, pixels, { fit: "inside", withoutEnlargement: true })
      .flatten({ background: "white" })
      .jpeg({ quality: QUALITY })
      .toBuffer();
  } catch {
    return null;
  }
}
