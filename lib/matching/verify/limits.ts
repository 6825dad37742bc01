import type { Assignment } from "../document";
import { type District, inOrderOf, mayAttend, quotaAt, type School, type Student } from "./model";
import { violation, type Violation } from "./violation";

/** Rule 1. The result lists every student of the market once, and nobody else. This also records it in the model. */
export function* recordResult(
  { schools, students, studentWithId }: District,
  assignment: Assignment,
): Generator<Violation> {
  for (let line = 0; line < assignment.length; line++) {
    const [studentId, schoolId] = assignment[line]!;
    // Most results list the students in the market's order.
    const student = students[line]?.id === studentId ? students[line] : studentWithId(studentId);
    const named = schoolId === null ? null : { id: schoolId };
    if (!student) {
      yield violation(1, { id: studentId }, named, "the market has no such student");
    } else if (student.placed !== undefined) {
      yield violation(1, student, named, "the result lists her twice");
    } else {
      const school = schoolId === null ? null : schools.get(schoolId);
      if (school === undefined) yield violation(1, student, named, "the market has no such school");
      student.placed = school ?? null;
      school?.admitted.push(student);
      if (school) quotaAt(student, school)?.admitted.push(student);
    }
  }
  for (const student of students) {
    if (student.placed === undefined) yield violation(1, student, null, "the result does not list her");
  }
}

/** Rule 2. Nobody is placed at a school that is not on her ranking, or that she is not eligible for. */
export function* onlyRankedSchools({ students }: District): Generator<Violation> {
  for (const student of students) {
    if (student.placed && !student.ranking.includes(student.placed)) {
      yield violation(
        2,
        student,
        student.placed,
        mayAttend(student, student.placed) ? "she did not rank it" : "she is not eligible for it",
      );
    }
  }
}

const lastOf = (school: School, students: Student[]): Student => inOrderOf(school.blocks[0]!, students).at(-1)!;

/** Rule 3. No school has more students than seats. */
export function* withinSeats({ schools }: District): Generator<Violation> {
  for (const school of schools.values()) {
    const { admitted, capacity } = school;
    if (admitted.length > capacity) {
      const detail = `she is one of ${admitted.length} placed there, and its capacity is ${capacity}`;
      yield violation(3, lastOf(school, admitted), school, detail);
    }
  }
}

/** Rule 4. No school has more students of a type than its quota allows. */
export function* withinQuotas({ schools }: District): Generator<Violation> {
  for (const school of schools.values()) {
    for (const { type, cap, admitted } of school.quotas.values()) {
      if (admitted.length > cap) {
        const detail = `she is one of ${admitted.length} of type ${type} placed there, and the quota is ${cap}`;
        yield violation(4, lastOf(school, admitted), school, detail);
      }
    }
  }
}
