import { z } from "zod";
import { requiredText } from "../platform/office-fields";

export const yearNameForm = z.object({ name: requiredText("Enter the year’s name.", 100) });
