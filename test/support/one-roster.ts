import { strToU8, zipSync } from "fflate";

/** The parts of an export for the sample district. Ana's guardians are linked from either side. */
export function oneRosterParts(version) {
  const users = [
    ["u1", "active", "student", "o1", "Ana", "Peña", "0101", "", "", "g1", "KG"],
    ["u2", "", "student", "o2", "Bo", "Ng", "0900", "", "", "", "05"],
    ["u3", "tobedeleted", "student", "o1", "Cy", "Gone", "0901", "", "", "", "01"],
    ["u4", "", "student", "o3", "Di", "Far", "0902", "", "", "", "09"],
    ["g1", "", "guardian", "o1", "Rosa", "Peña", "", "Rosa@example.org", "+15555550101", "", ""],
    ["g2", "", "parent", "o1", "Luis", "Peña", "", "luis@example.org", "", '"u1,u3"', ""],
    ["r1", "", "relative", "o1", "Tia", "Peña", "", "tia@example.org", "", "u1", ""],
    ["t1", "", "teacher", "o1", "Ms", "Oak", "T1", "oak@example.org", "", "", "KG"],
  ];
  const header =
    "sourcedId,status,role,orgSourcedIds,givenName,familyName,identifier,email,sms,agentSourcedIds,grades".split(",");
  const inUsers = (cells) => (version === "1.1" ? cells : cells.toSpliced(2, 2));
  const csv = (rows) => rows.map(String).join("\r\n");
  return {
    "manifest.csv": `propertyName,value\noneroster.version,${version}\nfile.users,bulk`,
    "orgs.csv":
      "sourcedId,status,name,type,identifier\no1,,Alder Elem,school,007\no2,,Birch Hill Elementary,school,\no3,,Hazel High,school,H9",
    "users.csv": csv([[...inUsers(header), "password"], ...users.map((user) => [...inUsers(user), "hunter2"])]),
    "demographics.csv": "sourcedId,status,birthDate,asian,white\nu1,,2020-03-04,false,true\nu2,,2015-11-30,true,false",
    ...(version === "1.2" && {
      "roles.csv": csv([
        ["sourcedId,userSourcedId,roleType,role,orgSourcedId"],
        ...users.map(([id, , role, org]) => [`r-${id}`, id, "primary", role, org]),
      ]),
    }),
  };
}

export const zipOf = (parts) =>
  Buffer.from(
    zipSync(
      Object.fromEntries(
        Object.entries(parts).map(([name, content]) => [
          name,
          typeof content === "string" ? strToU8(content) : content,
        ]),
      ),
    ),
  );
