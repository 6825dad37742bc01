import { DEFAULT_POLICY } from "@/lib/domain/rounds/policy";

export const school = (id, more = {}, { grade = "K", seats = 10, quotas = null } = {}) => ({
  id,
  name: `School ${id}`,
  campusId: null,
  address: null,
  location: null,
  description: null,
  website: null,
  walkZone: null,
  attendanceArea: null,
  grades: [{ grade, seats, previousApplicants: null, quotas }],
  ...more,
});

export const applicant = (studentId, more = {}) => ({
  studentId,
  grade: "K",
  ranking: [],
  home: null,
  type: null,
  siblingSchools: [],
  walkZoneSchools: [],
  currentSchool: null,
  facts: [],
  overrides: [],
  ticketGroup: null,
  ...more,
});

export const policy = (more = {}) => ({ ...DEFAULT_POLICY, ...more });

/** A point so many miles north of a fixed one. */
export const north = (miles) => ({ latitude: 42 + miles / 69.0934, longitude: -71 });

export const square = (west, south, side) => ({
  type: "Polygon",
  coordinates: [
    [
      [west, south],
      [west + side, south],
      [west + side, south + side],
      [west, south + side],
      [west, south],
    ],
  ],
});
