export * from "./platform";
export * from "./access";
export * from "./district";
export * from "./notices";
export * from "./sign-in";
export * from "./years";
export * from "./rounds";
export * from "./schools";
export * from "./households";
export * from "./applications";
export * from "./lottery";
export * from "./results";
export * from "./seats";
export * from "./steps";
export * from "./repairs";
export * from "./imports";

export * from "./chances";
