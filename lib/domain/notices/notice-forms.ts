import { z } from "zod";
import { wholeNumber } from "../platform/office-fields";

export const mailRateForm = z.object({ mailPerMinute: wholeNumber("the rate", 1, 6000) });
