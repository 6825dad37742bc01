export const count = (value: number): string => value.toLocaleString("en-US");

/** Such as "Mar 5, 2027, 11:59 PM EST". */
export function momentText(moment: Date, timeZone: string): string {
  return moment.toLocaleString("en-US", {
    timeZone,
    year: "numeric",
    month: "short",
    day: "numeric",
    hour: "numeric",
    minute: "2-digit",
    timeZoneName: "short",
  });
}
