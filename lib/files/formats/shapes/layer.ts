/** One map file as its format's reader gives it: GeoJSON features, unchecked, in the file's own projection. */
export interface Layer {
  features: unknown[];
  /** WKT, or a name such as EPSG:2249. Null for degrees. */
  projection: string | null;
}
