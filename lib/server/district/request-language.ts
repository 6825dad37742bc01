import { getRequestConfig } from "next-intl/server";
import { _createCache } from "use-intl/core";
import { FORMATS } from "@/lib/messages/formats";
import { currentLocale } from "../access/request";
import { messagesFor } from "../platform/languages";
import { currentDistrict } from "./current-district";

// next-intl would parse every message again for each request. An entry's key holds its text, language and time zone.
const parsedMessages = _createCache();

export default getRequestConfig(async () => {
  const locale = await currentLocale();
  const { timeZone } = await currentDistrict();
  return { locale, messages: messagesFor(locale), formats: FORMATS, timeZone, _cache: parsedMessages };
});
