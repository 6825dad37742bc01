const SAND = "#f1ebdf";
export const LEAST_CONTRAST = 4.5;

/** The colour thinned to a tenth on white. */
export function tint(hex: string): string {
  return hex.replace(/[0-9a-f]{2}/gi, (part) => Math.round(255 - (255 - parseInt(part, 16)) / 10).toString(16));
}

/** Relative luminance, as WCAG 2 defines it. */
function luminance(hex: string): number {
  return [0.2126, 0.7152, 0.0722].reduce((sum, weight, channel) => {
    const level = parseInt(hex.slice(1 + 2 * channel, 3 + 2 * channel), 16) / 255;
    return sum + weight * (level <= 0.04045 ? level / 12.92 : ((level + 0.055) / 1.055) ** 2.4);
  }, 0);
}

/** The district's colour against the worst of what it meets: white, its own tint and the sand of tables. */
export function worstContrast(hex: string): number {
  return Math.min(...["#ffffff", tint(hex), SAND].map((other) => (luminance(other) + 0.05) / (luminance(hex) + 0.05)));
}
