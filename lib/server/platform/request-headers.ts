// The portal's own server sets these on every request, replacing whatever a client sent.
export const CLIENT_HEADER = "x-fairseat-client";
export const PATH_HEADER = "x-fairseat-path";
