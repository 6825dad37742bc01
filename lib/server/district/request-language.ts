import { getRequestConfig } from "next-intl/server";
import { FORMATS } from "@/lib/messages/formats";
import { currentLocale } from "../access/request";
import { messagesFor } from "../platform/languages";
import { currentDistrict } from "./current-district";

export default getRequestConfig(async () => {
  const locale = await currentLocale();
  return { locale, messages: messagesFor(locale), formats: FORMATS, timeZone: (await currentDistrict()).timeZone };
});
